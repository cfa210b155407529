/** The two functions of `B` that need no op tree: strings as Perl and C source. */

import { hasNonAscii } from "../runtime/characters.ts";
import { toText } from "../runtime/convert.ts";
import { unsupported } from "../runtime/errors.ts";
import { hexEscape } from "./data_dumper/quoting.ts";
import { moduleOf, plain } from "./function_table.ts";

const LETTERS: Readonly<Record<string, string>> = {
  "\x07": "a",
  "\b": "b",
  "\t": "t",
  "\n": "n",
  "\f": "f",
  "\r": "r",
};

function quoted(text: string, special: RegExp, isText: boolean): string {
  const escaped = text.replace(special, "\\$&").replace(/[^ -~]/gu, (character) => {
    if (character in LETTERS) return `\\${LETTERS[character]}`;
    if (isText) return character === "\x1b" ? "\\e" : hexEscape(character);
    return `\\${character.charCodeAt(0).toString(8).padStart(3, "0")}`;
  });
  return `"${escaped}"`;
}

export default moduleOf({
  perlstring: plain((runtime, [value]) => {
    const text = toText(value);
    return value === undefined
      ? 0
      : quoted(text, /["\\$@]/g, hasNonAscii(text) && runtime.isText(text));
  }),
  cstring: plain((_, [value]) => value === undefined ? 0 : quoted(toText(value), /["\\]/g, false)),
  svref_2object: plain(() => unsupported("B::svref_2object")),
}, { version: "1.83" });
