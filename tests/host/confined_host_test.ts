import assert from "node:assert/strict";
import { MemoryHost } from "../../host/memory.ts";
import { readOnly, withoutSystem } from "../../lib/confined_host.ts";
import { HostRefusal } from "../../lib/host.ts";
import { stringToBytes } from "../../lib/text/bytes.ts";
import { get, put, readAll } from "./contract.ts";
import { namesIn } from "./names.ts";

Deno.test("withoutSystem refuses every file, process and variable", () => {
  const host = withoutSystem(new MemoryHost({ stdin: "in" }));
  const methods = [host.files, host.processes, host.environment].flatMap(Object.values);
  for (const method of methods.filter((value) => typeof value === "function")) {
    assert.throws(() => method("/tmp"), HostRefusal);
  }
  assert.equal(readAll(host.stdin), "in");
});

Deno.test("readOnly reads, and reports each change instead of making it", () => {
  const real = new MemoryHost({ files: { "d/f": "old" } });
  const before = real.files.stat("d/f");
  const blocked: string[] = [];
  const host = readOnly(real, (action) => blocked.push(action));
  put(host, "d/f", "new");
  put(host, "d/g", "new");
  host.files.open("d/f", { read: true, write: true }).write(stringToBytes("new"));
  host.files.replace("d/f").commit("d/f.bak");
  host.files.chmod("d/f", 0);
  host.files.rename("d/f", "d/g");
  host.files.remove("d/f");
  assert.equal(readAll(host.processes.spawn(["ls"], { stdout: "pipe" }).stdout!), "");
  assert.equal(host.processes.run(["rm", "d/f"]).code, 0);

  assert.equal(get(host, "d/f"), "old");
  assert.deepEqual(namesIn(real, "d"), ["f"]);
  assert.deepEqual(real.files.stat("d/f"), before);
  assert.equal(blocked.length, 9);
  assert.deepEqual([blocked[0], blocked[8]], ["write to d/f", "run rm d/f"]);
});

Deno.test("readOnly keeps changes to the environment to itself", () => {
  const real = new MemoryHost({ environment: { A: "1" } });
  const { environment } = readOnly(real, () => {});
  environment.set("A", undefined);
  environment.set("B", "2");
  assert.deepEqual([environment.all(), real.environment.all()], [{ B: "2" }, { A: "1" }]);
});
