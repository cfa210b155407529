import { inLargePages } from "./large_pages.ts";
import { TextError } from "./text_error.ts";

/** Items are read and written in words, up to this far past their end. */
export const OVERRUN = 16;
const GROWTH = 4;
const SPARE_BYTES = 1024;
const MAX_BYTES = 2 ** 32 - 1 - OVERRUN;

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
    this.bytes = inLargePages(new Uint8Array(Math.min(expectedBytes + SPARE_BYTES, MAX_BYTES)));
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
    if (length + OVERRUN <= this.bytes.length) return;
    if (length > MAX_BYTES) throw new TextError("is past the limit of 4 GB for lines in memory");
    // The system gives no memory for what is never written, so a bold step costs nothing.
    const larger = inLargePages(new Uint8Array(Math.min(GROWTH * length, MAX_BYTES) + OVERRUN));
    larger.set(this.bytes.subarray(0, used));
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }

  protected endItem(end: number): void {
    if (++this.count === this.starts.length) {
      const larger = inLargePages(new Uint32Array(GROWTH * this.count));
      larger.set(this.starts);
      this.starts = larger;
    }
    this.starts[this.count] = end;
  }
}
