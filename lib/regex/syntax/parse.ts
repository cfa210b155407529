/**
 * Pattern source → tree, for all of Perl 5.36's regex syntax. This file reads sequences and plain
 * atoms; parentheses, brackets, escapes and quantifiers each have a file beside it.
 */

import { EVERYTHING, NOT_NEWLINE } from "../characters/char_set.ts";
import type { SubjectKind } from "../pattern.ts";
import { bracketedClass } from "./bracketed_class.ts";
import { foldedSequence } from "./caseless.ts";
import { escape, literal } from "./escapes.ts";
import { GroupParser } from "./groups.ts";
import { quantified } from "./quantifier.ts";
import { DEFAULT_MODIFIERS, Reader, withModifiers } from "./reader.ts";
import { alternation, type Node, oneOf } from "./tree.ts";

/** Plain words are read at one go, but for the last letter, which may have a quantifier. */
const WORD_BUT_LAST = /\w+(?=\w)/y;

export interface Parsed {
  readonly tree: Node;
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, readonly number[]>;
  readonly codeBlocks: readonly string[];
}

/** The tree depends on the kind of subject, which decides what `\w` and `/i` mean under `/d`. */
export function parse(source: string, flags: string, kind: SubjectKind): Parsed {
  const modifiers = withModifiers(DEFAULT_MODIFIERS, flags);
  const reader: Reader = new Reader(source, modifiers, kind === "text" ? "unicode" : "bytes");
  const groups: GroupParser = new GroupParser(reader, () => branch(reader, groups));
  const tree = alternation(groups.branches());
  if (reader.accept(")")) reader.fail("Unmatched )");
  if (reader.asksForUnicode && kind === "bytes") return parse(source, flags, "text");
  // Names come first: measuring a lookbehind follows the calls in it.
  for (const resolve of reader.references) resolve();
  for (const check of reader.finalChecks) check(tree);
  const { groupCount, groupNames, codeBlocks } = reader;
  return { tree, groupCount, groupNames, codeBlocks };
}

function branch(reader: Reader, groups: GroupParser): Node {
  const pieces: Node[] = [];
  while (true) {
    reader.skipIgnored();
    if (reader.atEnd || reader.peek() === "|" || reader.peek() === ")") break;
    const word = reader.modifiers.ignoreCase ? undefined : reader.take(WORD_BUT_LAST)?.[0];
    if (word) pieces.push({ type: "literal", text: word });
    const start = reader.offset;
    const node = reader.accept("(") ? groups.group() : atom(reader);
    if (node) pieces.push(quantified(reader, node, start));
  }
  return foldedSequence(pieces);
}

function atom(reader: Reader): Node {
  const { multiline, dotAll } = reader.modifiers;
  const character = reader.next();
  switch (character) {
    case "\\":
      return escape(reader);
    case "[":
      return bracketedClass(reader);
    case ".":
      return oneOf(dotAll ? EVERYTHING : NOT_NEWLINE);
    case "^":
      return { type: "anchor", at: multiline ? "lineStart" : "start" };
    case "$":
      return { type: "anchor", at: multiline ? "lineEnd" : "lastLineEnd" };
    case "*":
    case "+":
    case "?":
      return reader.fail("Quantifier follows nothing");
    default:
      return literal(reader, character.codePointAt(0)!);
  }
}
