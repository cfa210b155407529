/** Text::Abbrev: the table of every unambiguous prefix of some words. */

import { toText } from "../runtime/convert.ts";
import { GlobValue } from "../runtime/glob.ts";
import { PerlHash } from "../runtime/hash.ts";
import { LIST, type Value } from "../runtime/value.ts";
import { moduleOf, plain } from "./function_table.ts";

function abbreviations(words: readonly string[]): Value[] {
  const meanings = new Map<string, string | undefined>();
  for (const word of words) {
    for (let length = 1; length < word.length; length++) {
      const prefix = word.slice(0, length);
      meanings.set(prefix, meanings.has(prefix) ? undefined : word);
    }
  }
  for (const word of words) meanings.set(word, word);
  return [...meanings].filter(([, word]) => word !== undefined).flat();
}

export default moduleOf({
  abbrev: plain((_, args, want) => {
    const given = args[0] instanceof GlobValue ? args[0].glob.hash : args[0];
    const table = given instanceof PerlHash ? given : new PerlHash();
    table.assign(abbreviations(args.slice(table === given ? 1 : 0).map(toText)));
    return want === LIST ? table.pairs() : table;
  }, { effects: ["indirect"] }),
}, { version: "1.02", exports: ["abbrev"] });
