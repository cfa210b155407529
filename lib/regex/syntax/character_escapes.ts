/** The escapes that stand for characters or classes, which mean the same inside brackets. */

import { codePointOfName } from "../character_names.ts";
import { type CharSet, complement } from "../characters/char_set.ts";
import { horizontalSpace, namedClass, verticalSpace } from "../characters/named_classes.ts";
import { isPropertyWithoutData, unicodeProperty } from "../characters/properties.ts";
import type { Reader } from "./reader.ts";

const CONTROLS: Readonly<Record<string, number>> = { a: 7, t: 9, n: 10, f: 12, r: 13, e: 27 };
const CLASS_LETTERS: Readonly<Record<string, string>> = { d: "digit", s: "space", w: "word" };

/** Reads `\d`, `\p{…}` and their like, from just after the backslash, if that is what is there. */
export function classEscape(reader: Reader): CharSet | undefined {
  const letter = reader.peek();
  if (letter === "" || !"dswhvpDSWHVP".includes(letter)) return undefined;
  reader.next();
  const small = letter.toLowerCase();
  let set: CharSet;
  if (small === "p") set = propertyEscape(reader, letter);
  else if (small === "h") set = horizontalSpace();
  else if (small === "v") set = verticalSpace();
  else set = namedClass(CLASS_LETTERS[small], reader.rules);
  return letter === small ? set : complement(set);
}

function propertyEscape(reader: Reader, letter: string): CharSet {
  if (reader.atEnd) reader.fail(`Empty \\${letter}`);
  reader.asksForUnicode = true;
  let text = reader.next();
  if (text === "{") text = reader.takeUntil("}", `Missing right brace on \\${letter}{}`).trim();
  else if (!/[a-z]/i.test(text)) {
    reader.fail(
      `Character following \\${letter} must be '{' or a single-character Unicode property name`,
    );
  }
  const name = text.replace(/^\^\s*/, "");
  if (name === "") reader.fail(`Empty \\${letter}{}`, reader.offset - 1);
  const set = unicodeProperty(name.replace(/^utf8::/, ""), reader.modifiers.ignoreCase);
  if (set) return name === text ? set : complement(set);
  if (isPropertyWithoutData(name)) reader.fail(`Unicode property "${name}" is not supported`);
  reader.fail(`Can't find Unicode property definition "${name}"`);
}

/** Reads any other escape from just after the backslash. An unknown one is its own character. */
export function characterEscape(reader: Reader): number {
  const octal = reader.take(/[0-7]{1,3}/y);
  if (octal) return parseInt(octal[0], 8);
  const letter = reader.next();
  switch (letter) {
    case "c":
      return controlCharacter(reader);
    case "o":
      reader.expect("{", "Missing braces on \\o{}");
      return bracedNumber(reader, "o");
    case "x":
      if (reader.accept("{")) return bracedNumber(reader, "x");
      return parseInt(reader.take(/[\da-f]{1,2}/iy)?.[0] ?? "0", 16);
    default:
      return CONTROLS[letter] ?? letter.codePointAt(0)!;
  }
}

function controlCharacter(reader: Reader): number {
  const letter = reader.next();
  if (!/[ -~]/.test(letter)) reader.fail('Character following "\\c" must be printable ASCII');
  if (letter === "{") reader.fail('Use ";" instead of "\\c{"');
  return letter.toUpperCase().charCodeAt(0) ^ 0x40;
}

/** Perl reads as many digits as it can, and only warns about the rest. */
function bracedNumber(reader: Reader, letter: "o" | "x"): number {
  const text = reader.takeUntil("}", `Missing right brace on \\${letter}{}`).trim();
  if (text === "" && letter === "o") reader.fail("Empty \\o{}");
  const digits = (letter === "o" ? /^(?:_?[0-7])*/ : /^(?:_?[\da-f])*/i).exec(text)![0];
  return codePointOfDigits(reader, digits, letter === "o" ? 8 : 16);
}

function codePointOfDigits(reader: Reader, digits: string, radix: 8 | 16): number {
  const spelled = `${radix === 8 ? "0o" : "0x"}0${digits.replaceAll("_", "")}`;
  const value = BigInt(spelled);
  if (value >> 63n) {
    reader.fail(
      `Use of code point 0x${value.toString(16).toUpperCase()} is not allowed; ` +
        "the permissible max is 0x7FFFFFFFFFFFFFFF",
    );
  }
  return Number(value);
}

/** Reads the rest of `\N{name}` or `\N{U+41.42}`, from just after the opening brace. */
export function namedCharacters(reader: Reader): number[] {
  const start = reader.offset;
  const name = reader.takeUntil("}", "Missing right brace on \\N{}").trim();
  reader.asksForUnicode = true;
  if (!name.startsWith("U+")) {
    return [codePointOfName(name) ?? reader.fail(`Unknown charname '${name}'`, reader.offset - 1)];
  }
  return name.slice(2).split(".").map((digits) => {
    if (/^[\da-f](?:_?[\da-f])*$/i.test(digits)) return codePointOfDigits(reader, digits, 16);
    const valid = /^\s*U\+[\da-f.]*/i.exec(reader.source.slice(start))![0];
    reader.fail("Invalid hexadecimal number in \\N{U+...}", start + valid.length + 1);
  });
}
