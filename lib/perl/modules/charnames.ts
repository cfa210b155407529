/** The functions of `charnames`, with the whole of Unicode's list of names. */

import { unicodeAliases, unicodeCorrectName } from "unicode-name";
import { codePointOfName } from "../../regex/character_names.ts";
import { characterOf, MAX_CODE_POINT } from "../runtime/builtins/code_points.ts";
import { toText } from "../runtime/convert.ts";
import { moduleOf, plain } from "./function_table.ts";

/** The planes between these two ranges have only ideographs, which are named by their number. */
const NAMED_RANGES = [[0, 0x1ffff], [0xe0000, 0xe01ef]];
let codesByName: Map<string, number> | undefined;

function nameOf(code: number): string | undefined {
  if (code > MAX_CODE_POINT) return undefined;
  const character = String.fromCodePoint(code);
  return unicodeCorrectName(character) ?? unicodeAliases(character)?.control?.[0];
}

function listNames(): Map<string, number> {
  const codes = new Map<string, number>();
  for (const [first, last] of NAMED_RANGES) {
    for (let code = first; code <= last; code++) {
      const name = nameOf(code);
      if (name !== undefined) codes.set(name, code);
    }
  }
  return codes;
}

function codeOf(name: string): number | undefined {
  if (/^U\+[\da-f]+$/i.test(name)) return parseInt(name.slice(2), 16);
  return codePointOfName(name) ?? (codesByName ??= listNames()).get(name);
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
