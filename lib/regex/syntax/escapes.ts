/** What a backslash begins outside brackets. */

import { difference, NOT_NEWLINE, range } from "../characters/char_set.ts";
import { namedClass, verticalSpace } from "../characters/named_classes.ts";
import { character } from "./caseless.ts";
import { characterEscape, classEscape, namedCharacters } from "./character_escapes.ts";
import { seesBracedCount } from "./quantifier.ts";
import type { Reader } from "./reader.ts";
import {
  alternation,
  type Anchor,
  lookahead,
  type Node,
  oneOf,
  type SegmentUnit,
  sequence,
} from "./tree.ts";

const ANCHORS: Readonly<Record<string, Anchor>> = {
  A: "start",
  G: "position",
  Z: "lastLineEnd",
  z: "end",
};

const SEGMENT_UNITS: ReadonlyMap<string, SegmentUnit> = new Map([
  ["g", "grapheme"],
  ["gcb", "grapheme"],
  ["sb", "sentence"],
  ["wb", "word"],
]);

const NAME_CLOSERS: Readonly<Record<string, string>> = { "<": ">", "'": "'", "{": "}" };

/** Reads from just after the backslash. */
export function escape(reader: Reader): Node {
  if (reader.atEnd) reader.failUnmarked("Trailing \\");
  const letter = reader.peek();
  // Perl reserves a brace after every letter that has no use for one yet.
  if (reader.peek(1) === "{" && /[a-zA-Z]/.test(letter) && !"bBcgkNopPx".includes(letter)) {
    reader.offset++;
    if (!seesBracedCount(reader)) {
      reader.fail("Unescaped left brace in regex is illegal here", reader.offset + 1);
    }
    reader.offset--;
  }
  const set = classEscape(reader);
  if (set) return oneOf(set);
  if (!"ABCGKNRXZbgkz".includes(letter)) {
    return numberedReference(reader) ?? literal(reader, characterEscape(reader));
  }
  reader.next();
  switch (letter) {
    case "b":
    case "B":
      return boundary(reader, letter);
    case "g":
      return generalReference(reader);
    case "k":
      return delimitedReference(reader);
    case "C":
      return reader.fail("\\C no longer supported", reader.offset - 1);
    case "K":
      if (reader.lookaroundDepth > 0) reader.fail("\\K not permitted in lookahead/lookbehind");
      return { type: "keep" };
    case "N":
      return notNewlineOrNamed(reader);
    case "R":
      return lineBreak();
    case "X":
      return { type: "grapheme" };
    default:
      return { type: "anchor", at: ANCHORS[letter] };
  }
}

export function literal(reader: Reader, codePoint: number): Node {
  if (codePoint > 0xff) reader.asksForUnicode = true;
  return character(codePoint, reader.modifiers.ignoreCase ? reader.rules : undefined);
}

/** `\R` never gives back the second half of a CRLF. */
function lineBreak(): Node {
  return alternation([
    { type: "literal", text: "\r\n" },
    sequence([{ type: "literal", text: "\r" }, lookahead({ type: "literal", text: "\n" }, true)]),
    oneOf(difference(verticalSpace(), range(0x0d))),
  ]);
}

function notNewlineOrNamed(reader: Reader): Node {
  const afterLetter = reader.offset;
  reader.skipIgnored();
  if (reader.peek() !== "{" || seesBracedCount(reader)) return oneOf(NOT_NEWLINE);
  if (reader.offset > afterLetter) reader.fail("Missing braces on \\N{}", afterLetter);
  reader.next();
  return sequence(namedCharacters(reader).map((codePoint) => literal(reader, codePoint)));
}

function boundary(reader: Reader, letter: string): Node {
  const negated = letter === "B";
  if (!reader.accept("{")) {
    return { type: "wordBoundary", negated, word: namedClass("word", reader.rules) };
  }
  const name = reader.takeUntil("}", `Missing right brace on \\${letter}{}`).trim();
  if (name === "") reader.fail(`Empty \\${letter}{}`);
  if (name === "lb") reader.fail(`\\${letter}{lb} is not supported`);
  const unit = SEGMENT_UNITS.get(name);
  if (!unit) reader.fail(`'${name}' is an unknown bound type`, reader.offset - 1);
  reader.asksForUnicode = true;
  return { type: "segmentBoundary", negated, unit };
}

export function backreference(reader: Reader, groups: readonly number[]): Node {
  const caseless = reader.modifiers.ignoreCase ? reader.rules : undefined;
  return { type: "backreference", groups, caseless };
}

/** `\12` is an octal character unless that many groups have opened before it. */
function numberedReference(reader: Reader): Node | undefined {
  const digits = reader.sees(/[1-9]\d*/y)?.[0];
  if (digits === undefined) return undefined;
  const index = Number(digits);
  if (index > 9 && index > reader.groupCount && digits[0] < "8") return undefined;
  reader.offset += digits.length;
  return backreference(reader, reader.groupNumbered(index));
}

/** `\g1`, `\g-1`, `\g{1}` and `\g{name}`. */
function generalReference(reader: Reader): Node {
  const braced = reader.peek() === "{";
  const number = reader.take(braced ? /\{[ \t]*(-?)(\d+)[ \t]*/y : /(-?)(\d+)/y);
  if (!number) {
    return braced ? delimitedReference(reader, "g") : reader.fail("Unterminated \\g... pattern");
  }
  if (braced) reader.expect("}", "Unterminated \\g{...} pattern");
  const [, minus, digits] = number;
  if (digits === "0") reader.fail("Reference to invalid group 0");
  if (digits[0] === "0") reader.fail("Reference to nonexistent group");
  const index = minus ? reader.groupCount + 1 - Number(digits) : Number(digits);
  if (index < 1) reader.fail("Reference to nonexistent or unclosed group");
  return backreference(reader, reader.groupNumbered(index));
}

/** `\k<name>`, `\k'name'` and `\k{name}`. */
function delimitedReference(reader: Reader, letter = "k"): Node {
  const opener = reader.peek();
  const closer = NAME_CLOSERS[opener] ?? reader.fail("Sequence \\k... not terminated");
  reader.next();
  if (opener === "{") reader.skipBlanks();
  const groups = reader.groupsNamed(reader.groupName());
  if (opener === "{") reader.skipBlanks();
  reader.expect(closer, `Sequence \\${letter}${opener}... not terminated`);
  return backreference(reader, groups);
}
