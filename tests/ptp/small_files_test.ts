import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { MemoryHost } from "../../host/memory.ts";
import { bytes, ptp } from "./run.ts";

const COMMANDS = [
  "",
  "-g a",
  "-V -g a -s '^(.)' '<$1>'",
  "--csv --cut 2",
  "--cut 2,1",
  "-g b --lc",
  "-g b --pfn",
  "--head 1",
  "--tail 1 --nl",
  "--sort --uniq",
  "-n 'qq($f $n $N $_)'",
  "-g . -n '1 / (length() - 1)'",
  "-p '$count++; $_ .= $count'",
  "-g a --merge --nl",
  "-n 'length' --merge --head 20",
  "--merge -g b",
  "--output-separator ';' -s a b",
  "--fix-final-separator -g a",
];

const plainText = fc.array(fc.constantFrom("a", "b,c", "é", "a b\ta", '"x', ""), { maxLength: 4 })
  .map((lines) => lines.map((line) => `${line}\n`).join(""));
const oddContent = fc.constantFrom(
  "a\nb",
  "b",
  "a\r\nb\r\n",
  "a\rb\r",
  "a\rb\n",
  "a\r\nb\na",
  "\ufeffa\n",
  "\uff21a\n",
  "a\n".repeat(40_000),
  "ab\n".repeat(50_000),
  bytes("a\xe9\n"),
  bytes("\xff\xfea\0\n\0"),
  bytes("a\0b\0c\0d\0\n"),
  new Uint8Array(gzipSync("a\nb\n")),
);
const content = fc.oneof({ arbitrary: plainText, weight: 5 }, { arbitrary: oddContent, weight: 1 });

const treeOf = (contents) =>
  Object.fromEntries(contents.map((text, index) => [`d/${index % 3}/${index}`, text]));

Deno.test("small files: reading them in one go changes nothing", async () => {
  const trees = fc.array(content, { minLength: 16, maxLength: 24 }).map(treeOf);
  const property = fc.asyncProperty(fc.constantFrom(...COMMANDS), trees, async (command, files) => {
    const { host: _quick, ...quick } = await ptp(`-R d ${command}`, { files });
    const { host: _plain, ...plain } = await ptp(`-R d ${command}`, { files }, false);
    assert.deepEqual(quick, plain);
  });
  await fc.assert(property, { seed: 1, numRuns: 120 });
});

Deno.test("small files: one that cannot be read is reported, and the others run", async () => {
  const host = new MemoryHost({ files: treeOf(Array(20).fill("a\n")) });
  host.files.chmod("d/1/7", 0);
  const { status, stdout, stderr } = await ptp("-R d -g a", host);
  assert.equal(stdout, "a\n".repeat(19));
  assert.match(stderr, /cannot read d\/1\/7: Permission denied/);
  assert.equal(status, 1);
});

Deno.test("small files: short reads do not pass for the end", async () => {
  const files = treeOf(Array(20).fill("a\nb\n"));
  assert.equal((await ptp("-R d", { files, maxRead: 2 })).stdout, "a\nb\n".repeat(20));
});

Deno.test("small files: the output file is still known to be an input", async () => {
  const { stderr, host } = await ptp("-R d -o d/1/7", { files: treeOf(Array(20).fill("a\n")) });
  assert.match(stderr, /d\/1\/7 is also an input/);
  assert.equal(host.fileText("d/1/7"), "a\n");
});
