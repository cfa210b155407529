/**
 * A Host with nothing real behind it, for tests and the library API. It starts in `/`, has
 * `/tmp` and `/dev/null`, and runs no child processes. Its clock moves only by `sleep`, and its
 * random numbers are the same on every run.
 */

import type { Clock, Environment, Host, Processes, Stream } from "../lib/host.ts";
import { hostError } from "../lib/host_errors.ts";
import { decodeUtf8Bytes, encodeUtf8, stringToBytes } from "../lib/text/bytes.ts";
import { type Fault, Faults } from "./memory/faults.ts";
import { MemoryFiles } from "./memory/files.ts";
import { type Inode, MEMORY_USER } from "./memory/inode.ts";
import { MemoryStream } from "./memory/stream.ts";

export type { Fault };

/** Bytes, or text to be stored as UTF-8. */
export type Content = string | Uint8Array;

export interface MemoryHostOptions {
  /** Directories are made as needed. A name that ends in `/` is a directory. */
  readonly files?: Readonly<Record<string, Content>>;
  readonly stdin?: Content;
  readonly environment?: Readonly<Record<string, string>>;
  /** The most bytes that one `read` returns, to put block boundaries anywhere. */
  readonly maxRead?: number;
  /** The clock's start, in seconds since the epoch. */
  readonly now?: number;
}

const DEFAULT_NOW = 1_700_000_000;

export class MemoryHost implements Host {
  readonly stdin: Stream;
  readonly stdout: Stream;
  readonly stderr: Stream;
  readonly files: MemoryFiles;
  readonly processes: Processes = noProcesses();
  readonly environment: Environment;
  readonly clock: Clock;
  readonly #faults = new Faults();
  readonly #output: Inode;
  readonly #errors: Inode;
  #randomState = 1;

  constructor(options: MemoryHostOptions = {}) {
    const settings = { faults: this.#faults, maxRead: options.maxRead ?? Infinity };
    this.environment = memoryEnvironment(options.environment ?? {});
    this.clock = memoryClock(options.now ?? DEFAULT_NOW, this.environment);
    this.files = new MemoryFiles(settings, this.clock.now);
    this.files.plant("/tmp", "directory");
    this.files.plant("/dev/null", "character");
    for (const [path, content] of Object.entries(options.files ?? {})) {
      if (path.endsWith("/")) this.files.plant(path.slice(0, -1), "directory");
      else this.files.plant(path, "file").writeAt(0, toBytes(content));
    }

    const input = this.files.newInode("fifo", 0o600);
    input.writeAt(0, toBytes(options.stdin ?? ""));
    this.#output = this.files.newInode("fifo", 0o600);
    this.#errors = this.files.newInode("fifo", 0o600);
    this.stdin = new MemoryStream(input, "<stdin>", { read: true }, settings, 0);
    this.stdout = new MemoryStream(this.#output, "<stdout>", { write: true }, settings, 1);
    this.stderr = new MemoryStream(this.#errors, "<stderr>", { write: true }, settings, 2);
  }

  /** Park and Miller's generator. */
  random(): number {
    const modulus = 2 ** 31 - 1;
    this.#randomState = this.#randomState * 48271 % modulus;
    return this.#randomState / modulus;
  }

  /** What was written to standard output, decoded as UTF-8. */
  get output(): string {
    return decodeUtf8Bytes(this.#output.content);
  }

  get outputBytes(): Uint8Array {
    return this.#output.content.slice();
  }

  /** What was written to standard error, decoded as UTF-8. */
  get errors(): string {
    return decodeUtf8Bytes(this.#errors.content);
  }

  fileText(path: string): string {
    return decodeUtf8Bytes(this.files.content(path));
  }

  fileBytes(path: string): Uint8Array {
    return this.files.content(path).slice();
  }

  /** Makes an operation fail from now on: `{ operation: "write", code: "ENOSPC" }`. */
  injectFault(fault: Fault): void {
    this.#faults.add(fault);
  }
}

function toBytes(content: Content): Uint8Array {
  return typeof content === "string" ? stringToBytes(encodeUtf8(content)) : content;
}

function memoryEnvironment(initial: Readonly<Record<string, string>>): Environment {
  const variables = new Map(Object.entries(initial));
  return {
    get: (name) => variables.get(name),
    all: () => Object.fromEntries(variables),
    set(name, value) {
      if (value === undefined) variables.delete(name);
      else variables.set(name, value);
    },
  };
}

function memoryClock(start: number, environment: Environment): Clock {
  let now = start;
  return {
    now: () => now,
    sleep(seconds) {
      now += Math.max(seconds, 0);
    },
    cpuTime: () => ({ user: 0, system: 0 }),
    timeZone: () => environment.get("TZ") ?? "UTC",
  };
}

function noProcesses(): Processes {
  const fail = (code: string) => (): never => {
    throw hostError(code);
  };
  return {
    system: "linux",
    identity: () => ({ pid: 4242, parentPid: 1, uid: MEMORY_USER, gid: MEMORY_USER }),
    shellCommand: (command) => ["/bin/sh", "-c", command],
    spawn: fail("ENOENT"),
    run: fail("ENOENT"),
    kill: fail("ESRCH"),
  };
}
