/** Finds where lines and fields end: 64 bytes give a mask, whose bits are written out as offsets. */

import { FIRST_SPANS, INPUT, LINE_STARTS, SPANS } from "../lib/text/kernels/layout.ts";

export const NEWLINE: u8 = 10;
/** Multiplying by this puts a number in both halves of a word. */
const BOTH_HALVES: u64 = 0x100000001;

function joined(first: v128, second: v128, third: v128, fourth: v128): u64 {
  const low: u32 = i8x16.bitmask(first) | i8x16.bitmask(second) << 16;
  const high: u32 = i8x16.bitmask(third) | i8x16.bitmask(fourth) << 16;
  return (low as u64) | (high as u64) << 32;
}

function equalBits(offset: i32, byte: v128): u64 {
  return joined(
    i8x16.eq(v128.load(offset, INPUT), byte),
    i8x16.eq(v128.load(offset, INPUT + 16), byte),
    i8x16.eq(v128.load(offset, INPUT + 32), byte),
    i8x16.eq(v128.load(offset, INPUT + 48), byte),
  );
}

/** `spaces` holds each white-space byte of ASCII at the place that its low half names. */
function isSpace(bytes: v128, spaces: v128): v128 {
  return i8x16.eq(i8x16.swizzle(spaces, v128.and(bytes, i8x16.splat(15))), bytes);
}

function spaceBits(offset: i32): u64 {
  const spaces = i8x16(32, 0, 0, 0, 0, 0, 0, 0, 0, 9, 10, 11, 12, 13, 0, 0);
  return joined(
    isSpace(v128.load(offset, INPUT), spaces),
    isSpace(v128.load(offset, INPUT + 16), spaces),
    isSpace(v128.load(offset, INPUT + 32), spaces),
    isSpace(v128.load(offset, INPUT + 48), spaces),
  );
}

/** Writes the offset of the lowest bit, and returns the others. */
function putOffset(address: i32, bits: u64, base: i32): u64 {
  store<i32>(address, base + (ctz(bits) as i32));
  return bits & (bits - 1);
}

/** The same, followed by the offset after it. */
function putPair(address: i32, bits: u64, base: u64): u64 {
  store<u64>(address, base + ctz(bits) * BOTH_HALVES);
  return bits & (bits - 1);
}

/** Fills `LINE_STARTS`, and returns the number of lines. */
export function findLines(length: i32): i32 {
  const newline = i8x16.splat(NEWLINE);
  const hasOpenEnd = length > 0 && load<u8>(length - 1, INPUT) !== NEWLINE;
  let next = LINE_STARTS + 4;
  for (let offset = 0; offset < length + i32(hasOpenEnd); offset += 64) {
    let bits = equalBits(offset, newline);
    let address = next;
    next += 4 * (popcnt(bits) as i32);
    // Writing a few offsets too many costs less than the branch that would be guessed wrong.
    do {
      bits = putOffset(address, bits, offset + 1);
      bits = putOffset(address + 4, bits, offset + 1);
      bits = putOffset(address + 8, bits, offset + 1);
      address += 12;
    } while (bits !== 0);
  }
  store<i32>(LINE_STARTS, 0);
  store<i32>(next - 4, length);
  return (next - LINE_STARTS) / 4 - 1;
}

/** Notes how many numbers are in `SPANS` up to the lowest newline, and returns the others. */
function putLine(address: i32, newlines: u64, marks: u64, before: i32, perMark: i32): u64 {
  const others = newlines & (newlines - 1);
  const upToIt = newlines ^ (newlines - 1);
  store<i32>(address, before + perMark * (popcnt(marks & upToIt) as i32));
  return others;
}

/** Returns the address after the entries that it adds to `FIRST_SPANS`. */
function putLines(next: i32, newlines: u64, marks: u64, before: i32, perMark: i32): i32 {
  const end = next + 4 * (popcnt(newlines) as i32);
  do {
    newlines = putLine(next, newlines, marks, before, perMark);
    newlines = putLine(next + 4, newlines, marks, before, perMark);
    next += 8;
  } while (newlines !== 0);
  return end;
}

/** Fills `SPANS` and `FIRST_SPANS` with the runs between white space. `end` is past the newline. */
export function findWords(end: i32, hasLatin1Spaces: bool): i32 {
  let count = 0;
  let nextLine = FIRST_SPANS + 4;
  let followsSpace: u64 = 1;
  for (let offset = 0; offset < end; offset += 64) {
    let spaces = spaceBits(offset);
    if (hasLatin1Spaces) {
      spaces |= equalBits(offset, i8x16.splat(0x85 as i8)) |
        equalBits(offset, i8x16.splat(0xa0 as i8));
    }
    let edges = spaces ^ (spaces << 1 | followsSpace);
    followsSpace = spaces >> 63;
    nextLine = putLines(nextLine, equalBits(offset, i8x16.splat(NEWLINE)), edges, count, 1);
    let address = SPANS + 4 * count;
    count += popcnt(edges) as i32;
    do {
      edges = putOffset(address, edges, offset);
      edges = putOffset(address + 4, edges, offset);
      edges = putOffset(address + 8, edges, offset);
      edges = putOffset(address + 12, edges, offset);
      edges = putOffset(address + 16, edges, offset);
      edges = putOffset(address + 20, edges, offset);
      edges = putOffset(address + 24, edges, offset);
      edges = putOffset(address + 28, edges, offset);
      address += 32;
    } while (edges !== 0);
  }
  store<i32>(FIRST_SPANS, 0);
  return (nextLine - FIRST_SPANS) / 4 - 1;
}

/** The same for the fields between one `separator` and the next, empty ones too. */
export function findFields(end: i32, separator: u8): i32 {
  let count = 0;
  let nextLine = FIRST_SPANS + 4;
  for (let offset = 0; offset < end; offset += 64) {
    const newlines = equalBits(offset, i8x16.splat(NEWLINE));
    let ends = equalBits(offset, i8x16.splat(separator)) | newlines;
    nextLine = putLines(nextLine, newlines, ends, count, 2);
    // Each mark ends one field and starts the next.
    const base = (offset as u64) * BOTH_HALVES + (BOTH_HALVES - 1);
    let address = SPANS + 4 * count + 4;
    count += 2 * (popcnt(ends) as i32);
    do {
      ends = putPair(address, ends, base);
      ends = putPair(address + 8, ends, base);
      ends = putPair(address + 16, ends, base);
      ends = putPair(address + 24, ends, base);
      ends = putPair(address + 32, ends, base);
      ends = putPair(address + 40, ends, base);
      ends = putPair(address + 48, ends, base);
      address += 56;
    } while (ends !== 0);
  }
  store<i32>(FIRST_SPANS, 0);
  store<i32>(SPANS, 0);
  return (nextLine - FIRST_SPANS) / 4 - 1;
}
