/** File::Find. */

import type { FileStatus } from "../../../host.ts";
import { isTrue, toText } from "../../runtime/convert.ts";
import { die, LoopJump } from "../../runtime/errors.ts";
import { PerlHash } from "../../runtime/hash.ts";
import { fromHost, toPath } from "../../runtime/io/host_text.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { PerlSub } from "../../runtime/sub.ts";
import { listDirectory } from "../../runtime/system/directories.ts";
import { lookAt, statusOf } from "../../runtime/system/status.ts";
import { asList, LIST, type Value, VOID } from "../../runtime/value.ts";
import { moduleOf, plain } from "../function_table.ts";
import { currentDirectory, splitPath, within } from "./paths.ts";

/** One thing that was found: `$File::Find::dir`, `$_` and `$File::Find::name`. */
interface Place {
  readonly directory: string;
  readonly entry: string;
  readonly path: string;
}

class Search {
  private readonly start: string;
  private readonly changesDirectory: boolean;
  private readonly follows: boolean;
  private readonly visited = new Set<string>();
  private current: string | undefined = undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly options: PerlHash,
    private readonly contentsFirst: boolean,
  ) {
    this.start = currentDirectory(runtime) ?? ".";
    this.changesDirectory = !isTrue(options.get("no_chdir"));
    this.follows = isTrue(options.get("follow")) || isTrue(options.get("follow_fast"));
  }

  run(roots: readonly string[]): void {
    const { locals, symbols, topic } = this.runtime;
    const depth = locals.depth;
    locals.scalar(topic);
    for (const name of ["name", "dir", "fullname", "prune", "topdir"]) {
      locals.scalar(symbols.glob(`File::Find::${name}`));
    }
    try {
      for (const root of roots) this.searchRoot(root.replace(/(?<=.)\/$/s, ""));
    } finally {
      if (this.current !== undefined) this.enter(this.start);
      locals.unwind(depth);
    }
  }

  private searchRoot(root: string): void {
    this.set("topdir", root);
    const status = this.statusAt(root, "stat") ?? this.statusAt(root, "lstat");
    if (status === undefined) {
      this.runtime.warnIf("File::Find", `Can't stat ${root}: ${this.runtime.io.errorText}\n`);
    } else if (status.kind === "directory") {
      this.searchDirectory({ directory: root, entry: ".", path: root }, status);
    } else {
      const [parent, entry] = splitPath(root);
      const directory = parent || "./";
      this.visit("wanted", { directory, entry, path: directory + entry });
    }
  }

  private searchDirectory(place: Place, status: FileStatus): void {
    const identity = `${status.device}:${status.inode}`;
    if (this.follows && this.visited.has(identity)) return;
    if (this.follows) this.visited.add(identity);
    if (!this.contentsFirst && this.visit("wanted", place) === "pruned") return;

    const directory = place.path;
    const subdirectories: [Place, FileStatus][] = [];
    for (const entry of this.entriesOf(directory)) {
      const inner = { directory, entry, path: within(directory, entry) };
      const innerStatus = this.statusAt(inner.path, this.follows ? "stat" : "lstat");
      if (innerStatus?.kind === "directory") subdirectories.push([inner, innerStatus]);
      else this.visit("wanted", inner);
    }
    for (const [inner, innerStatus] of subdirectories) this.searchDirectory(inner, innerStatus);
    this.visit("postprocess", { directory, entry: ".", path: directory });
    if (this.contentsFirst) this.visit("wanted", place);
  }

  private entriesOf(directory: string): string[] {
    const { runtime } = this;
    const names = listDirectory(runtime, this.anchored(directory));
    if (names === undefined) {
      runtime.warnIf("File::Find", `Can't opendir(${directory}): ${runtime.io.errorText}\n`);
    }
    const preprocess = this.options.get("preprocess");
    if (names === undefined || !(preprocess instanceof PerlSub)) return names ?? [];
    this.enter(directory);
    this.set("dir", directory);
    const chosen = asList(preprocess.call([".", "..", ...names], LIST)).map(toText);
    return chosen.filter((name) => name !== "." && name !== "..");
  }

  private visit(option: string, { directory, entry, path }: Place): "pruned" | undefined {
    const { runtime } = this;
    const callback = this.options.get(option);
    if (!(callback instanceof PerlSub)) return undefined;
    if (!this.enter(directory)) return "pruned";
    const topic = runtime.topic.scalar.set(this.changesDirectory ? entry : path);
    this.set("dir", directory);
    this.set("name", path);
    this.set("prune", 0);
    if (this.follows) {
      const real = (): string => runtime.host.files.realPath(toPath(runtime, this.anchored(path)));
      this.set("fullname", runtime.io.quietly(() => fromHost(runtime, real())));
    }
    // Callbacks may test `_` without a `stat` of their own.
    lookAt(runtime, topic, "lstat");
    const { frame, site } = runtime;
    try {
      callback.call([], VOID);
    } catch (thrown) {
      if (!(thrown instanceof LoopJump) || thrown.label !== undefined) throw thrown;
      Object.assign(runtime, { frame, site });
    }
    return isTrue(runtime.symbols.glob("File::Find::prune").scalar.get()) ? "pruned" : undefined;
  }

  private enter(directory: string): boolean {
    if (!this.changesDirectory || directory === this.current) return true;
    const { io } = this.runtime;
    if (io.succeeds(() => io.changeDirectory(toPath(this.runtime, this.anchored(directory))))) {
      this.current = directory;
      return true;
    }
    this.runtime.warnIf("File::Find", `Can't cd to ${directory}: ${io.errorText}\n`);
    return false;
  }

  private anchored(path: string): string {
    return path.startsWith("/") ? path : within(this.start, path);
  }

  private statusAt(path: string, how: "stat" | "lstat"): FileStatus | undefined {
    return statusOf(this.runtime, path && this.anchored(path), how);
  }

  private set(name: string, value: Value): void {
    this.runtime.symbols.glob(`File::Find::${name}`).scalar.set(value);
  }
}

function find(runtime: Runtime, [wanted, ...roots]: Value[], contentsFirst: boolean): undefined {
  const options = wanted instanceof PerlHash ? wanted : PerlHash.fromPairs(["wanted", wanted]);
  if (!(options.get("wanted") instanceof PerlSub)) die("no &wanted subroutine given");
  if (roots.includes(undefined)) die("invalid top directory");
  const search = new Search(runtime, options, contentsFirst || isTrue(options.get("bydepth")));
  search.run(roots.map(toText));
}

export default moduleOf({
  find: plain((runtime, args) => find(runtime, args, false), { effects: ["unknown"] }),
  finddepth: plain((runtime, args) => find(runtime, args, true), { effects: ["unknown"] }),
}, { version: "1.40", exports: ["find", "finddepth"] });
