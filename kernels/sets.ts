/**
 * A step's set of bytes. The low half of a byte picks one of 16 rows, from the first 16 for ASCII
 * and else from the next; the rest of the byte picks a bit of that row.
 */

import { INPUT, STEP_DATA } from "../lib/text/kernels/layout.ts";

export function hasByteAt(step: i32, offset: i32): bool {
  const byte = load<u8>(offset, INPUT) as i32;
  const row = load<u8>(step + (byte & 15) + (byte >> 7 << 4), STEP_DATA) as i32;
  return (row >> (byte >> 4 & 7) & 1) !== 0;
}

/** All ones for each of the bytes that is not in the set. */
export function outsiders(step: i32, bytes: v128): v128 {
  // A place past the sixteenth gives 0, so each byte finds a row in only one of the two halves.
  const places = v128.and(bytes, i8x16.splat(0x8f as i8));
  const rows = v128.or(
    i8x16.swizzle(v128.load(step, STEP_DATA), places),
    i8x16.swizzle(v128.load(step, STEP_DATA + 16), v128.xor(places, i8x16.splat(0x80 as i8))),
  );
  const powersOfTwo = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 1, 2, 4, 8, 16, 32, 64, -128);
  const highHalves = v128.and(i16x8.shr_u(bytes, 4), i8x16.splat(15));
  return i8x16.eq(v128.and(rows, i8x16.swizzle(powersOfTwo, highHalves)), i8x16.splat(0));
}

/** The end of the run of the set's bytes that starts at `from`, but no further than `limit`. */
export function runEnd(step: i32, from: i32, limit: i32): i32 {
  for (; from < limit; from += 16) {
    const stops = i8x16.bitmask(outsiders(step, v128.load(from, INPUT)));
    if (stops !== 0) return min(from + ctz(stops), limit);
  }
  return limit;
}

/** The start of the run that ends at `to`, but no earlier than `limit`. */
export function runStart(step: i32, to: i32, limit: i32): i32 {
  for (; to > limit; to -= 16) {
    const stops = i8x16.bitmask(outsiders(step, v128.load(to, INPUT - 16)));
    if (stops !== 0) return max(to - clz(stops << 16), limit);
  }
  return limit;
}
