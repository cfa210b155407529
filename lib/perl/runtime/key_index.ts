/**
 * The index of a `StringTable`, by open addressing. A place in it is an entry plus one, or 0 if it is
 * free, and then the signature of the entry's key.
 */

import { homeOf, signSpan, wordAt } from "./key_signature.ts";

export const PLACE = 4;
/** The last word of a place whose entry is gone. No signature has it. */
export const DELETED = 1 << 31;

/** The first place from `start` on that is free or has this packed signature. */
export function exactPlace(
  index: Int32Array,
  start: number,
  first: number,
  second: number,
  third: number,
): number {
  const mask = index.length - PLACE;
  for (let place = start & mask;; place = (place + PLACE) & mask) {
    const differences = index[place + 1] ^ first | index[place + 2] ^ second |
      index[place + 3] ^ third;
    if (differences === 0 || index[place] === 0) return place;
  }
}

/** The place of a span of up to `MAX_PACKED` bytes, or the free one where it belongs. */
export function packedPlace(index: Int32Array, view: DataView, from: number, to: number): number {
  const first = wordAt(view, from, to);
  const second = wordAt(view, from + 4, to);
  const third = wordAt(view, from + 8, to) | (to - from) << 24;
  return exactPlace(index, homeOf(first, second, third), first, second, third);
}

/** The first place from `start` on that is free or has this hash and last word. */
export function hashedPlace(index: Int32Array, start: number, hash: number, third: number): number {
  const mask = index.length - PLACE;
  for (let place = start & mask;; place = (place + PLACE) & mask) {
    const differences = index[place + 1] ^ hash | index[place + 3] ^ third;
    if (differences === 0 || index[place] === 0) return place;
  }
}

/** Gives an entry a free place. Its signature is the three words of `words` from `at`. */
export function insert(index: Int32Array, entry: number, words: Int32Array, at: number): void {
  const mask = index.length - PLACE;
  let place = homeOf(words[at], words[at + 1], words[at + 2]) & mask;
  while (index[place] !== 0) place = (place + PLACE) & mask;
  index[place] = entry + 1;
  index[place + 1] = words[at];
  index[place + 2] = words[at + 1];
  index[place + 3] = words[at + 2];
}

/** Some keys that are looked up together, so that their waits for memory overlap. */
export class KeyBatch {
  count = 0;
  /** The start and end of each key. */
  readonly spans: Int32Array;
  /** What has been found out about each so far. */
  readonly found: Int32Array;
  /** The sum of reads whose only purpose is to fill the cache, so that they are not dropped. */
  touched = 0;
  private readonly signatures: Int32Array;

  constructor(capacity: number) {
    this.spans = new Int32Array(2 * capacity);
    this.found = new Int32Array(capacity);
    this.signatures = new Int32Array(3 * capacity);
  }

  /** Puts in `found` the first place that is free or has the key's signature. */
  findPlaces(index: Int32Array, view: DataView): void {
    const { count, found, signatures } = this;
    this.sign(view);
    const mask = index.length - PLACE;
    let sum = 0;
    for (let key = 0; key < count; key++) sum ^= index[found[key] & mask];
    this.touched = sum;
    for (let key = 0; key < count; key++) {
      const first = signatures[3 * key];
      const third = signatures[3 * key + 2];
      found[key] = third < 0
        ? hashedPlace(index, found[key], first, third)
        : exactPlace(index, found[key], first, signatures[3 * key + 1], third);
    }
  }

  /** Fills `signatures`, and puts the home of each in `found`. */
  private sign(view: DataView): void {
    const { count, spans, found, signatures } = this;
    for (let key = 0, at = 0; key < count; key++, at += 3) {
      signSpan(view, spans[2 * key], spans[2 * key + 1], signatures, at);
      found[key] = homeOf(signatures[at], signatures[at + 1], signatures[at + 2]);
    }
  }
}
