import assert from "node:assert/strict";
import { startKillableWorker } from "../../host/killable_worker.ts";
import { startWorker } from "../../host/system.ts";

const OUTLIVES_TEST = { sanitizeOps: false, sanitizeResources: false };

Deno.test("a worker with an unknown name reports an error", OUTLIVES_TEST, async () => {
  const worker = startWorker("nobody");
  assert.match(await new Promise<string>(worker.onError), /no worker named 'nobody'/);
});

Deno.test("a killable worker that dies reports it", OUTLIVES_TEST, async () => {
  const worker = startKillableWorker("nobody");
  assert.equal(await new Promise<string>(worker.onError), "The worker ended with status 255");
});
