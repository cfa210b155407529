/** `--grep` and `--substitute` whose regex or replacement takes Perl to evaluate. */

import { toText } from "../../perl/runtime/convert.ts";
import { die } from "../../perl/runtime/errors.ts";
import { substitute, testMatch } from "../../perl/runtime/matching.ts";
import { PerlRegex, toRegex } from "../../perl/runtime/regex_value.ts";
import { RegexSyntaxError } from "../../regex/pattern.ts";
import type { BlockForm } from "../block_form.ts";
import { groupReplacer, readsOnlyGroups } from "../perl/block_replacer.ts";
import type { Code } from "../perl/code.ts";
import { lineStage } from "../perl/line_stage.ts";
import { compileUnderModes, regexEngine } from "../regexes.ts";
import type { CommandCall, Stage } from "../stage.ts";
import { computedSubstitution } from "./block_substitution.ts";

interface RegexSource {
  readonly codes: readonly Code[];
  /** The regex for the current line. */
  current(): PerlRegex;
}

export async function grepByCode(call: CommandCall): Promise<Stage> {
  const perl = await call.session.loadPerl();
  const regex = await interpolatedRegex(call);
  return lineStage(perl, {
    name: call.name,
    codes: regex.codes,
    step: (line, topic) =>
      testMatch(perl.runtime, regex.current(), line) !== call.modes.inverse
        ? topic.get()
        : undefined,
  });
}

export async function substituteByCode(call: CommandCall, interpolates: boolean): Promise<Stage> {
  const { name, args: [, source], modes } = call;
  const perl = await call.session.loadPerl();
  const regex = await (interpolates ? interpolatedRegex(call) : fixedRegex(call));
  const code = await perl.compile(name, source, { form: "replacement" });
  const replacement = (): string => toText(code.value());
  function blockForm(): BlockForm | undefined {
    if (interpolates || !readsOnlyGroups(code, code.snippet.tree)) return undefined;
    const { pattern } = regex.current();
    return computedSubstitution(pattern, groupReplacer(code, pattern), !modes.firstMatchOnly);
  }
  return lineStage(perl, {
    name,
    codes: [...regex.codes, code],
    blockForm,
    step: (line) =>
      substitute(perl.runtime, regex.current(), line, replacement, !modes.firstMatchOnly) ?? line,
  });
}

async function fixedRegex({ name, args: [source], modes }: CommandCall): Promise<RegexSource> {
  const regex = new PerlRegex(await compileUnderModes(name, source, modes));
  return { codes: [], current: () => regex };
}

async function interpolatedRegex(call: CommandCall): Promise<RegexSource> {
  const { name, args: [source], modes, session } = call;
  const compile = await regexEngine(modes.engine);
  const perl = await session.loadPerl();
  const patternFlags = modes.ignoreCase ? "i" : "";
  const code = await perl.compile(name, source, { form: "pattern", patternFlags });
  const byPerl = (): PerlRegex => toRegex(perl.runtime, code.value());
  if (modes.engine === "perl") return { codes: [code], current: byPerl };

  let last: PerlRegex | undefined;
  function byOtherEngine(): PerlRegex {
    const { source, flags } = byPerl().pattern;
    try {
      return last?.pattern.source === source ? last : last = new PerlRegex(compile(source, flags));
    } catch (error) {
      if (error instanceof RegexSyntaxError) die(error.message);
      throw error;
    }
  }
  return { codes: [code], current: byOtherEngine };
}
