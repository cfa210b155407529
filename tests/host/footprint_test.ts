import assert from "node:assert/strict";
import { Footprint } from "../../host/system/footprint.ts";
import { systemHost } from "../../host/system.ts";

function isEmptyAfter(action: (host: Footprint["watched"]) => unknown): boolean {
  const footprint = new Footprint(systemHost(), []);
  action(footprint.watched);
  return footprint.isEmpty();
}

Deno.test("reading a file leaves no footprint", () => {
  assert.ok(isEmptyAfter(({ files }) => files.open(import.meta.filename!, { read: true }).close()));
});

Deno.test("opening a device, writing and running a command each leave one", () => {
  assert.ok(!isEmptyAfter(({ files }) => files.open("/dev/null", { read: true }).close()));
  assert.ok(!isEmptyAfter(({ files }) => files.open("/dev/null", { write: true }).close()));
  assert.ok(!isEmptyAfter(({ processes }) => processes.run(["true"])));
});
