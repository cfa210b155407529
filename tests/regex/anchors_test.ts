import assert from "node:assert/strict";
import { backtrackerFor } from "../../lib/regex/compile.ts";
import { compile, testMatches } from "./matching.ts";

const r = String.raw;

testMatches("anchors know only the newline, and $ allows a final one", [
  ["a$", "a\n«a»\n", "a\n\n", "a\r", "«a»"],
  ["$", "a«»\n«»"],
  [r`a\Z /m`, "a\n«a»\n"],
  [r`a\z`, "a\n", "a«a»"],
  [r`\Aa /m`, "«a»\na"],
  ["^ /m", "«»a\r\n«»\n", "«»"],
  ["^a /m", "«a»\ra\n«a»", "\u2028a"],
  ["a$ /m", "«a»\na\r\n«a»"],
]);

testMatches("word boundaries follow the rules in force", [
  [r`\b`, "«»ab«» «»c«»", "", "«»a«»\xe9"],
  [r`\B`, "«»", "a«»b «»-«»"],
  [r`\b /u`, "«»a\xe9«»"],
  [r`\b`, "«»aж«» 😀"],
  [r`\b /a`, "«»a«»ж"],
]);

testMatches("Unicode boundaries", [
  [r`\b{wb}`, "«»don't«» «»3.14«» \n«»", ""],
  [r`\b{sb}`, "«»Hi. «»Go on.«»"],
  [r`\B{gcb}`, "e«»\u0301x", "«»"],
  [r`\X`, "«e\u0301»«\r\n»«🇫🇷»«🇩🇪»«a»", `«e${"\u0301".repeat(100)}»«x»`],
]);

testMatches("an empty match never splits a surrogate pair", [
  [r`\B /a`, "«»😀«»😀«»"],
  ["x*", "«»😀«»"],
  ["(?!a)", "«»😀«»"],
  ["$ /m", "😀«»"],
]);

testMatches(r`\G continues the last match, and \K starts this one late`, [
  [r`\Ga`, "«a»«a»ba"],
  [r`(?:\G|x)a`, "«a»«a»b«xa»"],
  [r`\Ga*`, "«aa»«»b"],
  [r`a\Kb`, "a«b»ba«b»"],
  [r`a\K`, "a«»a«»"],
  [r`a\Kb\Kc`, "ab«c»"],
  [r`(?:a\K)*b`, "aa«b»"],
]);

Deno.test(r`\G matches at the position given`, () => {
  const pattern = compile(r`\G(\w)`);
  assert.equal(pattern.usesPosition, true);
  assert.equal(compile(r`\\G`).usesPosition, false);
  for (const matcher of [pattern.matcher("bytes"), backtrackerFor(pattern, "bytes")]) {
    assert.equal(matcher.exec("abc", 0, { position: 2 }).group(1), "c");
    assert.equal(matcher.exec("a c", 1), undefined);
  }
  assert.equal(compile(r`.\G`).matcher("bytes").exec("abc", 0, { position: 2 }).group(0), "b");
});
