/** Which characters are equal under `/i`. The tables are derived from V8's case mappings. */

import { type CharSet, contains, isBelow, range, union } from "./char_set.ts";
import type { Rules } from "./named_classes.ts";

const DOTLESS_I = 0x131;
const LONG_S = "\u017f";

/** First and last of each stretch of Unicode that has case. */
// deno-fmt-ignore
export const CASED_STRETCHES: readonly number[] = [
  0x41, 0x587, 0x10a0, 0x10ff, 0x13a0, 0x13fd, 0x1c80, 0x1cbf, 0x1d79, 0x1d8e, 0x1e00, 0x1fff,
  0x2126, 0x2184, 0x24b6, 0x24e9, 0x2c00, 0x2d2d, 0xa640, 0xa7f6, 0xab53, 0xabbf, 0xfb00, 0xfb17,
  0xff21, 0xff5a, 0x10400, 0x105bc, 0x10c80, 0x10d85, 0x118a0, 0x118df, 0x16e40, 0x16ed3,
  0x1e900, 0x1e943,
];

/** The few whose fold is all ASCII: most patterns need no more, and the table is quick to make. */
// deno-fmt-ignore
const ASCII_FOLDING_STRETCHES: readonly number[] = [
  0x41, 0x7a, 0xdf, 0xdf, 0x17f, 0x17f, 0x1e9e, 0x1e9e, 0x212a, 0x212a, 0xfb00, 0xfb06,
];

/** The text that stands for a character and all its other cases. It is up to three long. */
export function foldOf(codePoint: number, rules: Rules): string {
  const character = String.fromCodePoint(codePoint);
  if (codePoint < 0x80) return character.toLowerCase();
  if (rules === "bytes" || codePoint === DOTLESS_I) return character;
  const fold = character.toLowerCase().toUpperCase().toLowerCase();
  if (rules !== "strictAscii" || !/[\0-\x7f]/.test(fold)) return fold;
  // Under `/aa` these still equal each other, though not the ASCII that they fold to.
  if (fold === "ss") return LONG_S + LONG_S;
  return fold === "st" ? "\ufb06" : character;
}

type FoldTable = ReadonlyMap<string, readonly number[]>;

const tables = new Map<string, FoldTable>();

function foldTable(rules: Rules, onlyAscii: boolean): FoldTable {
  const key = `${rules} ${onlyAscii}`;
  let table = tables.get(key);
  if (!table) {
    table = buildTable(onlyAscii ? ASCII_FOLDING_STRETCHES : CASED_STRETCHES, rules);
    tables.set(key, table);
  }
  return table;
}

function buildTable(stretches: readonly number[], rules: Rules): FoldTable {
  const table = new Map<string, number[]>();
  for (let i = 0; i < stretches.length; i += 2) {
    for (let codePoint = stretches[i]; codePoint <= stretches[i + 1]; codePoint++) {
      const fold = foldOf(codePoint, rules);
      const characters = table.get(fold);
      if (characters) characters.push(codePoint);
      else table.set(fold, [codePoint]);
    }
  }
  return table;
}

/** Every single character whose fold is `fold`. */
export function charactersFoldingTo(fold: string, rules: Rules): readonly number[] {
  const onlyAscii = rules === "bytes" || !/[^\0-\x7f]/.test(fold);
  const characters = foldTable(rules, onlyAscii).get(fold);
  if (characters) return characters;
  const first = fold.codePointAt(0)!;
  return String.fromCodePoint(first) === fold ? [first] : [];
}

/** Adds the other cases of every member. */
export function withAllCases(set: CharSet, rules: Rules): CharSet {
  const members = [set];
  for (const cases of foldTable(rules, rules === "bytes" || isBelow(set, 0x80)).values()) {
    if (cases.length > 1 && cases.some((codePoint) => contains(set, codePoint))) {
      for (const codePoint of cases) members.push(range(codePoint));
    }
  }
  return union(members);
}
