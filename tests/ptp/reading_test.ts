import assert from "node:assert/strict";
import { MemoryHost } from "../../host/memory.ts";
import { bytes, numbers, ptp, testFailures, testOutputs } from "./run.ts";

const raw = (text: string) => ({ stdin: bytes(text) });

testOutputs("line ends", [
  ["-g b$", "ab\r\nba\r\nb\n", "ab\r\nb\n"],
  ["-s $ ! -p '$_ = uc'", "a\r\nb\nc\r\n", "A!\r\nB!\nC!\r\n"],
  ["--sort", "c\r\nb\na\r\n", "a\r\nb\nc\r\n"],
  ["--reverse", "a\r\nb", "b\r\na"],
  ["-s , \\n", "a,b\r\n", "a\r\nb\r\n"],
  ["--cut 1", "a,b\r\n", "a\n"],
  ["-n length", "ab\r\n", "2\n"],
  ["--lc", "a\rb\r", "2\n"],
  ["-g b$", "ab\rc\rb\r", "ab\rb\r"],
  ["-n length", "a\rb\n", "3\n"],
  ["-s \\r$ ''", "a\r\nb\r\n", "a\nb\n"],
  ["-p tr/\\r//d", "a\r\n", "a\n"],
  ["-l cr.pl -p strip", { stdin: "a\r\n", files: { "cr.pl": "sub strip { s/\\r// }" } }, "a\n"],
  ["--eol -n length", "a\r\n", "3"],
  ["--input-separator \\n -n length", "a\r\n", "2\n"],
]);

testOutputs("separators", [
  ["--input-separator :: --nl", { stdin: "a:::b::", maxRead: 1 }, "1  a\n2  :b\n"],
  ["--input-separator \\n\\n+ --output-separator |", "a\nb\n\n\nc", "a\nb|c"],
  ["--eol --input-separator [,;] --reverse", "a,b;", "b;a,"],
  ["-0 -s \\n ,", "a\nb\n", "a,b,"],
  ["-0 --00 --sort", "b\0a\0", "a\0b\0"],
  ["--fix-final-separator", "a", "a\n"],
  ["-g a", "a\nb", "a"],
  ["--head 1", { stdin: "a\nb\nc", maxRead: 3 }, "a"],
  ["f --head 1", { files: { f: numbers(30_000) + "x" } }, "1"],
  ["f --head 1", { files: { f: numbers(30_000) } }, "1\n"],
  ["-n length", "a\0b\n", "3\n"],
  ["--sort", "", ""],
]);

testOutputs("encodings", [
  ["-g ^a -n length", raw("\xef\xbb\xbfa\n"), "1\n"],
  ["-n uc", { ...raw("\xff\xfe\xe9\0\r\0\n\0=\xd8\0\xde"), maxRead: 1 }, "É\n😀"],
  ["", raw("\xfe\xff\0a\0\n"), "a\n"],
  ["", raw("\xff\xfe\0\0a\0\0\0"), "a"],
  ["--input-encoding UTF-16", raw("\xff\xfea\0"), "a"],
  ["--input-encoding latin1", raw("\xff\xfe\x80"), "ÿþ\x80"],
  ["--input-encoding cp1252", raw("\x80"), "€"],
  ["--input-encoding shift_jis", { ...raw("\x93\x8c"), maxRead: 1 }, "東"],
  ["-n length", { stdin: "é😀東\n", maxRead: 1 }, "3\n"],
]);

Deno.test("encodings: output in each kind", async () => {
  const expected = {
    cp1252: "\xe9",
    "UTF-16": "\xfe\xff\0\xe9",
    gbk: "\xa8\xa6",
    utf32le: "\xe9\0\0\0",
  };
  for (const [name, text] of Object.entries(expected)) {
    const { host } = await ptp(["--output-encoding", name], { stdin: "é" });
    assert.deepEqual(host.outputBytes, bytes(text), name);
  }
});

testFailures("encodings", [
  ["--output-encoding latin1", /latin1 has no character 😀 \(U\+1F600\)/],
  ["--output-encoding shift_jis", /shift_jis has no character 😀/],
], "a😀\n");
testFailures("encodings", [["", /<STDIN>: .*not valid UTF-16LE/]], raw("\xff\xfea"));
testFailures("encodings", [["--in-encoding sjis", /not valid sjis/]], raw("\x93\n"));

