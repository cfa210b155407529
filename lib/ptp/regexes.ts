/** Compiling the regexes that options take. Plain text never loads the regex engine. */

import { showCaret } from "../perl/caret.ts";
import { type Pattern, RegexSyntaxError, type SubjectKind } from "../regex/pattern.ts";
import type { Batch } from "./batch.ts";
import { UsageError } from "./errors.ts";
import type { Modes } from "./options/settings.ts";

export type CompilePattern = (source: string, flags: string) => Pattern;

export function isPlainText(source: string): boolean {
  return /^[^\\.^$|?*+()[{]+$/.test(source);
}

/** The one text that a regex matches under these modes, if that can be seen at a glance. */
export function fixedText(source: string, modes: Modes): string | undefined {
  // Half of a surrogate pair could be found inside a character.
  if (modes.ignoreCase || source === "" || !source.isWellFormed()) return undefined;
  return modes.quotesRegex || isPlainText(source) ? source : undefined;
}

export function subjectKind(batch: Batch): SubjectKind {
  return batch.ascii ? "bytes" : "text";
}

export async function regexEngine(name: string): Promise<CompilePattern> {
  if (name === "perl") return (await import("../regex/compile.ts")).compilePattern;
  if (name === "RE2") return (await import("../regex/re2.ts")).compileRe2Pattern;
  throw new UsageError(`the regex engine '${name}' is not supported; --re takes perl or RE2`);
}

/** `name` is the option, for messages. */
export async function compileRegex(
  name: string,
  source: string,
  { flags = "", engine = "perl" }: { flags?: string; engine?: string },
): Promise<Pattern> {
  const compile = await regexEngine(engine);
  try {
    return compile(source, flags);
  } catch (error) {
    if (!(error instanceof RegexSyntaxError)) throw error;
    const caret = showCaret(source, Math.max(0, error.offset - 1));
    throw new UsageError(`${name}: ${error.reason} in regex\n${caret}`);
  }
}

/** A regex under `-Q` and `-I`. */
export function compileUnderModes(name: string, source: string, modes: Modes): Promise<Pattern> {
  const quoted = modes.quotesRegex ? source.replace(/[^\w\x80-\uffff]/g, "\\$&") : source;
  return compileRegex(name, quoted, { flags: modes.ignoreCase ? "i" : "", engine: modes.engine });
}
