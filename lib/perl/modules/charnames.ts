/** The functions of `charnames`. */

import { codePointOfName } from "../../regex/character_names.ts";
import { characterOf } from "../runtime/builtins/code_points.ts";
import { nameOf } from "../runtime/builtins/unicode_names.ts";
import { toText } from "../runtime/convert.ts";
import { moduleOf, plain } from "./function_table.ts";

function codeOf(name: string): number | undefined {
  if (/^U\+[\da-f]+$/i.test(name)) return parseInt(name.slice(2), 16);
  return codePointOfName(name);
}

function characterNamed(name: string): string | undefined {
  const code = codeOf(name);
  return code === undefined ? undefined : characterOf(code);
}

export default moduleOf({
  // Names are always on, so there is nothing to import.
  import: plain(() => undefined),
  viacode: plain((_, [value]) => {
    const text = toText(value);
    if (/^[1-9]\d*$/.test(text)) return nameOf(Number(text));
    const digits = /^(?:U\+|0x)?([\da-f]+)$/i.exec(text)?.[1];
    return digits === undefined ? undefined : nameOf(parseInt(digits, 16));
  }),
  vianame: plain((_, [value]) => {
    const name = toText(value);
    return name.startsWith("U+") ? characterNamed(name) : codeOf(name);
  }),
  string_vianame: plain((_, [name]) => characterNamed(toText(name))),
}, { version: "1.50" });
