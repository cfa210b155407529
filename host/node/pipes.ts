import { openSync } from "node:fs";
import { attempt } from "../system/errors.ts";
import { builtin } from "./builtins.ts";

export interface Pipe {
  readonly reader: number;
  readonly writer: number;
}

/** The inner shell keeps a new pipe as descriptor 4, says who it is, and waits to be dismissed. */
const PIPE_HOLDER = `exec 3<&0; : | /bin/sh -c 'exec 4<&0; echo $$; read _ <&3'`;

/**
 * A real pipe, on Linux, borrowed from a shell. What Node calls a pipe is a socket, which a child
 * cannot open as /dev/stdin, and which tells it "connection reset" instead of sending SIGPIPE.
 */
export async function makePipe(): Promise<Pipe | undefined> {
  if (process.platform !== "linux") return undefined;
  const holder = builtin("node:child_process").spawn("/bin/sh", ["-c", PIPE_HOLDER], {
    stdio: ["pipe", "pipe", "ignore"],
  });
  holder.on("error", () => {});
  let announcement = "";
  for await (const chunk of holder.stdout) {
    announcement += chunk;
    if (announcement.endsWith("\n")) break;
  }
  const path = `/proc/${announcement.trim()}/fd/4`;
  const pipe = attempt(() => ({ reader: openSync(path, "r"), writer: openSync(path, "w") }));
  holder.stdin.destroy();
  // Until the shells are gone, they hold the pipe open too.
  if (holder.exitCode === null && holder.pid) await new Promise((end) => holder.on("exit", end));
  return pipe;
}
