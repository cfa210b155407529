/** Directory handles. */

import { type Builtin, builtin } from "../builtin.ts";
import type { Glob } from "../glob.ts";
import { obeyingAutodie } from "../io/autodie_hook.ts";
import type { Directory } from "../io/handle.ts";
import { fromHost, toPath } from "../io/host_text.ts";
import type { Runtime } from "../runtime.ts";
import { LIST, type Result, type Value } from "../value.ts";

const effects = ["system"] as const;

/** The names in a directory, without `.` and `..`. Undefined, with `$!` set, on failure. */
export function listDirectory(runtime: Runtime, name: string): string[] | undefined {
  const listed = runtime.io.attempt(() => runtime.host.files.list(toPath(runtime, name)));
  return listed?.map((entry) => fromHost(runtime, entry.name));
}

function entries(runtime: Runtime, name: string): string[] | undefined {
  const names = listDirectory(runtime, name);
  return names && [".", "..", ...names];
}

function opendir(runtime: Runtime, glob: Glob, name: string): Value {
  const { io } = runtime;
  const names = entries(runtime, name);
  io.handleOf(glob).directory = names &&
    { path: io.anchored(toPath(runtime, name)), names, position: 0 };
  return names && 1;
}

function directoryOf(runtime: Runtime, glob: Glob, operation: string): Directory | undefined {
  if (glob.io?.directory === undefined) {
    runtime.warnIf("io", `${operation}() attempted on invalid dirhandle ${glob.name}`);
    runtime.io.setErrno("EBADF");
  }
  return glob.io?.directory;
}

function onDirectory(
  operation: string,
  act: (directory: Directory, runtime: Runtime, glob: Glob) => Value,
): Builtin {
  return builtin({
    parameters: ["handle"],
    returns: "scalar",
    effects,
    run(runtime, glob): Value {
      const directory = directoryOf(runtime, glob, operation);
      return directory && act(directory, runtime, glob);
    },
  });
}

export default obeyingAutodie({
  opendir: builtin({
    parameters: ["newHandle", "string"],
    returns: "scalar",
    effects,
    run: opendir,
  }),
  readdir: builtin({
    parameters: ["want", "handle"],
    returns: "context",
    effects,
    run(runtime, want, glob): Result {
      const directory = directoryOf(runtime, glob, "readdir");
      if (directory === undefined) return want === LIST ? [] : undefined;
      const end = want === LIST ? undefined : directory.position + 1;
      const names = directory.names.slice(directory.position, end);
      directory.position += names.length;
      return want === LIST ? names : names[0];
    },
  }),
  closedir: onDirectory("closedir", (_, { io }, glob) => {
    io.handleOf(glob).directory = undefined;
    return 1;
  }),
  rewinddir: onDirectory("rewinddir", (directory, runtime) => {
    directory.names = entries(runtime, fromHost(runtime, directory.path)) ?? [];
    directory.position = 0;
    return 1;
  }),
  telldir: onDirectory("telldir", ({ position }) => position),
  seekdir: builtin({
    parameters: ["handle", "integer"],
    returns: "scalar",
    effects,
    run(runtime, glob, position): Value {
      const directory = directoryOf(runtime, glob, "seekdir");
      if (directory !== undefined) directory.position = position;
      return directory && 1;
    },
  }),
});
