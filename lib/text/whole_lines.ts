import type { ByteSource } from "./text_reader.ts";

const LF = 10;

/**
 * The same bytes, in reads that end with a line where they can. The text of such a read need not be
 * joined to the rest of the one before, which would copy it all.
 */
export class WholeLines implements ByteSource {
  private rest: Uint8Array = new Uint8Array();

  constructor(private readonly source: ByteSource) {}

  /** It has read the start of a line, and not yet passed that on. */
  get isMidLine(): boolean {
    return this.rest.length > 0;
  }

  read(buffer: Uint8Array): number {
    const { rest } = this;
    buffer.set(rest);
    const count = rest.length + this.source.read(buffer.subarray(rest.length));
    const end = buffer.subarray(0, count).lastIndexOf(LF) + 1 || count;
    this.rest = buffer.slice(end, count);
    return end;
  }
}
