/** Changing case. In bytes only ASCII letters have one; in text, all of Unicode's do. */

import { EVERY_BYTE, stringToBytes } from "../../../text/bytes.ts";
import { builtin, type BuiltinTable } from "../builtin.ts";
import { hasNonAscii, noteWide, widthAt } from "../characters.ts";
import type { Runtime } from "../runtime.ts";

function followsUnicode(runtime: Runtime, text: string): boolean {
  return !runtime.site.pragmas.bytes && runtime.usesUnicodeRules(text);
}

function lowerAscii(text: string): string {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

function upperAscii(text: string): string {
  return text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}

/** JavaScript makes a word's last sigma the final form, which Perl does not. */
function lowerUnicode(text: string): string {
  return noteWide(text.replaceAll("\u03a3", "\u03c3").toLowerCase());
}

export function lowerCase(runtime: Runtime, text: string): string {
  const lower = text.toLowerCase();
  if (lower === text || !hasNonAscii(text)) return lower;
  return followsUnicode(runtime, text) ? lowerUnicode(text) : lowerAscii(text);
}

export function upperCase(runtime: Runtime, text: string): string {
  if (!hasNonAscii(text)) return text.toUpperCase();
  if (followsUnicode(runtime, text)) return noteWide(text.toUpperCase());
  return upperAscii(text);
}

const BYTE_CHANGES = {
  upper: upperAscii,
  lower: lowerAscii,
  "Latin-1 lower": (text: string): string => text.toLowerCase(),
};
const caseTables = new Map<string, Uint8Array>();

/** What each byte becomes. The same kind gives the same table, so a block is changed only once. */
export function caseTable(kind: keyof typeof BYTE_CHANGES): Uint8Array {
  const table = caseTables.get(kind) ?? stringToBytes(BYTE_CHANGES[kind](EVERY_BYTE));
  caseTables.set(kind, table);
  return table;
}

export function foldCase(runtime: Runtime, text: string): string {
  if (!hasNonAscii(text)) return text.toLowerCase();
  if (!followsUnicode(runtime, text)) return lowerAscii(text);
  // The dotless i has an upper case but folds to itself.
  return text.replace(/[^\u0131]+/g, (run) => lowerUnicode(run.toLowerCase().toUpperCase()));
}

/** The digraphs such as "Dz", whose title case is neither their upper nor their lower case. */
const TITLE_DIGRAPHS = ["\u01c5", "\u01c8", "\u01cb", "\u01f2"];
const GEORGIAN = /[\u10d0-\u10ff]/;

function titleCase(character: string): string {
  if (GEORGIAN.test(character)) return character;
  const upper = character.toUpperCase();
  const digraph = TITLE_DIGRAPHS.find((title) => title.toUpperCase() === upper);
  const width = widthAt(upper, 0);
  return digraph ?? upper.slice(0, width) + upper.slice(width).toLowerCase();
}

export function upperCaseFirst(runtime: Runtime, text: string): string {
  if (text.charCodeAt(0) < 0x80) return text[0].toUpperCase() + text.slice(1);
  if (text === "" || !followsUnicode(runtime, text)) return text;
  const width = widthAt(text, 0);
  return noteWide(titleCase(text.slice(0, width))) + text.slice(width);
}

export function lowerCaseFirst(runtime: Runtime, text: string): string {
  if (text.charCodeAt(0) >= 0x80 && !followsUnicode(runtime, text)) return text;
  const width = widthAt(text, 0);
  return text.slice(0, width).toLowerCase() + text.slice(width);
}

export const CASE_BUILTINS: BuiltinTable = {
  lc: builtin({ parameters: ["string_"], returns: "string", run: lowerCase }),
  uc: builtin({ parameters: ["string_"], returns: "string", run: upperCase }),
  fc: builtin({ parameters: ["string_"], returns: "string", feature: "fc", run: foldCase }),
  lcfirst: builtin({ parameters: ["string_"], returns: "string", run: lowerCaseFirst }),
  ucfirst: builtin({ parameters: ["string_"], returns: "string", run: upperCaseFirst }),
};
