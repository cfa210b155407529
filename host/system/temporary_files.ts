import type { RawFileSystem, Sweeper } from "../platform.ts";
import { attempt } from "./errors.ts";
import { SystemStream } from "./stream.ts";

const PRIVATE_FILE = { read: true, write: true, exclusive: true, permissions: 0o600 };

/** A name that is removed when the program ends, unless it has been moved. */
export interface TemporaryName {
  readonly path: string;
  moveTo(path: string): void;
  remove(): void;
}

export interface TemporaryFile extends TemporaryName {
  readonly stream: SystemStream;
}

export class TemporaryFiles {
  readonly #paths = new Set<string>();
  #sweeper: Sweeper | undefined;

  constructor(
    private readonly files: RawFileSystem,
    private readonly startSweeper: () => Sweeper,
  ) {}

  /** A new private file in `directory`. */
  create(directory: string): TemporaryFile {
    const path = freshPath(directory);
    const stream = new SystemStream(this.#claim(path, () => this.files.open(path, PRIVATE_FILE)));
    return {
      path,
      stream,
      moveTo: (target) => {
        this.files.rename(path, target);
        this.#paths.delete(path);
      },
      remove: () => {
        attempt(() => stream.close());
        this.#remove(path);
      },
    };
  }

  /** A new name in `directory` for the file `existing`. */
  link(directory: string, existing: string): TemporaryName {
    const path = freshPath(directory);
    this.#claim(path, () => this.files.link(existing, path));
    return {
      path,
      // Renaming one name of a file onto another removes neither, so the claim stays.
      moveTo: (target) => this.files.rename(path, target),
      remove: () => this.#remove(path),
    };
  }

  /** A file whose name is gone at once: too soon to be worth starting a sweeper. */
  createNameless(directory: string): SystemStream {
    const path = freshPath(directory);
    const file = this.files.open(path, PRIVATE_FILE);
    this.files.remove(path);
    return new SystemStream(file);
  }

  removeAll(): void {
    for (const path of this.#paths) this.#remove(path);
  }

  #claim<Result>(path: string, create: () => Result): Result {
    this.#sweeper ??= this.startSweeper();
    const result = this.#sweeper.protect([...this.#paths, path], create);
    this.#paths.add(path);
    return result;
  }

  #remove(path: string): void {
    if (!this.#paths.has(path)) return;
    this.#sweeper?.protect([...this.#paths], () => attempt(() => this.files.remove(path)));
    this.#paths.delete(path);
  }
}

function freshPath(directory: string): string {
  return `${directory}/.ptp-${Math.random().toString(36).slice(2)}`;
}
