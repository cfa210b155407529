import { ScalarRef } from "../box.ts";
import { toInteger, toText } from "../convert.ts";
import { die } from "../errors.ts";
import { LIST, Referent, type Value, type Want } from "../value.ts";
import type { Reader } from "./reader.ts";

/** `$/`, and the four ways in which it cuts input into records. */
export class RecordSeparator {
  value: Value = "\n";
  /** What ends a record; empty for paragraphs, whole files and records of a fixed length. */
  text = "\n";

  set(value: Value): void {
    if (value instanceof ScalarRef) {
      const length = toInteger(value.box.get());
      if (length <= 0) {
        const what = length < 0 ? "a negative integer" : "zero";
        die(`Setting $/ to a reference to ${what} is forbidden`);
      }
    } else if (value instanceof Referent) {
      const article = /^[AO]/.test(value.type) ? "an" : "a";
      die(`Setting $/ to ${article} ${value.type} reference is forbidden`);
    }
    this.value = value;
    this.text = value instanceof ScalarRef ? "" : toText(value);
  }

  read(reader: Reader, want: Want): string | undefined {
    if (this.text !== "") return reader.until(this.text);
    if (this.value instanceof ScalarRef) return reader.characters(toInteger(this.value.box.get()));
    if (this.value !== undefined) return reader.paragraph();
    // An empty file is one empty record, but only in scalar context.
    const isFirst = !reader.gaveText && want !== LIST;
    reader.gaveText = true;
    return reader.rest() ?? (isFirst ? "" : undefined);
  }
}
