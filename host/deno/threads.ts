import type { Port, Thread } from "../../lib/threads.ts";
import type { Threads } from "../platform.ts";
import { V8_FLAGS } from "../v8_flags.ts";
import { isUnrestricted, permit } from "./permissions.ts";

/** What a `Worker` and a worker's global scope have in common. */
interface Endpoint {
  postMessage(message: unknown, transfer: Transferable[]): void;
  onmessage: ((event: MessageEvent) => void) | null;
}

/** Deno prints a stack trace for an error that escapes a worker, so it is sent as a message. */
interface Failure {
  readonly uncaughtInWorker: string;
}

function isFailure(message: unknown): message is Failure {
  return typeof message === "object" && message !== null && "uncaughtInWorker" in message;
}

export function onUncaught(listener: (error: unknown) => void): void {
  const intercept = (event: Event, error: unknown): void => {
    event.preventDefault();
    listener(error);
  };
  addEventListener("error", (event) => intercept(event, event.error));
  addEventListener("unhandledrejection", (event) => intercept(event, event.reason));
}

function toPort(endpoint: Endpoint): Port {
  const early: unknown[] = [];
  endpoint.onmessage = (event) => early.push(event.data);
  return {
    post: (message, transfer = []) => endpoint.postMessage(message, transfer),
    onMessage(listener) {
      endpoint.onmessage = (event) => listener(event.data);
      for (const message of early.splice(0)) listener(message);
    },
  };
}

function start(program: URL, name: string): Thread {
  if (program.protocol === "file:") permit("read", program);
  const worker = new Worker(program, { type: "module", name });
  let onError = (message: string): void => reportError(new Error(message));
  worker.addEventListener("message", (event) => {
    if (!isFailure(event.data)) return;
    event.stopImmediatePropagation();
    onError(event.data.uncaughtInWorker);
  });
  worker.onerror = (event) => {
    event.preventDefault();
    onError(event.message);
  };
  return {
    ...toPort(worker),
    terminate: () => worker.terminate(),
    onError: (listener) => void (onError = listener),
  };
}

function commandFor(program: URL): string[] {
  if (Deno.build.standalone) return [Deno.execPath()];
  const permissions = isUnrestricted() ? "--allow-all" : "--allow-read";
  return [Deno.execPath(), "run", permissions, `--v8-flags=${V8_FLAGS.join(",")}`, program.href];
}

function currentWorker(): Threads["current"] {
  if (!("WorkerGlobalScope" in globalThis)) return undefined;
  const scope = globalThis as unknown as Endpoint & { name: string };
  onUncaught((error) => {
    const uncaughtInWorker = error instanceof Error ? error.message : String(error);
    scope.postMessage({ uncaughtInWorker } satisfies Failure, []);
    close();
  });
  return { name: scope.name, port: toPort(scope) };
}

export const denoThreads: Threads = {
  start,
  cores: () => navigator.hardwareConcurrency,
  commandFor,
  current: currentWorker(),
};
