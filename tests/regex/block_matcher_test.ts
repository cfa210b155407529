import assert from "node:assert/strict";
import fc from "fast-check";
import { backtrackerFor, compilePattern } from "../../lib/regex/compile.ts";
import { bytesToString, decodeUtf8Bytes, encodeUtf8, stringToBytes } from "../../lib/text/bytes.ts";
import { suitsKernels } from "../../lib/text/kernels/kernels.ts";
import { MAX_INPUT } from "../../lib/text/kernels/layout.ts";
import { allMatches, compile } from "./matching.ts";
import { sources } from "./random_patterns.ts";

const r = String.raw;

// Until the kernels are loaded, small blocks are declined.
assert.ok(suitsKernels(MAX_INPUT));

/** What the backtracker finds in each line alone, in the form that `matches` gives. */
function expectedMatches(pattern, block, { chomps, isGlobal }) {
  const matcher = backtrackerFor(pattern, "bytes");
  return [...block.matchAll(/[^\n]*\n|[^\n]+/g)].flatMap(({ 0: line, index: offset }, number) => {
    const all = allMatches(matcher, chomps ? line.replace("\n", "") : line);
    return all.slice(0, isGlobal ? Infinity : 1).flatMap((match) => {
      const groups = Array.from({ length: pattern.groupCount + 1 }, (_, group) => group);
      const bounds = groups.flatMap((group) => [match.groupStart(group), match.groupEnd(group)]);
      return [number, ...bounds.map((bound) => bound < 0 ? -1 : offset + bound)];
    });
  });
}

function assertSameAsEachLine(pattern, block) {
  const matcher = pattern.blockMatcher("bytes");
  for (const chomps of [true, false]) {
    for (const isGlobal of [true, false]) {
      const rules = { chomps, isGlobal };
      const actual = [...matcher.matches(stringToBytes(block), rules)];
      const expected = expectedMatches(pattern, block, rules);
      assert.deepEqual([pattern.source, rules, actual], [pattern.source, rules, expected]);
    }
  }
}

const edited = (edit, block) => bytesToString(edit(stringToBytes(block)));

const BLOCKS = [
  "",
  "\n",
  "a 1,b  \n\n  # c\r\n \nfoo=2 foo\n",
  "x\n a ",
  `${
    "10.2.33.444 ".repeat(9)
  }\xe9\xff\0 a-long-word-of-over-sixteen-bytes 1234567890123456789\nFoo`,
];

Deno.test("everyday patterns run in the kernels", () => {
  const everyday =
    r`foo 44 a\x20 \x20\n ^foo foo$ \bfoo\b ^ $ ^$ ^\s*$ ^\s+ \s+$ \s*$ \s+ \S+\s+(\d) [^,]*, x* \b
    ^\s+|\s+$ \r?\n .*o ^(\S+)\s+(.+) \W \s{2,} (\d+)$ (\d+)\.(\d+) (?:\d{1,3}\.){3}\d+ (?i)foo
    ^(\w+)\s+(.*?)\s*$ \w+?o (foo|a)(=\d)? a-long-word-of-over-sixteen-bytes [\x80-\xff]+ \0 \w+=2`;
  for (const pattern of everyday.split(/\s+/).map(compile)) {
    assert.ok(pattern.blockMatcher("bytes"), pattern.source);
    for (const block of BLOCKS) assertSameAsEachLine(pattern, block);
  }
});

Deno.test("a pattern that needs more than the kernels offer has no block matcher", () => {
  const others = [r`a\Kb`, r`\Ga`, "(?:ab)+", r`(a)\1`, "(?<=a)b", r`\x{100}`, "(?:ab){300}"];
  for (const written of [...others, "(a)".repeat(31)]) {
    assert.equal(compile(written).blockMatcher("bytes"), undefined, written);
  }
});

Deno.test("a block matcher finds the matches of each line", () => {
  const unit = fc.constantFrom(..."aaabbA  \n\r\xe9", "ab", "ss", "a".repeat(17), " ".repeat(17));
  const blocks = fc.array(fc.string({ unit, maxLength: 12 }), { minLength: 4, maxLength: 4 });
  const same = fc.property(sources, blocks, ([source, flags], all) => {
    const pattern = compilePattern(source, flags);
    fc.pre(pattern.blockMatcher("bytes") !== undefined);
    for (const block of all) assertSameAsEachLine(pattern, block);
  });
  fc.assert(same, { seed: 3, numRuns: 500 });
});

Deno.test("a block matcher keeps lines, and fills a template", () => {
  const matcher = compile(r`(\d)(x)?`).blockMatcher("bytes");
  const block = "a1x2\nb\n3\n";
  assert.equal(edited(matcher.filter(true, false), block), "a1x2\n3\n");
  assert.equal(edited(matcher.filter(true, true), block), "b\n");
  const fill = (isGlobal) =>
    matcher.substitution(["<", 2, 1, 7, "", "|", 0], { chomps: true, isGlobal });
  assert.equal(edited(fill(true), block), "a<x1|1x<2|2\nb\n<3|3\n");
  assert.equal(edited(fill(false), block), "a<x1|1x2\nb\n<3|3\n");
});

Deno.test("a block or a result that does not fit is declined", () => {
  const rules = { chomps: true, isGlobal: true };
  const full = stringToBytes("a".repeat(MAX_INPUT));
  const letter = compile("a").blockMatcher("bytes");
  assert.equal(letter.substitution(["b"], rules)(full).length, MAX_INPUT);
  assert.equal(letter.substitution(["b".repeat(99)], rules)(full), undefined);
  assert.equal(letter.substitution(["b".repeat(9999)], rules)(full.subarray(0, 1)), undefined);
  assert.equal(letter.matches(new Uint8Array(MAX_INPUT + 1), rules), undefined);
  assert.equal(compile("(((a)))").blockMatcher("bytes").matches(full, rules), undefined);
});

Deno.test("a text pattern runs on UTF-8 if it names each character beyond ASCII", () => {
  const block = encodeUtf8("caféé 1\nÃ©\n東京\n");
  const bracketed = (written) => {
    const matcher = compile(written).blockMatcher("text");
    const edit = matcher?.substitution(["<", 0, ">"], { chomps: true, isGlobal: true });
    return edit && decodeUtf8Bytes(edit(stringToBytes(block)));
  };
  assert.equal(bracketed("é|京|[0-9]+"), "caf<é><é> <1>\nÃ©\n東<京>\n");
  assert.equal(bracketed("^x*"), "<>caféé 1\n<>Ã©\n<>東京\n");
  for (const written of [".", "[^a]", "[éa]", "x*"]) assert.equal(bracketed(written), undefined);
});
