import assert from "node:assert/strict";
import { backtrackerFor } from "../../lib/regex/compile.ts";
import { compile, testGroups, testMatches } from "./matching.ts";

const r = String.raw;

testMatches("references, in every spelling", [
  [r`(.)\1\g1\g{1}\g-1\g{ -1 }`, "«aaaaaa»"],
  [r`(?<x>.)\k<x>\k'x'\k{x}\g{x}(?P=x)`, "«aaaaaa»"],
  [r`(?:(?'n'a)|(?P<n>b))\k<n>`, "«aa»«bb»ab"],
  [r`(a)\10`, "«a\b»"],
  [r`(a)\g{1}0`, "«aa0»"],
  [`${"(.)".repeat(10)}\\10`, "«01234567899»"],
]);

testMatches("a reference to an unset group fails", [
  [r`(a)?b\1`, "b"],
  [r`(?:(a)|b)\1`, "b«aa»"],
  [r`(?:\2b|(c)(a))+`, "«caab»"],
  [r`^(a\1?){3}$`, "«aaaaaa»"],
]);

testMatches("modifiers last to the end of their group", [
  ["a(?i)b|c", "«aB»Ab«C»"],
  ["(a(?i)b)c", "«aBc»aBC"],
  ["(?-i:a)b /i", "«aB»AB"],
  ["(?^:a.)b /is", "«axB»Axba\nb"],
  ["(?^x: a b # comment\n) c", "«ab c»"],
  ["(?xx)[a b](?x)[a b]", " -«a »"],
]);

testGroups("numbering", [
  ["(a)(?<x>b)(?-n:(c)) /n", "abc", "abc", "b", "c"],
  ["(?|(a)(b)|(c))(d)", "cd", "cd", "c", undefined, "d"],
  ["(?>(a+))(b)", "aab", "aab", "aa", "b"],
  [r`(a)\K(b)`, "ab", "b", "a", "b"],
]);

testMatches("lookarounds", [
  ["a(?=b)|c(?!d)", "«a»bacd«c»"],
  ["(?<=a|bc)x", "a«x»bc«x»cx"],
  ["(?<!a{1,3}b)x", "aabx b«x»"],
  ["(*plb:a)(*negative_lookahead:c).", "a«b»ac"],
  ["(?<=^.)x", "😀«x»x"],
  ["(?<=a(?=bc))b", "a«b»cab"],
]);

testGroups("a lookbehind tries its longest way first", [
  ["(?<=(a{0,2}))x", "aaax", "x", "aa"],
  ["(?<=(b|ab))x", "abx", "x", "ab"],
  ["(?<=(.){2})x", "abx", "x", "b"],
]);

testMatches("conditionals", [
  ["(<)?a(?(1)>|!)", "«<a>» «a!» a>"],
  ["(?<q>')?a(?(<q>)')", "«'a'» «a»'"],
  ["(?(?=a)ab|.c)", "«ab»ac«xc»"],
  ["(?(?<!a)b|c)", "«b»a«c»ab"],
  ["(?(7)a|b)", "a«b»"],
]);

testMatches("recursion", [
  [r`\((?:[^()]++|(?R))*\)`, "(«(a(b))» «()»"],
  [r`^((.)(?1)\2|.?)$`, "«racecar»", "racecab"],
  [r`(?&n)\.(?P>n)(?(DEFINE)(?<n>\d+))`, "«1.23»"],
  ["(?+1)(a|b)(?-1)", "«aba»"],
  ["(a(?(R1)b|c))(?1)", "«acab»acac"],
  ["(?<=(?1))(a)", "a«a»"],
  ["^(a|ab)(?1)c", "«aabc»"],
]);

testGroups("what a call captures is forgotten", [["(a|b)(?1)", "ab", "ab", "a"]]);

Deno.test("names map to every group that has them", () => {
  const { groupCount, groupNames } = compile("(?<a>.)(.)(?<b>.)|(?<a>.)");
  assert.equal(groupCount, 4);
  assert.deepEqual([...groupNames], [["a", [1, 4]], ["b", [3]]]);
});

Deno.test("offsets, and the group that closed last", () => {
  const pattern = compile("((a)(x)?(b))c");
  for (const matcher of [pattern.matcher("bytes"), backtrackerFor(pattern, "bytes")]) {
    const match = matcher.exec("-abc", 0);
    const spans = [0, 1, 2, 3, 4, 5].map((
      index,
    ) => [match.groupStart(index), match.groupEnd(index)]);
    assert.deepEqual(spans, [[1, 4], [1, 3], [1, 2], [-1, -1], [2, 3], [-1, -1]]);
    assert.equal(match.group(5), undefined);
    assert.equal(match.lastClosedGroup(), 1);
  }
});
