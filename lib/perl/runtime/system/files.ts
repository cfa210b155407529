/** Making, changing and removing files. */

import type { FileSystem } from "../../../host.ts";
import { type Builtin, builtin } from "../builtin.ts";
import { toInteger, toText } from "../convert.ts";
import { obeyingAutodie } from "../io/autodie_hook.ts";
import { isHandle } from "../io/handle.ts";
import { fromHost, toHost, toPath } from "../io/host_text.ts";
import { toGlob } from "../references.ts";
import type { Runtime } from "../runtime.ts";
import type { Value } from "../value.ts";

const effects = ["system"] as const;

/** The path of a name, or the one by which a handle was opened. */
function pathOf(runtime: Runtime, target: Value): string {
  if (!isHandle(target)) return toPath(runtime, toText(target));
  const handle = toGlob(runtime, target).io;
  return handle?.directory?.path ?? handle?.channel?.file.path ?? toPath(runtime, "");
}

/** Returns how many of the files the change worked on. */
function changeEach(
  runtime: Runtime,
  targets: readonly Value[],
  change: (files: FileSystem, path: string) => void,
): number {
  const { io, host } = runtime;
  return targets.filter((target) => io.succeeds(() => change(host.files, pathOf(runtime, target))))
    .length;
}

function withTwoNames(change: (runtime: Runtime, from: string, to: string) => void): Builtin {
  return builtin({
    parameters: ["string", "string"],
    returns: "number",
    effects,
    run: (runtime, from, to) =>
      Number(runtime.io.succeeds(() => change(runtime, from, toPath(runtime, to)))),
  });
}

function chown(runtime: Runtime, [user, group, ...targets]: Value[]): number {
  return changeEach(runtime, targets, (files, path) => {
    const old = files.stat(path);
    const unlessKept = (id: Value, kept: number): number =>
      toInteger(id) < 0 ? kept : toInteger(id);
    files.chown(path, unlessKept(user, old.uid), unlessKept(group, old.gid));
  });
}

function utime(runtime: Runtime, [accessed, modified, ...targets]: Value[]): number {
  const now = accessed === undefined && modified === undefined
    ? runtime.host.clock.now()
    : undefined;
  return changeEach(runtime, targets, (files, path) => {
    files.setTimes(path, now ?? toInteger(accessed), now ?? toInteger(modified));
  });
}

function chdir(runtime: Runtime, given: Value): number {
  const target = given ?? runtime.symbols.glob("main::ENV").hash.get("HOME");
  return changeEach(runtime, [target], (_, path) => runtime.io.changeDirectory(path));
}

export default obeyingAutodie({
  unlink: builtin({
    parameters: ["list_"],
    returns: "number",
    effects,
    run: (runtime, names) => changeEach(runtime, names, (files, path) => files.remove(path)),
  }),
  rename: withTwoNames((runtime, from, to) => runtime.host.files.rename(toPath(runtime, from), to)),
  link: withTwoNames((runtime, from, to) => runtime.host.files.link(toPath(runtime, from), to)),
  symlink: withTwoNames((runtime, from, to) =>
    runtime.host.files.symlink(toHost(runtime, from), to)
  ),
  readlink: builtin({
    parameters: ["string_"],
    returns: "scalar",
    effects,
    run: (runtime, name) =>
      runtime.io.attempt(() =>
        fromHost(runtime, runtime.host.files.readLink(toPath(runtime, name)))
      ),
  }),
  mkdir: builtin({
    parameters: ["string_", "integer?"],
    returns: "number",
    effects,
    run: (runtime, name, mode) =>
      changeEach(runtime, [name], (files, path) => files.makeDirectory(path, mode ?? 0o777)),
  }),
  rmdir: builtin({
    parameters: ["string_"],
    returns: "number",
    effects,
    run: (runtime, name) =>
      changeEach(runtime, [name], (files, path) => files.removeDirectory(path)),
  }),
  chmod: builtin({
    parameters: ["list"],
    returns: "number",
    effects,
    run: (runtime, [mode, ...targets]) =>
      changeEach(runtime, targets, (files, path) => files.chmod(path, toInteger(mode) & 0o7777)),
  }),
  chown: builtin({ parameters: ["list"], returns: "number", effects, run: chown }),
  utime: builtin({ parameters: ["list"], returns: "number", effects, run: utime }),
  chdir: builtin({
    parameters: ["handleOrScalar?"],
    returns: "number",
    effects,
    run: chdir,
  }),
  umask: builtin({
    parameters: ["integer?"],
    returns: "number",
    effects,
    run: ({ host }, mask) => host.files.umask(mask === undefined ? undefined : mask & 0o777),
  }),
});
