import assert from "node:assert/strict";
import { MemoryHost } from "../../host/memory.ts";
import { stringToBytes } from "../../lib/text/bytes.ts";
import { failsWith, get, put, readAll } from "./contract.ts";
import { namesIn } from "./names.ts";

Deno.test("the options fill files, standard input and the environment", () => {
  const files = { "a/b/f": "é", "empty/": "" };
  const host = new MemoryHost({ files, stdin: "in", environment: { X: "1" } });
  assert.equal(get(host, "/a/b/f"), "\xc3\xa9");
  assert.deepEqual(namesIn(host, "empty"), []);
  assert.equal(readAll(host.stdin), "in");
  assert.deepEqual(host.environment.all(), { X: "1" });
});

Deno.test("what was printed can be read back", () => {
  const host = new MemoryHost();
  host.stdout.write(stringToBytes("\xc3\xa9\xff"));
  host.stderr.write(stringToBytes("oops"));
  assert.deepEqual([host.output, host.errors], ["é\udcff", "oops"]);
});

Deno.test("maxRead shortens every read", () => {
  assert.equal(new MemoryHost({ stdin: "abc", maxRead: 2 }).stdin.read(new Uint8Array(9)), 2);
});

Deno.test("a fault strikes its own path, after the calls that it spares", () => {
  const host = new MemoryHost();
  host.injectFault({ operation: "write", code: "ENOSPC", path: "full", after: 1 });
  put(host, "full", "first");
  failsWith("ENOSPC", () => put(host, "full", "second"));
  put(host, "other", "fine");
  assert.equal(host.fileText("other"), "fine");
});

Deno.test("modes are enforced", () => {
  const host = new MemoryHost({ files: { f: "secret" } });
  host.files.chmod("f", 0);
  failsWith("EACCES", () => get(host, "f"));
  failsWith("EACCES", () => put(host, "f", ""));
});

Deno.test("random numbers repeat from run to run", () => {
  const draw = (host: MemoryHost) => [host.random(), host.random()];
  const [first, second] = draw(new MemoryHost());
  assert.deepEqual(draw(new MemoryHost()), [first, second]);
  assert.notEqual(first, second);
});
