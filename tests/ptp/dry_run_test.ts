/** `--diff`, `--backup` and `--explain`. */

import assert from "node:assert/strict";
import { applyPatch } from "diff";
import fc from "fast-check";
import { MemoryHost } from "../../host/memory.ts";
import { changed, changedHost } from "../../lib/changed_host.ts";
import { changesBetween } from "../../lib/ptp/diff/changes.ts";
import { main } from "../../lib/ptp/main.ts";
import { numbers, ptp, testFailures, testOutputs } from "./run.ts";
import { namesIn } from "../host/names.ts";

const HEAD = "--- a/f\n+++ b/f\n";
const NO_NEWLINE = "\\ No newline at end of file\n";
const filesIn = (host) => namesIn(host, ".").filter((it) => host.files.stat(it).kind === "file");
const one = (f: string) => ({ files: { f } });

testOutputs("diff", [
  [
    "./f --diff -s b x",
    one("a\nb"),
    `${HEAD}@@ -1,2 +1,2 @@\n a\n-b\n${NO_NEWLINE}+x\n${NO_NEWLINE}`,
  ],
  ["f --diff -n uc", one("a\r\n"), `${HEAD}@@ -1 +1 @@\n-a\r\n+A\r\n`],
  ["f --diff --eat", one("a\n"), `${HEAD}@@ -1 +0,0 @@\n-a\n`],
  ["f --diff -s x y", one("a\n"), ""],
  [
    "f --diff -V -g '^(1|9)$'",
    one(numbers(10)),
    `${HEAD}@@ -1,4 +1,3 @@\n-1\n 2\n 3\n 4\n@@ -6,5 +5,4 @@\n 6\n 7\n 8\n-9\n 10\n`,
  ],
]);

testFailures("diff and backup", [
  ["--diff", /--diff needs files/],
  ["f --diff -m", /--diff cannot be combined with --merge/],
  ["f --diff -o g", /--diff cannot be combined with -o/],
  ["f --backup .bak", /--backup needs -i/],
  ["f -i --backup -s a b", /takes an ending for file names/],
  ["f -i --backup ''", /takes an ending for file names/],
  ["f -i --backup /x", /takes an ending for file names/],
  ["f f.bak -i --backup .bak", /would replace f\.bak, which is an input/],
], { files: { f: "a\n", "f.bak": "old\n" } });

Deno.test("diff: writes nothing, even with -i and --backup", async () => {
  const { stdout, host } = await ptp("f -i --backup .bak --diff -s a b", one("a\n"));
  assert.match(stdout, /^\+b$/m);
  assert.deepEqual([filesIn(host), host.fileText("f")], [["f"], "a\n"]);
});

Deno.test("diff: is coloured on a terminal, unless NO_COLOR is set", async () => {
  for (const [environment, line] of [[{}, "\x1b[32m+b\x1b[0m\n"], [{ NO_COLOR: "1" }, "\n+b\n"]]) {
    const memory = new MemoryHost({ ...one("a\n"), environment });
    const host = changedHost(memory, {
      stdout: changed(memory.stdout, { isTerminal: () => true }),
    });
    await main(["f", "--diff", "-s", "a", "b"], host, { version: "", optimize: true });
    assert.ok(memory.output.endsWith(line), memory.output);
  }
});

Deno.test("diff: applying it gives what -i writes", async () => {
  const edits = ["--sort", "--tac", "-u", "-s a b", "-V -g b", "--fix-final-separator", "--head 2"];
  const text = fc.stringMatching(/^([abc]?\n){0,30}a?$/, { size: "max" });
  const property = fc.asyncProperty(text, fc.constantFrom(...edits), async (text, edit) => {
    const { stdout } = await ptp(`f --diff ${edit}`, one(text));
    const { host } = await ptp(`f -i ${edit}`, one(text));
    assert.equal(stdout === "" ? text : applyPatch(text, stdout), host.fileText("f"));
  });
  await fc.assert(property, { seed: 9, numRuns: 300 });
});

Deno.test("diff: thousands of changes among repeated lines stay exact and small", () => {
  const before = Array.from({ length: 9000 }, (_, index) => index % 3 === 0 ? `${index}` : "");
  const squeezed = before.filter((_, index) => index % 3 !== 2);
  for (const [after, mostLines] of [[squeezed, 3000], [before.toSorted(), 18_000]]) {
    const changes = changesBetween(before, after);
    const result = changes.reduceRight(
      (lines, it) =>
        lines.toSpliced(
          it.oldStart,
          it.oldEnd - it.oldStart,
          ...after.slice(it.newStart, it.newEnd),
        ),
      before,
    );
    assert.deepEqual(result, after);
    const size = changes.reduce(
      (sum, it) => sum + it.oldEnd - it.oldStart + it.newEnd - it.newStart,
      0,
    );
    assert.ok(size <= mostLines);
  }
});

Deno.test("backup: only a file that changes gets one", async () => {
  const files = { a: "x\n", "a.bak": "older\n", b: "y\n" };
  const { host } = await ptp("a b -i --backup .bak -s x z", { files });
  assert.deepEqual(filesIn(host).sort(), ["a", "a.bak", "b"]);
  assert.deepEqual([host.fileText("a"), host.fileText("a.bak")], ["z\n", "x\n"]);
});

Deno.test("backup: if it cannot be made, the file is not edited", async () => {
  const { status, stderr, host } = await ptp("a -i --backup .d -s x z", {
    files: { a: "x\n", "a.d/": "" },
  });
  assert.deepEqual([status, host.fileText("a")], [1, "x\n"]);
  assert.match(stderr, /cannot write to a, or to its backup a\.d: Is a directory/);
});

Deno.test("explain: says what each stage does, and whether it streams", async () => {
  const stages = "-I -V -g ok -p '$sum += $_' -n '$_ / $sum' --sort-by 2:n:r --head 3";
  assert.equal(
    (await ptp(`log --explain ${stages} -o out`)).stdout,
    `Read log.
1. -g ok
   Keep the lines that do not match /ok/ in any case.
   Streams.
2. -p '$sum += $_'
   Run the Perl code on each line, which it may change.
   Streams.
3. -n '$_ / $sum'
   Replace each line by the value of the Perl code.
   Waits for the whole input, because it shares $sum with an earlier stage.
4. --sort-by 2:n:r
   Sort by field 2 as a number in reverse; commas and tabs part the fields.
   Waits for the whole input; only its first 3 lines are used.
5. --head 3
   Keep the first 3 lines.
   Streams, and stops reading when it has enough.
Write the result to out.
`,
  );
});

Deno.test("explain: runs nothing, not even BEGIN's writes", async () => {
  const code = "BEGIN { print STDOUT 42 * 2; unlink q(f); open F, q(>g) } END { warn }";
  const args = ["f", "-i", "--explain", "-e", code, "--tee", "t", "--eat", "--js", "-e", "throw 1"];
  const { status, stdout, stderr, host } = await ptp(args, one("a\n"));
  assert.deepEqual([status, stderr, filesIn(host), host.fileText("f")], [
    0,
    "",
    ["f"],
    "a\n",
  ]);
  assert.doesNotMatch(stdout, /84/);
  assert.match(stdout, /Run the JavaScript code.*Write each result back to its file/s);
});

testFailures("explain", [["--explain -g '('", /Unmatched \(/]]);
