/** Names, arguments and variables are bytes to Perl, and decoded text to the Host. */

import { HostError } from "../../../host.ts";
import { decodeUtf8, encodeUtf8, isAscii } from "../../../text/bytes.ts";
import { noteWide } from "../characters.ts";
import type { Runtime } from "../runtime.ts";

export function toHost(runtime: Runtime, text: string): string {
  return isAscii(text) || runtime.isText(text) ? text : decodeUtf8(text);
}

export function fromHost(runtime: Runtime, text: string): string {
  return runtime.alwaysText ? noteWide(text) : encodeUtf8(text);
}

/** Call it inside `attempt`: no file has an empty name, or a NUL in it. */
export function toPath(runtime: Runtime, name: string): string {
  if (name === "" || name.includes("\0")) throw new HostError("ENOENT", "not a file's name");
  return toHost(runtime, name);
}
