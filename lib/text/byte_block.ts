/** A block of lines as UTF-8, for work that is quicker on bytes than on many small strings. */

import { LineIndex } from "./block_index.ts";
import { copySpan, decodeUtf8Bytes } from "./bytes.ts";
import { BLOCK_SIZE } from "./text_reader.ts";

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
  private readonly lines = new LineIndex();

  /** False, with nothing loaded, if the bytes would not give the same text back. */
  load(block: string | Uint8Array | undefined): boolean {
    if (typeof block === "object") return this.loadBytes(block);
    if (block === undefined || block.length > MAX_BLOCK_LENGTH || !block.isWellFormed()) {
      return false;
    }
    this.length = 0;
    this.reserve(MAX_BYTES_PER_UNIT * block.length);
    this.length = encoder.encodeInto(block, this.bytes).written;
    return true;
  }

  get content(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  /** Empties it, and gives what it held. */
  takeText(): string {
    const text = decodeUtf8Bytes(this.content);
    this.length = 0;
    return text;
  }

  /** The result lasts until the next call. */
  findLines(): LineIndex {
    this.lines.read(this.content);
    return this.lines;
  }

  /** Makes room to add `count` bytes. */
  reserve(count: number): void {
    if (this.length + count + MARGIN > this.bytes.length) this.grow(this.length + count + MARGIN);
  }

  /** There must be room. */
  add({ view: source }: { readonly view: DataView }, from: number, to: number): void {
    this.length = copySpan(source, from, to, this.view, this.length);
  }

  private loadBytes(bytes: Uint8Array): true {
    this.length = 0;
    this.reserve(bytes.length);
    this.bytes.set(bytes);
    this.length = bytes.length;
    return true;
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
