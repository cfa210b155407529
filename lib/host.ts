/**
 * The one seam between `lib` and the world. It is synchronous, as Perl code is.
 * Paths, arguments and environment values are decoded text. A byte that is not valid UTF-8
 * travels as a lone surrogate, U+DC80 to U+DCFF.
 */
export interface Host {
  readonly stdin: Stream;
  readonly stdout: Stream;
  readonly stderr: Stream;
  readonly files: FileSystem;
  readonly processes: Processes;
  readonly environment: Environment;
  readonly clock: Clock;
  readonly terminal?: Terminal;
  /** A number in [0, 1). */
  random(): number;
  /**
   * Starts the whole program over with a deeper stack, if the stack is shallow and nothing has
   * been printed, consumed or changed yet. Otherwise it returns, so it is safe to call at any time.
   */
  readonly deepenStack?: () => void;
  /** Asks the system to back a new buffer with large pages, which take far fewer faults to fill. */
  readonly preferLargePages?: (buffer: ArrayBuffer) => void;
}

/** A failed system call. `code` is the POSIX name of the error, such as `ENOENT`. */
export class HostError extends Error {
  constructor(readonly code: string, message: string) {
    super(message);
  }
}

/** The Host does not allow this at all. Unlike a `HostError`, code cannot shrug it off. */
export class HostRefusal extends Error {}

/** An open file, pipe or terminal. Unbuffered. */
export interface Stream {
  /** The file descriptor, where it is known. */
  readonly descriptor?: number;
  /** Waits for some bytes and returns their count, or 0 at the end. */
  read(buffer: Uint8Array): number;
  /** Writes all of the bytes. */
  write(bytes: Uint8Array): void;
  /** Returns the new position. Fails with `ESPIPE` on pipes and terminals. */
  seek(offset: number, from: "start" | "current" | "end"): number;
  truncate(length: number): void;
  lock(mode: "shared" | "exclusive" | "unlock"): void;
  stat(): FileStatus;
  isTerminal(): boolean;
  close(): void;
}

export type FileKind = "file" | "directory" | "symlink" | "fifo" | "socket" | "character" | "block";

/** What `stat` reports. Times are seconds since the epoch, with a fraction. */
export interface FileStatus {
  readonly kind: FileKind;
  readonly device: number;
  readonly inode: number;
  readonly mode: number;
  readonly links: number;
  readonly uid: number;
  readonly gid: number;
  readonly specialDevice: number;
  readonly size: number;
  readonly accessed: number;
  readonly modified: number;
  readonly changed: number;
  readonly blockSize: number;
  readonly blocks: number;
}

export interface DirectoryEntry {
  readonly name: string;
  /** The directory says that it is a regular file, and no link. False also where it does not say. */
  readonly isFile: boolean;
}

export interface OpenMode {
  readonly read?: boolean;
  readonly write?: boolean;
  readonly append?: boolean;
  readonly create?: boolean;
  readonly exclusive?: boolean;
  readonly truncate?: boolean;
  readonly permissions?: number;
}

export function changesFile(mode: OpenMode): boolean {
  return Boolean(mode.write || mode.append || mode.create || mode.exclusive || mode.truncate);
}

/** New content for a file. Until `commit`, the file is untouched and nothing is left behind. */
export interface Replacement {
  write(bytes: Uint8Array): void;
  /** Syncs, keeps the old file as `backup` if one is named, and renames into place. */
  commit(backup?: string): void;
  discard(): void;
}

export interface FileSystem {
  open(path: string, mode: OpenMode): Stream;
  /** A quicker way for `readStartOf`. Undefined, also after any failure, leaves it to `open`. */
  readonly readStart?: (path: string, buffer: Uint8Array) => number | undefined;
  /** Starts an atomic rewrite of `path` that keeps its mode and, where allowed, its owner. */
  replace(path: string): Replacement;
  /** A nameless read-write file that vanishes when closed. */
  openTemporary(): Stream;
  stat(path: string): FileStatus;
  lstat(path: string): FileStatus;
  /** Without `.` and `..`, in no set order. */
  list(path: string): DirectoryEntry[];
  realPath(path: string): string;
  readLink(path: string): string;
  makeDirectory(path: string, permissions?: number): void;
  removeDirectory(path: string): void;
  remove(path: string): void;
  rename(from: string, to: string): void;
  link(existing: string, path: string): void;
  symlink(target: string, path: string): void;
  chmod(path: string, mode: number): void;
  chown(path: string, uid: number, gid: number): void;
  setTimes(path: string, accessed: number, modified: number): void;
  umask(mask?: number): number;
  currentDirectory(): string;
  changeDirectory(path: string): void;
}

/** One of the Host's own streams, a new pipe, or nothing. */
export type ChildStream = Stream | "pipe" | "null";

export interface SpawnOptions {
  /** Each defaults to the Host's stream of the same name. */
  readonly stdin?: ChildStream;
  readonly stdout?: ChildStream;
  readonly stderr?: ChildStream;
  /** Variables on top of the Host's environment. */
  readonly environment?: Readonly<Record<string, string>>;
}

export interface ExitStatus {
  readonly code: number;
  /** The number of the signal that ended the child, or 0. */
  readonly signal: number;
}

export interface Child {
  readonly pid: number;
  /** Present when asked for as `"pipe"`. Data streams while the child runs. */
  readonly stdin?: Stream;
  readonly stdout?: Stream;
  wait(): ExitStatus;
}

export interface Identity {
  readonly pid: number;
  readonly parentPid: number;
  readonly uid: number;
  readonly gid: number;
}

export interface Processes {
  /** The system's name as Perl's `$^O` spells it. */
  readonly system: string;
  identity(): Identity;
  /** The argument vector that has the system's shell run `command`. */
  shellCommand(command: string): string[];
  /** Starts a child. Fails with `ENOENT` when there is no such program. */
  spawn(argv: readonly string[], options?: SpawnOptions): Child;
  /** Runs a child to its end. Cheaper than `spawn`; a piped stdout is returned whole. */
  run(argv: readonly string[], options?: SpawnOptions): ExitStatus & { output: Uint8Array };
  /** `signal` is a name without `SIG`, or `ZERO` to probe. */
  kill(pid: number, signal: string): void;
}

export interface Environment {
  get(name: string): string | undefined;
  set(name: string, value: string | undefined): void;
  all(): Record<string, string>;
}

/** For use only while standard input and standard error are terminals. */
export interface Terminal {
  /** In raw mode keys reach standard input one by one, unechoed, and Ctrl-C is just a byte. */
  setRaw(raw: boolean): void;
  columns(): number;
}

export interface Clock {
  /** Seconds since the epoch, with microseconds. */
  now(): number;
  sleep(seconds: number): void;
  /** Processor seconds used so far. */
  cpuTime(): { user: number; system: number };
  /** The IANA name of the system's time zone, which `TZ` overrides. */
  timeZone(): string;
}
