/** Reads one field of each line as a number, from the `SPANS` that have just been found. */

import { FIRST_SPANS, INPUT, OUTPUT, SPANS } from "../lib/text/kernels/layout.ts";

const MINUS: u8 = 45;
const EACH_BYTE: u64 = 0x0101010101010101;
const ZEROS: u64 = 0x30 * EACH_BYTE;
/** What a point becomes, once the bits of the digit zero are taken from it. */
const POINT = 0x1e;
/** A float holds every integer of this many digits. */
const MAX_LENGTH = 15;

function powerOfTen(exponent: i32): f64 {
  return select<f64>(1e1, 1, exponent & 1) * select<f64>(1e2, 1, exponent & 2) *
    select<f64>(1e4, 1, exponent & 4) * select<f64>(1e8, 1, exponent & 8);
}

/** Up to eight bytes as one word, with no branch that depends on how many there are. */
function shortNumberAt(from: i32, length: i32): f64 {
  let digits = (load<u64>(from, INPUT) ^ ZEROS) << ((64 - 8 * length) as u64);
  // Subtracting one sets the high bit of the first byte that is zero.
  const marked = digits ^ POINT * EACH_BYTE;
  const points = (marked - EACH_BYTE) & ~marked & 0x80 * EACH_BYTE;
  const upToPoint = select<u64>(points ^ (points - 1), 0, points !== 0);
  digits = digits & ~upToPoint | digits << 8 & upToPoint;
  // Adding six carries out of the low half of any byte above nine.
  if (((digits + 6 * EACH_BYTE | digits) & 0xf0 * EACH_BYTE) !== 0) return NaN;
  digits = (digits * 10 + (digits >> 8)) & 0x00ff00ff00ff00ff;
  digits = (digits * 100 + (digits >> 16)) & 0x0000ffff0000ffff;
  const integer = (digits * 10000 + (digits >> 32)) as i32;
  return (integer as f64) / powerOfTen((clz(upToPoint) as i32) >> 3 & 7);
}

function longNumberAt(from: i32, to: i32): f64 {
  let integer: f64 = 0;
  let point = -1;
  for (let offset = from; offset < to; offset++) {
    const digit = load<u8>(offset, INPUT) ^ 0x30;
    if (digit <= 9) integer = integer * 10 + digit;
    else if (digit === POINT && point < 0) point = offset;
    else return NaN;
  }
  return point < 0 ? integer : integer / powerOfTen(to - point - 1);
}

function unsignedAt(from: i32, to: i32): f64 {
  if (to <= from || to - from > MAX_LENGTH) return NaN;
  return to - from <= 8 ? shortNumberAt(from, to - from) : longNumberAt(from, to);
}

function numberAt(from: i32, to: i32): f64 {
  if (load<u8>(from, INPUT) !== MINUS) return unsignedAt(from, to);
  const magnitude = unsignedAt(from + 1, to);
  return magnitude > 0 ? -magnitude : NaN;
}

/**
 * Fills `OUTPUT` with a float for each line: its field `index`, from 0 or from the end, if that is
 * digits with at most a minus and a point. Else NaN; and also where the end has empty fields to drop.
 */
export function readNumbers(lineCount: i32, index: i32): void {
  for (let line = 0; line < lineCount; line++) {
    const first = load<i32>(4 * line, FIRST_SPANS);
    const after = load<i32>(4 * line, FIRST_SPANS + 4);
    const place = 2 * index + (index < 0 ? after : first);
    const isKnown = place >= first && place < after &&
      (index >= 0 || load<i32>(4 * after, SPANS - 8) < load<i32>(4 * after, SPANS - 4));
    const number = isKnown
      ? numberAt(load<i32>(4 * place, SPANS), load<i32>(4 * place, SPANS + 4))
      : NaN;
    store<f64>(8 * line, number, OUTPUT);
  }
}
