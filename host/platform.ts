/** What Deno and Node each provide. `system.ts` builds the rest of the Host on top of it. */

import type {
  Clock,
  Environment,
  ExitStatus,
  FileSystem,
  Host,
  Identity,
  OpenMode,
  Stream,
  Terminal,
} from "../lib/host.ts";
import type { Port, Thread } from "../lib/threads.ts";

/** An open file as the runtime has it: errors are the runtime's own, and writes may be short. */
export interface RawFile extends Omit<Stream, "write"> {
  /** Returns how many of the bytes were written. */
  write(bytes: Uint8Array): number;
  sync(): void;
  /** The descriptor to hand to a child. It may take a search. */
  findDescriptor(): number;
}

export interface RawFileSystem extends Omit<FileSystem, "open" | "replace" | "openTemporary"> {
  open(path: string, mode: OpenMode): RawFile;
}

/** A descriptor of this process, a new pipe, or nothing. */
export type ChildEnd = number | "pipe" | "null";

export interface Launch {
  readonly argv: readonly string[];
  /** Standard input, output and error. */
  readonly ends: readonly [ChildEnd, ChildEnd, ChildEnd];
  /** Variables on top of this process's own. */
  readonly environment: Readonly<Record<string, string>>;
}

/** A child as the runtime has it. */
export interface AsyncChild {
  readonly pid: number;
  write(bytes: Uint8Array): Promise<void>;
  closeInput(): Promise<void>;
  /** Resolves to undefined at the end. */
  read(): Promise<Uint8Array | undefined>;
  closeOutput(): Promise<void>;
  wait(): Promise<ExitStatus>;
}

export interface RawProcesses {
  identity(): Identity;
  /** Throws a `HostRefusal` unless `program` may be started. */
  permit(program: string): void;
  run(launch: Launch): ExitStatus & { readonly output: Uint8Array };
  start(launch: Launch): Promise<AsyncChild>;
  kill(pid: number, signal: string | 0): void;
  /** Turns this process into another program, or returns if that is out of reach. */
  become?(argv: readonly string[]): void;
}

/** Removes temporary names when a signal ends the program. */
export interface Sweeper {
  /** Runs `change` undisturbed. From now on, `paths` are the ones to remove. */
  protect<Result>(paths: readonly string[], change: () => Result): Result;
}

export interface Threads {
  /** Runs `program` in a worker, where `current` then has this name. */
  start(program: URL, name: string): Thread;
  cores(): number;
  /** The argument vector that runs `program` in a process of its own. */
  commandFor(program: URL): string[];
  /** Undefined on the main thread. */
  readonly current: { readonly name: string; readonly port: Port } | undefined;
}

export interface Platform {
  /** As Node spells it: `linux`, `darwin`, `win32`. */
  readonly system: string;
  /** The command line after the program's name, with U+FFFD for invalid bytes. */
  readonly args: readonly string[];
  /** The path or name by which the program was started. */
  readonly programPath: string;
  readonly standardFiles: readonly [RawFile, RawFile, RawFile];
  readonly files: RawFileSystem;
  readonly processes: RawProcesses;
  readonly environment: Environment;
  readonly terminal: Terminal;
  readonly threads: Threads;
  cpuTime: Clock["cpuTime"];
  readonly preferLargePages?: Host["preferLargePages"];
  startSweeper(): Sweeper;
  /** Sets the listener for errors that escape from callbacks and promises. */
  onUncaught(listener: (error: unknown) => void): void;
  exit(status: number): never;
}
