/** Other programs, signals and waiting. */

import type { ExitStatus } from "../../../host.ts";
import { type Builtin, builtin, type BuiltinTable } from "../builtin.ts";
import { toInteger, toText } from "../convert.ts";
import { die, Exit, unsupported } from "../errors.ts";
import { startCommand } from "../io/children.ts";
import { Layers } from "../io/layers.ts";
import { Reader } from "../io/reader.ts";
import { raise, setAlarm, SIGNAL_NAMES, SIGNALLED_STATUS, sleep } from "../io/signals.ts";
import type { Runtime } from "../runtime.ts";
import { LIST, type Result, type Value, type Want } from "../value.ts";

type Command = string | string[];

const effects = ["system", "output", "input"] as const;

function runCommand(runtime: Runtime, command: Command): ExitStatus | undefined {
  const { processes } = runtime.host;
  return startCommand(runtime, command, (argv, streams) => processes.run(argv, streams));
}

function system(runtime: Runtime, command: Command): number {
  const status = runtime.io.noteExit(runCommand(runtime, command));
  runtime.interrupt?.();
  return status;
}

/** An alarm outlives `exec`. Nothing here can act while it waits, so a shell sends the signal. */
function runUntilAlarm(
  runtime: Runtime,
  command: Command,
  seconds: number,
): ExitStatus | undefined {
  const { io, host: { processes } } = runtime;
  return startCommand(runtime, command, (argv, streams) => {
    const child = processes.spawn(argv, streams);
    const timer = processes.spawn(
      processes.shellCommand(`sleep ${seconds.toFixed(3)} && kill -ALRM ${child.pid}`),
      { stdin: "null", stdout: "null", stderr: "null" },
    );
    const exit = child.wait();
    io.quietly(() => processes.kill(timer.pid, "TERM"));
    return exit;
  });
}

/** The Host cannot replace this process, so it runs the program and then ends as that did. */
function exec(runtime: Runtime, command: Command): number {
  const alarm = setAlarm(runtime, 0);
  const exit = alarm > 0 ? runUntilAlarm(runtime, command, alarm) : runCommand(runtime, command);
  if (exit === undefined) return 0;
  runtime.io.argv.endEditing(false);
  throw new Exit(exit.signal === 0 ? exit.code : SIGNALLED_STATUS + exit.signal, false);
}

type Runner = (runtime: Runtime, command: Command) => number;

function plainForm(runner: Runner): Builtin {
  return builtin({
    parameters: ["list"],
    returns: "number",
    effects: runner === exec ? [...effects, "abort"] : effects,
    run: (runtime, words) =>
      runner(runtime, words.length === 1 ? toText(words[0]) : words.map(toText)),
  });
}

/** `system { PROGRAM } LIST`. The program sees its own name as its first argument. */
function programForm(runner: Runner): Builtin {
  return builtin({
    parameters: ["string", "list"],
    returns: "number",
    effects: [...effects, "abort"],
    run: (runtime, program, words) => runner(runtime, [program, ...words.slice(1).map(toText)]),
  });
}

function readpipe(runtime: Runtime, want: Want, command: string): Result {
  const { io, host } = runtime;
  const finished = startCommand(
    runtime,
    command,
    (argv, streams) => host.processes.run(argv, { ...streams, stdout: "pipe" }),
  );
  io.noteExit(finished);
  runtime.interrupt?.();
  if (finished === undefined) return want === LIST ? [] : undefined;

  const layers = new Layers(runtime);
  layers.push(runtime.site.pragmas.inputLayers || (runtime.alwaysText ? ":utf8" : ""));
  const blocks = [finished.output];
  const reader = new Reader(() => blocks.pop() ?? new Uint8Array(), layers);
  if (want !== LIST) return reader.rest() ?? "";
  const records: Value[] = [];
  for (let record; (record = io.separator.read(reader, LIST)) !== undefined;) records.push(record);
  return records;
}

/** Only pipes have children to wait for. A negative `pid` is any of them. */
function waitFor({ io }: Runtime, pid: number): number {
  const channel = [...io.pipes].find(({ child }) => child && (pid <= 0 || child.pid === pid));
  const child = channel?.child;
  io.noteExit(child?.wait());
  if (channel === undefined) io.setErrno("ECHILD");
  else channel.child = undefined;
  return child?.pid ?? -1;
}

function kill(runtime: Runtime, [signal, ...targets]: Value[]): number {
  const { io, host } = runtime;
  const [, minus, written] = /^(-?)(?:SIG)?(.*)$/s.exec(toText(signal)) ?? [];
  const name = /^\d+$/.test(written) ? SIGNAL_NAMES[Number(written)] : written;
  if (!SIGNAL_NAMES.includes(name)) {
    runtime.warnIf("signal", `Unrecognized signal name "${toText(signal)}" in kill`);
    io.setErrno("EINVAL");
    return 0;
  }
  return targets.filter((target) => {
    if (!/^\s*[-+]?\d+\s*$/.test(toText(target))) die("Can't kill a non-numeric process ID");
    const pid = minus ? -toInteger(target) : toInteger(target);
    if (pid !== host.processes.identity().pid || name === "STOP") {
      return io.succeeds(() => host.processes.kill(pid, name));
    }
    if (name !== "ZERO") raise(runtime, name);
    return true;
  }).length;
}

export default {
  system: plainForm(system),
  systemAs: programForm(system),
  exec: plainForm(exec),
  execAs: programForm(exec),
  readpipe: builtin({
    parameters: ["want", "string_"],
    returns: "context",
    effects,
    run: readpipe,
  }),
  wait: builtin({
    parameters: [],
    returns: "number",
    effects,
    run: (runtime) => waitFor(runtime, -1),
  }),
  waitpid: builtin({
    parameters: ["integer", "integer"],
    returns: "number",
    effects,
    run(runtime, pid, flags): number {
      if (flags !== 0 && runtime.io.pipes.size > 0) unsupported("waitpid() with flags");
      return waitFor(runtime, pid);
    },
  }),
  kill: builtin({ parameters: ["list"], returns: "number", effects: ["unknown"], run: kill }),
  getppid: builtin({
    parameters: [],
    returns: "number",
    effects: ["system"],
    run: ({ host }) => host.processes.identity().parentPid,
  }),
  sleep: builtin({
    parameters: ["integer?"],
    returns: "number",
    effects: ["state", "output"],
    run(runtime, seconds): number {
      const start = runtime.host.clock.now();
      sleep(runtime, seconds ?? Infinity);
      return Math.round(runtime.host.clock.now() - start);
    },
  }),
  alarm: builtin({
    parameters: ["integer_"],
    returns: "number",
    effects: ["unknown"],
    run: (runtime, seconds) => Math.round(setAlarm(runtime, seconds)),
  }),
} satisfies BuiltinTable;
