import { testGroups, testMatches } from "./matching.ts";

const r = String.raw;

testMatches("counts", [
  ["a{2}", "«aa»a"],
  ["a{2,}", "a «aaa»"],
  ["a{ 1, 2 }", "«aa»«a»"],
  ["ba{,2}", "«baa»a«b»"],
  ["a{2,3}?", "«aa»«aa»"],
  ["(?:ab){2,3}?c", "ab«abababc»"],
  ["a{3,1}|b", "aaa«b»"],
  ["a (?#why) + ? /x", "«a»«a»"],
]);

testMatches("possessive quantifiers and atomic groups give nothing back", [
  ["a++a", "aaa"],
  ["a?+a", "a «aa»"],
  ["a{1,2}+a", "aa «aaa»"],
  ["(?:ab)*+ab", "abab"],
  ["(?>a|ab)c", "abc «ac»"],
  ["(*atomic:a+?)b", "a«ab»"],
]);

testMatches("after an empty match, the next at that place is not empty", [
  ["a*", "«aa»«»b«»"],
  ["a*?", "«»«a»«»«a»«»"],
  ["|a", "«»«a»«»"],
  [r`\b|\w+`, "«»«ab»«»"],
]);

testMatches("a search may start inside a run", [
  [r`\w+?1`, "«a1»«b1» «c1»"],
  [r`\w+ 1`, "«a 1»«b 1»"],
  [".*,", "a\n«b,c,»d"],
]);

testGroups("an empty round is the last round", [
  ["(a*)*", "aab", "aa", ""],
  ["(a*)+", "b", "", ""],
  ["(a*)?", "b", "", ""],
  ["(|a)*", "aa", "", ""],
  ["(?=(a))?", "a", "", "a"],
  ["(a|)+b", "aab", "aab", ""],
]);

testGroups("a group keeps its text from an earlier round", [
  ["(?:(a)|(b))+", "ab", "ab", "a", "b"],
  ["(?:(a|cc)?b)+", "abb", "abb", "a"],
  [r`(?:(\w+)=)?(\d)+`, "12", "12", undefined, "2"],
]);

testGroups("unless it has a fixed width and is repeated zero times", [
  ["(a(b)?)+", "aba", "aba", "a", undefined],
  ["(?:(a)*?b)+", "abb", "abb", undefined],
  ["(?:(a(?=-))?-)+", "a--", "a--", undefined],
]);
