/** What a search of a block has found, and the search for plain text, which needs no regex engine. */

import { encodeUtf8, stringToBytes } from "../bytes.ts";
import { findLinesOf, type Kernels, kernelsOn, outputOf, suitsKernels } from "./kernels.ts";
import * as Layout from "./layout.ts";

/** It lasts until the next search. */
export interface Matches {
  readonly kernels: Kernels;
  readonly lineCount: number;
  readonly matchCount: number;
  /** How many numbers each takes in `SPANS`. The first is the index of its line. */
  readonly matchSize: number;
}

export function matchSizeFor(groupCount: number): number {
  return 3 + 2 * groupCount;
}

/** Runs the program that `kernelsOn(block)` has been given. */
export function runSearch(
  block: Uint8Array,
  matchSize: number,
  chomps: boolean,
  isGlobal: boolean,
): Matches | undefined {
  const kernels = kernelsOn(block);
  const lineCount = findLinesOf(block);
  const matchCount = kernels.findMatches(lineCount, chomps, isGlobal);
  return matchCount === Layout.NO_ROOM ? undefined : { kernels, lineCount, matchCount, matchSize };
}

/** After a search that is not global: the lines with a match; or with `inverse`, the others. */
export function keptLines(
  { kernels, matchCount, lineCount }: Matches,
  inverse: boolean,
): Uint8Array {
  return outputOf(kernels, kernels.keepLines(matchCount, lineCount, inverse));
}

/** The indexes of the same lines. */
export function keptIndexes(matches: Matches, inverse: boolean): number[] {
  const { kernels: { integers }, lineCount, matchCount, matchSize } = matches;
  const indexes: number[] = [];
  let passed = 0;
  for (let match = 0; match < matchCount; match++) {
    const line = integers[Layout.SPANS / 4 + match * matchSize];
    if (!inverse) indexes.push(line);
    else for (; passed < line; passed++) indexes.push(passed);
    passed = line + 1;
  }
  while (inverse && passed < lineCount) indexes.push(passed++);
  return indexes;
}

/** Some text, not empty, as the kernels look for it. */
export class SoughtText {
  /** False if they look only for its first bytes, or cannot keep a match within one line. */
  readonly isExact: boolean;
  private readonly probe: Uint8Array;

  constructor(readonly text: string) {
    const bytes = stringToBytes(encodeUtf8(text));
    this.probe = bytes.subarray(0, Layout.MAX_STEP_TEXT);
    this.isExact = bytes.length === this.probe.length && text.isWellFormed() &&
      !text.includes("\n");
  }

  /** `kernelsOn(block)`, with this text as the whole of their program. */
  kernelsOn(block: Uint8Array): Kernels {
    const kernels = kernelsOn(block);
    const { integers, bytes } = kernels;
    integers[(Layout.TEXT_HINT + Layout.FIRST_OPERAND) / 4] = this.probe.length;
    integers[(Layout.TEXT_HINT + Layout.THIRD_OPERAND) / 4] = 1;
    integers[(Layout.SHAPE_HINT + Layout.SECOND_OPERAND) / 4] = 0;
    bytes.set(this.probe, Layout.TEXT_HINT + Layout.STEP_DATA);
    return kernels;
  }

  /** Its first place in each line. Like `isIn`, undefined where the kernels cannot tell. */
  search(block: Uint8Array): Matches | undefined {
    if (!this.isExact || !suitsKernels(block.length)) return undefined;
    this.kernelsOn(block);
    return runSearch(block, matchSizeFor(0), true, false);
  }

  isIn(block: Uint8Array): boolean | undefined {
    if (!this.isExact || !suitsKernels(block.length)) return undefined;
    return this.kernelsOn(block).nextText(0, block.length) + this.probe.length <= block.length;
  }
}
