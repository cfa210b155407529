/** Runs each `console` block of docs/cookbook.md on a fresh copy of the files in examples/. */

import assert from "node:assert/strict";
import { MemoryHost } from "../../host/memory.ts";
import { ptp } from "./run.ts";

const PAGE = Deno.readTextFileSync(new URL("../../docs/cookbook.md", import.meta.url));
const EXAMPLES = new URL("../../examples/", import.meta.url);

const files = Object.fromEntries(
  Array.from(Deno.readDirSync(EXAMPLES), ({ name }) => [
    `/examples/${name}`,
    Deno.readFileSync(new URL(name, EXAMPLES)),
  ]),
);
const tasks = [...PAGE.matchAll(/^### (.*?)\n.*?^```console\n(.*?)^```/gms)];

for (const [, title, block] of tasks) {
  Deno.test(`cookbook: ${title}`, async () => {
    const host = new MemoryHost({ files });
    host.files.changeDirectory("/examples");
    for (const [, command] of block.matchAll(/^\$ ptp (.*)/gm)) {
      assert.equal((await ptp(command, host)).status, 0);
    }
    assert.equal(host.output + host.errors, block.replace(/^\$ .*\n/gm, ""));
  });
}

Deno.test("cookbook: every task has an example", () => {
  assert.ok(tasks.length >= 25);
  assert.equal(tasks.length, PAGE.match(/^### /gm).length);
});
