/** Generators of small patterns and subjects over one alphabet, so that matches are common. */

import fc from "fast-check";
import { compilePattern } from "../../lib/regex/compile.ts";
import { RegexSyntaxError } from "../../lib/regex/pattern.ts";

const ATOMS = String.raw`a b a b ab . \n a\n \s \S \w \W [^a] [ab] \R ss é 😀`.split(" ");
const ASSERTIONS = String.raw`^ $ ^ $ \A \z \Z \b \B \1 \K \G (?<=a) (?<!\s) (?<=(a|.b))`.split(
  " ",
);
const OPENERS = ["(", "(", "(?:", "(?:", "(?=", "(?!", "(?>"];
const QUANTIFIERS = [
  "",
  "",
  "",
  "",
  "",
  ..."* + ? * + *? +? ?? *+ ?+ {2} {1,2} {2,} {2,}?".split(" "),
];

const { sequence } = fc.letrec((tie) => ({
  sequence: fc.array(tie("piece"), { minLength: 1, maxLength: 3 }).map((all) => all.join("")),
  piece: fc.oneof(
    { maxDepth: 2 },
    { weight: 4, arbitrary: quantified(fc.constantFrom(...ATOMS)) },
    { weight: 2, arbitrary: fc.constantFrom(...ASSERTIONS) },
    { weight: 2, arbitrary: quantified(tie("group")) },
  ),
  group: fc.tuple(
    fc.constantFrom(...OPENERS),
    fc.array(tie("sequence"), { minLength: 1, maxLength: 2 }),
  ).map(([opener, branches]) => `${opener}${branches.join("|")})`),
}));

function quantified(atom) {
  return fc.tuple(atom, fc.constantFrom(...QUANTIFIERS)).map((parts) => parts.join(""));
}

export function compileIfValid(source, flags) {
  try {
    return compilePattern(source, flags);
  } catch (error) {
    if (error instanceof RegexSyntaxError) return undefined;
    throw error;
  }
}

export const sources = fc.tuple(sequence, fc.constantFrom("", "", "m", "s", "i", "u"))
  .filter(([source, flags]) => compileIfValid(source, flags) !== undefined);

function subjectsOf(kind, alphabet) {
  const subject = fc.string({ unit: fc.constantFrom(...alphabet), maxLength: 9 });
  return fc.tuple(fc.constant(kind), fc.array(subject, { minLength: 5, maxLength: 5 }));
}

/** A kind of subject, and some subjects of that kind. */
export const subjects = fc.oneof(
  subjectsOf("bytes", "aaabbA \n\n\ré"),
  subjectsOf("text", "aaabb \n\nßÉ😀"),
);
