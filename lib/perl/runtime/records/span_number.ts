/** Numbers from bytes and to bytes. */

import { POWERS_OF_TEN } from "../number_format.ts";

const ZERO = 48;
const POINT = 46;
const NEWLINE = 10;
const FOUR_ZEROS = ZERO * 0x01010101;
/** A float holds every integer of this many digits. */
const MAX_LENGTH = 15;

/** The value of a span of digits, with at most a point among them and a newline after; or else -1. */
export function plainNumberAt(bytes: Uint8Array, from: number, to: number): number {
  if (to - from > MAX_LENGTH) return -1;
  if (to > from + 1 && bytes[to - 1] === NEWLINE) to--;
  let digits = 0;
  let point = -1;
  for (let offset = from; offset < to; offset++) {
    const digit = bytes[offset] - ZERO;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (digit === POINT - ZERO && point < 0) point = offset;
    else return -1;
  }
  return point < 0 ? digits : digits / POWERS_OF_TEN[to - point - 1];
}

/** Of a 31-bit integer. The sign of each difference counts, so that no branch is guessed wrong. */
export function digitCount(integer: number): number {
  if (integer > 99_999_999) return 8 + digitCount(integer / 100_000_000 | 0);
  return 1 + (9 - integer >>> 31) + (99 - integer >>> 31) + (999 - integer >>> 31) +
    (9999 - integer >>> 31) + (99_999 - integer >>> 31) + (999_999 - integer >>> 31) +
    (9_999_999 - integer >>> 31);
}

/** Writes a 31-bit integer as `count` digits, and up to three bytes more. Returns where they end. */
export function writeDigits(
  integer: number,
  count: number,
  view: DataView,
  offset: number,
): number {
  const end = offset + count;
  if (count > 4) {
    const high = integer / 10_000 | 0;
    offset = writeDigits(high, count - 4, view, offset);
    integer -= 10_000 * high;
  }
  const hundreds = integer / 100 | 0;
  const pairs = hundreds | integer - 100 * hundreds << 16;
  // Below 100, multiplying by 103 / 1024 divides by ten.
  const tens = Math.imul(pairs, 103) >> 10 & 0x000f000f;
  const digits = tens | pairs - 10 * tens << 8 | FOUR_ZEROS;
  view.setInt32(offset, digits >>> 32 - 8 * (end - offset), true);
  return end;
}
