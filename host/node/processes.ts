import type { ChildProcess, SpawnOptions } from "node:child_process";
import { closeSync } from "node:fs";
import type { Readable, Writable } from "node:stream";
import type { ExitStatus } from "../../lib/host.ts";
import { hostError } from "../../lib/host_errors.ts";
import type { AsyncChild, Launch, RawProcesses } from "../platform.ts";
import { builtin } from "./builtins.ts";
import { makePipe, type Pipe } from "./pipes.ts";

function toOptions({ argv, ends, environment }: Launch): SpawnOptions {
  return {
    stdio: ends.map((end) => end === "null" ? "ignore" : end),
    env: { ...process.env, ...environment },
    windowsVerbatimArguments: argv[0] === "cmd.exe",
  };
}

function toExitStatus(code: number | null, signal: NodeJS.Signals | null): ExitStatus {
  return { code: code ?? 0, signal: signal ? builtin("node:os").constants.signals[signal] : 0 };
}

interface Spawned {
  readonly child: ChildProcess;
  readonly input: Writable | null;
  readonly output: Readable | null;
}

function spawn(launch: Launch, toChild?: Pipe, fromChild?: Pipe): Spawned {
  const [program, ...args] = launch.argv;
  const [stdin, stdout, stderr] = launch.ends;
  const ends = [toChild?.reader ?? stdin, fromChild?.writer ?? stdout, stderr] as const;
  const child = builtin("node:child_process").spawn(program, args, toOptions({ ...launch, ends }));
  if (toChild) closeSync(toChild.reader);
  if (fromChild) closeSync(fromChild.writer);
  const { Socket } = builtin("node:net");
  return {
    child,
    input: toChild ? new Socket({ fd: toChild.writer, readable: false }) : child.stdin,
    output: fromChild ? new Socket({ fd: fromChild.reader, writable: false }) : child.stdout,
  };
}

async function start(launch: Launch): Promise<AsyncChild> {
  const pipes = launch.ends.slice(0, 2).map((end) => end === "pipe" ? makePipe() : undefined);
  const [toChild, fromChild] = await Promise.all(pipes);
  const { child, input, output } = spawn(launch, toChild, fromChild);
  const status = new Promise<ExitStatus>((resolve) => {
    child.on("exit", (code, signal) => resolve(toExitStatus(code, signal)));
  });
  // A failed write reports to its own callback.
  input?.on("error", () => {});
  // Node throws away the output of an ended child unless somebody listens for it.
  output?.on("readable", () => {});
  const chunks = output?.[Symbol.asyncIterator]();
  try {
    await new Promise((resolve, reject) => child.on("spawn", resolve).on("error", reject));
  } catch (error) {
    input?.destroy();
    output?.destroy();
    throw error;
  }
  return {
    pid: child.pid ?? 0,
    write: (bytes) =>
      new Promise((resolve, reject) => {
        input?.write(bytes, (error) => error ? reject(hostError("EPIPE")) : resolve());
      }),
    closeInput: () => Promise.resolve(void input?.destroy()),
    read: async () => (await chunks?.next())?.value,
    closeOutput: () => Promise.resolve(void output?.destroy()),
    wait: () => status,
  };
}

export const nodeProcesses: RawProcesses = {
  identity: () => ({
    pid: process.pid,
    parentPid: process.ppid,
    uid: process.getuid?.() ?? 0,
    gid: process.getgid?.() ?? 0,
  }),
  permit() {},
  start,
  run(launch) {
    const [program, ...args] = launch.argv;
    const options = { ...toOptions(launch), maxBuffer: Infinity };
    const result = builtin("node:child_process").spawnSync(program, args, options);
    if (result.error) throw result.error;
    return {
      ...toExitStatus(result.status, result.signal),
      output: result.stdout ?? new Uint8Array(),
    };
  },
  kill: (pid, signal) => void process.kill(pid, signal),
};
