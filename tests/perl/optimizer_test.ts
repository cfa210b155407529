import assert from "node:assert/strict";
import fc from "fast-check";
import { suitsKernels } from "../../lib/text/kernels/kernels.ts";
import { MAX_INPUT } from "../../lib/text/kernels/layout.ts";
import { perl } from "./run.ts";

const pick = fc.constantFrom;

// Once the kernels are loaded, even the small inputs here go through them.
assert.ok(suitsKernels(MAX_INPUT));

/** A template whose holes are arbitraries. */
function code(texts: TemplateStringsArray, ...holes: fc.Arbitrary<string>[]) {
  return fc.tuple(...holes).map((values) => String.raw(texts, ...values));
}

// deno-fmt-ignore
const pattern = pick(
  "a", "b+", "^a", "b$", "\\s", "\\s+$", "^", "$", "^$", "(\\d+)", "(a)|(B)", "x*", "[^a]", "\\b",
  ",", "\\n", ".", "a\\Kb", "(?<=a).", "(\\w)(\\w)", "\\S+ ", "(?i)b", "\\z", "1\\s*a",
  "(\\d+)$", "\\w+", "(?:ab)+", "(a)\\1", "(\\S+) (\\S+)?",
);
// deno-fmt-ignore
const value = pick(
  "$_", "$F[0]", "$F[1]", "$F[-1]", "$F[-2]", "$F[$#F]", "$F[$n % 3]", "$.", "$n", "$1", "length",
  "lc", "lc $F[0]", "length $F[1]", "scalar(@F)", '"@F"', '"<$F[0]|$_>"', "$F[0] + 1", "$F[1] * 1.5",
  "$F[0] . $F[2]", "join('-', @F[1, 0])", "join('+', reverse @F)", "(split /,/)[1]", "$h{$F[0]}",
  "sprintf('%3d|%-4s|%.1f', $F[0], $F[1], $F[2])", "uc", "7", "defined $F[2]",
  "$2", "$&", "lc $1", "length $1", "$1 + 0", "substr($_, 1, 2)", "substr($F[0], 2)", "$F[1] / 2",
  "$F[0] eq 'ab'", "$1 ne 'a'", "$h{lc $F[1]}", "exists $h{$1}", "join(' ', @F)", "join(',', @F)",
  "join('|', @-, @+)", "join('|', /(\\w)(\\d)?/)", '"$`|$+"', "$F[0] * 0.07", "$F[1] * 123456789",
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
  code`s/${pattern}/${
    pick("$1 * 2", "$n++", "length $&", "$F[0]", "$h{$1}++", "$1 . lc $&", "sprintf q(%3d), $1")
  }/${pick("e", "ge")}`,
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
  code`${pick("$_", "$n", "$F[0]", "$F[3]", "$h{$F[1]}", "$h{$1}", "$h{lc $_}")} ${
    pick("=", "+=", ".=", "||=")
  } ${value}`,
  code`my @f = split ${pick("' '", "/,/")}; print $f[${pick("0", "1", "-1")}], scalar @f`,
  code`print sort { ${pick("$a <=> $b", "$b cmp $a", "length $a <=> length $b or $a cmp $b")} } @F`,
);
const statement = fc.oneof(action, code`${action} ${pick("if", "unless")} ${test}`);
const filter = fc.oneof(
  code`/${pattern}/`,
  code`!/${pattern}/`,
  code`/${pattern}/ && /${pattern}/`,
  code`/${pattern}/ ${pick("..", "...")} ${fc.oneof(code`/${pattern}/`, pick("3"))}`,
);
const ifOrUnless = pick("if", "unless");
const filtersAndRewrites = fc.tuple(
  fc.array(fc.oneof(rewrite, code`next ${ifOrUnless} ${filter}`), { maxLength: 2 }),
  fc.oneof(pick("print"), code`print ${ifOrUnless} ${filter}`),
).map((parts) => parts.flat());
const body = fc.oneof(
  { weight: 3, arbitrary: fc.array(statement, { minLength: 1, maxLength: 3 }) },
  fc.array(rewrite, { minLength: 1, maxLength: 3 }),
  filtersAndRewrites,
).map((statements) => statements.join("; "));
const switches = fc.tuple(
  pick("-n", "-p"),
  pick("-l", "-f"),
  pick("-a", "-F,", "-f", "-f"),
  // These are read a record at a time.
  pick("-f", "-f", "-f", "-f", "-CS", "-0054"),
  pick("-e", "-e", "-E"),
);
const input = fc.string({
  unit: pick("a", "b", "B", "ab", " ", " ", "\n", "\n", ",", "1", "25", ".", "-", "\t", "à"),
  maxLength: 60,
  size: "max",
});

const REPORT = String.raw`; END { print "|$.|$n|$_|@F|", map "$_=$h{$_} ", keys %h }`;

async function assertSameBothWays(args, stdin, maxRead) {
  const plain = await perl(args, { stdin, optimize: false });
  const optimised = await perl(args, { stdin, maxRead });
  assert.equal(plain.status, 0, plain.stderr);
  assert.ok(`${optimised.host.outputBytes}` === `${plain.host.outputBytes}`, args.join(" "));
  assert.equal(optimised.stderr, plain.stderr);
}

