/**
 * A stable radix sort of lines by their UTF-8 bytes, which is the order of their code points.
 * Fetching a line from memory costs more than comparing it, so four bytes are fetched at a time
 * and kept beside the line's number.
 */

import { countLines } from "./records.ts";
import { BLOCK_SIZE } from "./text_reader.ts";
import { TextError } from "./text_error.ts";
import { UTF8 } from "./unicode.ts";

const LF = 10;
const KEY_BYTES = 4;
const INSERTION_SORT_LIMIT = 24;
const FETCH_COUNT = 64;
const GROWTH = 4;
const SPARE_BYTES = 1024;
const MAX_BYTES = 2 ** 32 - 1 - KEY_BYTES;

const encoder = new TextEncoder();

/** Items side by side in one buffer, each followed by a byte that takes no part in the order. */
export class Packed {
  count = 0;
  bytes: Uint8Array;
  view: DataView;
  /** Item `i` starts at `starts[i]`, and the last entry is the end. */
  starts: Uint32Array = new Uint32Array(1024);
  /** Only here so that reads which fill the cache are not optimised away. */
  protected touched = 0;

  constructor(expectedBytes: number) {
    this.bytes = new Uint8Array(Math.min(expectedBytes + SPARE_BYTES, MAX_BYTES));
    this.view = new DataView(this.bytes.buffer);
  }

  get size(): number {
    return this.starts[this.count];
  }

  clear(): void {
    this.count = 0;
  }

  /** Makes room for `length` bytes, of which the first `used` are kept. */
  protected reserve(length: number, used: number): void {
    if (length + KEY_BYTES <= this.bytes.length) return;
    if (length > MAX_BYTES) throw new TextError("is past the limit of 4 GB for lines in memory");
    // The system gives no memory for what is never written, so a bold step costs nothing.
    const larger = new Uint8Array(Math.min(GROWTH * length, MAX_BYTES) + KEY_BYTES);
    larger.set(this.bytes.subarray(0, used));
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }

  protected endItem(end: number): void {
    if (++this.count === this.starts.length) {
      const larger = new Uint32Array(GROWTH * this.count);
      larger.set(this.starts);
      this.starts = larger;
    }
    this.starts[this.count] = end;
  }
}

/** Each line is followed by LF. */
export class PackedLines extends Packed {
  addBlock(block: string): void {
    const start = this.starts[this.count];
    const end = this.append(block);
    if (end - start === block.length) {
      for (let at = 0; at < block.length;) {
        at = block.indexOf("\n", at) + 1;
        this.endItem(start + at);
      }
    } else {
      for (let left = countLines(block), at = start; left > 0; left--) {
        this.endItem(at = this.bytes.indexOf(LF, at) + 1);
      }
    }
  }

  addLines(lines: readonly string[]): void {
    if (lines.length === 0) return;
    const block = lines.join("\n") + "\n";
    if (countLines(block) === lines.length) this.addBlock(block);
    else for (const line of lines) this.endItem(this.append(line + "\n"));
  }

  /** The lines in the given order, in blocks. Each block is overwritten by the next. */
  *blocks(order: Uint32Array): Generator<Uint8Array> {
    const block = new Uint8Array(2 * BLOCK_SIZE + KEY_BYTES);
    const view = new DataView(block.buffer);
    const spans = new Uint32Array(2 * FETCH_COUNT);
    let length = 0;
    for (let next = 0; next < order.length; next += FETCH_COUNT) {
      const count = Math.min(FETCH_COUNT, order.length - next);
      if (this.fetch(order, next, count, spans) <= BLOCK_SIZE) {
        length = this.copy(spans, count, view, length);
        if (length < BLOCK_SIZE) continue;
        yield block.subarray(0, length);
      } else {
        if (length > 0) yield block.subarray(0, length);
        for (let at = 0; at < 2 * count; at += 2) {
          yield this.bytes.subarray(spans[at], spans[at + 1]);
        }
      }
      length = 0;
    }
    if (length > 0) yield block.subarray(0, length);
  }

  /**
   * Finds the spans of some lines and brings their bytes into the cache, in short loops whose waits
   * for memory overlap. Returns their total size.
   */
  private fetch(order: Uint32Array, first: number, count: number, spans: Uint32Array): number {
    const { starts, bytes } = this;
    for (let index = 0; index < count; index++) {
      const line = order[first + index];
      spans[2 * index] = starts[line];
      spans[2 * index + 1] = starts[line + 1];
    }
    let [size, touched] = [0, 0];
    for (let at = 0; at < 2 * count; at += 2) {
      size += spans[at + 1] - spans[at];
      touched ^= bytes[spans[at]] ^ bytes[spans[at + 1] - 1];
    }
    this.touched = touched;
    return size;
  }

  /** For lines of common length this beats `set`, which needs a new view each time. */
  private copy(spans: Uint32Array, count: number, block: DataView, length: number): number {
    const { view } = this;
    for (let at = 0; at < 2 * count; at += 2) {
      const start = spans[at];
      const size = spans[at + 1] - start;
      for (let done = 0; done < size; done += KEY_BYTES) {
        block.setInt32(length + done, view.getInt32(start + done, true), true);
      }
      length += size;
    }
    return length;
  }

  /** Returns where the text ends. */
  private append(text: string): number {
    const start = this.starts[this.count];
    if (text.isWellFormed()) {
      this.reserve(start + text.length, start);
      const { read, written } = encoder.encodeInto(text, this.bytes.subarray(start, -KEY_BYTES));
      if (read === text.length) return start + written;
    }
    const bytes = UTF8.encode(text);
    this.reserve(start + bytes.length, start);
    this.bytes.set(bytes, start);
    return start + bytes.length;
  }
}

/** The numbers of the lines, in ascending order of their bytes. */
export function sortedOrder(lines: Packed): Uint32Array {
  return new RadixSort(lines).run();
}

class RadixSort {
  private readonly view: DataView;
  private readonly starts: Uint32Array;
  private readonly order: Uint32Array;
  private readonly keys: Uint32Array;
  private readonly spareOrder: Uint32Array;
  private readonly spareKeys: Uint32Array;
  private readonly counts = new Uint32Array(256);
  /** Triples of start, end and the depth to which those lines agree. */
  private readonly unsorted: number[] = [];

  constructor({ view, starts, count }: Packed) {
    this.view = view;
    this.starts = starts;
    this.order = new Uint32Array(count);
    this.keys = new Uint32Array(count);
    this.spareOrder = new Uint32Array(count);
    this.spareKeys = new Uint32Array(count);
    for (let line = 0; line < count; line++) this.order[line] = line;
  }

  run(): Uint32Array {
    const { unsorted } = this;
    if (this.order.length > 1) unsorted.push(0, this.order.length, 0);
    while (unsorted.length > 0) {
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
    return this.order;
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
    for (let first = start, next = start + 1; next <= end; next++) {
      if (next < end && keys[next] === keys[first]) continue;
      if (next - first > 1) this.unsorted.push(first, next, depth);
      first = next;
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
    for (let byte = 0, place = start; byte < 256; byte++) {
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
      keys[index] = spareKeys[index];
      order[index] = spareOrder[index];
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
