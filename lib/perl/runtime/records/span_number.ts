/** Numbers from bytes and to bytes, four digits at a time. */

import { POWERS_OF_TEN } from "../number_format.ts";

const ZERO = 48;
const POINT = 46;
const NEWLINE = 10;
const FOUR_ZEROS = ZERO * 0x01010101;
/** As `digitsAt` gives them. */
const FOUR_POINTS = (POINT ^ ZERO) * 0x01010101;
/** A float holds every integer of this many digits. */
const MAX_LENGTH = 15;

/** The value of a span of digits, with at most a point among them and a newline after; or else -1. */
export function plainNumberAt(view: DataView, from: number, to: number): number {
  const length = to - from;
  const last = length > 0 ? digitsAt(view, Math.max(from, to - 4), to) : -1;
  // Subtracting one sets the high bit of a byte that is zero, which is what a point becomes here.
  const marked = last ^ FOUR_POINTS;
  const points = (marked - 0x01010101) & ~marked & 0x80808080;
  const decimals = points === 0 ? 0 : Math.clz32(points) >> 3;
  const whole = shortIntegerAt(view, from, decimals === 0 ? to : to - decimals - 1);
  if (decimals === 0 && whole >= 0) return whole;
  const fraction = valueOf(last & ~(-1 >>> 8 * decimals));
  if ((whole | fraction) < 0) return length > MAX_LENGTH ? -1 : decimalAt(view, from, to);
  return (whole * POWERS_OF_TEN[decimals] + fraction) / POWERS_OF_TEN[decimals];
}

/** One to four bytes as a word of digits, behind zeros. No branch depends on how many there are. */
function digitsAt(view: DataView, from: number, to: number): number {
  return (view.getInt32(from, true) ^ FOUR_ZEROS) << 32 - 8 * (to - from);
}

/** -1 unless all four are digits. */
function valueOf(digits: number): number {
  // Adding six carries out of the low half of any byte above nine.
  if (((digits + 0x06060606 | digits) & 0xf0f0f0f0) !== 0) return -1;
  const pairs = Math.imul(digits, 10) + (digits >>> 8);
  return (pairs & 255) * 100 + (pairs >>> 16 & 255);
}

/** -1 unless the span is one to eight digits. */
function shortIntegerAt(view: DataView, from: number, to: number): number {
  if (to <= from || to - from > 8) return -1;
  if (to - from <= 4) return valueOf(digitsAt(view, from, to));
  const high = valueOf(digitsAt(view, from, to - 4));
  const low = valueOf(digitsAt(view, to - 4, to));
  return (high | low) < 0 ? -1 : high * 10_000 + low;
}

function decimalAt(view: DataView, from: number, to: number): number {
  if (to > from + 1 && view.getUint8(to - 1) === NEWLINE) to--;
  let digits = 0;
  let point = -1;
  for (let offset = from; offset < to; offset++) {
    const digit = view.getUint8(offset) - ZERO;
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
