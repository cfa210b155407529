import { toText } from "../../runtime/convert.ts";
import type { Value } from "../../runtime/value.ts";
import { CsvFault, type Dialect } from "./dialect.ts";

const PLAIN_WORD = /^[\w.-]+$/;
const CONTROL = /[\0-\x08\x0a-\x1f\x7f]/;
const BINARY = /[\0-\x1f\x7f-\xa0\u0100-\uffff]/;

/** One record without its line end. Throws a `CsvFault`. */
export function combineFields(dialect: Dialect, fields: readonly Value[]): string {
  return fields
    .map((field) =>
      field === undefined
        ? toText(dialect.attributes.undef_str)
        : writeField(dialect, toText(field))
    )
    .join(dialect.separator);
}

function writeField(dialect: Dialect, field: string): string {
  const { quote, escape } = dialect;
  const wrapper = needsQuotes(dialect, field) ? quote : "";
  if (PLAIN_WORD.test(field)) return wrapper + field + wrapper;
  if (CONTROL.test(field) && !dialect.has("binary")) throw new CsvFault(2110);
  let escaped = field;
  if (escape !== "") {
    escaped = escaped.split(escape).join(escape + escape);
    if (quote !== "" && quote !== escape) escaped = escaped.split(quote).join(escape + quote);
    if (dialect.has("escape_null")) escaped = escaped.split("\0").join(`${escape}0`);
  }
  return wrapper + escaped + wrapper;
}

function needsQuotes(dialect: Dialect, field: string): boolean {
  if (dialect.has("always_quote")) return true;
  if (field === "") return dialect.has("quote_empty");
  const { separator, quote, escape } = dialect;
  if (field.includes(separator) || field.includes(quote)) return true;
  if (escape !== "" && field.includes(escape)) return true;
  if (field.includes(" ") && dialect.has("quote_space")) return true;
  return (dialect.has("quote_binary") ? BINARY : /[\r\n]/).test(field);
}
