/**
 * A stable radix sort of items by their bytes, which for UTF-8 is the order of their code points.
 * Fetching an item from memory costs more than comparing it, so four bytes are fetched at a time
 * and kept beside the item's number.
 */

import { inLargePages } from "./large_pages.ts";
import type { Packed } from "./packed.ts";

const KEY_BYTES = 4;
const INSERTION_SORT_LIMIT = 24;
/** About this many items fit in the processor's cache, where they can be sorted with no more waits. */
const CACHED_ITEMS = 10_000;

/** The numbers of the items, in ascending order. Each part is sorted as it is asked for. */
export function sortedParts(items: Packed): Iterable<Uint32Array> {
  return new RadixSort(items).run();
}

class RadixSort {
  private readonly view: DataView;
  private readonly starts: Uint32Array;
  private readonly order: Uint32Array;
  private readonly keys: Uint32Array;
  private readonly spareOrder: Uint32Array;
  private readonly spareKeys: Uint32Array;
  private readonly counts = new Uint32Array(256);
  /** Triples of start, end and the depth to which those lines agree. The last comes first in the order. */
  private readonly unsorted: number[] = [];
  /** The sum of reads whose only purpose is to fill the cache, so that they are not dropped. */
  touched = 0;

  constructor({ view, starts, count }: Packed) {
    this.view = view;
    this.starts = starts;
    this.order = inLargePages(new Uint32Array(count));
    this.keys = inLargePages(new Uint32Array(count));
    this.spareOrder = inLargePages(new Uint32Array(count));
    this.spareKeys = inLargePages(new Uint32Array(count));
    for (let line = 0; line < count; line++) this.order[line] = line;
  }

  *run(): Generator<Uint32Array> {
    const { unsorted, order } = this;
    if (order.length > 1) unsorted.push(0, order.length, 0);
    for (let done = 0, end; done < order.length; done = end) {
      while (this.nextSize() > CACHED_ITEMS && this.nextStart() === done) this.sortNext();
      end = this.partEnd(done);
      this.touch(done, end);
      while (this.nextStart() < end) this.sortNext();
      yield order.subarray(done, end);
    }
  }

  private nextStart(): number {
    return this.unsorted.length > 0 ? this.unsorted[this.unsorted.length - 3] : Infinity;
  }

  private nextSize(): number {
    return this.unsorted.length > 0
      ? this.unsorted[this.unsorted.length - 2] - this.nextStart()
      : 0;
  }

  /** As far from `start` as the cache allows, without cutting through any items that are unsorted. */
  private partEnd(start: number): number {
    const { unsorted } = this;
    const limit = Math.min(start + CACHED_ITEMS, this.order.length);
    for (let at = unsorted.length - 3; at >= 0 && unsorted[at] < limit; at -= 3) {
      if (unsorted[at + 1] > limit) return unsorted[at];
    }
    return limit;
  }

  /** Reads both ends of each item, in loops whose waits for memory overlap. */
  private touch(start: number, end: number): void {
    const { view, starts, order, keys, spareKeys } = this;
    for (let index = start; index < end; index++) {
      keys[index] = starts[order[index]];
      spareKeys[index - start] = starts[order[index] + 1];
    }
    let sum = 0;
    for (let index = start; index < end; index++) {
      const first = keys[index];
      const last = spareKeys[index - start] - 1;
      sum ^= view.getUint8(first) ^ view.getUint8(first + (last - first >> 1)) ^
        view.getUint8(last);
    }
    this.touched = sum;
  }

  private sortNext(): void {
    const { unsorted } = this;
    let depth = unsorted.pop()!;
    const end = unsorted.pop()!;
    const start = unsorted.pop()!;
    if (end - start <= INSERTION_SORT_LIMIT) depth = this.agreement(start, end, depth);
    if (this.fetchKeys(start, end, depth)) {
      this.sortByKeys(start, end);
      this.queueTies(start, end, depth + KEY_BYTES);
    } else {
      this.sortByLength(start, end);
    }
  }

