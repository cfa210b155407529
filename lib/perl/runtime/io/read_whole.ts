import type { Stream } from "../../../host.ts";
import { bytesToString } from "../../../text/bytes.ts";

/** All that is left of `stream`, as a byte string. */
export function readWhole(stream: Stream): string {
  const buffer = new Uint8Array(65536);
  let text = "";
  for (let count; (count = stream.read(buffer)) > 0;) {
    text += bytesToString(buffer.subarray(0, count));
  }
  return text;
}
