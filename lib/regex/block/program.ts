/** Puts a pattern's steps into the form that the kernels run, behind the hints that speed the search. */

import { stringToBytes } from "../../text/bytes.ts";
import * as Layout from "../../text/kernels/layout.ts";
import { requiredTextOf } from "../analysis/required_text.ts";
import { startsWithAnchor } from "../analysis/shape.ts";
import { itemsOf, type Node } from "../syntax/tree.ts";
import type { ByteSet, Step } from "./steps.ts";

const EVERY_BYTE: ByteSet = (1n << 256n) - 1n;

export function programOf(tree: Node, steps: readonly Step[], groupCount: number): Uint8Array {
  return encoded([
    ...openingSets(steps, 0).map((set) => hint([], set)),
    textHint(tree, groupCount),
    tailHint(tree, steps),
    runHint(steps),
    hint([Number(startsWithAnchor(tree, "start", "lineStart")), groupCount]),
    ...steps.map((_, index) => finished(steps, index)),
  ]);
}

function hint(operands: number[], set?: ByteSet): Step {
  return { kind: 0, operands, set };
}

/** What a step consumes, in order. A run counts once. */
function bytesTaken({ kind, set = 0n, text = "" }: Step): ByteSet[] {
  if (kind === Layout.ONE || kind === Layout.RUN) return [set];
  return Array.from(text, (character) => 1n << BigInt(character.charCodeAt(0)));
}

/** What each of the first bytes can be, where the steps from `first` on match. */
function openingSets(steps: readonly Step[], first: number): ByteSet[] {
  const sets = new Array<ByteSet>(Layout.HINT_WIDTH).fill(0n);
  const visited = new Set<number>();

  function follow(index: number, depth: number): void {
    const place = index * sets.length + depth;
    if (depth >= sets.length || visited.has(place)) return;
    visited.add(place);
    const { kind, operands } = steps[index];
    const taken = bytesTaken(steps[index]);
    if (kind === Layout.ACCEPT) return void sets.fill(EVERY_BYTE, depth);
    if (kind === Layout.EITHER || kind === Layout.JUMP) follow(operands[0], depth);
    if (kind === Layout.RUN) {
      const [min, max] = operands;
      for (let count = 0; count <= max && depth + count < sets.length; count++) {
        if (count >= min) follow(index + 1, depth + count);
        if (count < max) sets[depth + count] |= taken[0];
      }
    } else if (kind !== Layout.JUMP) {
      taken.slice(0, sets.length - depth).forEach((set, offset) => sets[depth + offset] |= set);
      follow(index + 1, depth + taken.length);
    }
  }

  follow(first, 0);
  return sets;
}

function textHint(tree: Node, groupCount: number): Step {
  const { prefix, longest } = requiredTextOf(tree);
  // The opening sets rule out more than one byte does.
  const text = longest.length > 1 ? longest.slice(0, Layout.MAX_STEP_TEXT) : "";
  const isWhole = tree.type === "literal" && tree.text === text && !text.includes("\n") &&
    groupCount === 0;
  return { ...hint([text.length, Number(prefix === longest), Number(isWhole)]), text };
}

function tailHint(tree: Node, steps: readonly Step[]): Step {
  const last = itemsOf(tree).at(-1);
  const endsLine = last?.type === "anchor" && last.at !== "start" && last.at !== "lineStart";
  const consumed = steps.flatMap(bytesTaken).reduce((all, set) => all | set, 0n);
  return hint([Number(endsLine)], consumed);
}

function runHint(steps: readonly Step[]): Step {
  const { kind, operands: [, max], set } = nextAction(steps, 0);
  return hint([Number(kind === Layout.RUN && max > Layout.MAX_INPUT)], set);
}

function nextAction(steps: readonly Step[], index: number): Step {
  return steps[index].kind === Layout.SAVE ? nextAction(steps, index + 1) : steps[index];
}

/** Gives a jump its address, and spares a run the backtracking that cannot help it. */
function finished(steps: readonly Step[], index: number): Step {
  const step = steps[index];
  const { kind, operands, set = 0n } = step;
  if (kind === Layout.EITHER || kind === Layout.JUMP) {
    return { kind, operands: [Layout.FIRST_STEP + Layout.STEP_SIZE * operands[0]] };
  }
  if (kind !== Layout.RUN) return step;
  const [min, max, manner] = operands;
  const endsMatch = manner === Layout.GREEDY && nextAction(steps, index + 1).kind === Layout.ACCEPT;
  const takesAll = min === max || endsMatch || (openingSets(steps, index + 1)[0] & set) === 0n;
  return takesAll ? { kind, operands: [min, max, Layout.POSSESSIVE], set } : step;
}

function encoded(steps: readonly Step[]): Uint8Array {
  const bytes = new Uint8Array(Layout.STEP_SIZE * steps.length);
  const integers = new Int32Array(bytes.buffer);
  steps.forEach(({ kind, operands, set, text = "" }, index) => {
    const address = Layout.STEP_SIZE * index;
    integers.set([kind, ...operands], address / 4);
    bytes.set(set ? rowsOf(set) : stringToBytes(text), address + Layout.STEP_DATA);
  });
  return bytes;
}

/** The form that `kernels/sets.ts` describes. */
function rowsOf(set: ByteSet): Uint8Array {
  const rows = new Uint8Array(32);
  const digits = set.toString(2);
  for (let byte = 0; byte < digits.length; byte++) {
    if (digits[digits.length - 1 - byte] === "0") continue;
    rows[(byte & 15) + (byte < 128 ? 0 : 16)] |= 1 << (byte >> 4 & 7);
  }
  return rows;
}
