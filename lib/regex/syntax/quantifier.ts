/** `*`, `+`, `?` and `{n,m}`, with their lazy and possessive forms. */

import { foldedSequence } from "./caseless.ts";
import type { Reader } from "./reader.ts";
import { FAIL, type Node, sequence } from "./tree.ts";

const LARGEST_COUNT = 65534;
const BRACES = /\{(?=[ \t]*,?[ \t]*\d)[ \t]*(\d*)[ \t]*(?:,[ \t]*(\d*)[ \t]*)?\}/y;

export function seesBracedCount(reader: Reader): boolean {
  return reader.peek() === "{" && reader.sees(BRACES) !== null;
}

/** Applies the quantifier that follows an atom, if one does. The atom began at `start`. */
export function quantified(reader: Reader, atom: Node, start: number): Node {
  reader.skipIgnored();
  const counts = readCounts(reader);
  if (!counts) return atom;
  const [min, max] = counts;
  const body = foldedSequence([atom]);
  // The atom stays in the tree, because a recursion can still call its groups.
  if (min > max) return sequence([FAIL, body]);

  reader.skipIgnored();
  if (reader.source.startsWith("\\K", start) && max > LARGEST_COUNT / 3) {
    const text = reader.source.slice(start, reader.offset);
    reader.fail(`${text} is forbidden - matches null string many times`);
  }
  const greedy = !reader.accept("?");
  const possessive = greedy && reader.accept("+");
  reader.skipIgnored();
  const end = reader.offset;
  if (readCounts(reader)) reader.fail("Nested quantifiers", end + 1);

  const repeat: Node = min === 1 && max === 1 ? body : { type: "repeat", min, max, greedy, body };
  return possessive ? { type: "atomic", body: repeat } : repeat;
}

function readCounts(reader: Reader): [min: number, max: number] | undefined {
  if (reader.accept("*")) return [0, Infinity];
  if (reader.accept("+")) return [1, Infinity];
  if (reader.accept("?")) return [0, 1];
  const braces = reader.peek() === "{" && reader.take(BRACES);
  if (!braces) return undefined;
  const [, min, max = min] = braces;
  return [min ? count(reader, min) : 0, max ? count(reader, max) : Infinity];
}

function count(reader: Reader, digits: string): number {
  const value = Number(digits);
  const offset = reader.offset - 1;
  if (digits.length > 1 && digits[0] === "0") reader.fail("Invalid quantifier in {,}", offset);
  if (value > LARGEST_COUNT) reader.fail(`Quantifier in {,} bigger than ${LARGEST_COUNT}`, offset);
  return value;
}
