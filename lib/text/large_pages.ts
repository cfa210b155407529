/** Lets the Host hear of large buffers before they are written. It changes nothing but their speed. */

import type { Host } from "../host.ts";

/** A large page has 2 MB, and must lie wholly inside the buffer. */
const SMALLEST_BUFFER = 4 << 20;

let advise: Host["preferLargePages"];

export function adviseThrough(host: Host): void {
  advise ??= host.preferLargePages;
}

/** Returns `array`, which should be new. */
export function inLargePages<Array extends ArrayBufferView<ArrayBuffer>>(array: Array): Array {
  if (array.byteLength >= SMALLEST_BUFFER) advise?.(array.buffer);
  return array;
}
