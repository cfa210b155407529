/** `--sort-by`, `--count` and `--table`. */

import assert from "node:assert/strict";
import fc from "fast-check";
import { bytes, ptp, testFailures, testOutputs } from "./run.ts";

testOutputs("sort-by", [
  ["--sort-by 2", "a,10\nb,9\nc,10\n", "a,10\nc,10\nb,9\n"],
  ["--sort-by 2:n", "a,10\nb,9\nc,10\nd\n", "d\nb,9\na,10\nc,10\n"],
  ["--sort-by 2:n:r", "b,9\na,10\nc,10\n", "a,10\nc,10\nb,9\n"],
  ["--sort-by 2:rn,1:r", "b,9\na,10\nc,10\n", "c,10\na,10\nb,9\n"],
  ["-F ' ' --sort-by -1 --head 1", "a b z\nc y\n", "c y\n"],
  ["--csv --sort-by 2", '"x,a",c\r\n"y,z","b"\r\n', '"y,z","b"\r\n"x,a",c\r\n'],
  ["--csv --header --sort-by t:m:n:r", "t:m\n-1.5\n1e1\n2\n", "t:m\n1e1\n2\n-1.5\n"],
]);

testFailures("sort-by", [
  ["--sort-by 0", /field numbers from 1 up/],
  ["--sort-by qty", /add --header/],
  ["--sort-by 2:x", /:n and :r; not '2:x'/],
  ["--sort-by 1,,2", /not ''/],
  ["--sort-b 1", /unknown option/],
]);

Deno.test("sort-by: says once that a field is not a number", async () => {
  const { stdout, stderr } = await ptp("--tsv --sort-by 1:n", { stdin: "5\n1,200\n$3\n" });
  assert.equal(stdout, "$3\n1,200\n5\n");
  assert.match(stderr, /^ptp: warning: .* met '1,200', which is not a number.*\n$/);
});

testOutputs("count", [
  ["--count", "b\na\nc\na\n\nc\n", "2\ta\n2\tc\n1\tb\n1\t\n"],
  ["--count", "é\r\nx\né\n", "2\té\n1\tx\n"],
  ["--count", "", ""],
  ["--csv --count", 'x\n"a\nb"\n\n"a\nb"\nx\n', '2\tx\n2\t"a\nb"\n1\t\n'],
  ["-F ' ' --cut 2 --count --head 1", "1 a\n2 b\n3 b\n", "2\tb\n"],
  ["a b -m --count", { files: { a: "x\ny\n", b: "y\n" } }, "2\ty\n1\tx\n"],
]);

Deno.test("count: tells apart bytes that are not UTF-8", async () => {
  const { host } = await ptp("--count", { stdin: bytes("a\n\xfe\n\xff\n\xff\n") });
  assert.deepEqual(host.outputBytes, bytes("2\t\xff\n1\ta\n1\t\xfe\n"));
});

Deno.test("count: agrees with a Map, whatever the block size", async () => {
  const lines = fc.array(fc.stringMatching(/^(a{12})?[abé]{0,2}$/), { maxLength: 90, size: "max" });
  const property = fc.asyncProperty(
    lines,
    fc.integer({ min: 1, max: 60 }),
    async (lines, maxRead) => {
      const counts = new Map();
      for (const line of lines) counts.set(line, (counts.get(line) ?? 0) + 1);
      const rows = [...counts].sort((a, b) => b[1] - a[1]).map(([line, n]) => `${n}\t${line}\n`);
      const stdin = lines.map((line) => `${line}\n`).join("");
      assert.equal((await ptp("--count", { stdin, maxRead })).stdout, rows.join(""));
    },
  );
  await fc.assert(property, { seed: 9, numRuns: 100 });
});

testOutputs("table", [
  [
    "--table",
    "name,n,note\nfig,120,ripe\nmelon,-3.5\n",
    "name      n  note\nfig     120  ripe\nmelon  -3.5\n",
  ],
  ["--table", "日本,a\ne\u0301,b\n🍒x,c\n", "日本  a\ne\u0301     b\n🍒x   c\n"],
  ["--table", "a,1\n\n,many,x\n", "a     1\n\n   many  x\n"],
  ["--csv --table", '"a,b","c\nd"\n"\t",e\n', "a,b  c\\nd\n\\t   e\n"],
  ["-F ' ' --cut 2,1 --table", "a bbb\ncc d\n", "bbb  a\nd    cc\n"],
  ["--table", "", ""],
]);

testFailures("count and table", [["--count=3", /takes no value/], [
  "--tables",
  /did you mean --table/,
]]);
