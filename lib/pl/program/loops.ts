/** The loops of `-n` and `-o`. Whatever happens once for each file stays out of the inner one. */

import { CHECKED_PRINT, recordSource } from "../../switches/wrap.ts";
import { encodeUtf8 } from "../../text/bytes.ts";
import type { ArgumentLoop, PlSettings } from "../options.ts";
import type { AssembledSource } from "./assembled_source.ts";

export const MAIN_PROGRAM = "main program";

const MAY_LEAVE_LOOP = /\b(?:last|eval|use|require)\b/;

/** perl's own loop. A loop over the files goes round it only where there is work for one. */
export function addRecordLoop(
  source: AssembledSource,
  settings: PlSettings,
  program: string,
): void {
  const { hooks, printing, resetsPerFile } = settings;
  const limit = printing?.limit;
  const restartsCount = limit !== undefined && resetsPerFile;
  const stopsAtEachFile = hooks.b !== undefined || hooks.e !== undefined || restartsCount;
  const loopsOverFiles = stopsAtEachFile || MAY_LEAVE_LOOP.test(source.text + ` ${program}`);
  const atLimit = stopsAtEachFile ? "last" : "exit";

  if (loopsOverFiles) source.add("while (pl::next_file()) {");
  if (restartsCount) source.add("$pl::printed = 0;");
  addHook(source, settings, "b");
  source.add("LINE: while (defined($_ = readline ARGV)) {", recordSource(settings));
  addBody(source, settings, program, atLimit);
  // Even an empty `continue` block makes each round forget the captures of the one before.
  source.add("} continue {", ...printAfterEach(settings, atLimit));
  if (stopsAtEachFile) source.add("last if eof ARGV;");
  source.add("}");
  addHook(source, settings, "e");
  if (stopsAtEachFile && limit !== undefined && !resetsPerFile) {
    source.add(`exit if $pl::printed && $pl::printed == ${limit};`);
  }
  if (loopsOverFiles) source.add("}");
}

export function addArgumentLoop(
  source: AssembledSource,
  settings: PlSettings,
  program: string,
): void {
  const { variable, groupSize } = settings.argumentLoop as ArgumentLoop;
  const { splitArguments } = settings;
  source.add(
    groupSize === undefined
      ? `LINE: for ${variable} (@ARGV) {`
      : `LINE: while (${variable} = pl::next_arguments(${groupSize})) {`,
  );
  addHook(source, settings, "b");
  if (splitArguments !== undefined) {
    source.add(encodeUtf8(`our @F = split(${splitArguments}, ${variable});`));
  }
  addBody(source, settings, program, "last");
  source.add("} continue {", ...printAfterEach(settings, "last"));
  addHook(source, settings, "e");
  source.add(`$ARGIND += ${groupSize ?? 1};`, "}");
}

/** The main program, with the `-E` block in its scope. `atLimit` follows the last print. */
export function addBody(
  source: AssembledSource,
  settings: PlSettings,
  program: string,
  atLimit = "last",
): void {
  const { printing, hooks } = settings;
  const isLimited = printing?.limit !== undefined;
  if (printing?.onlyIfTrue) source.add(isLimited ? "if (do {" : "print if do {");
  source.addStatements({ name: MAIN_PROGRAM, text: encodeUtf8(program) });
  if (hooks.E !== undefined) {
    source.add("END {");
    addHook(source, settings, "E");
    source.add("}");
  }
  if (!printing?.onlyIfTrue) return;
  if (isLimited) source.add("}) {", ...printAndCount(settings, atLimit), "}");
  else source.add("};");
}

function addHook(source: AssembledSource, { hooks }: PlSettings, letter: "b" | "e" | "E"): void {
  const code = hooks[letter];
  if (code !== undefined) source.addStatements({ name: `-${letter}`, text: encodeUtf8(code) });
}

function printAfterEach(settings: PlSettings, atLimit: string): string[] {
  return settings.printing?.onlyIfTrue === false ? printAndCount(settings, atLimit) : [];
}

function printAndCount({ printing }: PlSettings, atLimit: string): string[] {
  if (printing?.limit === undefined) return [CHECKED_PRINT];
  return [CHECKED_PRINT, `${atLimit} if ++$pl::printed == ${printing.limit};`];
}
