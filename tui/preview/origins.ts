/**
 * One number names an input line across files and stages. It is 0 for a line that a stage made,
 * and negative for a line that cannot be traced further back than `--merge`.
 */

import { NO_ORIGIN } from "../../lib/ptp/batch.ts";
import type { Snapshot } from "./protocol.ts";

const LINES_PER_FILE = 2 ** 40;

/** From the origin that a batch gives a line to the explorer's. */
export type Tracer = (origin: number) => number;

/** `file` counts among the files of the preview. */
export function originsInFile(file: number): Tracer {
  return (lineNumber) => lineNumber === NO_ORIGIN ? NO_ORIGIN : file * LINES_PER_FILE + lineNumber;
}

/**
 * `--merge` numbers the lines anew. `ends` are what went into it, from the first file on, apart
 * from the `headerLines` at the top of each.
 */
export function originsAfterMerge(ends: readonly Snapshot[], headerLines = 0): Tracer {
  return (position) => {
    if (position === NO_ORIGIN) return NO_ORIGIN;
    let index = position - 1;
    for (const { count, origins } of ends) {
      const merged = Math.max(count - headerLines, 0);
      if (index < merged) return origins[headerLines + index] || -position;
      index -= merged;
    }
    return -position;
  };
}

export function placeOf(origin: number): { file: number; lineNumber: number } {
  return { file: Math.floor(origin / LINES_PER_FILE), lineNumber: origin % LINES_PER_FILE };
}
