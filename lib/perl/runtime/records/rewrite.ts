/** Ways to print a whole block of lines, changed. Each says no to a block that it cannot take. */

import type { BlockMatcher } from "../../../regex/block/block_matcher.ts";
import type { Pattern } from "../../../regex/pattern.ts";
import { type BlockEdit, copied } from "../../../text/kernels/kernels.ts";
import type { ByteOutput } from "./byte_output.ts";
import type { LineCursor } from "./line_cursor.ts";
import { LineMatch } from "./line_match.ts";

export function printEdited(
  lines: LineCursor,
  edits: readonly BlockEdit[],
  output: ByteOutput,
): boolean {
  let block: Uint8Array | undefined = lines.block;
  for (const edit of edits) block &&= edit(block);
  if (block === undefined) return false;
  lines.skipBlock();
  output.block(block);
  return true;
}

/** Prints what lies between the matches of an `s///`. Its caller prints each replacement. */
export class SpanSubstitution {
  private readonly match: LineMatch;
  private found: Int32Array = new Int32Array();
  private foundEnd = 0;
  private at = 0;
  private printed = 0;

  constructor(
    private readonly lines: LineCursor,
    pattern: Pattern,
    private readonly matcher: BlockMatcher,
    private readonly isGlobal: boolean,
  ) {
    this.match = new LineMatch(pattern, lines);
  }

  enterBlock(): boolean {
    const { lines, isGlobal } = this;
    const found = this.matcher.matches(lines.block, { chomps: lines.chomps, isGlobal });
    if (found === undefined) return false;
    this.found = copied(found, this.found);
    this.foundEnd = found.length;
    this.at = this.printed = 0;
    lines.skipBlock();
    return true;
  }

  /** Prints up to the next match, and makes that the last match. False at the end of the block. */
  next(output: ByteOutput): boolean {
    const { lines, found, at } = this;
    const hasMatch = at < this.foundEnd;
    output.span(this.printed, hasMatch ? found[at + 1] : lines.block.length);
    if (!hasMatch) return false;
    lines.runtime.match = this.match.moveTo(found, at);
    this.printed = found[at + 2];
    this.at += this.matcher.matchSize;
    return true;
  }
}
