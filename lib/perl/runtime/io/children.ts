/** Starting other programs, for pipes, `system` and backticks. */

import { HostError, type SpawnOptions } from "../../../host.ts";
import type { Runtime } from "../runtime.ts";
import { toHost } from "./host_text.ts";

const NEEDS_SHELL = /[$&*(){}[\]'";\\|?<>~`\n]|^\s*(?:\.\s|exec\s|\w+=)/;

/**
 * Calls `start` for a command: a list is run as it is, and a string by the shell if it needs one.
 * Output is flushed first. Undefined, with `$!` set, if it cannot be started.
 */
export function startCommand<Started>(
  runtime: Runtime,
  command: string | readonly string[],
  start: (argv: string[], streams: SpawnOptions) => Started,
): Started | undefined {
  const { io, host } = runtime;
  io.flushAll();
  const input = io.stdin.io?.channel;
  if (input?.file.path !== undefined) input.giveBackUnread();
  const started = io.attempt(() => {
    const streams = {
      stdin: io.descriptors.forChild(0),
      stdout: io.descriptors.forChild(1),
      stderr: io.descriptors.forChild(2),
    };
    const argv = argumentVector(runtime, command);
    if (argv.length === 0) throw new HostError("ENOENT", "no command");
    try {
      return start(argv, streams);
    } catch (error) {
      const isScript = error instanceof HostError && error.code === "ENOEXEC";
      if (!isScript) throw error;
      return start([...host.processes.shellCommand('"$0" "$@"'), ...argv], streams);
    }
  });
  if (started === undefined) {
    const [program] = argumentVector(runtime, command);
    runtime.warnIf("exec", `Can't exec "${program ?? ""}": ${io.errorText}`);
  }
  return started;
}

function argumentVector(runtime: Runtime, command: string | readonly string[]): string[] {
  if (typeof command !== "string") return command.map((word) => toHost(runtime, word));
  const line = toHost(runtime, command);
  if (NEEDS_SHELL.test(line.replace(/\n$/, ""))) return runtime.host.processes.shellCommand(line);
  return line.match(/[^ \t\n\r\f\v]+/g) ?? [];
}
