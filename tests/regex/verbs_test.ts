import assert from "node:assert/strict";
import { compile, testGroups, testMatches } from "./matching.ts";

const r = String.raw;

testMatches("verbs cut backtracking short", [
  [r`"[^"]*"(*SKIP)(*F)|\w+`, '«a» "b c" «d»'],
  ["a+?(*PRUNE)b", "aa«ab»"],
  ["aa(*SKIP)b|a", "aac«a»"],
  ["a(*:m)a(*SKIP:m)b|ac", "a«ac»"],
  ["a(*SKIP:none)b|ac", "«ac»"],
  ["ab(*COMMIT)c", "ab abc", "a «abc»"],
  ["(?:a.*?(*THEN)b|a.)c", "«axc»bc"],
  ["a(*FAIL)|b", "a«b»"],
]);

testGroups("(*ACCEPT) closes the open groups, and ends only the part it is in", [
  ["(a(b(*ACCEPT)|c)d)(e)", "abx", "ab", "ab", "b", undefined],
  ["(?1)c(?(DEFINE)(a(*ACCEPT)b))", "ac", "ac", undefined],
  ["(?=a(*ACCEPT)b)ac", "ac", "ac"],
  ["(?<=(c(*ACCEPT)|x)yy)z", "cz", "z", "c"],
]);

Deno.test("a match has the last mark on its path", () => {
  const matcher = compile("(*MARK:one)a|(*:two)b(*PRUNE:three)c|(*:four)b|d").matcher("bytes");
  assert.deepEqual(["a", "bc", "d"].map((subject) => matcher.exec(subject, 0).mark), [
    "one",
    "three",
    undefined,
  ]);
});
