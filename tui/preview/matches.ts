/** Finds what to highlight. It runs in the worker, because a regex may never end. */

import { patternInterpolates } from "../../lib/perl/syntax/interpolates.ts";
import type { StageSpec } from "../../lib/ptp/options/parse.ts";
import { compileUnderModes } from "../../lib/ptp/regexes.ts";
import { type Pattern, RegexRuntimeError } from "../../lib/regex/pattern.ts";

/** After this many, only the first match of each line is looked for. */
const MAX_MATCHES = 30_000;

/** The regex of a stage that takes nothing else, and so leaves the matches in its result. */
export async function patternToHighlight(spec: StageSpec): Promise<Pattern | undefined> {
  const { option: { parameters = [] }, name, args: [source], modes } = spec;
  if (parameters.length !== 1 || parameters[0].kind !== "pattern" || modes.inverse) return;
  if (!modes.quotesRegex && patternInterpolates(source)) return;
  const pattern = await compileUnderModes(name, source, modes);
  return pattern.codeBlocks.length === 0 ? pattern : undefined;
}

/** A line index, a start and an end for each match. */
export function findMatches(pattern: Pattern, lines: readonly string[]): number[] {
  const matcher = pattern.matcher("text");
  const found: number[] = [];
  let searches = 0;
  try {
    lines.forEach((line, index) => {
      for (let match = matcher.exec(line, 0); match !== undefined;) {
        const { start, end } = match;
        if (end > start) found.push(index, start, end);
        if (++searches > MAX_MATCHES) break;
        match = matcher.exec(line, end, { notEmptyAtStart: end === start });
      }
    });
  } catch (error) {
    // The stage needed only the first match of each line, and has had its say.
    if (!(error instanceof RegexRuntimeError)) throw error;
  }
  return found;
}
