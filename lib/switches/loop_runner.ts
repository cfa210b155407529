/** Decides whether a `-n` loop may get threads or a progress bar. */

import type { FoundInput } from "../found_input.ts";
import { type FileStatus, type Host, HostError, HostRefusal } from "../host.ts";
import type { MainOptions } from "../main_options.ts";
import { parseJobs, survey } from "../parallel/survey.ts";
import type { Interpreter, Snippet } from "../perl/interpreter.ts";
import { UsageError } from "./parse.ts";
import type { Settings } from "./settings.ts";
import { leadingRunner } from "./shared_loop.ts";

/** Another way to run the compiled program, on an interpreter that has its `host`. */
export interface LoopRunner {
  readonly host: Host;
  run(program: Snippet, interpreter: Interpreter): void;
}

export interface LoopOptions extends MainOptions {
  /** In a worker, which runs the same command line on some of the input. */
  readonly runner?: LoopRunner;
}

export interface LoopCommand {
  readonly name: "perl" | "pl";
  readonly args: readonly string[];
  readonly settings: Settings;
  readonly operands: readonly string[];
  /** Something that only this command line knows of rules threads out. */
  readonly needsOneThread: boolean;
}

export async function loopRunner(
  command: LoopCommand,
  host: Host,
  options: LoopOptions,
): Promise<LoopRunner | undefined> {
  if (options.runner !== undefined) return options.runner;
  const { settings, operands } = command;
  if (!settings.loops || settings.argumentsSetVariables) return undefined;
  const jobs = jobsAskedFor(host);
  const paths = operands.length > 0 ? operands : ["-"];
  let known: FoundInput[] | undefined;
  const inputs = (): FoundInput[] =>
    known ??= paths.map((path) => ({ path, status: statusOf(path, host) }));

  const outputIsSeen = settings.backupPattern === undefined && host.stdout.isTerminal();
  const progress = host.stderr.isTerminal() && !outputIsSeen
    ? new (await import("../progress.ts")).Progress(host)
    : undefined;
  progress?.expect(inputs());
  host = progress?.host ?? host;

  const isSplittable = !command.needsOneThread && settings.inputSeparator === "\n" &&
    settings.backupPattern === undefined;
  const found = isSplittable && operands.length > 0
    ? survey(inputs(), jobs, host, options)
    : undefined;
  const shared = found && leadingRunner(command, found, host);
  if (progress === undefined) return shared;
  return {
    host: shared?.host ?? host,
    run(program, interpreter): void {
      try {
        if (shared === undefined) program.run();
        else shared.run(program, interpreter);
      } finally {
        progress.finish();
      }
    },
  };
}

function jobsAskedFor({ environment }: Host): number | undefined {
  const text = environment.get("PTP_JOBS");
  return text ? parseJobs("PTP_JOBS", text, (why) => new UsageError(`${why}.`)) : undefined;
}

/** The loop itself reports a file that it cannot read, when it gets there. */
function statusOf(path: string, { files, stdin }: Host): FileStatus | undefined {
  try {
    return path === "-" ? stdin.stat() : files.stat(path);
  } catch (error) {
    if (error instanceof HostError || error instanceof HostRefusal) return undefined;
    throw error;
  }
}
