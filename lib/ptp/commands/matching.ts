/** `--grep` and `--substitute`. Where it can be done, they search a whole block at once. */

import { patternInterpolates } from "../../perl/syntax/interpolates.ts";
import type { Match, Pattern } from "../../regex/pattern.ts";
import { isAscii } from "../../text/bytes.ts";
import { Sieve } from "../../text/sieve.ts";
import type { Batch } from "../batch.ts";
import { compileUnderModes, fixedText, subjectKind } from "../regexes.ts";
import { type CommandCall, linewise, type Stage } from "../stage.ts";
import { fixedParts, parseTemplate, type Template } from "../template.ts";
import { patternFilter, textFilter } from "./block_filter.ts";
import { templateSubstitution } from "./block_substitution.ts";

export async function grep(call: CommandCall): Promise<Stage> {
  const { name, args: [source], modes, modes: { inverse }, session } = call;
  if (needsPerl(call)) return (await import("./matching_code.ts")).grepByCode(call);
  const text = modes.engine === "perl" ? fixedText(source, modes) : undefined;
  const sought = text ?? await compileUnderModes(name, source, modes);
  const inBlock = typeof sought === "string"
    ? textFilter(sought, inverse)
    : patternFilter(sought, inverse);
  const stage = linewise((batch) => {
    const done = session.optimize ? inBlock(batch.inBlockForm()) : undefined;
    if (done !== undefined) return done;
    if (typeof sought === "string") {
      return batch.filter((line) => line.includes(sought) !== inverse);
    }
    const matcher = sought.matcher(subjectKind(batch));
    return batch.filter((line) => matcher.test(line) !== inverse);
  });
  const required = typeof sought === "string" ? sought : sought.requiredText;
  const maySieve = session.optimize && !inverse && required !== "";
  return { ...stage, sieve: maySieve ? new Sieve(required) : undefined };
}

export async function substitute(call: CommandCall): Promise<Stage> {
  const { name, args: [source, replacement], modes, session } = call;
  const template = modes.quotesRegex ? [replacement] : parseTemplate(replacement);
  if (template === undefined || needsPerl(call)) {
    return (await import("./matching_code.ts")).substituteByCode(call, needsPerl(call));
  }
  const pattern = await compileUnderModes(name, source, modes);
  const once = modes.firstMatchOnly;
  const inBlock = templateSubstitution(pattern, template, !once);
  return linewise((batch) => {
    const done = session.optimize ? inBlock(batch.inBlockForm()) : undefined;
    if (done !== undefined) return done;
    const lines = batch.lines().map(lineReplacer(pattern, batch, template, once));
    return batch.withContent(lines, batch.ascii && fixedParts(template).every(isAscii));
  });
}

/** Whether the regex has variables or code in it. */
function needsPerl({ args: [source], modes }: CommandCall): boolean {
  return !modes.quotesRegex && patternInterpolates(source);
}

function lineReplacer(
  pattern: Pattern,
  batch: Batch,
  template: Template,
  once: boolean,
): (line: string) => string {
  const matcher = pattern.matcher(subjectKind(batch));
  const fill = (match: Match, part: string | number): string =>
    typeof part === "string" ? part : part > pattern.groupCount ? "" : match.group(part) ?? "";
  return (line) => {
    let result = "";
    let copied = 0;
    for (let match = matcher.exec(line, 0); match !== undefined;) {
      result += line.slice(copied, match.start);
      for (const part of template) result += fill(match, part);
      copied = match.end;
      if (once) break;
      match = matcher.exec(line, copied, { notEmptyAtStart: match.start === copied });
    }
    return result + line.slice(copied);
  };
}
