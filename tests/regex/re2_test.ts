import assert from "node:assert/strict";
import { RegexSyntaxError } from "../../lib/regex/pattern.ts";
import { compileRe2Pattern } from "../../lib/regex/re2.ts";
import { allMatches, groupsOf } from "./matching.ts";

const r = String.raw;

Deno.test("RE2 gives groups, names and offsets", () => {
  const pattern = compileRe2Pattern(r`(?P<key>\w+)(!)?=(\d)`, "g");
  const match = pattern.matcher("text").exec("a=1 😀 b=2", 1);
  assert.deepEqual([...pattern.groupNames], [["key", [1]]]);
  assert.deepEqual(groupsOf(match), ["b=2", "b", undefined, "2"]);
  assert.deepEqual([match.start, match.groupStart(2), match.groupEnd(3)], [7, -1, 10]);
  assert.equal(match.group(4), undefined);
  assert.equal(match.lastClosedGroup(), 3);
});

Deno.test("RE2 takes modifiers", () => {
  const matches = (flags) => compileRe2Pattern("^a.b", flags).matcher("bytes").test("\nA\nb");
  assert.deepEqual(["ims", "im", "is", "ms"].map(matches), [true, false, false, false]);
});

Deno.test("RE2 moves on after an empty match", () => {
  const matches = allMatches(compileRe2Pattern("a*", "").matcher("text"), "a😀");
  assert.deepEqual(matches.map(({ start, end }) => [start, end]), [[0, 1], [1, 1], [3, 3]]);
});

Deno.test("RE2 refuses what it lacks", () => {
  assert.throws(() => compileRe2Pattern(r`(a)\1`, ""), RegexSyntaxError);
  assert.throws(() => compileRe2Pattern("a(?=b)", ""), /RE2: .* m\/a\(\?= <-- HERE b\)\//);
  assert.throws(() => compileRe2Pattern("a b", "x"), /RE2 does not support the \/x modifier/);
});
