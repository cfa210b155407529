/**
 * perl's command line. `parse.ts` reads the switches of `switch_table.ts` into `Settings`,
 * `script.ts` finds the program, `wrap.ts` puts the `-n` loop round it, and `set_up.ts` prepares
 * the interpreter. pl uses the same parts with a table of its own.
 */

import type { Host, Stream } from "../host.ts";
import type { MainOptions } from "../main_options.ts";
import { Interpreter } from "../perl/interpreter.ts";
import { encodeUtf8, stringToBytes } from "../text/bytes.ts";
import { applyEnvironment } from "./environment.ts";
import { type LoopOptions, loopRunner } from "./loop_runner.ts";
import { describeSwitches, parseSwitches, UsageError } from "./parse.ts";
import { loadScript } from "./script.ts";
import { setUpRuntime, startingPragmas } from "./set_up.ts";
import { defaultSettings } from "./settings.ts";
import { PERL_SWITCHES } from "./switch_table.ts";
import { wrapProgram } from "./wrap.ts";

/** Runs `ptp --as perl ARGS`, and returns the exit status. */
export async function main(
  args: readonly string[],
  host: Host,
  options: LoopOptions,
): Promise<number> {
  try {
    return await run(args, host, options);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    writeLine(host.stderr, error.message);
    return error.status;
  }
}

async function run(args: readonly string[], host: Host, options: LoopOptions): Promise<number> {
  const settings = defaultSettings();
  const operands = parseSwitches(args, PERL_SWITCHES, settings);
  if (settings.request !== undefined) {
    writeLine(host.stdout, settings.request === "help" ? help() : version(options));
    return 0;
  }
  applyEnvironment(settings, host.environment);
  const script = loadScript(host, settings, operands);
  if (settings.backupPattern !== undefined && settings.loops && operands.length === 0) {
    writeLine(host.stderr, "-i used with no filenames on the command line, reading from STDIN.");
  }

  const { source, userCode } = wrapProgram(script, settings);
  await Interpreter.prepare([source]);
  // A worker would read a script anew, and might not get the same text.
  const needsOneThread = settings.code.length === 0 || settings.extractTo !== undefined;
  const loop = await loopRunner(
    { name: "perl", args, settings, operands, needsOneThread },
    host,
    options,
  );
  const interpreter = new Interpreter(loop?.host ?? host, { optimize: options.optimize });
  setUpRuntime(interpreter.runtime, settings, script.name, operands);
  return interpreter.runMain(source, {
    file: script.name,
    checkOnly: settings.checkOnly,
    pragmas: startingPragmas(settings, host.environment),
    userCode,
    runner: loop && ((program) => loop.run(program, interpreter)),
  });
}

function help(): string {
  const usage = "Usage: ptp --as perl [SWITCHES] [--] [SCRIPT] [ARGUMENTS]";
  return `${usage}\n${describeSwitches(PERL_SWITCHES)}`.trimEnd();
}

function version(options: MainOptions): string {
  return `\nThis is perl 5, version 36, subversion 0 (v5.36.0), as ptp ${options.version} runs it.\n`;
}

function writeLine(stream: Stream, line: string): void {
  stream.write(stringToBytes(encodeUtf8(`${line}\n`)));
}
