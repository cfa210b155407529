/**
 * Text as records. Reading goes bytes → `TextReader` → a `Splitter` → `Records`, and writing goes
 * `Records` → `RecordWriter` → `TextWriter` → bytes. Each step takes a block at a time, and no
 * result depends on where the blocks end.
 */

import { TextError } from "./text_error.ts";

/** The ending that a line came with. Undefined leaves the choice to the writer. */
export type LineEnd = "\n" | "\r\n" | "\r" | undefined;

/** Some consecutive records, without their separators. */
export interface Records {
  /** A string is a block: each record is followed by LF, and holds none. */
  readonly content: string | readonly string[];
  /** One for all, or one for each. */
  readonly endings: LineEnd | readonly LineEnd[];
}

export interface Splitter {
  /** Takes more text, and returns the records that it completes. */
  push(text: string): Records | undefined;
  /** Returns what is left at the end of the input. */
  finish(): Records | undefined;
  /** The text so far ends inside a record. After `finish`: the last record had no separator. */
  readonly midRecord: boolean;
}

/** A little under the longest string that V8 holds. */
export const MAX_RECORD_LENGTH = 500_000_000;

export function checkRecordLength(length: number): void {
  if (length > MAX_RECORD_LENGTH) {
    throw new TextError(`has a record longer than the limit of ${MAX_RECORD_LENGTH} characters`);
  }
}

export function linesOf(content: string | readonly string[]): readonly string[] {
  if (typeof content !== "string") return content;
  const lines = content.split("\n");
  lines.pop();
  return lines;
}

/** The number of LFs in `block` from `start` up to `end`. */
export function countLines(block: string, start = 0, end: number = block.length): number {
  let count = 0;
  for (let at = start; at < end; at = block.indexOf("\n", at) + 1) count++;
  return count;
}
