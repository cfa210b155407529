import type { FileSystem } from "./host.ts";

/** Reads a file until it ends or `buffer` is full, and returns the count. */
export function readStartOf(files: FileSystem, path: string, buffer: Uint8Array): number {
  const quickCount = files.readStart?.(path, buffer);
  if (quickCount !== undefined) return quickCount;
  const stream = files.open(path, { read: true });
  try {
    let filled = 0;
    // A short read does not prove the end: some files come a page at a time.
    for (let count = 1; count > 0 && filled < buffer.length; filled += count) {
      count = stream.read(buffer.subarray(filled));
    }
    return filled;
  } finally {
    stream.close();
  }
}
