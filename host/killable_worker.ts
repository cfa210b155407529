/**
 * A worker that is a process of its own. Deno cannot stop a busy thread, so this is the one for
 * code that may never end. Messages cross its standard input and output, each after its length.
 * They are copied as between threads, except that memory cannot be shared.
 */

import { deserialize, serialize } from "node:v8";
import type { Port, Thread } from "../lib/threads.ts";
import { platform } from "./deno/platform.ts";
import { programUrl, type SystemHost } from "./system.ts";
import { attempt, translateError } from "./system/errors.ts";

const HEADER_LENGTH = 4;

function toFrame(message: unknown): Uint8Array {
  const body = serialize(message);
  const frame = new Uint8Array(HEADER_LENGTH + body.length);
  new DataView(frame.buffer).setUint32(0, body.length);
  frame.set(body, HEADER_LENGTH);
  return frame;
}

/** Puts messages together from chunks of any size, and holds them until there is a listener. */
class Inbox<Message> {
  #part = new Uint8Array(HEADER_LENGTH);
  #filled = 0;
  #inHeader = true;
  #waiting: Message[] = [];
  #listener: ((message: Message) => void) | undefined;

  listen(listener: (message: Message) => void): void {
    this.#listener = listener;
    for (const message of this.#waiting.splice(0)) listener(message);
  }

  add(chunk: Uint8Array): void {
    while (chunk.length > 0) {
      const count = Math.min(chunk.length, this.#part.length - this.#filled);
      this.#part.set(chunk.subarray(0, count), this.#filled);
      this.#filled += count;
      chunk = chunk.subarray(count);
      if (this.#filled === this.#part.length) this.#finishPart();
    }
  }

  #finishPart(): void {
    const part = this.#part;
    this.#part = new Uint8Array(
      this.#inHeader ? new DataView(part.buffer).getUint32(0) : HEADER_LENGTH,
    );
    this.#filled = 0;
    this.#inHeader = !this.#inHeader;
    if (!this.#inHeader) return;
    if (this.#listener) this.#listener(deserialize(part));
    else this.#waiting.push(deserialize(part));
  }
}

/** Like `startWorker`, but `terminate` takes effect at once, whatever the worker is doing. */
export function startKillableWorker<Sent, Received>(name: string): Thread<Sent, Received> {
  const argv = [...platform.threads.commandFor(programUrl()), "--as-worker", name];
  platform.processes.permit(argv[0]);
  const started = platform.processes.start({
    argv,
    ends: ["pipe", "pipe", "null"],
    environment: {},
  });
  const inbox = new Inbox<Received>();
  let onError = (_message: string): void => {};
  let pid: number | undefined;
  let terminated = false;

  function terminate(): void {
    terminated = true;
    process.off("exit", terminate);
    attempt(() => pid && platform.processes.kill(pid, "SIGKILL"));
    pid = undefined;
  }

  async function receive(): Promise<string> {
    const child = await started;
    const ended = child.wait();
    pid = child.pid;
    if (terminated) terminate();
    for (let chunk = await child.read(); chunk; chunk = await child.read()) {
      if (!terminated) inbox.add(chunk);
    }
    const { code, signal } = await ended;
    pid = undefined;
    await child.closeInput();
    return signal
      ? `The worker was ended by signal ${signal}`
      : `The worker ended with status ${code}`;
  }

  process.on("exit", terminate);
  receive().catch((error) => String(translateError(error))).then((cause) => {
    if (!terminated) onError(cause);
    terminate();
  });
  return {
    terminate,
    onMessage: (listener) => inbox.listen(listener),
    onError: (listener) => void (onError = listener),
    post(message) {
      const frame = toFrame(message);
      // A write fails only when the worker has gone, which `receive` reports.
      started.then((child) => child.write(frame)).catch(() => {});
    },
  };
}

/** The worker's end. The worker must leave its Host's standard input and output alone. */
export function portToParent(host: SystemHost): Port {
  const inbox = new Inbox<unknown>();
  process.stdin.on("data", (chunk: Uint8Array) => inbox.add(chunk));
  process.stdin.on("end", () => host.exit(0));
  return {
    post: (message) => host.stdout.write(toFrame(message)),
    onMessage: (listener) => inbox.listen(listener),
  };
}
