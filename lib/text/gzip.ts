/** The gzip format as a stream, in both directions. */

import * as zlib from "pako";
import { TextError } from "./text_error.ts";
import { BLOCK_SIZE, type ByteSource } from "./text_reader.ts";
import type { ByteSink } from "./text_writer.ts";

/** zlib's way to ask for a 32 KB window and a gzip wrapper. */
const GZIP_WINDOW = 15 + 16;
const FIRST_MAGIC_BYTE = 0x1f;

/** Unpacks one member after another. Throws a `TextError` for data that is damaged or cut short. */
export class GzipReader implements ByteSource {
  private readonly stream = new zlib.ZStream();
  private isBetweenMembers = false;

  /** `start` has been read from `source` already. */
  constructor(private readonly source: ByteSource, start: Uint8Array = new Uint8Array(0)) {
    const { stream } = this;
    zlib.zlibInflateInit2(stream, GZIP_WINDOW);
    stream.input = new Uint8Array(Math.max(BLOCK_SIZE, start.length));
    stream.input.set(start);
    stream.avail_in = start.length;
  }

  read(buffer: Uint8Array): number {
    const { stream } = this;
    stream.output = buffer as Uint8Array<ArrayBuffer>;
    stream.next_out = 0;
    stream.avail_out = buffer.length;
    while (!this.isBetweenMembers || this.startNextMember()) {
      const status = zlib.zlibInflate(stream, zlib.Z_NO_FLUSH);
      this.isBetweenMembers = status === zlib.Z_STREAM_END;
      const isSound = this.isBetweenMembers || status === zlib.Z_OK || status === zlib.Z_BUF_ERROR;
      // What came before the damage is still given out. The next call meets the error again.
      if (stream.next_out > 0) break;
      if (!isSound) throw new TextError(`the gzip data is damaged (${stream.msg})`);
      if (!this.isBetweenMembers && !this.hasInput()) {
        throw new TextError("the gzip data is truncated");
      }
    }
    return stream.next_out;
  }

  private hasInput(): boolean {
    const { stream } = this;
    if (stream.avail_in > 0) return true;
    stream.next_in = 0;
    stream.avail_in = this.source.read(stream.input);
    return stream.avail_in > 0;
  }

  /** False at the end. Zeros may pad an archive to a whole block. */
  private startNextMember(): boolean {
    const { stream } = this;
    for (; this.hasInput(); stream.next_in++, stream.avail_in--) {
      const byte = stream.input[stream.next_in];
      if (byte === 0) continue;
      if (byte !== FIRST_MAGIC_BYTE) throw new TextError("other data follows the gzip data");
      zlib.zlibInflateReset(stream);
      return true;
    }
    return false;
  }
}

export class GzipWriter implements ByteSink {
  private readonly packer = new zlib.Deflate({ gzip: true, chunkSize: BLOCK_SIZE });

  constructor(sink: ByteSink) {
    this.packer.onData = (bytes) => sink.write(bytes);
  }

  write(bytes: Uint8Array): void {
    if (bytes.length > 0) this.packer.push(bytes);
  }

  finish(): void {
    this.packer.push(new Uint8Array(0), true);
  }
}
