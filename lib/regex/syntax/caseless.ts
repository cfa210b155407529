/** Literal characters, and how `/i` lets one character equal several: `ß` and `ss`, `ﬁ` and `fi`. */

import { charactersFoldingTo, foldOf } from "../characters/case_folding.ts";
import { CODE_POINT_LIMIT, range, setOf } from "../characters/char_set.ts";
import type { Rules } from "../characters/named_classes.ts";
import { alternation, itemsOf, type Node, oneOf, sequence } from "./tree.ts";

const LONGEST_FOLD = 3;

/** Overlapping folds, as in `sssss`, grow the tree fast, so a longer chain of them is cut. */
const LONGEST_CHAIN = 32;

export function character(codePoint: number, caseless: Rules | undefined): Node {
  const mayHaveCase = codePoint >= 0x41 && codePoint < CODE_POINT_LIMIT;
  if (!caseless || !mayHaveCase) return oneOf(range(codePoint));
  const fold = foldOf(codePoint, caseless);
  const set = setOf(charactersFoldingTo(fold, caseless));
  return caseless === "bytes"
    ? oneOf(set)
    : { type: "set", set, caseless: { fold, rules: caseless } };
}

/** A sequence in which each run of caseless characters matches whatever folds to the same text. */
export function foldedSequence(nodes: readonly Node[]): Node {
  const items: Node[] = [];
  let run = "";
  let rules: Rules = "unicode";
  for (const node of nodes.flatMap(itemsOf)) {
    const caseless = node.type === "set" ? node.caseless : undefined;
    if (run && caseless?.rules !== rules) {
      items.push(unfolded(run, rules));
      run = "";
    }
    if (caseless) {
      run += caseless.fold;
      rules = caseless.rules;
    } else items.push(node);
  }
  if (run) items.push(unfolded(run, rules));
  return sequence(items);
}

/** Cuts the text wherever no single character spans the cut, and unfolds each piece. */
function unfolded(fold: string, rules: Rules): Node {
  const parts = Array.from(fold);
  const pieces: Node[] = [];
  let start = 0;
  for (let end = 1; end <= parts.length; end++) {
    if (end - start < LONGEST_CHAIN && spansAcross(parts, end, rules).length > 0) continue;
    pieces.push(unfoldedChain(parts.slice(start, end), rules));
    start = end;
  }
  return sequence(pieces);
}

/** Either the middle falls between two characters, or one character spans it. */
function unfoldedChain(parts: readonly string[], rules: Rules): Node {
  if (parts.length === 0) return sequence([]);
  if (parts.length === 1) return oneOf(setOf(charactersFoldingTo(parts[0], rules)));
  const around = (start: number, between: readonly Node[], end: number): Node =>
    sequence([
      unfoldedChain(parts.slice(0, start), rules),
      ...between,
      unfoldedChain(parts.slice(end), rules),
    ]);
  const middle = parts.length >> 1;
  const spanned = spansAcross(parts, middle, rules)
    .map(({ start, end, characters }) => around(start, [oneOf(setOf(characters))], end));
  return alternation([around(middle, [], middle), ...spanned]);
}

interface Span {
  readonly start: number;
  readonly end: number;
  readonly characters: readonly number[];
}

function spansAcross(parts: readonly string[], cut: number, rules: Rules): Span[] {
  const spans: Span[] = [];
  for (let start = Math.max(0, cut - LONGEST_FOLD + 1); start < cut; start++) {
    for (let end = cut + 1; end <= Math.min(parts.length, start + LONGEST_FOLD); end++) {
      const characters = charactersFoldingTo(parts.slice(start, end).join(""), rules);
      if (characters.length > 0) spans.push({ start, end, characters });
    }
  }
  return spans;
}
