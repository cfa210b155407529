/** Text to bytes, a block at a time. */

import type { Encoding } from "./encoding.ts";
import { BLOCK_SIZE } from "./text_reader.ts";
import { UTF8 } from "./unicode.ts";

/** A file, a pipe, or something that packs one. It must not keep `bytes`. */
export interface ByteSink {
  write(bytes: Uint8Array): void;
}

const MAX_BYTES_PER_UNIT = 3;
const BUFFER_SIZE = BLOCK_SIZE * (1 + MAX_BYTES_PER_UNIT);

const encoder = new TextEncoder();
/** A run may edit thousands of files, so a writer with nothing pending gives its buffer back. */
const spareBuffers: Uint8Array[] = [];

export class TextWriter {
  private buffer: Uint8Array | undefined = undefined;
  private length = 0;

  constructor(private readonly sink: ByteSink, readonly encoding: Encoding) {}

  write(text: string): void {
    for (let start = 0; start < text.length;) {
      let end = Math.min(start + BLOCK_SIZE, text.length);
      const splitsPair = end < text.length && text.codePointAt(end - 1)! > 0xffff;
      if (splitsPair) end--;
      this.writePiece(text.slice(start, end));
      start = end;
    }
  }

  flush(): void {
    const { buffer, length } = this;
    if (buffer === undefined) return;
    this.buffer = undefined;
    this.length = 0;
    this.sink.write(buffer.subarray(0, length));
    spareBuffers.push(buffer);
  }

  private writePiece(text: string): void {
    if (this.encoding === UTF8 && text.isWellFormed()) {
      const buffer = this.buffer ??= spareBuffers.pop() ?? new Uint8Array(BUFFER_SIZE);
      this.length += encoder.encodeInto(text, buffer.subarray(this.length)).written;
      if (this.length >= BLOCK_SIZE / 2) this.flush();
    } else {
      this.writeBytes(this.encoding.encode(text));
    }
  }

  writeBytes(bytes: Uint8Array): void {
    if (this.length + bytes.length >= BLOCK_SIZE) {
      this.flush();
      this.sink.write(bytes);
    } else {
      this.buffer ??= spareBuffers.pop() ?? new Uint8Array(BUFFER_SIZE);
      this.buffer.set(bytes, this.length);
      this.length += bytes.length;
    }
  }
}
