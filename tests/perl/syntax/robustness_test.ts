import assert from "node:assert/strict";
import fc from "fast-check";
import { CompileError } from "../../../lib/perl/syntax/environment.ts";
import {
  MAX_NESTING,
  parsePattern,
  parseProgram,
  parseString,
} from "../../../lib/perl/syntax/parse.ts";
import { errorOf, OPTIONS, RecordingEnvironment } from "./harness.ts";

const parse = (source: string) => parseProgram(source, OPTIONS, new RecordingEnvironment());

const NESTINGS = [
  ["(", ")"],
  ["[", "]"],
  ["{;", "}"],
  ["!", ""],
  ["not ", ""],
  ["$", ""],
  ["$a = ", ""],
  ["$a ? 1 : ", ""],
  ["$a[", "]"],
  ["f(", ")"],
  ["print ", ""],
  ["if (1) {", "}"],
  ["sub f {", "}"],
  ["map {;", "} 1"],
  ["qq{@{[", "]}}"],
  ["qq{$a[", "]}"],
  ["s{}{", "}e"],
  ["m{(?{", "})}"],
];

Deno.test("nesting works up to the limit, and past it is an error that says so", () => {
  for (const [open, close] of NESTINGS) {
    const nested = (depth: number) => `${open.repeat(depth)}$a${close.repeat(depth)}`;
    // One level of source counts as three at most.
    assert.equal(parse(nested(Math.floor(MAX_NESTING / 3) - 1)).kind, "block", open);
    assert.match(errorOf(nested(MAX_NESTING * 3)).message, /nested deeper than the limit/, open);
  }
  assert.match(errorOf(`"${"\\Q".repeat(MAX_NESTING + 1)}"`).message, /nested deeper/);
});

Deno.test("flat chains have no limit", () => {
  const length = 20_000;
  for (const link of [" . 1", " + 1", ", 1", " && 1", " or 1", " < 1", "->a", "->[0]"]) {
    assert.equal(parse(`$a${link.repeat(length)}`).statements.length, 1, link);
  }
  assert.equal(parse(`if (1) { }${" elsif (1) { }".repeat(length)}`).statements.length, 1);
});

const FRAGMENTS = [
  ..."$@%&*\\/?<>=!~^|+-.,;:()[]{}'\"`# \n\0\xe9\xc3",
  ...`$a @a $# -> => .. << <<A <<~A \nA\n :: 0 1 0x 1e v1 a A x q qq qw m s y print map sort sub my
    local if else for while do eval use package format return next goto not lc substr -e BEGIN
    \\Q \\L \\E \\x{ \\N{ \\c (?{ __END__ CORE:: require try given when`.split(/ +/),
  "\n=pod\n",
  "\n.\n",
  "\n#line 2\n",
  "use utf8;",
  "use feature qw(signatures try switch state isa bitwise postderef_qq);",
];

Deno.test("random text gives a tree or a CompileError that points into it", () => {
  const fragments = fc.array(fc.constantFrom(...FRAGMENTS), { maxLength: 20 });
  const text = fc.oneof(fragments.map((parts) => parts.join("")), fc.string({ unit: "binary" }));
  const parsers = [
    parse,
    (source: string) => parseString(source, OPTIONS, new RecordingEnvironment(), true),
    (source: string) => parsePattern(source, "x", OPTIONS, new RecordingEnvironment()),
  ];
  const property = fc.property(text, fc.constantFrom(...parsers), (source, parser) => {
    try {
      assert.equal(parser(source).kind, "block");
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      assert.ok(error.offset >= 0 && error.offset <= source.length);
      assert.match(error.message, / at -e line \d+[^]*\n$/);
    }
  });
  fc.assert(property, { seed: 536, numRuns: 4000 });
});
