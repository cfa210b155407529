/**
 * Perl source to syntax tree (`ast.ts`), by recursive descent.
 *
 * There is no separate lexer: what `/`, `<`, `%` or `{` means depends on whether a term or an
 * operator is expected, and the parser knows that from where it stands. It looks ahead but never
 * parses anything twice, because `use`, `BEGIN` and subs take effect as they are read, through the
 * `ParseEnvironment`. Read `statements.ts`, `expressions.ts`, `terms.ts` and `words.ts` in that order.
 */

import type { Block } from "./ast.ts";
import type { ParseEnvironment, ParseOptions } from "./environment.ts";
import { parseInterpolated } from "./interpolation.ts";
import { blockOf } from "./nodes.ts";
import { Parser } from "./parser.ts";
import { patternSource } from "./patterns.ts";
import { parseWholeText } from "./statements.ts";

export { MAX_NESTING } from "./parser.ts";

/** Parses a program, a module or the text of an `eval`. Throws a `CompileError`. */
export function parseProgram(
  source: string,
  options: ParseOptions,
  environment: ParseEnvironment,
): Block {
  const parser = new Parser(source, options, environment);
  const program = parseWholeText(parser);
  parser.failIfDeferred();
  if (options.isMainProgram) parser.names.warnOfSingleMentions();
  const data = parser.scanner.dataSection;
  if (data !== undefined) {
    environment.dataSection(parser.packageName, data.offset, data.marker, parser.pragmas.utf8);
  }
  return program;
}

/** Parses the inside of a double-quoted string. With `asReplacement`, `\1` means `$1`. */
export function parseString(
  source: string,
  options: ParseOptions,
  environment: ParseEnvironment,
  asReplacement = false,
): Block {
  const parser = new Parser(source, options, environment);
  const body = parser.scanner.excerpt(0, source.length);
  const string = parseInterpolated(parser, body, 0, asReplacement);
  parser.failIfDeferred();
  return blockOf(string, parser.siteAt(0));
}

/** Parses the inside of a regex, as one statement that holds a `QuotedRegex`. */
export function parsePattern(
  source: string,
  flags: string,
  options: ParseOptions,
  environment: ParseEnvironment,
): Block {
  const parser = new Parser(source, options, environment);
  const body = parser.scanner.excerpt(0, source.length);
  const pattern = patternSource(parser, { body, opener: "" }, flags);
  parser.failIfDeferred();
  return blockOf({ kind: "quotedRegex", at: 0, pattern }, parser.siteAt(0));
}
