/** Unicode's whole list of character names. Loading it lets `\N{…}` take any of them. */

import { unicodeAliases, unicodeCorrectName } from "unicode-name";
import { useFullNameList } from "../../../regex/character_names.ts";
import type { BuiltinTable } from "../builtin.ts";
import { MAX_CODE_POINT } from "./code_points.ts";

/** The planes between these two ranges have only ideographs, which are named by their number. */
const NAMED_RANGES = [[0, 0x1ffff], [0xe0000, 0xe01ef]];
let codesByName: Map<string, number> | undefined;

export function nameOf(code: number): string | undefined {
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

useFullNameList((name) => (codesByName ??= listNames()).get(name));

/** It is fetched as a family, but adds no function. */
const NO_BUILTINS: BuiltinTable = {};

export default NO_BUILTINS;
