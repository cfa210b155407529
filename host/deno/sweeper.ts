/**
 * A signal listener on the main thread would wait for a runaway loop to end, so a worker listens.
 * It removes the temporary files and raises the signal again. The two threads share a lock and
 * the list of paths.
 */

import type { Sweeper } from "../platform.ts";
import { attempt } from "../system/errors.ts";
import { isPermitted } from "./permissions.ts";

/** The catchable signals that end a process, with their numbers on Linux. */
const FATAL_SIGNALS: readonly (readonly [Deno.Signal, number])[] = [
  ["SIGHUP", 1],
  ["SIGINT", 2],
  ["SIGQUIT", 3],
  ["SIGUSR2", 12],
  ["SIGALRM", 14],
  ["SIGTERM", 15],
  ["SIGXCPU", 24],
  ["SIGVTALRM", 26],
];
const LIST_CAPACITY = 1 << 18;
const START_TIMEOUT_MS = 30_000;

interface Shared {
  /** 1 while a thread is using the list. It is held at first, until the worker listens. */
  readonly lock: Int32Array;
  /** The paths as JSON, ended by a zero byte. */
  readonly list: Uint8Array;
  readonly signals: readonly Deno.Signal[];
  readonly ignored: readonly Deno.Signal[];
}

/** Runs in the worker from its source text, which needs no permission. It can use no import. */
function listenForSignals({ lock, list, signals, ignored }: Shared): void {
  const tryTo = (action: () => void): void => {
    try {
      action();
    } catch {
      // The file is gone already, or the system lacks the signal.
    }
  };
  for (const signal of signals) {
    const sweep = (): void => {
      while (Atomics.compareExchange(lock, 0, 0, 1) !== 0) {
        if (Atomics.wait(lock, 0, 1, 1000) === "timed-out") break;
      }
      const json = new TextDecoder().decode(list.slice(0, list.indexOf(0)));
      for (const path of JSON.parse(json || "[]")) tryTo(() => Deno.removeSync(path));
      Deno.removeSignalListener(signal, sweep);
      tryTo(() => Deno.kill(Deno.pid, signal));
      setTimeout(() => Deno.kill(Deno.pid, "SIGKILL"), 1000);
    };
    tryTo(() => Deno.addSignalListener(signal, sweep));
  }
  for (const signal of ignored) tryTo(() => Deno.addSignalListener(signal, () => {}));
  Atomics.store(lock, 0, 0);
  Atomics.notify(lock, 0);
}

/** Any listener makes Deno take over SIGHUP and SIGINT, even if `nohup` turned them off. */
function sortSignals(): Pick<Shared, "signals" | "ignored"> {
  const path = "/proc/self/status";
  const status = isPermitted("read", path) ? attempt(() => Deno.readTextFileSync(path)) : "";
  const ignoredBits = parseInt(/^SigIgn:\s*\w*(\w{8})$/m.exec(status ?? "")?.[1] ?? "0", 16);
  const signals: Deno.Signal[] = [];
  // Without SIGXFSZ, a write past the file size limit fails in the ordinary way.
  const ignored: Deno.Signal[] = ["SIGXFSZ"];
  for (const [name, number] of FATAL_SIGNALS) {
    (ignoredBits & 1 << (number - 1) ? ignored : signals).push(name);
  }
  return { signals, ignored };
}

export function startSweeper(): Sweeper {
  const lock = new Int32Array(new SharedArrayBuffer(4)).fill(1);
  const list = new Uint8Array(new SharedArrayBuffer(LIST_CAPACITY));
  const source = `onmessage = (event) => (${listenForSignals})(event.data)`;
  const worker = new Worker(`data:text/javascript,${encodeURIComponent(source)}`, {
    type: "module",
  });
  worker.postMessage({ lock, list, ...sortSignals() } satisfies Shared);

  const encoder = new TextEncoder();
  return {
    protect(paths, change) {
      while (Atomics.compareExchange(lock, 0, 0, 1) !== 0) {
        if (Atomics.wait(lock, 0, 1, START_TIMEOUT_MS) === "timed-out") {
          throw new Error("The thread that removes temporary files did not start");
        }
      }
      try {
        list.set(encoder.encode(`${JSON.stringify(paths)}\0`));
        return change();
      } finally {
        Atomics.store(lock, 0, 0);
        Atomics.notify(lock, 0);
      }
    },
  };
}
