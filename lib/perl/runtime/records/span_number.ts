import { POWERS_OF_TEN } from "../number_format.ts";

const ZERO = 48;
const POINT = 46;
const NEWLINE = 10;
/** A float holds every integer of this many digits. */
const MAX_LENGTH = 15;

/** The value of a span of digits, with at most a point among them and a newline after; or else -1. */
export function plainNumberAt(view: DataView, from: number, to: number): number {
  const length = to - from;
  if (length > 0 && length <= 4) {
    const number = fewDigitsAt(view, from, length);
    if (number >= 0) return number;
  } else if (length > 4 && length <= 8) {
    const high = fewDigitsAt(view, from, length - 4);
    const low = fewDigitsAt(view, to - 4, 4);
    if ((high | low) >= 0) return high * 10_000 + low;
  }
  return length > MAX_LENGTH ? -1 : decimalAt(view, from, to);
}

/** Reads one to four digits as one word, with no branch that depends on how many. -1 for non-digits. */
function fewDigitsAt(view: DataView, from: number, count: number): number {
  const digits = (view.getInt32(from, true) ^ 0x30303030) << 32 - 8 * count;
  // Adding six carries out of the low half of any byte above nine.
  if (((digits + 0x06060606 | digits) & 0xf0f0f0f0) !== 0) return -1;
  const pairs = Math.imul(digits, 10) + (digits >>> 8);
  return (pairs & 255) * 100 + (pairs >>> 16 & 255);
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
