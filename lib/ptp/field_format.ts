/** How the modes ask for a line to be split into fields, and for fields to be joined. */

import type { Pattern } from "../regex/pattern.ts";
import { parseCsvRecord, quoteCsvField } from "../text/csv.ts";
import { SPACE_CLASS } from "../text/white_space.ts";
import type { Modes } from "./options/settings.ts";
import { compileUnderModes, fixedText } from "./regexes.ts";

export interface FieldFormat {
  /** As Perl's `split`: empty fields at the end are dropped. `ascii` allows a faster matcher. */
  split(line: string, ascii: boolean): string[];
  /** For a format in which every field has its place: the same, with those at the end kept. */
  splitWhole?(line: string): string[];
  /** Makes a field fit to be joined. */
  quote(field: string): string;
  readonly separator: string;
  /** Present when single characters part the fields, so that a simple scan can find them. */
  readonly delimiters?: Delimiters;
}

export interface Delimiters {
  /** Parts fields. */
  readonly exact?: string;
  /** Parts fields, and takes the white space beside it along. */
  readonly padded?: string;
  /** Text with any of these needs `split` after all. */
  readonly obstacles: readonly string[];
}

export const COMMA_OR_TAB = new RegExp(`${SPACE_CLASS}*,${SPACE_CLASS}*|\\t`);

export async function fieldFormat(modes: Modes): Promise<FieldFormat> {
  const { fields, fieldSeparator: separator } = modes;
  const plain = (split: FieldFormat["split"], delimiters?: Delimiters): FieldFormat => ({
    split: (line, ascii) => withoutEmptyEnd(split(line, ascii)),
    quote: (field) => field,
    separator,
    delimiters,
  });
  const atText = (text: string): FieldFormat =>
    plain(
      (line) => line.split(text),
      text.length === 1 ? { exact: text, obstacles: [] } : undefined,
    );

  switch (fields.kind) {
    case "default":
      return plain(splitAtCommasAndTabs, { exact: "\t", padded: ",", obstacles: [] });
    case "tabs":
      return atText("\t");
    case "characters":
      return plain((line) => Array.from(line));
    case "none":
      return plain((line) => [line]);
    case "csv":
      return csvFormat(fields.delimiter, separator);
    case "regex": {
      const text = fixedText(fields.source, modes);
      if (text !== undefined) return atText(text);
      const pattern = await compileUnderModes("-F", fields.source, { ...modes, engine: "perl" });
      if (pattern.literal) return atText(pattern.literal);
      return plain((line, ascii) => splitAtPattern(line, pattern, ascii));
    }
  }
}

function withoutEmptyEnd(fields: string[]): string[] {
  while (fields.length > 0 && fields[fields.length - 1] === "") fields.pop();
  return fields;
}

function splitAtCommasAndTabs(line: string): string[] {
  return line.split(line.includes(",") ? COMMA_OR_TAB : "\t");
}

/** The groups of each separator become fields too, and an empty match never makes an empty field. */
function splitAtPattern(line: string, pattern: Pattern, ascii: boolean): string[] {
  const matcher = pattern.matcher(ascii ? "bytes" : "text");
  const options = pattern.minLength > 0 ? undefined : { notEmptyAtStart: true };
  const fields: string[] = [];
  let start = 0;
  while (start < line.length) {
    const match = matcher.exec(line, start, options);
    if (match === undefined) break;
    fields.push(line.slice(start, match.start));
    for (let group = 1; group <= pattern.groupCount; group++) fields.push(match.group(group) ?? "");
    start = match.end;
  }
  fields.push(line.slice(start));
  return fields;
}

function csvFormat(delimiter: string, separator: string): FieldFormat {
  const writesCsv = separator === "," || separator === delimiter;
  // Other output is quoted only as far as needed to keep a table in shape, or not at all.
  const isTable = writesCsv || [";", "\t", "|"].includes(separator);
  const troubles = isTable ? [separator, "\n", "\r", ...writesCsv ? ['"'] : []] : [];
  return {
    split: (line) => withoutEmptyEnd(parseCsvRecord(line, delimiter)),
    splitWhole: (line) => parseCsvRecord(line, delimiter),
    quote: (field) => troubles.some((it) => field.includes(it)) ? quoteCsvField(field) : field,
    separator,
    delimiters: delimiter === "\t" || delimiter === " " ? undefined : {
      padded: delimiter,
      obstacles: ['"', "\r", ...isTable && separator !== delimiter ? [separator] : []],
    },
  };
}