Deno.test("a random loop prints the same with and without optimisation, in blocks of any size", async () => {
  const runs = fc.asyncProperty(
    switches,
    body,
    input,
    pick(1, 7, 1000),
    (flags, program, stdin, maxRead) =>
      assertSameBothWays([...flags, program + REPORT], stdin, maxRead),
  );
  await fc.assert(runs, { seed: 8, numRuns: 400 });
});

Deno.test("counting words gives the same hash, in the same order", async () => {
  const key = pick("$_", "lc", "lc $_");
  const counting = fc.oneof(
    code`$h{+${key}}++ for ${pick("split", "@F", "split ' ', $_", "split /,/")}`,
    code`++$h{+${key}} for /${pattern}/g`,
    code`$h{${pick("$1", "$&", "lc $1")}}++ while /${pattern}/g`,
    pick("for my $w (split) { $h{lc $w}++ }", "my @f = split; $h{$_}++ for @f"),
  );
  const start = pick("", "BEGIN { %h = (a => 'zz', b => 1.5, ab => 2**53) }");
  const runs = fc.asyncProperty(
    switches,
    code`${start} ${counting}`,
    input,
    pick(3000, 5000),
    (flags, program, text, maxRead) =>
      assertSameBothWays([...flags, program + REPORT], `${text}\n`.repeat(300) + text, maxRead),
  );
  await fc.assert(runs, { seed: 8, numRuns: 60 });
});

/** More distinct keys than any cache or tally holds, short and long, most of them twice. */
const MANY_KEYS = Array.from({ length: 150_000 }, (_, line) => {
  const key = line * 7919 % 80_021;
  return `${key % 3 ? "K" : "A-key-of-more-than-sixteen-bytes-"}${key} ${line % 5}\n`;
}).join("");

for (
  const program of [
    "$h{lc $_}++ for @F",
    "print unless $h{$_}++",
    "$h{lc $F[0]} += $F[-1]; delete $h{lc $F[0]} if $. % 1000 == 0; %h = () if $. == 90000",
    "$n += $g{$F[0]}{$F[1]}++; print if exists $h{$F[0]}; $h{$F[0]} = $.",
  ]
) {
  Deno.test(`a large hash: ${program}`, () =>
    assertSameBothWays(["-ane", program + REPORT], MANY_KEYS, Infinity));
}

Deno.test("lines too long for the kernels, and results too large, are done one by one", async () => {
  const stdin = `a,b 1\n${"a, ".repeat(100_000)}\nb,a 2\n${"a\n".repeat(3000)}`;
  const programs = [
    "s/a/'x' x 999/e",
    `s/a/${"x".repeat(999)}/`,
    "$_ = $F[-1] . /(b)/ . $1",
    `s/a/${"x".repeat(200)}/; tr/x/y/`,
  ];
  for (const program of programs) await assertSameBothWays(["-pe", program], stdin, Infinity);
  await assertSameBothWays(["-ape", programs[2]], stdin, Infinity);
  await assertSameBothWays(["-pe", programs[3]], "a\n".repeat(3000), Infinity);
});

Deno.test("a restricted hash refuses a key that is a field", async () => {
  const locked = "use Hash::Util 'lock_keys'; BEGIN { %h = (a => 1); lock_keys(%h) }";
  const { stderr } = await perl(["-ane", `${locked} $h{$F[0]}++`], { stdin: "a\nb\n" });
  assert.match(stderr, /disallowed key 'b'/);
});

Deno.test("a long list is sorted by radix into the order that comparing gives", async () => {
  const items = String
    .raw`@l = map { ($_ * 7919 % 997 / 4 - 99, "k\0" x ($_ % 3) . chr($_ % 700)) } 1 .. 2000;`;
  const orders = ["$a cmp $b", "$b cmp $a", "$b <=> $a", "length $a <=> length $b or $b cmp $a"];
  for (const order of orders) {
    await assertSameBothWays(["-CS", "-e", `${items} print join "|", sort { ${order} } @l`], "", 1);
  }
  const plain = `${items} print "@{[sort @l]}" eq "@{[sort { 0 + ($a cmp $b) } @l]}"`;
  assert.equal((await perl(["-e", plain])).stdout, "1");
});

Deno.test("a jump can leave a loop over lines for whatever lies outside it", async () => {
  const programs = [
    "for my $x (1, 2) { given ($x) { while (<STDIN>) { when (/b/) { print } print 0 } print 1 } }",
    "given (my $x = 1) { while (<STDIN>) { break if /b/; print } print 1 }",
    "OUTER: for my $x (1, 2) { while (<STDIN>) { next OUTER if /b/; print } print 1 }",
    "sub f { while (<STDIN>) { return $1 if /(b)/ } 0 } print f(), f()",
  ];
  for (const program of programs) {
    await assertSameBothWays(["-e", `use feature "switch"; ${program}`], "a\nb\nc\n", Infinity);
  }
});
