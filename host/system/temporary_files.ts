import type { RawFileSystem } from "../platform.ts";
import { attempt } from "./errors.ts";
import { SystemStream } from "./stream.ts";

/** A name that is removed when the program ends, unless it has been moved. */
export interface TemporaryName {
  readonly path: string;
  moveTo(path: string): void;
  remove(): void;
}

export interface TemporaryFile extends TemporaryName {
  readonly stream: SystemStream;
}

/** Removes temporary names when a signal ends the program. */
export interface Sweeper {
  /** Runs `change` safe from interruption. After it, no names but `paths` need removing. */
  protect<Result>(paths: readonly string[], change: () => Result): Result;
}

export class TemporaryFiles {
  readonly #paths = new Set<string>();
  #sweeper: Sweeper | undefined;

  constructor(
    private readonly files: RawFileSystem,
    private readonly separators: RegExp,
    private readonly startSweeper: () => Sweeper,
  ) {}

  /** A new private file in the directory of `neighbour`. */
  createBeside(neighbour: string): TemporaryFile {
    const path = this.#nameBeside(neighbour);
    const mode = { read: true, write: true, exclusive: true, permissions: 0o600 };
    const stream = new SystemStream(this.#claim(path, () => this.files.open(path, mode)));
    const name = this.#temporaryName(path);
    const remove = (): void => {
      attempt(() => stream.close());
      name.remove();
    };
    return { ...name, stream, remove };
  }

  /** A new name for `existing`, in the directory of `neighbour`. */
  linkBeside(neighbour: string, existing: string): TemporaryName {
    const path = this.#nameBeside(neighbour);
    this.#claim(path, () => this.files.link(existing, path));
    // Renaming one name of a file onto another removes neither, so `remove` has to follow.
    return { ...this.#temporaryName(path), moveTo: (target) => this.files.rename(path, target) };
  }

  /** A file whose name is gone at once. */
  createNameless(directory: string): SystemStream {
    const { path, stream } = this.createBeside(`${directory}/`);
    this.#remove(path);
    return stream;
  }

  removeAll(): void {
    for (const path of this.#paths) this.#remove(path);
  }

  #temporaryName(path: string): TemporaryName {
    return {
      path,
      remove: () => this.#remove(path),
      moveTo: (target) => {
        this.files.rename(path, target);
        this.#paths.delete(path);
      },
    };
  }

  #nameBeside(neighbour: string): string {
    const directory = neighbour.slice(0, neighbour.length - lastName(neighbour, this.separators));
    return `${directory}.ptp-${Math.random().toString(36).slice(2)}`;
  }

  #claim<Result>(path: string, create: () => Result): Result {
    this.#sweeper ??= this.startSweeper();
    const result = this.#sweeper.protect([...this.#paths, path], create);
    this.#paths.add(path);
    return result;
  }

  #remove(path: string): void {
    if (this.#paths.delete(path)) attempt(() => this.files.remove(path));
  }
}

function lastName(path: string, separators: RegExp): number {
  return path.split(separators).at(-1)?.length ?? 0;
}
