/** The backslash escapes that stand for a character, in strings and in `tr`. */

import { codePointOfName } from "../../regex/character_names.ts";
import type { Parser } from "./parser.ts";

const SIMPLE = new Map([
  ["n", "\n"],
  ["t", "\t"],
  ["r", "\r"],
  ["f", "\f"],
  ["b", "\b"],
  ["a", "\x07"],
  ["e", "\x1b"],
]);
const OCTAL = /[0-7]{1,3}/y;
const SHORT_HEX = /[\da-fA-F]{0,2}/y;
const BRACED = /\{[ \t]*([^}]*)\}/y;
const LAST_CODE_POINT = 0x10ffff;

export function characterOf(parser: Parser, code: number): string {
  if (code > LAST_CODE_POINT) parser.fail("A code point above 0x10FFFF is not supported");
  return String.fromCodePoint(code);
}

/** Consumes the escape at the scanner's position, and returns its character. */
export function takeEscape(parser: Parser): string {
  const { scanner } = parser;
  scanner.position++;
  const octal = scanner.take(OCTAL);
  if (octal !== null) return numbered(parser, octal[0], 8);
  const letter = parser.characterAt(scanner.position);
  scanner.position += letter.length;
  switch (letter) {
    case "":
      return "\\";
    case "x":
      if (scanner.ahead(0) === "{") return numbered(parser, takeBraced(parser, letter), 16);
      return numbered(parser, scanner.take(SHORT_HEX)?.[0] ?? "", 16);
    case "o":
      return numbered(parser, takeBraced(parser, letter), 8);
    case "N":
      return named(parser, takeBraced(parser, letter));
    case "c":
      return takeControl(parser);
  }
  const simple = SIMPLE.get(letter);
  if (simple !== undefined) return simple;
  if (/[A-Za-z\d]/.test(letter)) {
    parser.warn("misc", `Unrecognized escape \\${letter} passed through`);
  }
  return parser.decode(letter);
}

function failInString(parser: Parser, message: string): never {
  parser.fail(message, parser.scanner.offset, ", within string");
}

function takeBraced(parser: Parser, letter: string): string {
  const found = parser.scanner.take(BRACED);
  if (found !== null) return found[1].trimEnd();
  const missing = parser.scanner.ahead(0) === "{" ? "right brace" : "braces";
  failInString(parser, `Missing ${missing} on \\${letter}{}`);
}

function numbered(parser: Parser, digits: string, radix: number): string {
  // A leading zero makes no digits mean 0, and keeps `parseInt` from reading a sign or a prefix.
  return characterOf(parser, parseInt(`00${digits.replaceAll("_", "")}`, radix));
}

function named(parser: Parser, name: string): string {
  if (/^U\+[\da-fA-F_]+$/.test(name)) return numbered(parser, name.slice(2), 16);
  const code = codePointOfName(name);
  if (code === undefined) failInString(parser, `Unknown charname '${name}'`);
  return characterOf(parser, code);
}

function takeControl(parser: Parser): string {
  const letter = parser.scanner.ahead(0);
  if (letter === "") failInString(parser, "Missing control char name");
  if (letter < " " || letter > "~") {
    failInString(parser, 'Character following "\\c" must be printable ASCII');
  }
  parser.scanner.position++;
  return String.fromCharCode(letter.toUpperCase().charCodeAt(0) ^ 0x40);
}
