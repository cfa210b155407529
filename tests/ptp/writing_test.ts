import assert from "node:assert/strict";
import { MemoryHost } from "../../host/memory.ts";
import { bytes, numbers, ptp } from "./run.ts";

const EDITS = [
  ["-s a A", "a\r\nb\na", "A\r\nb\nA"],
  ["-n uc", "a\r\nb\nc\r\n", "A\r\nB\nC\r\n"],
  ["--cut 2", "a,b\rc,d\r", "b\rd\r"],
  ["--lc --pfn", "a\r\nb\r\n", "f\r\n2\r\n"],
  ["--ml 1 --insert-after x", "a\r\n", "a\r\nx\r\n"],
  ["-s \\r$ ''", "a\r\n", "a\n"],
  ["-s ^a b", "\xef\xbb\xbfa\n", "\xef\xbb\xbfb\n"],
  ["-n uc", "\xff\xfe\xe9\0\r\0\n\0", "\xff\xfe\xc9\0\r\0\n\0"],
  ["--output-encoding utf8", "\xff\xfe\xe9\0", "\xc3\xa9"],
  ["--input-encoding latin1 --output-encoding latin1 -n uc", "\xe9\n", "\xc9\n"],
  ["--csv -s x y", 'x,"a\nb"\r\n', 'y,"a\nb"\r\n'],
  ["--head 1", "a\nb\n", "a\n"],
  ["-s ^30000$ end", numbers(30_000), numbers(29_999) + "end\n"],
];

for (const [command, before, after] of EDITS) {
  Deno.test(`-i keeps the form of the file: ${command}`, async () => {
    const { host, stdout, stderr } = await ptp(`-i f ${command}`, { files: { f: bytes(before) } });
    assert.deepEqual([stdout, stderr, host.fileBytes("f")], ["", "", bytes(after)]);
  });
}

function linked() {
  const host = new MemoryHost({ files: { f: "a\n", other: "b\n" } });
  host.files.symlink("f", "soft");
  return host;
}

Deno.test("-i edits through a link, once however often the file is named", async () => {
  const { host } = await ptp("-i soft f ./f -s $ !", linked());
  assert.deepEqual([host.fileText("f"), host.files.lstat("soft").kind], ["a!\n", "symlink"]);
});

Deno.test("-i warns when it parts hard links", async () => {
  const host = linked();
  host.files.link("f", "hard");
  assert.match((await ptp("-i f -s a b", host)).stderr, /f had other hard links/);
  assert.equal(host.fileText("hard"), "a\n");
});

Deno.test("-i leaves an unchanged file untouched", async () => {
  const host = linked();
  const { inode, modified } = host.files.stat("f");
  host.clock.sleep(5);
  await ptp("-i f -s z y", host);
  assert.deepEqual([host.files.stat("f").inode, host.files.stat("f").modified], [inode, modified]);
});

Deno.test("-i edits the file that was named, wherever code goes", async () => {
  const { host } = await ptp("-i f -e 'chdir q(d)' -n uc", { files: { f: "a", "d/f": "b" } });
  assert.deepEqual([host.fileText("/f"), host.fileText("/d/f")], ["A", "b"]);
});

const REFUSED = [
  ["-i f /dev/null -s a b", /\/dev\/null is a device or a pipe/],
  ["-i f -X -p '$_ = 1; die'", /Died/],
  ["-i f -s a 😀 --output-encoding latin1", /has no character/],
  ["-i f -s a b --tee soft", /which -i is editing/],
  ["f -o soft", /output file soft is also an input/],
  ["soft -a ./f", /also an input/],
  ["other --paste f -o f", /also an input/],
  ["other -l f -o f", /also an input/],
  ["f --tee f -X -p die", /Died/],
] as const;

for (const [command, message] of REFUSED) {
  Deno.test(`nothing is lost: ${command}`, async () => {
    const { host, status, stderr } = await ptp(command, linked());
    assert.match(stderr, message);
    assert.notEqual(status, 0);
    assert.equal(host.fileText("f"), "a\n");
  });
}

Deno.test("-i leaves the file whole when reading, writing or renaming fails", async () => {
  const f = numbers(50_000);
  for (const [operation, after] of [["read", 3], ["write", 1], ["commit", 0]] as const) {
    const host = new MemoryHost({ files: { f } });
    host.injectFault({ operation, code: "EIO", path: "/f", after });
    const { status, stderr } = await ptp("-i f -s 1 x", host);
    assert.match(stderr, /^ptp: cannot (read|write to) f: Input\/output error\n$/);
    assert.deepEqual([status, host.fileText("f") === f], [1, true]);
  }
});

Deno.test("a failed write to any output fails the run", async () => {
  const outputs = { "<stdout>": "f", out: "f -o out", side: "f --tee side --eat" };
  for (const [path, command] of Object.entries(outputs)) {
    const host = linked();
    host.injectFault({ operation: "write", code: "ENOSPC", path });
    const { status, stderr } = await ptp(command, host);
    assert.match(stderr, /^ptp: cannot write to .*: No space left on device\n$/);
    assert.equal(status, 1);
  }
});

Deno.test("-o replaces and -a appends", async () => {
  const host = linked();
  await ptp("f -o other", host);
  await ptp("f -n uc -a other", host);
  assert.deepEqual([host.fileText("other"), host.output], ["a\nA\n", ""]);
});

Deno.test("--tee onto an input waits until that has been read", async () => {
  const files = { first: numbers(30_000), second: "b\n" };
  const { host, stdout } = await ptp("first second --tee first --tee second --lc", { files });
  assert.equal(stdout, "30000\n1\n");
  assert.ok(host.fileText("first") === files.first + "b\n");
  assert.ok(host.fileText("second") === files.first + "b\n");
});
