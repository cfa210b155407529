/**
 * pl's command line. `options.ts` reads it, `program` turns it into one Perl program, and the
 * engine runs that, with the `functions` and `variables.ts` in place and the `reports` at the end.
 * Without a program, the `shell` takes its place.
 */

import type { Host } from "../host.ts";
import type { Main } from "../main_options.ts";
import { applyEnvironment } from "../switches/environment.ts";
import { type LoopOptions, loopRunner } from "../switches/loop_runner.ts";
import { describeSwitches, UsageError } from "../switches/parse.ts";
import { setUpRuntime, startingPragmas } from "../switches/set_up.ts";
import { importsSource } from "../switches/wrap.ts";
import { encodeUtf8, stringToBytes } from "../text/bytes.ts";
import { fetchExtensions } from "./extensions.ts";
import { type CommandLine, parseCommandLine, PL_SWITCHES } from "./options.ts";
import { installLoopSupport } from "./program/loop_support.ts";
import { generateProgram } from "./program/mod.ts";
import { PlInterpreter } from "./program/pl_interpreter.ts";
import { Session } from "./session.ts";
import { installVariables, VARIABLE_SYNONYMS } from "./variables.ts";

/** Runs `pl ARGS`, and returns the exit status. */
export const main: Main = async (args, host, options) => {
  try {
    const command = parseCommandLine(args);
    const { request } = command.settings;
    if (request === undefined) return await run(args, command, host, options);
    const answer = request === "help" ? help() : `pl, as ptp ${options.version} runs it\n`;
    host.stdout.write(stringToBytes(answer));
    return 0;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    host.stderr.write(stringToBytes(encodeUtf8(`pl: ${error.message}\n`)));
    return error.status;
  }
};

async function run(
  args: readonly string[],
  command: CommandLine,
  host: Host,
  options: LoopOptions,
): Promise<number> {
  const { settings, operands } = command;
  applyEnvironment(settings, host.environment);
  const program = generateProgram(command);
  const dump = host.environment.get("PLDUMP");
  if (dump === "1") {
    host.stdout.write(stringToBytes(program.listing));
    return 0;
  }

  const extensions = await fetchExtensions(program.text);
  const needsOneThread = settings.resetsPerFile;
  const loop = command.loop === "records"
    ? await loopRunner({ name: "pl", args, settings, operands, needsOneThread }, host, options)
    : undefined;
  const interpreter = new PlInterpreter(
    loop?.host ?? host,
    { optimize: options.optimize },
    program,
    importsSource(settings),
  );
  const pragmas = {
    ...startingPragmas(settings, host.environment),
    variableSynonyms: VARIABLE_SYNONYMS,
  };
  const session = new Session(interpreter, pragmas, command.settings.color, dump === "2");
  setUpRuntime(session.runtime, settings, "pl", operands);
  installVariables(session.runtime);
  installLoopSupport(session, command);
  for (const install of extensions) await install(session);
  return interpreter.runMain(program.text, {
    file: "pl",
    checkOnly: settings.checkOnly,
    pragmas,
    runner: loop && ((compiled) => loop.run(compiled, interpreter)),
  });
}

function help(): string {
  return `Usage: pl [OPTIONS] [--] [PROGRAM [ARGUMENTS]]
Runs a Perl one-liner. With no program and no loop, starts a shell.

Options, which may be bundled:
${describeSwitches(PL_SWITCHES)}
Functions, each also known by its first letter; those of List::Util are there too:
  echo, Echo LIST                  print readably, with and without a newline
  form, Form FORMAT, LIST          printf, with and without a newline
  Date, Isodate TIME, ZONE         print a date
  keydiff KEY, VALUE               note a value, to be compared between the arguments
  Keydiff FIELD, VALUE             the same, with the key taken from @F
  Number LIMIT, HASH               drop small counts
  piped { CODE } COMMAND           run the code for each line that the command prints
  template, Template TEXT, VALUES  fill in a template, with and without a newline
  benchmark, Benchmark { CODE }    time the code, in single runs and in hundreds
  Config PATTERNS                  the configuration, as a hash reference
  hosts NAMES                      look up names and addresses

Variables, with their short names:
  $ARGV, @ARGV, ARGV (A)           the current argument, the arguments, the input
  $ARGIND ($I)                     the index of the current argument
  @FIELD (@F)                      the fields of the record
  $quote ($q), $Quote ($Q)         ' and "
  $RESULT, @RESULT, %RESULT (R)    printed at the end
  %NUMBER (%N)                     printed at the end, by rising value
  %KEYDIFF (%K)                    the keys whose values differ are printed at the end
  %TEMPLATE (%T)                   the default values for templates
`;
}
