import assert from "node:assert/strict";
import fc from "fast-check";
import { highlight } from "../../lib/pl/reports/highlight.ts";
import { pl, testOutputs } from "./run.ts";

// deno-fmt-ignore
testOutputs("reports", [
  ["follow END blocks, in order", ["-E", "e 2", "END { e 1 } $N{n} = 6; %R = (k => 5); @R = 4; $R = 3"], "2\n1\n3\n4\nk:  5\n       6: n\n"],
  ["have long names", "$RESULT .= 1; $R .= 2; $::RESULT .= 3; $NUMBER{x}++; $N{x}++", "123\n       2: x\n"],
  ["are reached by a symbolic name", ["-o", "$$_ = 1", "R"], "1\n"],
  ["sort %N by exact value, then by key", "%N = (z => 1.5, y => 1.7, x => 1.7)", "       1: z\n       1: x\n       1: y\n"],
]);

Deno.test("pl reports: follow a die", async () => {
  const { stdout, stderr, status } = await pl('$R = 1; die "no\\n"');
  assert.deepEqual([stdout, stderr, status], ["1\n", "no\n", 255]);
});

const inOrder = (keys: string, setUp = ""): [string, string] => [
  `${setUp}; $R{$_} = 0 for reverse qw(${keys})`,
  keys.split(" ").map((key) => `${key}:  0\n`).join(""),
];

testOutputs("key order", [
  ["hex", ...inOrder("2 B 1a")],
  ["long hex", ...inOrder("f ffffffffffffffffffe fffffffffffffffffff 10000000000000000000")],
  ["hex switched off", ...inOrder("1a 2 B", "$H = 0")],
  ["decimal", ...inOrder("-1e3 -2 .5 9 010")],
  ["literals", ...inOrder("-0x1 0b10 010 9 0xA")],
  ["equal numbers", ...inOrder("10 2 2.0")],
  ["text", ...inOrder("10 9 x")],
  ["text by request", ...inOrder("10 9", "$TXT_SORT = 1")],
]);

const files = { old: "a=1\nb=2\n", new: "a=1\nb=3\n", none: "" };

// deno-fmt-ignore
testOutputs("keydiff", [
  ["defaults to $1 and the chomped line", ["-n", "k if /(.)=/", "old", "new"], "b\n\tb=2\n\tb=3\n"],
  ["has a line for an empty last file", ["-F=", "K if /a/", "old", "none"], "a\n\ta=1\n\tn/a\n"],
  ["chomps by $/", ["-0n", "k 'x'; e $K{x}[0]"], "a\n\n", { stdin: "a\n\0" }],
  ["tells an empty value from a missing one", ["-o", "k 'x', $_ if $I < 2", "", "0", "c"], "x\n\t\n\t0\n\tn/a\n"],
  ["compares references by content", ["-o", "k 'same', [1]; k 'other', \\$_", "a", "b"], "other\n\t\\'a'\n\t\\'b'\n"],
  ["is coloured", ["--color", "-o", "k 'x', $_ if $I < 2", "1é", "1è", ""],
    "\x1b[1mx\x1b[m\n\t\x1b[32m1\x1b[31mé\x1b[m\n\t\x1b[32m1\x1b[31mè\x1b[m\n\t\x1b[3mn/a\x1b[m\n"],
], { files });

Deno.test("pl keydiff: colours keep the text, and the same part of each value is green", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "b", "c"), maxLength: 12 });
  fc.assert(
    fc.property(fc.array(text, { minLength: 1, maxLength: 4 }), (texts) => {
      const shown = highlight(texts);
      assert.deepEqual(shown.map((line) => line.replace(/\x1b\[\d*m/g, "")), texts);
      const green = shown.map((line) => line.match(/(?<=\x1b\[32m)\w+/g)?.join("") ?? "");
      assert.equal(new Set(green).size, 1);
    }),
    { seed: 1 },
  );
});
