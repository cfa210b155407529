import fs from "node:fs";
import { attempt } from "../system/errors.ts";
import { builtin } from "./builtins.ts";

export interface Pipe {
  readonly reader: number;
  readonly writer: number;
}

/**
 * A real pipe, where the system has `mkfifo`. What Node calls a pipe is a socket, which a child
 * cannot open as /dev/stdin, and which tells it "connection reset" instead of sending SIGPIPE.
 */
export function makePipe(): Pipe | undefined {
  const path = `${builtin("node:os").tmpdir()}/.ptp-${Math.random().toString(36).slice(2)}`;
  const env = { PATH: "/usr/bin:/bin" };
  if (
    builtin("node:child_process").spawnSync("mkfifo", ["-m", "600", path], { env }).status !== 0
  ) {
    return undefined;
  }
  try {
    // Each end alone would wait for the other.
    const both = fs.openSync(path, "r+");
    const pipe = { reader: fs.openSync(path, "r"), writer: fs.openSync(path, "w") };
    fs.closeSync(both);
    return pipe;
  } finally {
    attempt(() => fs.unlinkSync(path));
  }
}
