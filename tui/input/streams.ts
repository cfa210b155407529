/** Streams made of parts, to read again what has been taken from a pipe. */

import { bareStatus } from "../../lib/file_status.ts";
import type { Stream } from "../../lib/host.ts";
import { hostError } from "../../lib/host_errors.ts";
import type { ByteSource } from "../../lib/text/text_reader.ts";

/** A pipe that is empty and swallows all, except as `parts` say otherwise. */
export function pipeStream(parts: Partial<Stream>): Stream {
  return {
    read: () => 0,
    write(): void {},
    seek(): never {
      throw hostError("ESPIPE");
    },
    truncate(): void {},
    lock(): void {},
    stat: () => bareStatus("fifo"),
    isTerminal: () => false,
    close(): void {},
    ...parts,
  };
}

export function bytesSource(bytes: Uint8Array): ByteSource {
  return {
    read(buffer): number {
      const part = bytes.subarray(0, buffer.length);
      buffer.set(part);
      bytes = bytes.subarray(part.length);
      return part.length;
    },
  };
}

export function firstBytes(source: ByteSource, size: number): ByteSource {
  return {
    read(buffer): number {
      const count = size > 0 ? source.read(buffer.subarray(0, size)) : 0;
      size -= count;
      return count;
    },
  };
}

export function joinedSources(sources: readonly ByteSource[]): ByteSource {
  let current = 0;
  return {
    read(buffer): number {
      for (; current < sources.length; current++) {
        const count = sources[current].read(buffer);
        if (count > 0) return count;
      }
      return 0;
    },
  };
}
