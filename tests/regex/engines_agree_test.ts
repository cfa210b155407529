import assert from "node:assert/strict";
import fc from "fast-check";
import { backtrackerFor, compilePattern } from "../../lib/regex/compile.ts";
import { RegexRuntimeError } from "../../lib/regex/pattern.ts";
import { allMatches, groupsOf } from "./matching.ts";
import { compileIfValid, sources, subjects } from "./random_patterns.ts";

function described(match) {
  return groupsOf(match).map((
    text,
    index,
  ) => [text, match.groupStart(index), match.groupEnd(index)]);
}

Deno.test("the RegExp path, the backtracker and the pattern's summary all agree", () => {
  const agree = fc.property(sources, subjects, ([source, flags], [kind, texts]) => {
    const pattern = compilePattern(source, flags);
    const matcher = pattern.matcher(kind);
    for (const subject of texts) {
      const expected = allMatches(backtrackerFor(pattern, kind), subject);
      assert.deepEqual(allMatches(matcher, subject).map(described), expected.map(described));
      assert.equal(matcher.test(subject), expected.length > 0);
      if (matcher.native) {
        const [found] = subject.matchAll(matcher.native);
        assert.deepEqual(found && [...found], expected[0] && groupsOf(expected[0]));
      }
      for (const { start, end } of expected) {
        assert.ok(end - start >= pattern.minLength);
        assert.ok(subject.includes(pattern.requiredText));
      }
    }
  });
  fc.assert(agree, { seed: 1, numRuns: 1000 });
});

Deno.test("random text is a pattern that runs, or a syntax error", () => {
  const fragments = [
    ..."()()[]{}|*+?^$.-,:=!<>'#& \\\\\\ab018PRNgkxopcK\né😀\ud800",
    ...String.raw`(? (?( (* (?<n> (?<= (?| (?1) (?R) (?i (?{ }) [: :] {2} \x{ \N{U+ \p{ (*ACCEPT)`
      .split(" "),
  ];
  const text = fc.string({ unit: fc.constantFrom(...fragments), maxLength: 8 });
  const survives = fc.property(text, fc.constantFrom("", "xx", "i"), (source, flags) => {
    const pattern = compileIfValid(source, flags);
    try {
      for (const kind of ["bytes", "text"]) {
        const match = pattern?.matcher(kind).exec("ab 1\n(é", 0);
        assert.ok(!match || match.start <= match.end);
        pattern?.acrossLines(kind, "terminated")?.test("ab\n");
      }
    } catch (error) {
      if (!(error instanceof RegexRuntimeError)) throw error;
    }
  });
  fc.assert(survives, { seed: 2, numRuns: 4000 });
});
