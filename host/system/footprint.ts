import { changesFile, type Host } from "../../lib/host.ts";
import { attempt } from "./errors.ts";
import type { SystemStream } from "./stream.ts";

const HARMLESS: ReadonlySet<string> = new Set([
  ...["stat", "lstat", "list", "realPath", "readLink", "currentDirectory", "openTemporary"],
  ...["readStart", "identity", "shellCommand", "get", "all"],
]);
const MAX_PATHS = 1000;

/** Watches a Host, to tell whether starting the program over would go unnoticed. */
export class Footprint {
  readonly watched: Pick<Host, "files" | "processes" | "environment">;
  readonly #pathsRead: string[] = [];
  #hasChanged = false;

  constructor(
    private readonly system: Footprint["watched"],
    private readonly standardStreams: readonly SystemStream[],
  ) {
    const open: Host["files"]["open"] = (path, mode) => {
      this.#hasChanged ||= changesFile(mode) || this.#pathsRead.push(path) > MAX_PATHS;
      return system.files.open(path, mode);
    };
    this.watched = {
      files: { ...this.#watch(system.files), open },
      processes: this.#watch(system.processes),
      environment: this.#watch(system.environment),
    };
  }

  isEmpty(): boolean {
    if (this.#hasChanged || this.standardStreams.some((stream) => stream.wasUsed)) return false;
    // What was read from a pipe cannot be read again.
    return this.#pathsRead.every((path) =>
      (attempt(() => this.system.files.stat(path).kind) ?? "file") === "file"
    );
  }

  #watch<Methods extends object>(methods: Methods): Methods {
    const entries = Object.entries(methods).map(([name, member]) => {
      if (typeof member !== "function" || HARMLESS.has(name)) return [name, member];
      const watched = (...args: unknown[]): unknown => {
        this.#hasChanged = true;
        return member(...args);
      };
      return [name, watched];
    });
    return Object.fromEntries(entries);
  }
}
