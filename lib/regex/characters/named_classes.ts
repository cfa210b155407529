/** The POSIX classes, which `\d`, `\s` and `\w` also stand for, under each kind of rules. */

import { ASCII, type CharSet, complement, property, rangesOf, union } from "./char_set.ts";

/**
 * What the modifiers `d`, `u`, `a`, `aa` and `l` come to. The locale is taken to be UTF-8.
 * - `bytes`: only ASCII has letters, digits and case.
 * - `ascii`: classes are ASCII, but case is Unicode's.
 * - `strictAscii`: the same, and no ASCII character equals a non-ASCII one.
 */
export type Rules = "bytes" | "unicode" | "ascii" | "strictAscii";

const ASCII_SYMBOLS = "!/:@[`{~";
const BLANKS = "\t\t  \xa0\xa0\u1680\u1680\u2000\u200a\u202f\u202f\u205f\u205f\u3000\u3000";
const SPACES = "\t\r  \x85\x85\xa0\xa0\u1680\u1680\u2000\u200a\u2028\u2029\u202f\u202f" +
  "\u205f\u205f\u3000\u3000";

function anyOf(...names: string[]): CharSet {
  return union(names.map(property));
}

const CLASSES: Readonly<Record<string, readonly [ascii: string, unicode: () => CharSet]>> = {
  alpha: ["AZaz", () => anyOf("Alpha")],
  alnum: ["09AZaz", () => anyOf("Alpha", "Nd")],
  ascii: ["\0\x7f", () => ASCII],
  blank: ["\t\t  ", horizontalSpace],
  cntrl: ["\0\x1f\x7f\x7f", () => rangesOf("\0\x1f\x7f\x9f")],
  digit: ["09", () => anyOf("Nd")],
  graph: ["!~", () => complement(anyOf("White_Space", "Cc", "Cs", "Cn"))],
  lower: ["az", () => anyOf("Lowercase")],
  print: [" ~", () => complement(anyOf("Cc", "Cs", "Cn", "Zl", "Zp"))],
  punct: [ASCII_SYMBOLS, () => union([property("P"), rangesOf(ASCII_SYMBOLS)])],
  space: ["\t\r  ", () => rangesOf(SPACES)],
  upper: ["AZ", () => anyOf("Uppercase")],
  word: ["09AZ__az", () => anyOf("Alpha", "M", "Nd", "Pc", "Join_Control")],
  xdigit: ["09AFaf", () => anyOf("Hex_Digit")],
};

export function isClassName(name: string): boolean {
  return Object.hasOwn(CLASSES, name);
}

export function namedClass(name: string, rules: Rules, ignoreCase = false): CharSet {
  const [ascii, unicode] = ignoreCase && (name === "upper" || name === "lower")
    ? ["AZaz", () => property("Cased")] as const
    : CLASSES[name];
  return rules === "unicode" ? unicode() : rangesOf(ascii);
}

/** `\h`, which is the same under all rules. */
export function horizontalSpace(): CharSet {
  return rangesOf(BLANKS);
}

/** `\v`, which is the same under all rules. */
export function verticalSpace(): CharSet {
  return rangesOf("\n\r\x85\x85\u2028\u2029");
}
