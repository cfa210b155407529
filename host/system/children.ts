/**
 * Children whose pipes stream. Both runtimes offer those only asynchronously, so a worker (the
 * broker) owns them, and this thread sends it a request and blocks until the reply is in shared
 * memory.
 */

import { bareStatus } from "../../lib/file_status.ts";
import { type Child, type ExitStatus, HostRefusal, type Stream } from "../../lib/host.ts";
import { hostError } from "../../lib/host_errors.ts";
import type { Port } from "../../lib/threads.ts";
import type { Launch } from "../platform.ts";

export const PIPE_BLOCK = 1 << 16;
const START_TIMEOUT_MS = 30_000;

export type Request =
  | { readonly kind: "start"; readonly launch: Launch }
  | { readonly kind: "write"; readonly pid: number; readonly bytes: Uint8Array }
  | { readonly kind: "read" | "closeInput" | "closeOutput" | "wait"; readonly pid: number };

/** The broker's first message, and where each of its replies goes. */
export interface Mailbox {
  /** The outcome, then the length of the body. */
  readonly header: Int32Array;
  /** What was read, or JSON. */
  readonly body: Uint8Array;
}

export const OUTCOME = { pending: 0, done: 1, failed: 2 } as const;

export interface Failure {
  /** Absent for a refusal. */
  readonly code?: string;
  readonly message: string;
}

export class Children {
  readonly #mailbox: Mailbox = {
    header: new Int32Array(new SharedArrayBuffer(8)),
    body: new Uint8Array(new SharedArrayBuffer(PIPE_BLOCK)),
  };

  constructor(private readonly broker: Port<Mailbox | Request>) {
    this.#ask(this.#mailbox, START_TIMEOUT_MS);
  }

  start(launch: Launch): Child {
    const pid = parse<number>(this.#ask({ kind: "start", launch }));
    let status: ExitStatus | undefined;
    return {
      pid,
      stdin: launch.ends[0] === "pipe" ? this.#input(pid) : undefined,
      stdout: launch.ends[1] === "pipe" ? this.#output(pid) : undefined,
      wait: () => status ??= parse<ExitStatus>(this.#ask({ kind: "wait", pid })),
    };
  }

  #input(pid: number): Stream {
    return pipeEnd(() => this.#ask({ kind: "closeInput", pid }), {
      // A copy, because a message carries the whole buffer behind a view.
      write: (bytes) => void this.#ask({ kind: "write", pid, bytes: new Uint8Array(bytes) }),
    });
  }

  #output(pid: number): Stream {
    let unread = new Uint8Array();
    return pipeEnd(() => this.#ask({ kind: "closeOutput", pid }), {
      read: (buffer) => {
        if (unread.length === 0) unread = this.#ask({ kind: "read", pid });
        const count = Math.min(unread.length, buffer.length);
        buffer.set(unread.subarray(0, count));
        unread = unread.subarray(count);
        return count;
      },
    });
  }

  #ask(message: Mailbox | Request, timeout?: number): Uint8Array<ArrayBuffer> {
    const { header, body } = this.#mailbox;
    Atomics.store(header, 0, OUTCOME.pending);
    this.broker.post(message);
    // The notice of the previous reply may come late, and wake this wait.
    while (Atomics.load(header, 0) === OUTCOME.pending) {
      if (Atomics.wait(header, 0, OUTCOME.pending, timeout) === "timed-out") {
        throw new HostRefusal("The thread that runs child processes did not start");
      }
    }
    const reply = body.slice(0, header[1]);
    if (header[0] === OUTCOME.done) return reply;
    const { code, message: cause } = parse<Failure>(reply);
    throw code ? hostError(code, cause) : new HostRefusal(cause);
  }
}

function parse<Value>(json: Uint8Array): Value {
  return JSON.parse(new TextDecoder().decode(json));
}

function pipeEnd(close: () => void, transfer: Partial<Pick<Stream, "read" | "write">>): Stream {
  const fail = (code: string): never => {
    throw hostError(code);
  };
  let open: typeof transfer | undefined = transfer;
  return {
    read: (buffer) => open?.read ? open.read(buffer) : fail("EBADF"),
    write: (bytes) => open?.write ? open.write(bytes) : fail("EBADF"),
    seek: () => fail("ESPIPE"),
    truncate: () => fail("EINVAL"),
    lock: () => fail("ENOTSUP"),
    stat: () => bareStatus("fifo"),
    isTerminal: () => false,
    close() {
      if (open) close();
      open = undefined;
    },
  };
}
