import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { gunzipSync, gzipSync } from "node:zlib";
import { numbers, ptp, testOutputs } from "./run.ts";

const joined = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const LONG = numbers(60_000);
const packed = gzipSync("a\nb\n");

testOutputs("gzip", [
  ["f plain -g a", { files: { f: packed, plain: "aa\n" } }, "a\naa\n"],
  ["--tac", { stdin: packed }, "b\na\n"],
  ["-g b", { stdin: packed, maxRead: 1 }, "b\n"],
  ["plain - --lc", { stdin: packed, files: { plain: "x\n" } }, "1\n2\n"],
  ["--paste f", { stdin: "1\n2\n", files: { f: packed } }, "1\ta\n2\tb\n"],
  [
    "members",
    { files: { members: joined(packed, gzipSync(""), gzipSync("c"), [0, 0]) } },
    "a\nb\nc",
  ],
  ["empty", { files: { empty: gzipSync("") } }, ""],
  ["long --tail 1", { files: { long: gzipSync(LONG) } }, "60000\n"],
  ["long --head 1", { files: { long: gzipSync(LONG) } }, "1\n"],
  ["--header --cut b", { stdin: gzipSync("\ufeffa,b\r\n1,2\r\n") }, "b\n2\n"],
  ["named.gz", { files: { "named.gz": "\x1f plain\n" } }, "\x1f plain\n"],
]);

const whole = gzipSync(LONG);
const DAMAGED = [
  ["cut in its data", whole.subarray(0, 5000), /the gzip data is truncated/],
  ["cut in its checksum", whole.subarray(0, -3), /the gzip data is truncated/],
  ["cut in a second member", joined(packed, packed.subarray(0, 1)), /truncated/],
  ["a bad checksum", whole.with(-6, whole.at(-6) ^ 1), /damaged \(incorrect data check\)/],
  ["text after it", joined(packed, "more\n"), /other data follows/],
];

for (const [name, f, message] of DAMAGED) {
  Deno.test(`gzip: ${name} is an error, and -i leaves the file alone`, async () => {
    for (const command of ["f --lc", "f -i -s 1 x", "f -i --head 1"]) {
      const { status, stdout, stderr, host } = await ptp(command, { files: { f } });
      assert.match(stderr, message);
      assert.deepEqual([status, stdout], [1, ""]);
      assert.deepEqual(joined(host.fileBytes("f")), joined(f));
    }
  });
}

Deno.test("gzip: -i packs the result, and keeps the packed original as the backup", async () => {
  const { host } = await ptp("f -i --backup .old -s ^59999$ x", { files: { f: whole } });
  assert.equal(gunzipSync(host.fileBytes("f")).toString(), LONG.replace("59999", "x"));
  assert.deepEqual(joined(host.fileBytes("f.old")), whole);
  const emptied = await ptp("f -i --eat", { files: { f: whole } });
  assert.equal(gunzipSync(emptied.host.fileBytes("f")).length, 0);
});

Deno.test("gzip: -i does not pack unchanged text anew", async () => {
  const f = gzipSync(LONG, { level: 1 });
  const { host } = await ptp("f -i -s x y", { files: { f } });
  assert.deepEqual(joined(host.fileBytes("f")), f);
});

Deno.test("gzip: --diff shows the unpacked text, and says so", async () => {
  const { stdout, stderr } = await ptp("f --diff -s b c", { files: { f: packed } });
  assert.equal(stdout, "--- a/f\n+++ b/f\n@@ -1,2 +1,2 @@\n a\n-b\n+c\n");
  assert.match(stderr, /f is compressed/);
});
