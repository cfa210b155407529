/** A block of lines as UTF-8, for work that is quicker on bytes than on many small strings. */

import { decodeUtf8Bytes } from "./bytes.ts";
import { BLOCK_SIZE } from "./text_reader.ts";
import { nextByte } from "./word_search.ts";

export const LF = 10;
/** Words are read and written past the end. */
const MARGIN = 16;
const MAX_BYTES_PER_UNIT = 3;
/** A longer block is left to the code for single lines, so that the buffers stay small. */
const MAX_BLOCK_LENGTH = 16 * BLOCK_SIZE;

const encoder = new TextEncoder();

export class ByteBlock {
  bytes = new Uint8Array(MARGIN);
  view = new DataView(this.bytes.buffer);
  length = 0;

  /** False, with nothing loaded, if the bytes would not give the same text back. */
  load(block: string | undefined): boolean {
    if (block === undefined || block.length > MAX_BLOCK_LENGTH || !block.isWellFormed()) {
      return false;
    }
    this.length = 0;
    this.reserve(MAX_BYTES_PER_UNIT * block.length);
    this.length = encoder.encodeInto(block, this.bytes).written;
    return true;
  }

  /** Empties it, and gives what it held. */
  takeText(): string {
    const text = decodeUtf8Bytes(this.bytes.subarray(0, this.length));
    this.length = 0;
    return text;
  }

  /** Where the next line begins. */
  afterLine(from: number): number {
    return nextByte(this.view, from, this.length, LF) + 1;
  }

  /** Puts the start of each line in `bounds`, and then the end. Returns the number of lines. */
  findLines(bounds: Int32Array): number {
    let count = 0;
    for (let start = 0; start < this.length; start = this.afterLine(start)) bounds[count++] = start;
    bounds[count] = this.length;
    return count;
  }

  /** Makes room to add `count` bytes. */
  reserve(count: number): void {
    if (this.length + count + MARGIN > this.bytes.length) this.grow(this.length + count + MARGIN);
  }

  /** There must be room. */
  add({ view: source }: { readonly view: DataView }, from: number, to: number): void {
    const { view, length } = this;
    // Most fields fit in these three words, and so need no branch that depends on their length.
    view.setInt32(length, source.getInt32(from, true), true);
    view.setInt32(length + 4, source.getInt32(from + 4, true), true);
    view.setInt32(length + 8, source.getInt32(from + 8, true), true);
    for (let done = 12; from + done < to; done += 4) {
      view.setInt32(length + done, source.getInt32(from + done, true), true);
    }
    this.length = length + to - from;
  }

  private grow(size: number): void {
    const larger = new Uint8Array(2 * size);
    larger.set(this.bytes.subarray(0, this.length));
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }
}

let scratch: ByteBlock | undefined;

/** As `isAscii`, but several times quicker on a block. It may say no of a huge one. */
export function isAsciiBlock(block: string): boolean {
  scratch ??= new ByteBlock();
  return scratch.load(block) && scratch.length === block.length;
}
