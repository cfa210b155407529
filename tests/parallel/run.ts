/** Runs any of the three command lines on a memory Host, with real threads. */

import { MemoryHost, type MemoryHostOptions } from "../../host/memory.ts";
import { changed, changedHost } from "../../lib/changed_host.ts";
import type { Threads } from "../../lib/main_options.ts";
import { main as pl } from "../../lib/pl/main.ts";
import { main as ptp } from "../../lib/ptp/main.ts";
import { main as perl } from "../../lib/switches/main.ts";
import { wordsOf } from "../ptp/run.ts";

const MAINS = { perl, pl, ptp };

export interface Sharing {
  readonly jobs: number;
  readonly chunkSize: number;
  readonly workers: readonly Worker[];
  /** The longest that the main thread waits for a worker to begin, lest it do a tiny input alone. */
  readonly patienceMs?: number;
}

export async function withWorkers(count: number, use: (workers: Worker[]) => Promise<void>) {
  const url = new URL("./test_worker.ts", import.meta.url);
  const workers = Array.from({ length: count }, () => new Worker(url, { type: "module" }));
  try {
    await Promise.all(workers.map((worker) => new Promise((ready) => worker.onmessage = ready)));
    await use(workers);
  } finally {
    for (const worker of workers) worker.terminate();
  }
}

/** `command` starts with the name of the command line. */
export async function run(command: string, given: MemoryHostOptions, sharing?: Sharing) {
  const [name, ...args] = wordsOf(command);
  const environment = { PTP_JOBS: `${sharing?.jobs ?? 1}` };
  const memory = new MemoryHost({ ...given, environment });
  const reads = new Int32Array(new SharedArrayBuffer(4));
  let started = 0;
  const threads: Threads | undefined = sharing && {
    chunkSize: sharing.chunkSize,
    cores: () => 2,
    start: (name) => ({
      post(job) {
        sharing.workers[started++].postMessage({ name, job, files: given.files, reads });
        Atomics.wait(reads, 0, 0, sharing.patienceMs ?? 50);
      },
      onMessage() {},
      onError() {},
      terminate() {},
    }),
  };
  // What the main thread reads itself shows whether it used the workers' results.
  let bytesRead = 0;
  const host = changedHost(memory, {
    open(path, mode) {
      const stream = memory.files.open(path, mode);
      return changed(stream, {
        read(buffer) {
          const count = stream.read(buffer);
          bytesRead += count;
          return count;
        },
      });
    },
  });
  const options = { version: "1.2.3", optimize: true, threads };
  const status = await MAINS[name as keyof typeof MAINS](args, host, options);
  const contents = Object.keys(given.files ?? {}).map((path) => memory.fileText(path));
  return {
    result: { status, stdout: memory.output, stderr: memory.errors, contents },
    started,
    bytesRead,
  };
}
