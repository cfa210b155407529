/** A pattern's tree as the steps of a matching program, which has choices but no loops. */

import * as Layout from "../../text/kernels/layout.ts";
import { singleCharacter } from "../analysis/shape.ts";
import { canBeEmpty } from "../analysis/width.ts";
import { type CharSet, latin1Part } from "../characters/char_set.ts";
import { type Anchor, has, type Node, type Repeat } from "../syntax/tree.ts";

/** A bit for each byte. */
export type ByteSet = bigint;

export interface Step {
  readonly kind: number;
  /** As `layout.ts` gives them, except that a jump names a step by its number. */
  readonly operands: number[];
  readonly set?: ByteSet;
  readonly text?: string;
}

const ANCHORS: Partial<Record<Anchor, number>> = {
  start: Layout.AT_START,
  lineStart: Layout.AT_START,
  end: Layout.AT_END,
  lineEnd: Layout.AT_LINE_END,
  lastLineEnd: Layout.AT_LINE_END,
};
const WIDE = /[^\0-\xff]/;

/** For a subject that is one line. Undefined if the pattern needs more than these steps offer. */
export function stepsOf(tree: Node): Step[] | undefined {
  const list = new StepList();
  const isComplete = list.addNode(tree) && list.add({ kind: Layout.ACCEPT, operands: [] });
  return isComplete ? list.steps : undefined;
}

function byteSetOf(set: CharSet): ByteSet {
  // Bounds alternate between adding all the bytes below them and taking them away.
  return latin1Part(set).bounds.reduce((bits, bound) => bits ^ (1n << BigInt(bound)) - 1n, 0n);
}

/** Each method says whether it could add what it was given. */
class StepList {
  readonly steps: Step[] = [];

  add(step: Step): boolean {
    return this.steps.push(step) <= Layout.MAX_STEPS;
  }

  addNode(node: Node): boolean {
    switch (node.type) {
      case "literal":
        return !WIDE.test(node.text) && this.addText(node.text);
      case "set":
        return this.add({ kind: Layout.ONE, operands: [], set: byteSetOf(node.set) });
      case "sequence":
        return node.items.every((item) => this.addNode(item));
      case "alternation":
        return this.addChoice(node.branches.map((branch) => () => this.addNode(branch)));
      case "group":
        return this.addSave(2 * node.index) &&
          this.addNode(node.body) && this.addSave(2 * node.index + 1);
      case "repeat":
        return this.addRepeat(node);
      case "anchor": {
        const kind = ANCHORS[node.at];
        return kind !== undefined && this.add({ kind, operands: [] });
      }
      case "wordBoundary": {
        const operands = [Number(!node.negated)];
        return this.add({ kind: Layout.AT_BOUNDARY, operands, set: byteSetOf(node.word) });
      }
      default:
        return false;
    }
  }

  private addText(whole: string): boolean {
    for (let start = 0; start < whole.length; start += Layout.MAX_STEP_TEXT) {
      const text = whole.slice(start, start + Layout.MAX_STEP_TEXT);
      if (!this.add({ kind: Layout.TEXT, operands: [text.length], text })) return false;
    }
    return true;
  }

  private addSave(register: number): boolean {
    return this.add({ kind: Layout.SAVE, operands: [register] });
  }

  /** The first branch that leads to a match is taken. */
  private addChoice([addFirst, ...others]: readonly (() => boolean)[]): boolean {
    if (others.length === 0) return addFirst();
    const either: Step = { kind: Layout.EITHER, operands: [] };
    const jump: Step = { kind: Layout.JUMP, operands: [] };
    if (!this.add(either) || !addFirst() || !this.add(jump)) return false;
    either.operands.push(this.steps.length);
    if (!this.addChoice(others)) return false;
    jump.operands.push(this.steps.length);
    return true;
  }

  /** Anything longer than one character is written out as often as it may come. */
  private addRepeat(repeat: Repeat): boolean {
    const { body, min, max, greedy } = repeat;
    const set = singleCharacter(body);
    if (set !== undefined) {
      const counts = [min, max].map((count) => Math.min(count, Layout.MAX_INPUT + 1));
      const operands = [...counts, greedy ? Layout.GREEDY : Layout.LAZY];
      return this.add({ kind: Layout.RUN, operands, set: byteSetOf(set) });
    }
    if (max === 0) return true;
    if (max > Layout.MAX_STEPS || canBeEmpty(body) || (max > 1 && has(body, "group"))) return false;
    const rest: Repeat = { ...repeat, min: Math.max(min - 1, 0), max: max - 1 };
    const addOneMore = (): boolean => this.addNode(body) && this.addRepeat(rest);
    if (min > 0) return addOneMore();
    const addNone = (): boolean => true;
    return this.addChoice(greedy ? [addOneMore, addNone] : [addNone, addOneMore]);
  }
}
