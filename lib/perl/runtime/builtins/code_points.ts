/** Between numbers, characters and bytes. */

import { encodeUtf8 } from "../../../text/bytes.ts";
import { hasNonAscii, wideText } from "../characters.ts";
import { unsupported } from "../errors.ts";
import type { Runtime } from "../runtime.ts";

export const MAX_CODE_POINT = 0x10ffff;

/** The character with this whole number. A negative one is the replacement character. */
export function characterOf(code: number): string {
  if (code >= 0 && code <= 0xff) return String.fromCharCode(code);
  if (code > MAX_CODE_POINT) unsupported(`The code point 0x${code.toString(16)}, beyond Unicode,`);
  wideText.possible = true;
  return code < 0 ? "\ufffd" : String.fromCodePoint(code);
}

export function codePointsOf(text: string): number[] {
  return Array.from(text, (character) => character.codePointAt(0) ?? 0);
}

/** The bytes that Perl would hold for `text`. */
export function internalBytes(runtime: Runtime, text: string): string {
  return hasNonAscii(text) && runtime.isText(text) ? encodeUtf8(text) : text;
}

/** `text` as the running statement sees it: under `use bytes`, its bytes. */
export function inScopeUnits(runtime: Runtime, text: string): string {
  return runtime.site.pragmas.bytes ? internalBytes(runtime, text) : text;
}