  /** The depth, in whole keys, to which some lines agree. Equal lines get there in one step. */
  private agreement(start: number, end: number, depth: number): number {
    const { view, starts, order } = this;
    const first = starts[order[start]];
    let limit = starts[order[start] + 1] - 1 - first;
    for (let index = start + 1; index < end && limit >= depth + KEY_BYTES; index++) {
      const other = starts[order[index]];
      const most = Math.min(limit, starts[order[index] + 1] - 1 - other) - KEY_BYTES;
      limit = depth;
      while (limit <= most && view.getInt32(first + limit) === view.getInt32(other + limit)) {
        limit += KEY_BYTES;
      }
    }
    return limit >= depth + KEY_BYTES ? limit : depth;
  }

  /** Keys are padded with zeros. Returns whether any line reaches `depth`. */
  private fetchKeys(start: number, end: number, depth: number): boolean {
    const { view, starts, order, keys } = this;
    let reached = false;
    for (let index = start; index < end; index++) {
      const line = order[index];
      const at = starts[line] + depth;
      const left = starts[line + 1] - 1 - at;
      if (left > 0) {
        reached = true;
        const key = view.getInt32(at);
        keys[index] = left >= KEY_BYTES ? key : key & ~(-1 >>> (8 * left));
      } else {
        keys[index] = 0;
      }
    }
    return reached;
  }

  private queueTies(start: number, end: number, depth: number): void {
    const { keys } = this;
    for (let first = end - 1, after = end; first >= start; first--) {
      if (first > start && keys[first - 1] === keys[first]) continue;
      if (after - first > 1) this.unsorted.push(first, after, depth);
      after = first;
    }
  }

  /** Lines that agree to their ends can still differ in trailing NULs, which look like padding. */
  private sortByLength(start: number, end: number): void {
    const { starts, order, keys } = this;
    for (let index = start; index < end; index++) {
      keys[index] = starts[order[index] + 1] - starts[order[index]];
    }
    this.sortByKeys(start, end);
  }

  private sortByKeys(start: number, end: number): void {
    if (end - start <= INSERTION_SORT_LIMIT) return this.insertionSort(start, end);
    const { keys } = this;
    let differing = 0;
    for (let index = start + 1; index < end; index++) differing |= keys[index] ^ keys[start];
    if (differing === 0) return;
    const shift = 24 - (Math.clz32(differing) & ~7);
    this.distribute(start, end, shift);
    if (shift === 0) return;
    for (let first = start, next = start + 1; next <= end; next++) {
      if (next < end && (keys[next] ^ keys[first]) >>> shift === 0) continue;
      if (next - first > 1) this.sortByKeys(first, next);
      first = next;
    }
  }

  /** A counting sort by the byte of each key that lies `shift` bits up. */
  private distribute(start: number, end: number, shift: number): void {
    const { order, keys, spareOrder, spareKeys, counts } = this;
    counts.fill(0);
    for (let index = start; index < end; index++) counts[(keys[index] >>> shift) & 0xff]++;
    for (let byte = 0, place = 0; byte < 256; byte++) {
      const count = counts[byte];
      counts[byte] = place;
      place += count;
    }
    for (let index = start; index < end; index++) {
      const place = counts[(keys[index] >>> shift) & 0xff]++;
      spareKeys[place] = keys[index];
      spareOrder[place] = order[index];
    }
    for (let index = start; index < end; index++) {
      keys[index] = spareKeys[index - start];
      order[index] = spareOrder[index - start];
    }
  }

  private insertionSort(start: number, end: number): void {
    const { order, keys } = this;
    for (let index = start + 1; index < end; index++) {
      const key = keys[index];
      const line = order[index];
      let place = index;
      for (; place > start && keys[place - 1] > key; place--) {
        keys[place] = keys[place - 1];
        order[place] = order[place - 1];
      }
      keys[place] = key;
      order[place] = line;
    }
  }
}
