/** Tells whether a block of whole lines can be worked on without decoding it. */

import { INPUT, NO_ROOM } from "../lib/text/kernels/layout.ts";
import { NEWLINE } from "./delimiters.ts";

const CARRIAGE_RETURN: u8 = 13;

function byteAt(offset: i32): i32 {
  return load<u8>(offset, INPUT);
}

/** The length of the valid sequence whose first byte, which is not ASCII, lies at `offset`; or 0. */
function sequenceLength(offset: i32): i32 {
  const lead = byteAt(offset);
  if (lead < 0xc2 || lead > 0xf4) return 0;
  // These bounds shut out overlong forms, surrogates and anything past U+10FFFF.
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (byteAt(offset + 1) < lowest || byteAt(offset + 1) > highest) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  for (let step = 2; step < length; step++) {
    if ((byteAt(offset + step) & 0xc0) !== 0x80) return 0;
  }
  return length;
}

function isValidUtf8(length: i32): bool {
  for (let offset = 0; offset < length;) {
    const highBytes = i8x16.bitmask(v128.load(offset, INPUT));
    if (highBytes === 0) {
      offset += 16;
      continue;
    }
    offset += ctz(highBytes);
    const taken = sequenceLength(offset);
    if (taken === 0) return false;
    offset += taken;
  }
  return true;
}

/**
 * For valid UTF-8 with no carriage return: twice the number of its lines, plus 1 if it is all ASCII.
 * Otherwise `NO_ROOM`.
 */
export function inspectLines(length: i32): i32 {
  let union = i8x16.splat(0);
  let returns = i8x16.splat(0);
  let lineCount = 0;
  for (let offset = 0; offset < length; offset += 16) {
    const bytes = v128.load(offset, INPUT);
    union = v128.or(union, bytes);
    returns = v128.or(returns, i8x16.eq(bytes, i8x16.splat(CARRIAGE_RETURN)));
    lineCount += popcnt(i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(NEWLINE))));
  }
  const isAscii = i8x16.bitmask(union) === 0;
  if (v128.any_true(returns) || !(isAscii || isValidUtf8(length))) return NO_ROOM;
  return 2 * lineCount + i32(isAscii);
}
