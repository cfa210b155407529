import type { ByteSource } from "./text_reader.ts";

const LF = 10;

/**
 * The same bytes, in reads that end with a line where they can. The text of such a read need not be
 * joined to the rest of the one before, which would copy it all. Not for a source that may wait.
 */
export function inWholeLines(source: ByteSource): ByteSource {
  let rest: Uint8Array = new Uint8Array();
  return {
    read(buffer): number {
      buffer.set(rest);
      const count = rest.length + source.read(buffer.subarray(rest.length));
      const end = buffer.subarray(0, count).lastIndexOf(LF) + 1 || count;
      rest = buffer.slice(end, count);
      return end;
    },
  };
}
