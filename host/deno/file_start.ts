/** Reading a small file through the C library takes half as long as through Deno. */

import { isAscii, writeBytes } from "../../lib/text/bytes.ts";
import { optionalLibc, PATH_MAX } from "./libc.ts";

/** Loading the library takes some milliseconds, which this many files repay. */
const LOADING_PAYS_AFTER = 1000;
const O_CLOEXEC = 0o2000000;

const name = new Uint8Array(PATH_MAX);
let fileCount = 0;

export function readStart(path: string, buffer: Uint8Array): number | undefined {
  const libc = ++fileCount > LOADING_PAYS_AFTER ? optionalLibc() : undefined;
  if (libc === undefined || path.length >= PATH_MAX || !isAscii(path) || path.includes("\0")) {
    return undefined;
  }
  name[writeBytes(path, name, 0)] = 0;
  const descriptor = libc.open(name, O_CLOEXEC, 0);
  if (descriptor < 0) return undefined;
  let filled = 0;
  let count = libc.read(descriptor, buffer, buffer.length);
  while (count > 0 && (filled += count) < buffer.length) {
    count = libc.read(descriptor, buffer.subarray(filled), buffer.length - filled);
  }
  libc.close(descriptor);
  return count < 0 ? undefined : filled;
}
