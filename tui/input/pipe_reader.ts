/**
 * Reads standard input on a thread. An asynchronous read cannot be called off, and would swallow
 * the block that arrives after the screen has closed. Here that block lands in shared memory,
 * where the real run, which is synchronous, can wait for it.
 */

import { setImmediate } from "node:timers";
import { type Host, HostError } from "../../lib/host.ts";
import { hostError } from "../../lib/host_errors.ts";
import { BLOCK_SIZE } from "../../lib/text/text_reader.ts";
import type { Port, Thread } from "../../lib/threads.ts";

export interface Mailbox {
  /** The number of bytes in the block, `PENDING` or `FAILED`. */
  readonly count: Int32Array;
  readonly block: Uint8Array;
}

/** Reads one block at a time. An empty block is the end. */
export interface BlockReader {
  /** Calls back when `take` will not have to wait. */
  start(onReady: () => void): void;
  take(): Uint8Array;
}

const PENDING = -1;
const FAILED = -2;

export function serve(port: Port<"ready", Mailbox>, host: Host): void {
  const buffer = new Uint8Array(BLOCK_SIZE);
  port.onMessage(({ count, block }) => {
    try {
      const length = host.stdin.read(buffer);
      block.set(buffer.subarray(0, length));
      Atomics.store(count, 0, length);
    } catch (error) {
      Atomics.store(count, 0, FAILED);
      if (!(error instanceof HostError)) throw error;
    } finally {
      Atomics.notify(count, 0);
      port.post("ready");
    }
  });
}

export function threadReader(thread: Thread<Mailbox, "ready">): BlockReader {
  const count = new Int32Array(new SharedArrayBuffer(4));
  const block = new Uint8Array(new SharedArrayBuffer(BLOCK_SIZE));
  let listener = (): void => {};
  thread.onMessage(() => listener());
  return {
    start(onReady): void {
      listener = onReady;
      Atomics.store(count, 0, PENDING);
      thread.post({ count, block });
    },
    take(): Uint8Array {
      Atomics.wait(count, 0, PENDING);
      if (count[0] === FAILED) throw hostError("EIO");
      return block.slice(0, count[0]);
    },
  };
}

/** For a redirected file, which never keeps its reader waiting. */
export function directReader({ stdin }: Host): BlockReader {
  return {
    start: (onReady) => void setImmediate(onReady),
    take(): Uint8Array {
      const block = new Uint8Array(BLOCK_SIZE);
      return block.subarray(0, stdin.read(block));
    },
  };
}
