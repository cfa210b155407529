import assert from "node:assert/strict";
import { backtrackerFor, compilePattern, NESTING_LIMIT } from "../../lib/regex/compile.ts";
import { RegexRuntimeError } from "../../lib/regex/pattern.ts";
import { compile, testMatches } from "./matching.ts";

const r = String.raw;
const many = "a".repeat(80);

// Each of these would take longer than anyone can wait if every way to fail were tried.
testMatches("ambiguous loops fail in polynomial time", [
  ["^(a+)+$", `${many}!`],
  ["^(a|a)*$", `${many}!`],
  ["^(?:a(?:b?|c?))*$", `${many}!`],
  ["^(?:a*)*$", `${many}!`],
  ["^(?:a?a?)+?$", `${many}!`],
  ["^(?:a+){3,}$", `${many}!`],
  [r`^(\w+\s?)+$`, `${many} ${many}!`],
  ["^(?=(a|aa)+$)", `${many}!`],
  ["X(.+)+[XY]", `X${many}`, `«XbX»${many}`],
  ["((a{0,5}){0,5})*c", many],
]);

Deno.test("a long subject overflows no stack", () => {
  const subject = "ab".repeat(5_000_000);
  assert.equal(backtrackerFor(compile("^(?:ab)*$"), "bytes").exec(subject, 0).end, subject.length);
});

Deno.test("when V8 runs out of stack, the backtracker takes over", () => {
  // V8 saves every group on every round.
  const subject = "a".repeat(200_000);
  const groups = Array.from(
    { length: 50 },
    (_, index) => `(${String.fromCharCode(0xa0 + index)})?`,
  );
  const matcher = compile(`^(?:${groups.join("")}(a))*$`).matcher("bytes");
  assert.throws(() => matcher.native.test(subject), RangeError);
  assert.equal(matcher.exec(subject, 0).groupStart(51), subject.length - 1);
});

Deno.test("recursion can go deep", () => {
  const subject = "(".repeat(50_000) + ")".repeat(50_000);
  assert.equal(compile(r`^(\((?1)?\))$`).matcher("bytes").test(subject), true);
});

Deno.test("endless recursion is an error", () => {
  assert.throws(() => compile("((?1)a)").matcher("bytes").test("a"), RegexRuntimeError);
});

Deno.test("a pattern too large for V8 still matches", () => {
  const matcher = compile("[ab]".repeat(40_000)).matcher("bytes");
  assert.equal(matcher.native, undefined);
  assert.equal(matcher.test("ab".repeat(20_000)), true);
});

Deno.test("nesting works up to its limit, and is refused beyond", () => {
  for (const [open, close] of [["(x|a", ")?"], ["(?>", ")"], ["(?=", ")"], ["(?(9)x|", ")"]]) {
    const nested = (depth) => compilePattern(`${open.repeat(depth)}a${close.repeat(depth)}`, "");
    const pattern = nested(NESTING_LIMIT);
    const subject = "a".repeat(NESTING_LIMIT + 1);
    assert.equal(pattern.matcher("bytes").test(subject), true);
    assert.equal(backtrackerFor(pattern, "text").test(subject), true);
    assert.throws(() => nested(NESTING_LIMIT + 1), /Too many nested open parens/);
  }
  assert.throws(() => compile(`(?[${"!(".repeat(10_000)}`), /Too many nested open parens/);
});
