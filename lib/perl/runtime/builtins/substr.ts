/** `substr`: reading a part of a string, replacing it, and the variable that stands for it. */

import { type Box, MagicBox } from "../box.ts";
import { builtin, type BuiltinTable } from "../builtin.ts";
import { characterCount, charactersToUnits, hasPairs } from "../characters.ts";
import { toText } from "../convert.ts";
import { die } from "../errors.ts";
import type { Runtime } from "../runtime.ts";
import type { Value } from "../value.ts";
import { inScopeUnits } from "./code_points.ts";

const OUTSIDE = "substr outside of string";

interface Span {
  readonly start: number;
  readonly end: number;
}

/** The part of `size` characters that is meant, or undefined if it lies wholly outside. */
function clip(size: number, offset: number, length: number | undefined): Span | undefined {
  const start = offset < 0 ? offset + size : offset;
  let end = size;
  if (length !== undefined) end = length < 0 ? size + length : start + length;
  if (start > size || (start < 0 && end < 0)) return undefined;
  return { start: Math.max(start, 0), end: Math.min(Math.max(end, start, 0), size) };
}

/** The same in code units. */
function locate(text: string, offset: number, length: number | undefined): Span | undefined {
  if (!hasPairs(text)) return clip(text.length, offset, length);
  const span = clip(characterCount(text), offset, length);
  if (span === undefined) return undefined;
  return { start: charactersToUnits(text, span.start), end: charactersToUnits(text, span.end) };
}

export function substring(
  runtime: Runtime,
  whole: string,
  offset: number,
  length: number | undefined,
): string | undefined {
  const text = inScopeUnits(runtime, whole);
  const span = locate(text, offset, length);
  if (span !== undefined) return text.slice(span.start, span.end);
  runtime.warnIf("substr", OUTSIDE);
  return undefined;
}

/** The four-argument form. Returns what was there before. */
export function replaceSubstring(
  runtime: Runtime,
  box: Box,
  offset: number,
  length: number | undefined,
  replacement: Value,
): Value {
  const text = inScopeUnits(runtime, toText(box.get()));
  const { start, end } = locate(text, offset, length) ?? die(OUTSIDE);
  box.set(text.slice(0, start) + toText(replacement) + text.slice(end));
  return text.slice(start, end);
}

/** `substr` as a variable. After an assignment it stands for the text that was assigned. */
export function substringBox(
  runtime: Runtime,
  box: Box,
  offset: number,
  length: number | undefined,
): Box {
  function write(value: Value): void {
    const text = toText(value);
    const before = toText(replaceSubstring(runtime, box, offset, length, text));
    const size = characterCount(text);
    if (offset < 0) offset += characterCount(before) - size;
    if (length !== undefined && length >= 0) length = size;
  }
  return new MagicBox(() => substring(runtime, toText(box.get()), offset, length), write);
}

export const SUBSTR_BUILTINS: BuiltinTable = {
  substr: builtin({
    parameters: ["string", "integer", "integer?"],
    returns: "scalar",
    run: substring,
  }),
};
