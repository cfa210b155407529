/** File::Path. */

import { PerlArray } from "../../runtime/array.ts";
import { ScalarRef } from "../../runtime/box.ts";
import { isTrue, toInteger, toText } from "../../runtime/convert.ts";
import { die, unsupported } from "../../runtime/errors.ts";
import { PerlHash } from "../../runtime/hash.ts";
import { toPath } from "../../runtime/io/host_text.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { listDirectory } from "../../runtime/system/directories.ts";
import { statusOf } from "../../runtime/system/status.ts";
import type { Result, Value, Want } from "../../runtime/value.ts";
import { listOrCount, moduleOf, plain } from "../function_table.ts";
import { currentDirectory, directoryName, within, withoutTrailingSlashes } from "./paths.ts";

/** One call: its paths, and what its options say about reporting. */
class Job {
  readonly paths: string[];
  readonly options: PerlHash;
  private readonly errors: PerlArray | undefined;
  private readonly results: PerlArray | undefined;

  /** `positions` name the arguments that follow the paths in the old calling style. */
  constructor(readonly runtime: Runtime, args: Value[], positions?: readonly string[]) {
    const last = args.at(-1);
    if (last instanceof PerlHash) {
      this.options = last;
      args = args.slice(0, -1);
    } else if (positions !== undefined) {
      this.options = PerlHash.fromPairs(positions.flatMap((name, at) => [name, args[at + 1]]));
      args = args.slice(0, 1);
    } else this.options = new PerlHash();
    this.paths = args.flatMap((path) => path instanceof PerlArray ? path.values() : [path])
      .map(toText).filter((path) => path !== "");
    this.errors = this.newListIn("error");
    this.results = this.newListIn("result");
  }

  private newListIn(option: string): PerlArray | undefined {
    const reference = this.options.get(option);
    if (!(reference instanceof ScalarRef)) return undefined;
    const list = new PerlArray();
    reference.box.set(list);
    return list;
  }

  report(action: string, path: string): void {
    this.results?.push(path);
    if (isTrue(this.options.get("verbose"))) {
      this.runtime.io.print(undefined, [`${action} ${path}\n`]);
    }
  }

  /** False if the caller did not ask for a list of errors. */
  collects(path: string, message: string): boolean {
    return this.errors?.push(PerlHash.fromPairs([path, message])) !== undefined;
  }
}

function make(job: Job, path: string): string[] {
  const { runtime, options } = job;
  const { io, host } = runtime;
  if (statusOf(runtime, path)?.kind === "directory") return [];
  const parent = directoryName(path);
  const made = parent === path ? [] : make(job, parent);
  const mode = toInteger(options.get("mode") ?? options.get("mask") ?? 0o777);
  const created = io.succeeds(() => {
    host.files.makeDirectory(toPath(runtime, path), mode);
    if (options.has("chmod")) {
      host.files.chmod(toPath(runtime, path), toInteger(options.get("chmod")));
    }
  });
  if (created) {
    job.report("mkdir", path);
    return [...made, path];
  }
  const isThere = io.quietly(() => statusOf(runtime, path))?.kind === "directory";
  if (!isThere && !job.collects(path, io.errorText)) die(`mkdir ${path}: ${io.errorText}`);
  return made;
}

function makeAll(job: Job, want: Want): Result {
  const owner = ["owner", "user", "uid", "group"].find((name) => job.options.has(name));
  if (owner !== undefined) unsupported(`File::Path's ${owner} option`);
  return listOrCount(job.paths.flatMap((path) => make(job, path)), want);
}

/** Returns how many things it removed. It never follows a link. */
function remove(job: Job, path: string, keepsDirectory: boolean): number {
  const { runtime } = job;
  const { io, host } = runtime;
  const status = statusOf(runtime, path, "lstat");
  if (status === undefined) return 0;
  const isDirectory = status.kind === "directory";
  const isSafe = isTrue(job.options.get("safe"));
  let count = 0;
  if (isDirectory) {
    if (!isSafe && (status.mode & 0o700) !== 0o700) {
      io.quietly(() => host.files.chmod(toPath(runtime, path), status.mode & 0o7777 | 0o700));
    }
    for (const name of listDirectory(runtime, path) ?? []) {
      count += remove(job, within(path, name), false);
    }
    if (keepsDirectory) return count;
  } else if (isSafe && status.kind !== "symlink" && (status.mode & 0o222) === 0) return 0;

  if (
    io.succeeds(() => host.files[isDirectory ? "removeDirectory" : "remove"](toPath(runtime, path)))
  ) {
    job.report(isDirectory ? "rmdir" : "unlink", path);
    return count + 1;
  }
  const what = isDirectory ? "cannot remove directory" : "cannot unlink file";
  if (!job.collects(path, `${what}: ${io.errorText}`)) {
    runtime.warn(`${what} for ${path}: ${io.errorText}`);
  }
  return count;
}

function removeAll(job: Job): number {
  const { runtime } = job;
  const keepsRoot = isTrue(job.options.get("keep_root"));
  const here = currentDirectory(runtime) ?? "";
  let count = 0;
  for (const path of job.paths.map(withoutTrailingSlashes)) {
    const holdsHere = path.startsWith("/") && here.startsWith(within(path, ""));
    const refusal = `cannot remove path when cwd is ${here}`;
    if (!holdsHere && path !== "/") count += remove(job, path, keepsRoot || path === ".");
    else if (!job.collects(path, refusal)) runtime.warn(`${refusal} for ${path}`);
  }
  return count;
}

const options = { effects: ["system", "output", "indirect", "fault"] } as const;

export default moduleOf({
  make_path: plain((runtime, args, want) => makeAll(new Job(runtime, args), want), options),
  mkpath: plain(
    (runtime, args, want) => makeAll(new Job(runtime, args, ["verbose", "mode"]), want),
    options,
  ),
  remove_tree: plain((runtime, args) => removeAll(new Job(runtime, args)), options),
  rmtree: plain((runtime, args) => removeAll(new Job(runtime, args, ["verbose", "safe"])), options),
}, { version: "2.18", exports: ["mkpath", "rmtree"] });

/** Removes a file, or a directory and all that is in it. */
export function removeTree(runtime: Runtime, path: string): void {
  remove(new Job(runtime, []), path, false);
}
