/** Measuring, searching, trimming and joining strings. */

import type { Box } from "../box.ts";
import { builtin, type BuiltinTable } from "../builtin.ts";
import {
  characterCount,
  charactersToUnits,
  hasNonAscii,
  hasPairs,
  splitCharacters,
  unitsToCharacters,
  widthAt,
} from "../characters.ts";
import { joinValues, toText } from "../convert.ts";
import { die } from "../errors.ts";
import type { Runtime } from "../runtime.ts";
import { LIST, Referent } from "../value.ts";
import { characterOf, inScopeUnits } from "./code_points.ts";

const NEWLINE = 10;

function offsetInUnits(text: string, position: number): number {
  if (!hasPairs(text)) return position;
  return charactersToUnits(text, Math.min(position, characterCount(text)));
}

function index(runtime: Runtime, whole: string, part: string, position = 0): number {
  const text = inScopeUnits(runtime, whole);
  const found = text.indexOf(inScopeUnits(runtime, part), offsetInUnits(text, position));
  return found <= 0 ? found : unitsToCharacters(text, found);
}

function rindex(runtime: Runtime, whole: string, part: string, position = Infinity): number {
  const text = inScopeUnits(runtime, whole);
  const found = text.lastIndexOf(inScopeUnits(runtime, part), offsetInUnits(text, position));
  return found <= 0 ? found : unitsToCharacters(text, found);
}

/** Where `text` ends without its record separator. The empty one stands for any newlines. */
export function chompedLength(text: string, separator: string): number {
  let end = text.length;
  if (separator === "\n") return text.charCodeAt(end - 1) === NEWLINE ? end - 1 : end;
  if (separator !== "") return text.endsWith(separator) ? end - separator.length : end;
  while (text.charCodeAt(end - 1) === NEWLINE) end--;
  return end;
}

function chomp(runtime: Runtime, variables: Box[]): number {
  const separator = runtime.symbols.glob("main::/").scalar.get();
  if (separator === undefined || separator instanceof Referent) return 0;
  let removed = 0;
  for (const variable of variables) {
    const text = toText(variable.get());
    const end = chompedLength(text, toText(separator));
    if (end === text.length) continue;
    variable.set(text.slice(0, end));
    removed += text.length - end;
  }
  return removed;
}

function chop(_: Runtime, variables: Box[]): string {
  let removed = "";
  for (const variable of variables) {
    const text = toText(variable.get());
    const width = widthAt(text, text.length - 2);
    removed = text.slice(-width);
    if (text !== "") variable.set(text.slice(0, -width));
  }
  return removed;
}

function chr(runtime: Runtime, code: number): string {
  if (!Number.isFinite(code)) die(`Cannot chr ${toText(code)}`);
  if (runtime.site.pragmas.bytes) return String.fromCharCode(code & 0xff);
  return characterOf(Math.floor(code));
}

function reverseText(text: string): string {
  if (text.length > 256 || hasPairs(text)) return splitCharacters(text).reverse().join("");
  let reversed = "";
  for (let offset = text.length - 1; offset >= 0; offset--) reversed += text[offset];
  return reversed;
}

/** In text, only what is or might become pattern syntax is quoted. */
const QUOTED_IN_TEXT = "[[\\p{ASCII}--\\w]\\p{Pat_Syn}\\p{Pat_WS}\\p{White_Space}\\p{DI}\\p{Cc}]";
let quotedInText: RegExp | undefined;

export function quotemeta(runtime: Runtime, text: string): string {
  const isText = hasNonAscii(text) && runtime.usesUnicodeRules(text);
  const quoted = isText ? quotedInText ??= new RegExp(QUOTED_IN_TEXT, "gv") : /\W/g;
  return text.replace(quoted, "\\$&");
}

export const STRING_BUILTINS: BuiltinTable = {
  length: builtin({
    parameters: ["scalar_"],
    returns: "scalar",
    run: (runtime, value) =>
      value === undefined ? undefined : characterCount(inScopeUnits(runtime, toText(value))),
  }),
  index: builtin({ parameters: ["string", "string", "integer?"], returns: "number", run: index }),
  rindex: builtin({ parameters: ["string", "string", "integer?"], returns: "number", run: rindex }),
  chomp: builtin({ parameters: ["variables_"], returns: "number", run: chomp }),
  chop: builtin({ parameters: ["variables_"], returns: "string", run: chop }),
  chr: builtin({ parameters: ["float_"], returns: "string", effects: ["fault"], run: chr }),
  ord: builtin({
    parameters: ["string_"],
    returns: "number",
    run: (runtime, text) => inScopeUnits(runtime, text).codePointAt(0) ?? 0,
  }),
  join: builtin({
    parameters: ["string", "list"],
    returns: "string",
    run: (_, separator, items) => joinValues(separator, items),
  }),
  reverse: builtin({
    parameters: ["want", "list_"],
    returns: "context",
    run: (runtime, want, items) =>
      want === LIST ? items.reverse() : reverseText(inScopeUnits(runtime, joinValues("", items))),
  }),
  quotemeta: builtin({ parameters: ["string_"], returns: "string", run: quotemeta }),
};
