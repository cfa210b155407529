/**
 * The Perl program that a command line stands for, as `PLDUMP=1` shows it. `loops.ts` writes the
 * loops, which call the subs of `loop_support.ts`; `pl_interpreter.ts` compiles the result.
 */

import { importsSource } from "../../switches/wrap.ts";
import { encodeUtf8 } from "../../text/bytes.ts";
import type { CommandLine, PlSettings } from "../options.ts";
import { AssembledSource } from "./assembled_source.ts";
import { addArgumentLoop, addBody, addRecordLoop } from "./loops.ts";

const IN_BRACES = /^\s*\{.*\}\s*$/s;

export function generateProgram({ settings, program, loop }: CommandLine): AssembledSource {
  const source = new AssembledSource();
  source.add(importsSource(settings));
  for (const preparation of settings.preparations) addPreparation(source, preparation);
  if (loop === "records") addRecordLoop(source, settings, program ?? "");
  else if (loop === "arguments") addArgumentLoop(source, settings, program ?? "");
  else {
    source.add("LINE: {");
    // The `eval` stands here so that the shell sees the pragmas of -M and the variables of -B.
    if (program === undefined) source.add("pl::shell(sub { eval shift; return });");
    addBody(source, settings, program ?? "");
    source.add("}");
  }
  return source;
}

function addPreparation(
  source: AssembledSource,
  { letter, code }: PlSettings["preparations"][number],
): void {
  const whole = { name: `-${letter}`, text: encodeUtf8(code) };
  const isBlock = IN_BRACES.test(code);
  if (letter === "B") {
    if (isBlock) source.add("BEGIN");
    source.addStatements(whole);
  } else if (isBlock) {
    source.add("@ARGV = grep {;");
    source.addStatements({
      ...whole,
      from: whole.text.indexOf("{") + 1,
      to: whole.text.lastIndexOf("}"),
    });
    source.add("} @ARGV;");
  } else {
    source.add("@ARGV = map {;");
    source.addStatements(whole);
    source.add("} @ARGV ? @ARGV : my $_none;");
  }
}
