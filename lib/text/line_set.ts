/** A set of lines, kept as bytes. Millions of strings in a `Set` would keep the collector busy. */

import type { ByteBlock } from "./byte_block.ts";
import { inLargePages } from "./large_pages.ts";
import { Packed } from "./packed.ts";

const FIRST_PLACES = 1024;
const TYPICAL_LENGTH = 48;

export class LineSet extends Packed {
  /** Open addressing over pairs of a hash and an item's number plus one. */
  private index = new Int32Array(2 * FIRST_PLACES);
  /** The hash of each line that is being added, and then its item. */
  private hashes = new Int32Array();
  private items = new Int32Array();

  /**
   * `starts` holds that of each of `count` lines in `block`, and then the end of the last.
   * Gives the item of each line, until the next call. Items are numbered in the order they came.
   */
  addAll(block: ByteBlock, starts: Int32Array, count: number): Int32Array {
    while (4 * (this.count + count) > this.index.length) this.growIndex();
    this.reserve(this.size + block.length, this.size);
    if (this.items.length < count) {
      this.hashes = new Int32Array(2 * count);
      this.items = new Int32Array(2 * count);
    }
    const { hashes, items } = this;
    for (let line = 0; line < count; line++) {
      hashes[line] = hashOf(block.view, starts[line], starts[line + 1]);
    }
    this.touched = this.prefetch(count);
    for (let line = 0; line < count; line++) {
      items[line] = this.add(block.view, starts[line], starts[line + 1], hashes[line]);
    }
    return items;
  }

  /** Adds all of `block` as one item, and gives that. */
  addOne(block: ByteBlock): number {
    return this.addAll(block, Int32Array.of(0, block.length), 1)[0];
  }

  /** Each look-up waits for memory three times. In these loops the waits overlap. */
  private prefetch(count: number): number {
    const { index, starts, bytes, hashes, items: found } = this;
    const mask = index.length - 2;
    let sum = 0;
    for (let line = 0; line < count; line++) found[line] = index[(hashes[line] & mask) + 1];
    for (let line = 0; line < count; line++) found[line] = starts[found[line]];
    for (let line = 0; line < count; line++) {
      sum ^= bytes[Math.max(found[line] - 1, 0)] ^ bytes[Math.max(found[line] - TYPICAL_LENGTH, 0)];
    }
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
    const index = this.index = inLargePages(new Int32Array(2 * old.length));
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
