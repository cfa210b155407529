import type { Host } from "./host.ts";

/** One end of the channel between two threads. Messages are copied, but shared memory is shared. */
export interface Port<Sent = unknown, Received = unknown> {
  /** Sends at once, even if this thread then blocks. Buffers in `transfer` move without a copy. */
  post(message: Sent, transfer?: ArrayBuffer[]): void;
  /** Sets the listener. Earlier messages wait for it. It runs only while the thread is idle. */
  onMessage(listener: (message: Received) => void): void;
}

/** A running worker, as its starter sees it. It does not outlive the program. */
export interface Thread<Sent = unknown, Received = unknown> extends Port<Sent, Received> {
  /** Sets the listener for an error that the worker did not catch. */
  onError(listener: (message: string) => void): void;
  /** On Deno, a thread stops only when it is next idle. */
  terminate(): void;
}

/** Starts the worker that the table in `cli.ts` lists under `name`. */
export type StartWorker = <Sent, Received>(name: string) => Thread<Sent, Received>;

/** What a worker's module exports as `serve`. It gets a system Host of its own. */
export type Serve = (port: Port<unknown, never>, host: Host) => void | Promise<void>;
