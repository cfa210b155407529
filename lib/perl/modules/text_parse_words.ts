/** Text::ParseWords: splitting at a delimiter, except inside quotes or after a backslash. */

import { PerlArray } from "../runtime/array.ts";
import { isTrue, toText } from "../runtime/convert.ts";
import { toRegex } from "../runtime/regex_value.ts";
import type { Runtime } from "../runtime/runtime.ts";
import type { Value } from "../runtime/value.ts";
import { listOrCount, type ModuleFunction, moduleOf, plain } from "./function_table.ts";

/** The offset of the quote that closes the one at `start`, or undefined. */
function closingQuote(line: string, start: number): number | undefined {
  for (let offset = start + 1; offset < line.length; offset++) {
    if (line[offset] === line[start]) return offset;
    if (line[offset] === "\\") offset++;
  }
  return undefined;
}

function unquote(quoted: string): string {
  const inner = quoted.slice(1, -1);
  return quoted.startsWith("'") ? inner : inner.replace(/\\([^])/g, "$1");
}

/** Undefined if a quote is left open. A delimiter at the very end is followed by an undef. */
function parseLine(
  runtime: Runtime,
  delimiter: Value,
  keep: Value,
  line: string,
): Value[] | undefined {
  const matcher = toRegex(runtime, `\\G(?:${toText(delimiter)})`).matcherFor(runtime, line);
  const keepsQuotes = isTrue(keep);
  const words: Value[] = [];
  let word: string | undefined;
  for (let offset = 0; offset < line.length;) {
    const character = line[offset];
    const gap = matcher.exec(line, offset)?.group(0);
    let end = offset + 1;
    word ??= "";
    if (gap) {
      words.push(word);
      if (keep === "delimiters") words.push(gap);
      word = undefined;
      end = offset + gap.length;
    } else if (character === '"' || character === "'") {
      const closing = closingQuote(line, offset);
      if (closing === undefined) return undefined;
      end = closing + 1;
      word += keepsQuotes ? line.slice(offset, end) : unquote(line.slice(offset, end));
    } else if (character === "\\") {
      if (++end > line.length) return undefined;
      word += line.slice(keepsQuotes ? offset : offset + 1, end);
    } else word += character;
    offset = end;
  }
  return line === "" ? [] : [...words, word];
}

function shellWords(runtime: Runtime, line: string): Value[] | undefined {
  const words = parseLine(runtime, "\\s+", false, line.replace(/^[ \t-\r]+/, ""));
  return words?.filter((word) => word !== undefined);
}

/** One line that cannot be parsed makes the whole result empty. */
function wordsFunction(
  parse: (runtime: Runtime, args: Value[]) => (Value[] | undefined)[],
  combine: (lines: Value[][]) => Value[] = (lines) => lines.flat(),
): ModuleFunction {
  return plain((runtime, args, want) => {
    const lines = parse(runtime, args);
    return lines.every((words) => words !== undefined) ? listOrCount(combine(lines), want) : [];
  });
}

function parseLines(
  runtime: Runtime,
  [delimiter, keep, ...lines]: Value[],
): (Value[] | undefined)[] {
  return lines.map((line) => parseLine(runtime, delimiter, keep, toText(line)));
}

const FUNCTIONS = {
  parse_line: wordsFunction((runtime, args) => parseLines(runtime, args.slice(0, 3))),
  quotewords: wordsFunction(parseLines),
  nested_quotewords: wordsFunction(
    parseLines,
    (lines) => lines.map((words) => new PerlArray(words)),
  ),
  shellwords: wordsFunction((runtime, lines) =>
    lines.map((line) => shellWords(runtime, toText(line)))
  ),
};

export default moduleOf(FUNCTIONS, { version: "3.31", exports: Object.keys(FUNCTIONS) });
