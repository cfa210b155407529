/** A Text::CSV object's attributes, and the errors that it reports. */

import { isTrue, toText } from "../../runtime/convert.ts";
import type { Value } from "../../runtime/value.ts";

export const DEFAULT_ATTRIBUTES = {
  sep_char: ",",
  quote_char: '"',
  escape_char: '"',
  eol: undefined,
  binary: 0,
  decode_utf8: 1,
  auto_diag: 0,
  diag_verbose: 0,
  strict: 0,
  blank_is_undef: 0,
  empty_is_undef: 0,
  allow_whitespace: 0,
  allow_loose_quotes: 0,
  allow_loose_escapes: 0,
  allow_unquoted_escape: 0,
  skip_empty_rows: 0,
  always_quote: 0,
  quote_empty: 0,
  quote_space: 1,
  quote_binary: 1,
  escape_null: 1,
  keep_meta_info: 0,
  undef_str: undefined,
  comment_str: undefined,
} as const;

export type Attribute = keyof typeof DEFAULT_ATTRIBUTES;
export type Attributes = Record<Attribute, Value>;

export const ATTRIBUTE_ALIASES: ReadonlyMap<string, Attribute> = new Map([
  ["sep", "sep_char"],
  ["quote", "quote_char"],
  ["escape", "escape_char"],
  ["quote_always", "always_quote"],
  ["quote_null", "escape_null"],
]);

/** Text::CSV has these, and ptp does not. */
export const UNSUPPORTED_ATTRIBUTES: readonly string[] = [
  "verbatim",
  "formula",
  "types",
  "callbacks",
];

export function attributeNamed(name: string): Attribute | undefined {
  return Object.hasOwn(DEFAULT_ATTRIBUTES, name) ? name as Attribute : ATTRIBUTE_ALIASES.get(name);
}

/** The attributes in the form that reading and writing use. */
export class Dialect {
  readonly separator: string;
  /** Each is empty if there is none. */
  readonly quote: string;
  readonly escape: string;
  readonly lineEnd: string;
  /** Sticky: a run of characters that mean nothing to the parser. */
  readonly ordinaryRun: RegExp;

  constructor(readonly attributes: Readonly<Attributes>) {
    this.separator = toText(attributes.sep_char);
    this.quote = toText(attributes.quote_char);
    this.escape = toText(attributes.escape_char);
    this.lineEnd = toText(attributes.eol);
    const special = Array.from(
      this.separator + this.quote + this.escape + this.lineEnd,
      (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`,
    );
    this.ordinaryRun = new RegExp(`[^\\0-\\x1f\\x7f${special.join("")}]*`, "uy");
  }

  has(attribute: Attribute): boolean {
    return isTrue(this.attributes[attribute]);
  }

  /** The error code for attributes that contradict each other, or 0. */
  conflict(): number {
    if (this.separator === "") return 1008;
    if (this.separator === this.quote || this.separator === this.escape) return 1001;
    return /[\r\n]/.test(this.separator + this.quote + this.escape) ? 1003 : 0;
  }
}

export const END_OF_DATA = 2012;

export const ERROR_TEXTS: Readonly<Record<number, string>> = {
  0: "",
  1001: "INI - sep_char is equal to quote_char or escape_char",
  1003: "INI - \\r or \\n in main attr not allowed",
  1008: "INI - SEP undefined",
  1010: "INI - the header is empty",
  1011: "INI - the header contains more than one valid separator",
  1012: "INI - the header contains an empty field",
  1013: "INI - the header contains nun-unique fields",
  2011: "ECR - Characters after end of quoted field",
  2012: "EOF - End of data in parsing input stream",
  2014: "ENF - Inconsistent number of fields",
  2021: "EIQ - NL char inside quotes, binary off",
  2022: "EIQ - CR char inside quotes, binary off",
  2023: "EIQ - QUO character not allowed",
  2025: "EIQ - Loose unescaped escape",
  2026: "EIQ - Binary character inside quoted field, binary off",
  2027: "EIQ - Quoted field not terminated",
  2031: "EIF - CR char is first char of field, not part of EOL",
  2032: "EIF - CR char inside unquoted, not part of EOL",
  2034: "EIF - Loose unescaped quote",
  2037: "EIF - Binary character in unquoted field, binary off",
  2110: "ECB - Binary character in Combine, binary off",
  3002: "EHR - getline_hr () called before column_names ()",
  3006: "EHR - bind_columns () did not pass enough refs for parsed fields",
  3009: "EHR - print_hr () called before column_names ()",
};

/** Why a record could not be read or written. `position` and `field` count from 1. */
export class CsvFault {
  constructor(readonly code: number, readonly position = 0, readonly field = 0) {}
}
