/** The instructions that the backtracker runs, and the layout of its registers. */

import type { Pattern } from "../pattern.ts";
import type { CharTest } from "./char_test.ts";

export const enum Op {
  /** Consumes `text`. */
  Literal,
  /** Consumes one character of `test`. */
  Character,
  /** Consume from `min` to `max` characters of `test`. `guard` is what must come next. */
  GreedyRun,
  LazyRun,
  PossessiveRun,
  /** Runs `step`: everything that can neither branch nor leave a trace. */
  Step,
  /** Goes on if `guard` allows it, and to `target` on failure. `Branch` is where `(*THEN)` stops. */
  Split,
  Branch,
  Jump,
  /** Copies the position to `register`. */
  Remember,
  /** Set or clear the group whose registers start at `register`. */
  Close,
  Unset,
  /** A counted loop keeps its count, and where the round began, in two registers. */
  LoopStart,
  GreedyLoop,
  LazyLoop,
  Round,
  /** Fails if going on from here has failed at this position before. */
  Memo,
  /** Bracket what cannot be backtracked into. If it fails, matching goes on at `target`. */
  Enter,
  Leave,
  /** Goes back to the position of the matching `Enter`. */
  Rewind,
  /** Steps back by `max` characters, then on failure by fewer, down to `min`. */
  Behind,
  /** Runs `target`, the code of group `index`. */
  Call,
  Return,
  /** Matches the pattern that code block `index` gives. */
  Postponed,
  Mark,
  Commit,
  Prune,
  Skip,
  Then,
  Fail,
  Match,
}

/** What a step can ask of the machine. */
export interface MatchState {
  readonly subject: string;
  readonly registers: Int32Array;
  /** Where `\G` matches. */
  readonly anchorPosition: number;
  /** The group that the innermost call is running. */
  calledGroup(): number | undefined;
  runCode(block: number, position: number): boolean;
}

/** Returns the new position, or -1 to fail. */
export type Step = (state: MatchState, position: number) => number;

/** One shape for all instructions keeps the machine's property loads fast. */
export class Instruction {
  target = -1;
  register = 0;
  index = 0;
  min = 0;
  max = 0;
  text = "";
  test: CharTest | undefined = undefined;
  guard: CharTest | undefined = undefined;
  step: Step | undefined = undefined;

  constructor(readonly op: Op) {}
}

export interface Program {
  readonly pattern: Pattern;
  readonly instructions: readonly Instruction[];
  readonly registerCount: number;
  readonly memoCount: number;
}

/** Where the reported match starts, which `\K` moves. */
export const MATCH_START = 0;
/** The instruction that named the last mark, or -1. */
export const LAST_MARK = 1;
/** The innermost call's frame or -1, and right after it the number of frames in use. */
export const FRAME = 2;
export const FRAME_COUNT = 3;
/** A call restores this register and all later ones when it returns. */
export const LAST_CLOSED = 4;

/** A group has three registers: its start, its end, and its start while it is still open. */
export function groupRegister(group: number): number {
  return LAST_CLOSED + 1 + (group - 1) * 3;
}
