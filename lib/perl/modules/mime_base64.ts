/** MIME::Base64. */

import { hasWide } from "../runtime/characters.ts";
import { toText } from "../runtime/convert.ts";
import { die } from "../runtime/errors.ts";
import type { Value } from "../runtime/value.ts";
import { moduleOf, onText, plain } from "./function_table.ts";

function encode(bytes: string, lineEnd: Value): string {
  if (hasWide(bytes)) die("Wide character in subroutine entry");
  const end = toText(lineEnd ?? "\n");
  return btoa(bytes).replace(/.{1,76}/g, (line) => line + end);
}

/** Skips what is not base64, and stops at the padding. */
function decode(text: string): string {
  const digits = text.split("=", 1)[0].replace(/[^A-Za-z0-9+/]+/g, "");
  return atob(digits.length % 4 === 1 ? digits.slice(0, -1) : digits);
}

export default moduleOf({
  encode_base64: plain((_, [bytes, end]) => encode(toText(bytes), end), {
    prototype: "$;$",
    effects: ["fault"],
  }),
  decode_base64: onText(decode),
  encode_base64url: plain((_, [bytes]) =>
    encode(toText(bytes), "").replaceAll("=", "").replaceAll("+", "-").replaceAll("/", "_")
  ),
  decode_base64url: plain((_, [text]) =>
    decode(toText(text).replaceAll("-", "+").replaceAll("_", "/"))
  ),
  encoded_base64_length: plain((_, [bytes, end]) => encode(toText(bytes), end).length, {
    prototype: "$;$",
  }),
  decoded_base64_length: onText((text) => decode(text).length),
}, {
  version: "3.16",
  exports: ["encode_base64", "decode_base64"],
  install(target, { symbols }): void {
    for (const name of ["encode", "decode"]) {
      symbols.install(target.glob(name), target.glob(`${name}_base64`).code);
    }
  },
});
