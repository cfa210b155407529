/** Reads a `sprintf` format into directives. */

import { die } from "../errors.ts";

/** The index of the argument that supplies something, or one of these two. */
export type ArgumentSource = number;
export const NEXT_ARGUMENT = -1;
export const NO_ARGUMENT = -2;

export const NO_PRECISION = -1;

export interface Directive {
  /** The literal text in front of it. */
  readonly before: string;
  readonly conversion: string;
  /** What stands in front of a number that is not negative: `+`, a space or nothing. */
  readonly plus: string;
  readonly leftAligned: boolean;
  readonly zeroPadded: boolean;
  /** The `#` flag. */
  readonly alternate: boolean;
  readonly width: number;
  readonly precision: number;
  /** The bits that an integer is cut to. */
  readonly bits: number;
  readonly isVector: boolean;
  readonly valueFrom: ArgumentSource;
  readonly joinerFrom: ArgumentSource;
  readonly widthFrom: ArgumentSource;
  readonly precisionFrom: ArgumentSource;
}

export interface Format {
  readonly directives: readonly Directive[];
  /** The literal text after the last directive. */
  readonly after: string;
  /** What looked like directives but are none, and so are printed as they stand. */
  readonly invalid: readonly string[];
  /** Some directive names its argument by number. */
  readonly hasIndexes: boolean;
}

const INDEX = "[1-9]\\d*\\$";
const STAR = `\\*(?:${INDEX})?`;
const DIRECTIVE = new RegExp(
  `%(?<index>${INDEX})?(?<flags>[-+ 0#]*)(?:(?<joiner>${STAR})?(?<vector>v)(?<zero>0*))?` +
    `(?<width>${STAR}|\\d+)?(?:\\.(?<precision>${STAR}|\\d*))?(?<size>hh|ll|[hlqLVztj])?` +
    "(?<conversion>[^]?)",
  "g",
);
const INTEGER_CONVERSION = /[diuoxXbBDUO]/;
const OTHER_CONVERSION = /[%cseEfFgGaApn]/;
const SYNONYMS: Readonly<Record<string, string>> = { i: "d", D: "d", U: "u", O: "o", F: "f" };
const SIZE_BITS: Readonly<Record<string, number>> = { hh: 8, h: 16 };

type Parts = Readonly<Record<string, string | undefined>>;

function starSource(text: string | undefined): ArgumentSource {
  if (!text?.startsWith("*")) return NO_ARGUMENT;
  return text === "*" ? NEXT_ARGUMENT : parseInt(text.slice(1)) - 1;
}

function literalNumber(text: string): number {
  const number = parseInt(text) || 0;
  return number < 2 ** 62 ? number : die("Integer overflow in format for sprintf");
}

function toDirective(before: string, parts: Parts): Directive {
  const { index, flags = "", width = "", precision, size = "", conversion = "" } = parts;
  return {
    before,
    conversion: SYNONYMS[conversion] ?? conversion,
    plus: ["+", " "].find((flag) => flags.includes(flag)) ?? "",
    leftAligned: flags.includes("-"),
    zeroPadded: flags.includes("0") || Boolean(parts.zero),
    alternate: flags.includes("#"),
    width: literalNumber(width),
    precision: precision === undefined ? NO_PRECISION : literalNumber(precision),
    bits: SIZE_BITS[size] ?? 64,
    isVector: parts.vector !== undefined,
    valueFrom: index === undefined ? NEXT_ARGUMENT : parseInt(index) - 1,
    joinerFrom: starSource(parts.joiner),
    widthFrom: starSource(width),
    precisionFrom: starSource(precision),
  };
}

function isValid({ conversion = "", vector, size = "" }: Parts): boolean {
  if (INTEGER_CONVERSION.test(conversion)) return true;
  if (/[efga]/i.test(conversion) && /[hztj]/.test(size)) return false;
  return vector === undefined && OTHER_CONVERSION.test(conversion);
}

export function parseFormat(source: string): Format {
  const directives: Directive[] = [];
  const invalid: string[] = [];
  let hasIndexes = false;
  let literal = "";
  let offset = 0;
  for (const found of source.matchAll(DIRECTIVE)) {
    const [text] = found;
    const parts: Parts = found.groups ?? {};
    literal += source.slice(offset, found.index);
    offset = found.index + text.length;
    if (text === "%%") literal += "%";
    else if (isValid(parts)) {
      directives.push(toDirective(literal, parts));
      hasIndexes ||= text.includes("$");
      literal = "";
    } else {
      invalid.push(text);
      literal += text;
    }
  }
  return { directives, after: literal + source.slice(offset), invalid, hasIndexes };
}
