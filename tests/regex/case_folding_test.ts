import assert from "node:assert/strict";
import { CASED_STRETCHES } from "../../lib/regex/characters/case_folding.ts";
import { listed, property, range, union } from "../../lib/regex/characters/char_set.ts";
import { testMatches } from "./matching.ts";

const r = String.raw;

testMatches("on bytes only ASCII has case, unless Unicode is asked for", [
  ["a\xe9 /i", "«A\xe9»A\xc9"],
  ["a\xe9 /iu", "«A\xc9»"],
  ["[\xe0-\xef] /i", "\xc9"],
  ["ss /i", "\xdf"],
  ["ss /iu", "«\xdf»"],
  ["[^a] /i", "aA«b»"],
  ["[[:upper:]] /i", "«a»1"],
]);

testMatches("text folds as Unicode says", [
  ["k /i", "«K»«\u212a»"],
  ["[a-z] /i", "«ſ»ıİ"],
  ["σ /i", "«Σ»«ς»"],
  ["µ /i", "«Μ»«μ»"],
  ["𐐨 /i", "«𐐀»"],
  ["k /ia", "«\u212a»"],
  ["k /iaa", "«K»\u212a"],
]);

testMatches("one character can equal several", [
  ["straße /i", "«STRASSE» «straẞe»"],
  ["office /i", "«oﬃce» «oﬀice» «ofﬁce»"],
  ["sss /i", "«ßſ» «sẞ» ßß"],
  ["ß+ /iu", "«ssßSS»s"],
  ["[ßx] /iu", "«ss»"],
  ["[^ß] /iu", "«s»«s»ß"],
  ["(s)(s) /iu", "ß"],
  ["ß /iaa", "ss«ſſ»«ẞ»"],
  ["\u0390 /i", "«\u1fd3»«\u03b9\u0308\u0301»"],
]);

testMatches("references compare without case", [
  [r`(\w+) \1 /i`, "«The THE»"],
  [r`(.)\1 /i`, "\xe9\xc9«aA»", "«жЖ»"],
  [r`(ß)\1 /iu`, "«ßSS»"],
  [r`(a)(?i)\1`, "«aA»AA"],
]);

Deno.test("the fold table covers every character that has another case", () => {
  const stretches = CASED_STRETCHES.flatMap((first, index) =>
    index % 2 === 0 ? [range(first, CASED_STRETCHES[index + 1])] : []
  );
  const cased = listed(property("Changes_When_Casemapped"));
  assert.deepEqual(union([...stretches, cased]), union(stretches));
});