Deno.test("encodings: invalid bytes pass through, with one warning", async () => {
  const files = { old: bytes("\xe9b\n\xff\xc3\n".repeat(3)) };
  for (
    const command of ["old -s b c", "old -p tr/b/c/", "old -F b -P c --cut 1,2 -s c$ '' -s \\xe9 x"]
  ) {
    const { host, stderr } = await ptp(command, { files, maxRead: 2 });
    assert.match(stderr, /^ptp: warning: old has bytes .* --input-encoding\n$/);
    assert.deepEqual(host.outputBytes.subarray(0, 1), bytes("\xe9"));
    assert.deepEqual(host.outputBytes.subarray(-4), bytes("\n\xff\xc3\n"));
  }
});

Deno.test("encodings: UTF-16 without a mark is pointed out", async () => {
  assert.match((await ptp("", raw("a\0b\0c\0d\0"))).stderr, /--input-encoding UTF-16LE/);
});

const QUOTED = 'id,note\r\n1,"a, ""b"""\r\n"2","x\r\n\r\ny"\r\n';

testOutputs("csv", [
  ["--csv --cut 2,1", QUOTED, 'note,id\n"a, ""b""",1\n"x\r\n\r\ny",2\n'],
  ["--csv --cut -1,-2", "a,b,\n,,\n", ",b\n\n"],
  ["--csv --lc", { stdin: QUOTED, maxRead: 3 }, "3\n"],
  ["--csv -g y", QUOTED, '"2","x\r\n\r\ny"\r\n'],
  ["--csv -P ' ' --cut 2,1", '1,"a, b"\n', "a, b 1\n"],
  ["--csv -F ; -P , --cut 1,2", '1,5;"a;b"\n', '"1,5",a;b\n'],
  ["--csv --transpose", '"a,b",c\nd,e\n', '"a,b",d\nc,e\n'],
  ["--csv --anti-pivot", ' "a,b" , c\n', '"a,b"\nc\n'],
  ["--csv --cut 2", '5" nail,x\n6" nail,y\n', "x\ny\n"],
]);

Deno.test("csv: a stray quote is named, and swallows nothing", async () => {
  for (const end of ["", '5,"e"\n']) {
    const stdin = `1,a\n2,"b\n3,c\n${end}`;
    const { stdout, stderr } = await ptp("--csv --cut 1", { stdin, maxRead: 4 });
    assert.equal(stdout, end ? "1\n2\n3\n5\n" : "1\n2\n3\n");
    assert.match(stderr, /<STDIN> line 2 opens a quote that does not close/);
  }
});

Deno.test("csv: semicolons are pointed out", async () => {
  const { stderr } = await ptp("--csv --cut 2", { stdin: "a;b\n1,5;2\n" });
  assert.match(stderr, /separated by semicolons; use --csv -F ';'/);
});

function tree() {
  const host = new MemoryHost({ files: { "d/b": "1\n", "d/a/z": "2\n", "d/a.c": "3\n" } });
  host.files.symlink("/d", "d/a/up");
  return host;
}

Deno.test("-R goes in the order of the paths, and survives a cycle of links", async () => {
  const { stdout, stderr, status } = await ptp("-R d/ --fn", tree());
  assert.deepEqual([stdout, status], ["d/a.c\nd/a/z\nd/b\n", 0]);
  assert.match(stderr, /d\/a\/up leads back/);
  const filtered = await ptp("-R d d/b --input-filter '(splitpath $_)[2] eq q(z)'", tree());
  assert.equal(filtered.stdout, "2\n1\n");
});

Deno.test("an unreadable file is named, and the others still run", async () => {
  for (const command of ["-R d", "-R d -m"]) {
    const host = tree();
    host.injectFault({ operation: "open", code: "EACCES", path: "d/a/z" });
    const { stdout, stderr, status } = await ptp(command, host);
    assert.deepEqual([stdout, status], ["3\n1\n", 1]);
    assert.match(stderr, /cannot read d\/a\/z: Permission denied/);
  }
});

testFailures("inputs", [
  ["d/b absent", /cannot read absent: No such file/],
  ["d", /d is a directory; add -R/],
], { files: { "d/b": "1\n" } });

testOutputs("a name is only a name", [
  [
    "'touch x |' '>y' --pfn",
    { files: { "touch x |": "a\n", ">y": "b\n" } },
    "touch x |\na\n>y\nb\n",
  ],
]);
