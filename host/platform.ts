/** What Deno and Node each provide. `system.ts` builds the rest of the Host on top of it. */

import type { Clock, Environment, FileSystem, Identity, OpenMode, Stream } from "../lib/host.ts";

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

/** How a child ended: with a code, or by the signal of this name, such as `SIGTERM`. */
export interface RawStatus {
  readonly code: number;
  readonly signal: string | null;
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
  readonly environment: Environment;
  readonly pid: number;
  identity(): Identity;
  cpuTime: Clock["cpuTime"];
  /** Throws a `HostRefusal` unless `program` may be started. */
  permitRun(program: string): void;
  run(launch: Launch): RawStatus & { readonly output: Uint8Array };
  kill(pid: number, signal: string | 0): void;
  exit(status: number): never;
}
