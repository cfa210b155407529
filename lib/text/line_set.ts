/** A set of lines, kept as bytes. Millions of strings in a `Set` would keep the collector busy. */

import type { ByteBlock } from "./byte_block.ts";
import { Packed } from "./byte_sort.ts";

const FIRST_PLACES = 1024;

export class LineSet extends Packed {
  /** Open addressing over pairs of a hash and an item's number plus one. */
  private index = new Int32Array(2 * FIRST_PLACES);

  /**
   * `bounds` holds the start of each of `count` lines in `block`, and then the end of the last.
   * Each start of a line that was already there becomes its bitwise complement.
   * `items` receives the number of each line in the set.
   */
  addAll(block: ByteBlock, bounds: Int32Array, count: number, items?: Int32Array): void {
    while (4 * (this.count + count) > this.index.length) this.growIndex();
    this.reserve(this.size + block.length, this.size);
    const hashes = new Int32Array(count);
    for (let line = 0; line < count; line++) {
      hashes[line] = hashOf(block.view, bounds[line], bounds[line + 1]);
    }
    this.touched = this.prefetch(hashes);
    for (let line = 0; line < count; line++) {
      const known = this.count;
      const item = this.add(block.view, bounds[line], bounds[line + 1], hashes[line]);
      if (item < known) bounds[line] = ~bounds[line];
      if (items !== undefined) items[line] = item;
    }
  }

  /** Each look-up waits for memory three times. In these loops the waits overlap. */
  private prefetch(hashes: Int32Array): number {
    const { index, starts, bytes } = this;
    const mask = index.length - 2;
    const found = hashes.slice();
    let sum = 0;
    for (let line = 0; line < found.length; line++) found[line] = index[(found[line] & mask) + 1];
    for (let line = 0; line < found.length; line++) found[line] = starts[found[line]];
    for (let line = 0; line < found.length; line++) sum ^= bytes[Math.max(found[line] - 1, 0)];
    return sum;
  }

  private add(source: DataView, from: number, to: number, hash: number): number {
    const { index, view } = this;
    const mask = index.length - 2;
    let place = hash & mask;
    for (; index[place + 1] !== 0; place = (place + 2) & mask) {
      const item = index[place + 1] - 1;
      if (index[place] === hash && this.holds(item, source, from, to)) return item;
    }
    const start = this.size;
    for (let done = 0; from + done < to; done += 4) {
      view.setInt32(start + done, source.getInt32(from + done));
    }
    this.endItem(start + to - from);
    index[place] = hash;
    index[place + 1] = this.count;
    return this.count - 1;
  }

  private holds(item: number, source: DataView, from: number, to: number): boolean {
    const { view, starts } = this;
    let at = starts[item];
    if (starts[item + 1] - at !== to - from) return false;
    for (; from + 4 <= to; from += 4, at += 4) {
      if (view.getInt32(at) !== source.getInt32(from)) return false;
    }
    return firstBytes(view.getInt32(at, true) ^ source.getInt32(from, true), to - from) === 0;
  }

  private growIndex(): void {
    const old = this.index;
    const index = this.index = new Int32Array(2 * old.length);
    const mask = index.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let place = old[from] & mask;
      while (index[place + 1] !== 0) place = (place + 2) & mask;
      index[place] = old[from];
      index[place + 1] = old[from + 1];
    }
  }
}

/** `count` is below four. */
function firstBytes(word: number, count: number): number {
  return word & (1 << 8 * count) - 1;
}

function hashOf(view: DataView, from: number, to: number): number {
  let hash = 0;
  for (; from + 4 <= to; from += 4) hash = stir(hash ^ view.getInt32(from, true));
  return stir(stir(hash ^ firstBytes(view.getInt32(from, true), to - from)));
}

function stir(word: number): number {
  const product = Math.imul(word, 0x85ebca6b);
  return product ^ product >>> 13;
}
