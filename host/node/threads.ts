import { fileURLToPath } from "node:url";
import { parentPort, SHARE_ENV, Worker, workerData } from "node:worker_threads";
import type { Port, Thread } from "../../lib/threads.ts";
import type { Threads } from "../platform.ts";
import { V8_FLAGS } from "../v8_flags.ts";
import { builtin } from "./builtins.ts";

/** Room for the V8 stack that the launcher asks for. */
const STACK_MB = 8;

export const SOURCE_ASSET = "ptp.js";

interface Endpoint {
  postMessage(message: unknown, transfer?: ArrayBuffer[]): void;
  on(event: "message", listener: (message: unknown) => void): unknown;
}

function toPort(endpoint: Endpoint): Port {
  const early: unknown[] = [];
  let deliver = (message: unknown): void => void early.push(message);
  endpoint.on("message", (message) => deliver(message));
  return {
    post: (message, transfer) => endpoint.postMessage(message, transfer),
    onMessage(listener) {
      deliver = listener;
      for (const message of early.splice(0)) listener(message);
    },
  };
}

function isSingleExecutable(): boolean {
  return process.getBuiltinModule?.("node:sea")?.isSea() ?? false;
}

function start(program: URL, name: string): Thread {
  // A single executable has no file to run, so it carries its own source.
  const embedded = isSingleExecutable() && builtin("node:sea").getAsset(SOURCE_ASSET, "utf8");
  const worker = new Worker(embedded || program, {
    eval: Boolean(embedded),
    workerData: name,
    env: SHARE_ENV,
    trackUnmanagedFds: false,
    resourceLimits: { stackSizeMb: STACK_MB },
  });
  return {
    ...toPort(worker),
    terminate: () => void worker.terminate(),
    onError: (listener) => void worker.on("error", (error: Error) => listener(error.message)),
  };
}

export const nodeThreads: Threads = {
  start,
  cores: () => builtin("node:os").availableParallelism(),
  commandFor: (program) =>
    isSingleExecutable()
      ? [process.execPath]
      : [process.execPath, ...V8_FLAGS, fileURLToPath(program)],
  current: parentPort ? { name: workerData, port: toPort(parentPort) } : undefined,
};
