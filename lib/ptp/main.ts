/**
 * The ptp command line. `options` reads the arguments into settings and stage specs, `pipeline.ts`
 * builds a stage from each with the functions in `commands`, `plan.ts` decides which may stream
 * together, and `run.ts` takes each input through them. `io` has the files, and `perl` the bridge to
 * the compiler, which only a pipeline with code loads. `stepper.ts` runs stages one at a time.
 */

import { type Host, HostRefusal } from "../host.ts";
import type { MainOptions } from "../main_options.ts";
import { RegexRuntimeError } from "../regex/pattern.ts";
import { TextError } from "../text/text_error.ts";
import { UTF8 } from "../text/unicode.ts";
import { attempt, Failure, UsageError } from "./errors.ts";
import { type CommandLine, parseCommandLine } from "./options/parse.ts";
import type { Page } from "./options/settings.ts";
import type { StageObserver } from "./pipeline.ts";
import { runCommandLine } from "./run.ts";
import { writeMessage } from "./session.ts";

const FAILED = 1;
const MISUSED = 2;

export interface PtpOptions extends MainOptions {
  readonly observe?: StageObserver;
}

export async function main(
  args: readonly string[],
  host: Host,
  options: PtpOptions,
): Promise<number> {
  try {
    const commandLine = parseCommandLine(args, host.environment);
    const { page, explores } = commandLine.settings;
    if (page !== undefined) return await printPage(page, host, options.version);
    if (explores) return await explore(commandLine, host, options);
    if (commandLine.settings.explains) {
      const { explanation } = await import("./explain/explain.ts");
      return print(await explanation(commandLine, host, options.optimize), host);
    }
    return await runCommandLine(commandLine, host, options);
  } catch (error) {
    const message = failureMessage(error);
    if (message === undefined) throw error;
    writeMessage(host, message);
    return error instanceof UsageError ? MISUSED : FAILED;
  }
}

/** What to tell the user; undefined for an error that is a bug in ptp. */
export function failureMessage(error: unknown): string | undefined {
  const speaksForItself = [Failure, HostRefusal, RegexRuntimeError].some((kind) =>
    error instanceof kind
  );
  if (speaksForItself) return (error as Error).message;
  if (error instanceof TextError) return `the input ${error.message}`;
  if (error instanceof RangeError && /string length/i.test(error.message)) {
    return "a line has grown past the limit on the length of one record";
  }
  return undefined;
}

async function printPage(page: Page, host: Host, version: string): Promise<number> {
  return print((await import("./help/pages.ts")).pageText(page, version), host);
}

function print(text: string, host: Host): number {
  attempt("cannot write to standard output", () => host.stdout.write(UTF8.encode(text)));
  return 0;
}

function explore(commandLine: CommandLine, host: Host, options: MainOptions): Promise<number> {
  if (options.explore === undefined) throw new UsageError("--tui is not available here");
  const others = commandLine.words.filter(({ option }) => option?.names[0] !== "tui");
  return options.explore(others.map(({ text }) => text), host);
}
