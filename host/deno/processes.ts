import type { ExitStatus } from "../../lib/host.ts";
import type { AsyncChild, ChildEnd, Launch, RawProcesses } from "../platform.ts";
import { attempt } from "../system/errors.ts";
import { execute } from "./libc.ts";
import { isUnrestricted, permit } from "./permissions.ts";

type Stdio = Deno.CommandOptions["stdin"];

function toStdio(end: ChildEnd, ownDescriptor: number): Stdio {
  if (end === ownDescriptor) return "inherit";
  // Deno takes a descriptor here, although its types do not say so.
  return end === "pipe" ? "piped" : end as Stdio;
}

function toCommand({ argv, ends, environment }: Launch): Deno.Command {
  return new Deno.Command(argv[0], {
    args: argv.slice(1),
    env: environment,
    stdin: toStdio(ends[0], 0),
    stdout: toStdio(ends[1], 1),
    stderr: toStdio(ends[2], 2),
  });
}

/** After a signal, Deno's code is 128 plus its number. */
function toExitStatus({ code, signal }: Deno.CommandStatus): ExitStatus {
  return signal === null ? { code, signal: 0 } : { code: 0, signal: code - 128 };
}

function start(launch: Launch): Promise<AsyncChild> {
  const child = toCommand(launch).spawn();
  const writer = launch.ends[0] === "pipe" ? child.stdin.getWriter() : undefined;
  const reader = launch.ends[1] === "pipe" ? child.stdout.getReader() : undefined;
  // Otherwise Deno would kill the child on exit.
  child.unref();
  return Promise.resolve({
    pid: child.pid,
    write: async (bytes) => await writer?.write(bytes),
    // A stream that failed has been closed already.
    closeInput: async () => await writer?.close().catch(() => {}),
    read: async () => (await reader?.read())?.value,
    closeOutput: async () => await reader?.cancel(),
    wait() {
      // It throws if the child has ended already.
      attempt(() => child.ref());
      return child.status.then(toExitStatus);
    },
  });
}

export const denoProcesses: RawProcesses = {
  identity: () => ({
    pid: Deno.pid,
    parentPid: Deno.ppid,
    get uid() {
      permit("sys", "uid");
      return Deno.uid() ?? 0;
    },
    get gid() {
      permit("sys", "gid");
      return Deno.gid() ?? 0;
    },
  }),
  permit: (program) => permit("run", program),
  start,
  become(argv) {
    if (isUnrestricted()) attempt(() => execute(argv));
  },
  run(launch) {
    const result = toCommand(launch).outputSync();
    const output = launch.ends[1] === "pipe" ? result.stdout : new Uint8Array();
    return { ...toExitStatus(result), output };
  },
  kill(pid, signal) {
    if (pid !== Deno.pid) permit("run");
    Deno.kill(pid, signal as Deno.Signal);
  },
};
