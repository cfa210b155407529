/** Bytes to text, a block at a time. */

import type { Decoded, Decoder, Encoding } from "./encoding.ts";
import { joinBytes, MARKED_ENCODINGS, UTF8 } from "./unicode.ts";

/** The size that measures fastest: a block and its text stay in the processor's cache. */
export const BLOCK_SIZE = 64 * 1024;

/** A file, a pipe, or something that unpacks one. `read` returns 0 at the end. */
export interface ByteSource {
  read(buffer: Uint8Array): number;
}

/** Each block is decoded before the next is read, so all readers can share one buffer. */
let sharedBuffer: Uint8Array | undefined;

/** Follows a byte-order mark, and hides it. */
export class TextReader {
  /** Final once the first block has been read. */
  encoding: Encoding;
  hasMark = false;
  private decoder: Decoder | undefined = undefined;
  ended = false;

  /** Without `declared`, the text is UTF-8 unless a mark says otherwise. */
  constructor(private readonly source: ByteSource, private readonly declared?: Encoding) {
    this.encoding = declared ?? UTF8;
  }

  /** The next block, which may be empty; undefined after the last. */
  read(): Decoded | undefined {
    return this.ended ? undefined : this.decode(this.readBytes());
  }

  /** The two halves of `read`, for a caller who may do without the second. */
  decode(bytes: Uint8Array): Decoded {
    if (this.decoder === undefined) {
      bytes = this.skipMark(bytes);
      this.decoder = this.encoding.newDecoder();
    }
    return this.decoder(bytes, this.ended);
  }

  readBytes(): Uint8Array {
    const buffer = sharedBuffer ??= new Uint8Array(BLOCK_SIZE);
    const count = this.source.read(buffer);
    this.ended = count === 0;
    return buffer.subarray(0, count);
  }

  private skipMark(start: Uint8Array): Uint8Array {
    // A declared "UTF-16" admits both byte orders, and a legacy encoding has no mark at all.
    const candidates = MARKED_ENCODINGS.filter(({ name }) =>
      name.startsWith(this.declared?.name ?? "")
    );
    const agrees = (mark: Uint8Array): boolean =>
      mark.every((byte, index) => index >= start.length || start[index] === byte);
    const isUndecided = ({ mark }: Encoding): boolean =>
      start.length < mark!.length && agrees(mark!);
    while (!this.ended && candidates.some(isUndecided)) {
      start = joinBytes(start.slice(), this.readBytes());
    }
    const found = candidates.find(({ mark }) => start.length >= mark!.length && agrees(mark!));
    if (found === undefined) return start;
    this.encoding = found;
    this.hasMark = true;
    return start.subarray(found.mark!.length);
  }
}
