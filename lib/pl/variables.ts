/** pl's variables, each of which has two names. */

import type { Runtime } from "../perl/runtime/runtime.ts";

/** The parser puts the second name in place of the first, so that analysis sees one variable. */
export const VARIABLE_SYNONYMS: ReadonlyMap<string, string> = new Map([
  ["$A", "ARGV"],
  ["@A", "ARGV"],
  ["$ARGIND", "I"],
  ["@FIELD", "F"],
  ["$quote", "q"],
  ["$Quote", "Q"],
  ["$HEX_SORT", "H"],
  ["$TXT_SORT", "T"],
  ["%TEMPLATE", "T"],
  ["%KEYDIFF", "K"],
  ["%NUMBER", "N"],
  ["$RESULT", "R"],
  ["@RESULT", "R"],
  ["%RESULT", "R"],
]);

const SLOTS = { "$": "scalar", "@": "array", "%": "hash" } as const;

export function installVariables({ symbols, io }: Runtime): void {
  // `<A>` walks the arguments only if it is the very same glob.
  symbols.stash("main").globs.set("A", io.argv.glob);
  // Names that the parser leaves alone, such as `$::RESULT`, meet here.
  for (const [synonym, name] of VARIABLE_SYNONYMS) {
    const sigil = synonym[0] as keyof typeof SLOTS;
    const [alias, original] = [synonym.slice(1), name].map((word) => symbols.glob(`main::${word}`));
    Object.assign(alias, { [SLOTS[sigil]]: original[SLOTS[sigil]] });
    original.imported += sigil;
  }
  symbols.glob("main::q").scalar.set("'");
  symbols.glob("main::Q").scalar.set('"');
  symbols.glob("main::I").scalar.set(0);
}
