import assert from "node:assert/strict";
import { codePointOfName } from "../../lib/regex/character_names.ts";
import { unicodeProperty } from "../../lib/regex/characters/properties.ts";
import * as names from "../../lib/regex/characters/property_names.ts";
import { classSource } from "../../lib/regex/characters/char_set.ts";
import { testMatches } from "./matching.ts";

const r = String.raw;

testMatches("escapes for single characters", [
  [r`\a\e\f\n\r\t`, "«\x07\x1b\f\n\r\t»"],
  [r`\x41\x{ 42 }\x{4_3}\o{104}\105\x`, "«ABCDE\0»"],
  [r`\cA\cz\c?\c[`, "«\x01\x1a\x7f\x1b»"],
  [r`\08\18\400`, "«\x008\x018Ā»"],
  [r`\N{U+263A}\N{SPACE}\N{greek:alpha}`, "«☺ α»"],
  [r`\N{U+41.42}+`, "«ABAB»B"],
  [r`\y\/\ `, "«y/ »"],
  [r`\x{110000}|b`, "a«b»"],
  ["a{,}{x}]", "«a{,}{x}]»"],
]);

testMatches("the dot refuses only the newline, and takes a whole character", [
  [".", "«\r»\n«\u2028»«😀»"],
  [". /s", "«\n»"],
  [r`\N{2} /s`, "a\n«bc»"],
  ["^..$", "😀"],
  ["😀+", "«😀😀»"],
  [r`\x{d83d}`, "😀«\ud83d»"],
]);

testMatches("classes are ASCII on bytes, unless the pattern asks for Unicode", [
  [r`\w+`, "«a_1»\xe9", "«\xe9ж٣\u0301»"],
  [r`\w+ /u`, "«a\xe9»\xd7"],
  [r`\w+ /a`, "«a»ж"],
  [r`\w|\x{100}`, "«\xe9»"],
  [r`\w\p{Any}`, "«\xe9-»"],
  [r`\s+`, "«\t\v »\x85\xa0", "«\x85\xa0\u2003»\ufeff"],
  [r`\d`, "«٣»²"],
  [r`\h+`, "«\t \xa0»\n"],
  [r`\v+`, "«\n\r\x85» "],
  [r`\R`, "«\r\n»«\n»«\r»«\x85»"],
  [r`\R\n`, "\r\n"],
]);

testMatches("bracketed classes", [
  ["[]a]+", "«]a»"],
  ["[^]a]", "]a«\n»"],
  ["[a-]+", "«a-»b"],
  [r`[\d-z]+`, "«1-z»y"],
  [r`[a-\d]+`, "«a-1»b"],
  [r`[\b]`, "«\b»b"],
  [r`[^\W\d_]+`, "«ab»1_", "«ж»٣"],
  ["[[:alpha:][:digit:]]+", "«a1»-"],
  ["[[:^space:]]+", "«a» «b»"],
  ["[[:punct:]]+", "«$+!»", "«$¿»€"],
  ["[[:alpha]+", "«[:a»b"],
  ["[ a - c ]+ /xx", "«abc» -"],
  ["[ #] /x", "« »«#»"],
  [r`[x\N{U+41.42}]`, "«AB»«x»A"],
  ["[&&(){}/|^]+", "«&(){}/|^»ж"],
]);

testMatches("extended classes", [
  ["(?[ [a-f] - [aeiou] ])+", "a«bcd»e"],
  ["(?[ [a] + [b-d] & [c] ])", "«a»b«c»d"],
  [r`(?[ !( [a] | \n ) ^ [b] ])`, "ab«c»\n"],
  [r`(?[ \p{Greek} & [:upper:] ])`, "α«Ω»A"],
  ["(?[ (?^u:(?[ [a] ])) + [b] ])+", "«ab»"],
]);

testMatches("Unicode properties, loosely spelled", [
  [r`\pL+`, "«a\xe9»1"],
  [r`\PL\p{^L}\P{^L}`, "«12a»"],
  [r`\p{ Is_Upper }`, "a«Ж»"],
  [r`\p{L&}`, "«ǅ»漢"],
  [r`\p{gc: decimal-number}`, "«٣»"],
  [r`\p{Han}+`, "«漢字»か"],
  [r`\p{Script=Cyrl}`, "a«ж»"],
  [r`\p{InGreek}`, "«α»ἀ"],
  [r`\p{Block: Latin Ext A}`, "«Ā»"],
  [r`\p{PosixAlpha}`, "«a»ж"],
  [r`\p{Punct}`, "$«!»"],
  [r`\p{Alphabetic=No}`, "a«1»"],
  [r`\p{name=SNOWMAN}`, "«☃»"],
  [r`\p{Lu} /i`, "«a»"],
]);

testMatches("script runs", [
  [r`(*sr:\w+)`, "«ab»«αβ1»", "«あ漢カ»", "«1»«٣»"],
  [r`(*asr:\w+)b`, "aab"],
]);

Deno.test("V8 knows every property in the tables", () => {
  const { GENERAL_CATEGORIES, BINARY_PROPERTIES, SCRIPTS } = names;
  for (const name of (GENERAL_CATEGORIES + BINARY_PROPERTIES + SCRIPTS).match(/[^\s,]+/g)) {
    assert.doesNotThrow(() => new RegExp(classSource(unicodeProperty(name, false)), "v"), name);
  }
});

Deno.test("character names", () => {
  for (
    const [name, character] of [
      ["NULL", "\0"],
      ["LINE FEED (LF)", "\n"],
      ["NBSP", "\xa0"],
      ["DIGIT SEVEN", "7"],
      ["LATIN CAPITAL LETTER Q", "Q"],
      ["LATIN SMALL LETTER E WITH ACUTE", "é"],
      ["LATIN CAPITAL LETTER O WITH STROKE", "Ø"],
      ["LATIN SMALL LETTER SHARP S", "ß"],
      ["LATIN SMALL LETTER U WITH DIAERESIS AND MACRON", "ǖ"],
      ["GREEK CAPITAL LETTER OMEGA", "Ω"],
      ["greek:Sigma", "Σ"],
      ["CYRILLIC SMALL LETTER YA", "я"],
      ["CJK UNIFIED IDEOGRAPH-6F22", "漢"],
      ["EURO SIGN", "€"],
      ["DROMEDARY CAMEL", "🐪"],
    ]
  ) assert.equal(codePointOfName(name), character.codePointAt(0), name);
  for (const name of ["", "space", "LATIN SMALL LETTER Q WITH ACUTE", "constructor:a"]) {
    assert.equal(codePointOfName(name), undefined, name);
  }
});
