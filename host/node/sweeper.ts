/**
 * Node hears signals only on the main thread, and not while that is busy. So a shell in a session
 * of its own is told the paths, and removes them when this process is gone.
 */

import { encodeUtf8, stringToBytes } from "../../lib/text/bytes.ts";
import type { Sweeper } from "../platform.ts";
import { attempt } from "../system/errors.ts";
import { SystemStream } from "../system/stream.ts";
import { builtin } from "./builtins.ts";
import { NodeFile } from "./open_file.ts";

function quote(path: string): string {
  return `'${path.replaceAll("'", `'\\''`)}'`;
}

function startShell(): SystemStream | undefined {
  // It holds standard error open, so whoever reads that to its end finds the files gone.
  const shell = builtin("node:child_process").spawn("/bin/sh", [], {
    stdio: ["pipe", "ignore", "inherit"],
    env: { PATH: `/usr/bin:/bin:${process.env.PATH ?? ""}` },
    detached: true,
  });
  shell.on("error", () => {}).unref();
  // The stream itself would queue writes for an event loop that may never turn.
  const descriptor = (shell.stdin as { _handle?: { fd: number } })._handle?.fd ?? -1;
  return shell.pid && descriptor >= 0 ? new SystemStream(new NodeFile(descriptor)) : undefined;
}

export function startSweeper(): Sweeper {
  const shell = startShell();
  const tell = (line: string): void =>
    attempt(() => shell?.write(stringToBytes(encodeUtf8(`${line}\n`))));
  tell(`trap 'rm -f -- "$@"' EXIT`);
  return {
    protect(paths, change) {
      tell(`set -- ${paths.map(quote).join(" ")}`);
      return change();
    },
  };
}
