import assert from "node:assert/strict";
import { RegexRuntimeError } from "../../lib/regex/pattern.ts";
import { compile, groupsOf } from "./matching.ts";

const r = String.raw;

function exec(written, subject, code) {
  return compile(written).matcher("bytes").exec(subject, 0, { code });
}

Deno.test("code blocks end at their own brace", () => {
  const { codeBlocks } = compile(`(?{ $h{a}++ })(??{ "})" })(?(?{ $' })a)(?{ y/'/x/ })`);
  assert.deepEqual(codeBlocks, [" $h{a}++ ", ' "})" ', " $' ", " y/'/x/ "]);
});

Deno.test("code runs on every path, and sees the match so far", () => {
  const seen = [];
  const run = (block, soFar) => seen.push(`${block}:${soFar.group(1)}@${soFar.end}`);
  assert.equal(exec("(.+)(?{})(*F)", "ab", { run }), undefined);
  assert.deepEqual(seen, ["0:ab@2", "0:a@1", "0:b@2"]);
});

Deno.test("code can be a condition", () => {
  const run = (_, soFar) => Number(soFar.group(1)) > 20;
  assert.equal(exec(r`\b(\d+)\b(?(?{})|(*F))`, "7 15 42", { run }).group(0), "42");
});

Deno.test("a postponed pattern is backtracked into, and has groups of its own", () => {
  const pattern = (_, soFar) => compile(`(${soFar.group(1)})+`);
  assert.deepEqual(groupsOf(exec("(.)(??{})(a)b", "aaaab", { pattern })), ["aaaab", "a", "a"]);
});

Deno.test("a postponed pattern can be the pattern itself, up to a limit", () => {
  const balanced = compile("<(?:[^<>]|(??{}))*>");
  const code = { pattern: () => balanced };
  const matcher = balanced.matcher("bytes");
  const nested = (depth) => "<".repeat(depth) + ">".repeat(depth);
  assert.equal(matcher.exec("<<a<b>>", 0, { code }).group(0), "<a<b>>");
  assert.equal(matcher.exec(nested(1000), 0, { code }).end, 2000);
  assert.throws(() => matcher.exec(nested(5000), 0, { code }), RegexRuntimeError);
});

Deno.test("code may match the pattern that it is part of", () => {
  const matcher = compile(r`(\w)(?{})(\w)`).matcher("bytes");
  const run = () => matcher.exec("xy", 0, { code: { run: () => true } }) !== undefined;
  assert.deepEqual(groupsOf(matcher.exec("ab", 0, { code: { run } })), ["ab", "a", "b"]);
});

Deno.test("code with nobody to run it is an error", () => {
  assert.throws(() => exec("a(?{})", "a", undefined), /Eval-group not allowed/);
});
