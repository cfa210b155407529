/** Drops the lines that lack some text, with no need to know where the others are. */

import { INPUT, NO_ROOM } from "../lib/text/kernels/layout.ts";
import { append } from "./copying.ts";
import { NEWLINE } from "./delimiters.ts";
import { inspectLines } from "./inspection.ts";
import { nextText } from "./search.ts";

function newlinesAt(offset: i32): i32 {
  return i8x16.bitmask(i8x16.eq(v128.load(INPUT + offset), i8x16.splat(NEWLINE)));
}

/** The start of the line that `offset` is in, but no earlier than `limit`. */
function lineStart(offset: i32, limit: i32): i32 {
  for (; offset > limit; offset -= 16) {
    const newlines = newlinesAt(offset - 16);
    if (newlines !== 0) return max(offset - clz(newlines << 16), limit);
  }
  return limit;
}

function nextLineStart(offset: i32): i32 {
  while (newlinesAt(offset) === 0) offset += 16;
  return offset + ctz(newlinesAt(offset)) + 1;
}

/**
 * Fills `OUTPUT` with the lines that hold the text of `TEXT_HINT`, and the last line in any case.
 * Takes only whole lines that `inspectLines` accepts.
 */
export function sieveLines(length: i32): i32 {
  if (inspectLines(length) === NO_ROOM) return NO_ROOM;
  let kept = 0;
  for (let passed = 0; passed < length;) {
    const found = min(nextText(passed, length), length - 1);
    const start = lineStart(found, passed);
    passed = nextLineStart(found);
    kept = append(kept, INPUT + start, passed - start);
  }
  return kept;
}
