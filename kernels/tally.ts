/**
 * Counts equal spans. Unlike the other kernels it keeps a table, so it needs a memory of its own.
 * `TALLY_RECORDS` holds each key's count, length and bytes, in the order in which they first came.
 */

import {
  INPUT,
  MAX_TALLY_BYTES,
  MAX_TALLY_KEYS,
  SPANS,
  TALLY_HEAD,
  TALLY_PLACES,
  TALLY_RECORDS,
} from "../lib/text/kernels/layout.ts";

const PLACE_MASK = 2 * MAX_TALLY_KEYS - 1;
const MULTIPLIER: u64 = 0x9e3779b97f4a7c15;

let keyCount = 0;
let nextRecord = TALLY_RECORDS;

/** Sixteen bytes from `offset`, with zeros in place of those from `end` on. */
function chunkAt(offset: i32, end: i32): v128 {
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const isKept = i8x16.lt_s(lanes, i8x16.splat(min(end - offset, 16) as i8));
  return v128.and(v128.load(INPUT + offset), isKept);
}

function mixed(hash: u64, chunk: v128): u64 {
  hash = (hash ^ i64x2.extract_lane(chunk, 0)) * MULTIPLIER;
  return (rotr(hash, 32) ^ i64x2.extract_lane(chunk, 1)) * MULTIPLIER;
}

/** `head` is the span's first chunk, which most have alone. */
function hashOf(head: v128, from: i32, to: i32): i32 {
  let hash = mixed((to - from) as u64, head);
  while ((from += 16) < to) hash = mixed(hash, chunkAt(from, to));
  return (hash >> 40) as i32;
}

function holds(record: i32, head: v128, from: i32, to: i32): bool {
  if (load<i32>(record, 4) !== to - from) return false;
  let differences = v128.xor(v128.load(record, TALLY_HEAD), head);
  while ((from += 16) < to) {
    record += 16;
    differences = v128.or(differences, v128.xor(v128.load(record, TALLY_HEAD), chunkAt(from, to)));
  }
  return !v128.any_true(differences);
}

function addRecord(from: i32, to: i32): i32 {
  const record = nextRecord;
  store<i32>(record, 0);
  store<i32>(record, to - from, 4);
  nextRecord += TALLY_HEAD;
  do {
    v128.store(nextRecord, chunkAt(from, to));
    nextRecord += 16;
    from += 16;
  } while (from < to);
  keyCount++;
  return record;
}

/**
 * Counts the spans from the integer at `first` up to that at `end`, which lie `stride` apart.
 * A span from -1 to -1 is empty. Returns the place of the first that it had no room for, or one from `end` on.
 */
export function tallySpans(first: i32, end: i32, stride: i32): i32 {
  for (; first < end; first += stride) {
    const from = load<i32>(4 * first, SPANS);
    const to = load<i32>(4 * first, SPANS + 4);
    const head = chunkAt(from, to);
    let place = hashOf(head, from, to) & PLACE_MASK;
    let record = load<i32>(4 * place, TALLY_PLACES);
    while (record !== 0 && !holds(record, head, from, to)) {
      place = (place + 1) & PLACE_MASK;
      record = load<i32>(4 * place, TALLY_PLACES);
    }
    if (record === 0) {
      if (keyCount === MAX_TALLY_KEYS || nextRecord > TALLY_RECORDS + MAX_TALLY_BYTES) break;
      record = addRecord(from, to);
      store<i32>(4 * place, record, TALLY_PLACES);
    }
    store<i32>(record, load<i32>(record) + 1);
  }
  return first;
}

/** Empties the table, and returns how many records it had. They last until more are counted. */
export function clearTally(): i32 {
  const count = keyCount;
  memory.fill(TALLY_PLACES, 0, 4 * (PLACE_MASK + 1));
  keyCount = 0;
  nextRecord = TALLY_RECORDS;
  return count;
}
