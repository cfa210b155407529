import assert from "node:assert/strict";
import fc from "fast-check";
import { backtrackerFor, compilePattern } from "../../lib/regex/compile.ts";
import { allMatches, compile, groupsOf } from "./matching.ts";
import { sources, subjects } from "./random_patterns.ts";

const r = String.raw;

function assertSameAsEachLine(pattern, kind, lines, block) {
  const matcher = backtrackerFor(pattern, kind);
  const expected = [...block.matchAll(/[^\n]*\n|[^\n]+/g)].flatMap(({ 0: line, index }) =>
    allMatches(matcher, lines === "chomped" ? line.replace("\n", "") : line)
      .map((match) => [index + match.start, ...groupsOf(match)])
  );
  const actual = [...block.matchAll(pattern.acrossLines(kind, lines))]
    .map((found) => [found.index, ...found]);
  assert.deepEqual([pattern.source, lines, actual], [pattern.source, lines, expected]);
}

const BLOCKS = ["", "\n", "a 1,b  \n\n  # c\r\n \nfoo=2 foo\n", "x\n a "];

Deno.test("everyday patterns run on whole blocks", () => {
  const inBothForms =
    r`foo ^foo foo$ \bfoo\b ^ ^$ ^\s*$ ^\s+ \s+$ \s+ \s*# \S+\s+(\d) [^,]*, (\w+)=(\d+)
    ^\s+|\s+$ \r?\n \r$ .*o ^(\S+)\s+(.+) \W \s{2,} [^a]+$ (\w)\1 (?<=\s)\w \w(?!\s) a\s*\z ^\s*(\w.*)
    (\S+)\s*(.*) ^(\w+)\s+(.*?)\s*$ (\w+),(\w+) \w+= \w+?o \s+?$`;
  const chompedOnly = r`$ \s*$ \b x* ^\s*(.*)$`;
  for (
    const [all, lines] of [[inBothForms, "terminated"], [
      `${inBothForms} ${chompedOnly}`,
      "chomped",
    ]]
  ) {
    for (const pattern of all.split(/\s+/).map(compile)) {
      assert.ok(pattern.acrossLines("bytes", lines), `${pattern.source} ${lines}`);
      for (const block of BLOCKS) assertSameAsEachLine(pattern, "bytes", lines, block);
    }
  }
});

Deno.test("there is no RegExp where it could not be exact", () => {
  for (const written of [r`a\Kb`, r`\Ga`, "a*?", "(?:(a)|b)+", "(a+)+b"]) {
    assert.equal(compile(written).acrossLines("bytes", "chomped"), undefined, written);
  }
  for (const written of ["$", r`a\s*\b`, r`\s++\n`]) {
    assert.equal(compile(written).acrossLines("bytes", "terminated"), undefined, written);
  }
});

Deno.test("a block gives the matches of its lines", () => {
  const forms = fc.constantFrom("chomped", "terminated");
  const same = fc.property(sources, subjects, forms, ([source, flags], [kind, blocks], lines) => {
    const pattern = compilePattern(source, flags);
    fc.pre(pattern.acrossLines(kind, lines) !== undefined);
    for (const block of blocks) assertSameAsEachLine(pattern, kind, lines, block);
  });
  fc.assert(same, { seed: 3, numRuns: 1000 });
});
