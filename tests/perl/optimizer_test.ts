import assert from "node:assert/strict";
import fc from "fast-check";
import { perl } from "./run.ts";

const pick = fc.constantFrom;

/** A template whose holes are arbitraries. */
function code(texts: TemplateStringsArray, ...holes: fc.Arbitrary<string>[]) {
  return fc.tuple(...holes).map((values) => String.raw(texts, ...values));
}

// deno-fmt-ignore
const pattern = pick(
  "a", "b+", "^a", "b$", "\\s", "\\s+$", "^", "$", "^$", "(\\d+)", "(a)|(B)", "x*", "[^a]", "\\b",
  ",", "\\n", ".", "a\\Kb", "(?<=a).", "(\\w)(\\w)", "\\S+ ", "(?i)b", "\\z", "1\\s*a",
);
// deno-fmt-ignore
const value = pick(
  "$_", "$F[0]", "$F[1]", "$F[-1]", "$F[-2]", "$F[$#F]", "$F[$n % 3]", "$.", "$n", "$1", "length",
  "lc", "lc $F[0]", "length $F[1]", "scalar(@F)", '"@F"', '"<$F[0]|$_>"', "$F[0] + 1", "$F[1] * 1.5",
  "$F[0] . $F[2]", "join('-', @F[1, 0])", "join('+', reverse @F)", "(split /,/)[1]", "$h{$F[0]}",
  "sprintf('%3d|%-4s|%.1f', $F[0], $F[1], $F[2])", "uc", "7", "defined $F[2]",
);
const test = fc.oneof(
  code`/${pattern}/`,
  code`!/${pattern}/`,
  code`(${value}) ${pick(">", "==", "eq", "lt")} (${value})`,
  code`(/${pattern}/ .. /${pattern}/)`,
  code`$seen{+${value}}++`,
);
const replacement = pick("", "X", "$1", "<$&>", "\\n", "\\u$&", "$.", "$2$1", "${\\ ++$n}");
const rewrite = fc.oneof(
  code`s/${pattern}/${replacement}/${pick("", "g")}`,
  code`s/${pattern}/${pick("$1 * 2", "$n++", "length $&", "$F[0]")}/${pick("e", "ge")}`,
  code`tr/${pick("a-b", " ,", "\\n", "0-9")}/${pick("A", "", "\\n", "x ")}/${
    pick("", "d", "s", "c")
  }`,
  pick("$_ = uc", "$_ = lc"),
);
const action = fc.oneof(
  rewrite,
  pick(
    "print",
    "next",
    "last",
    "chomp",
    "shift @F",
    "do { print for @F }",
    "do { $h{lc $_}++ for split }",
  ),
  code`print((${value}), (${value}))`,
  code`printf "%5s %d %6.2f\n", scalar(${value}), scalar(${value}), scalar(${value})`,
  code`${pick("$_", "$n", "$F[0]", "$F[3]", "$h{$F[1]}")} ${pick("=", "+=", ".=", "||=")} ${value}`,
  code`my @f = split ${pick("' '", "/,/")}; print $f[${pick("0", "1", "-1")}], scalar @f`,
  code`print sort { ${pick("$a <=> $b", "$b cmp $a", "length $a <=> length $b or $a cmp $b")} } @F`,
);
const statement = fc.oneof(action, code`${action} ${pick("if", "unless")} ${test}`);
const body = fc.oneof(
  fc.array(statement, { minLength: 1, maxLength: 3 }),
  fc.array(rewrite, { minLength: 1, maxLength: 3 }),
).map((statements) => statements.join("; "));
const switches = fc.tuple(
  pick("-n", "-p"),
  pick("-l", "-f"),
  pick("-a", "-F,", "-f"),
  pick("-e", "-e", "-E"),
);
const input = fc.string({
  unit: pick("a", "b", "B", "ab", " ", " ", "\n", "\n", ",", "1", "25", ".", "-", "\t", "à"),
  maxLength: 60,
  size: "max",
});

const REPORT = String.raw`; END { print "|$.|$n|$_|@F|", map "$_=$h{$_} ", sort keys %h }`;

Deno.test("a random loop prints the same with and without optimisation, in blocks of any size", async () => {
  const runs = fc.asyncProperty(
    switches,
    body,
    input,
    pick(1, 7, 1000),
    async (flags, program, stdin, maxRead) => {
      const args = [...flags, program + REPORT];
      const plain = await perl(args, { stdin, optimize: false });
      const optimised = await perl(args, { stdin, maxRead });
      assert.equal(plain.status, 0, plain.stderr);
      assert.deepEqual(optimised.host.outputBytes, plain.host.outputBytes);
      assert.equal(optimised.stderr, plain.stderr);
    },
  );
  await fc.assert(runs, { seed: 8, numRuns: 400 });
});
