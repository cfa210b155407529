/** One real thread that stands in for every worker of the tests, on a memory Host. */

import { MemoryHost } from "../../host/memory.ts";
import { changed, changedHost } from "../../lib/changed_host.ts";
import { serve as pl } from "../../lib/pl/worker.ts";
import { serve as ptp } from "../../lib/ptp/sharing/worker.ts";
import { serve as perl } from "../../lib/switches/worker.ts";

const WORKERS = { perl, pl, ptp };
const scope = self as unknown as Worker;

scope.onmessage = ({ data: { name, job, files, reads } }) => {
  const memory = new MemoryHost({ files });
  const host = changedHost(memory, {
    open(path, mode) {
      const stream = memory.files.open(path, mode);
      return changed(stream, {
        read(buffer) {
          Atomics.add(reads, 0, 1);
          Atomics.notify(reads, 0);
          return stream.read(buffer);
        },
      });
    },
  });
  const port = { post() {}, onMessage: (listener: (job: never) => void) => listener(job as never) };
  WORKERS[name as keyof typeof WORKERS](port, host);
};
// A real worker ends quietly on an error, and this one has to go on to the next run.
addEventListener("unhandledrejection", (event) => event.preventDefault());
scope.postMessage("ready");
