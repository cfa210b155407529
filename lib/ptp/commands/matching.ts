/** `--grep` and `--substitute`. Where it can be done, they search a whole block at once. */

import { patternInterpolates } from "../../perl/syntax/interpolates.ts";
import type { Match, Pattern } from "../../regex/pattern.ts";
import { isAsciiBlock } from "../../text/byte_block.ts";
import { isAscii } from "../../text/bytes.ts";
import { TextFinder } from "../../text/text_finder.ts";
import { BLOCK_SIZE } from "../../text/text_reader.ts";
import type { Batch } from "../batch.ts";
import { compileUnderModes, fixedText, subjectKind } from "../regexes.ts";
import { type CommandCall, linewise, type Stage } from "../stage.ts";
import { constantText, parseTemplate, type Template } from "../template.ts";

/** On a longer subject a bare RegExp may run out of stack, where a `Matcher` does not. */
const MAX_BLOCK_LENGTH = 4 * BLOCK_SIZE;
/** Below this share of the lines, it pays to look for a regex's fixed text first. */
const RARE_SHARE = 0.25;

export async function grep(call: CommandCall): Promise<Stage> {
  const { args: [source], modes: { inverse }, session } = call;
  if (needsPerl(call)) return (await import("./matching_code.ts")).grepByCode(call);
  const search = await lineSearch(call, source);
  return linewise((batch) =>
    session.optimize
      ? matchingLines(batch.inBlockForm(), search, inverse)
      : testEachLine(batch, search, inverse)
  );
}

export function matchingLines(batch: Batch, search: LineSearch, inverse: boolean): Batch {
  const find = search.inBlock(batch);
  if (find === undefined) return testEachLine(batch, search, inverse);
  return batch.selectSpans(matchingSpans(batch.block!, find, inverse));
}

function testEachLine(batch: Batch, search: LineSearch, inverse: boolean): Batch {
  const matches = search.inLine(batch);
  return batch.filter((line) => matches(line) !== inverse);
}

export async function substitute(call: CommandCall): Promise<Stage> {
  const { name, args: [source, replacement], modes, session } = call;
  const template = modes.quotesRegex ? [replacement] : parseTemplate(replacement);
  if (template === undefined || needsPerl(call)) {
    return (await import("./matching_code.ts")).substituteByCode(call, needsPerl(call));
  }
  const pattern = await compileUnderModes(name, source, modes);
  const once = modes.firstMatchOnly;
  return linewise((batch) => {
    const done = session.optimize &&
      substituteInBlock(batch.inBlockForm(), pattern, template, once);
    if (done) return done;
    const lines = batch.lines().map(lineReplacer(pattern, batch, template, once));
    return batch.withContent(lines, batch.ascii && fixedParts(template).every(isAscii));
  });
}

/** Gives the text for a match in a block, or undefined if it cannot. */
export type Replacer = (found: RegExpExecArray) => string | undefined;

/** Undefined if it has to be done line by line. */
export function substituteInBlock(
  batch: Batch,
  pattern: Pattern,
  replacement: Template | Replacer,
  once: boolean,
): Batch | undefined {
  const regExp = blockRegExp(pattern, batch);
  if (regExp === undefined) return undefined;
  if (typeof replacement === "function") {
    const block = replaceEach(batch.block!, regExp, withinLine(replacement), once);
    return block === undefined ? undefined : batch.withContent(block, isAsciiBlock(block));
  }
  const texts = fixedParts(replacement);
  if (texts.some((text) => text.includes("\n"))) return undefined;
  const block = fillTemplate(batch.block!, regExp, replacement, once);
  return batch.withContent(block, batch.ascii && texts.every(isAscii));
}

function fixedParts(template: Template): string[] {
  return template.filter((part) => typeof part === "string");
}

function withinLine(replacer: Replacer): Replacer {
  return (found) => {
    const text = replacer(found);
    return text?.includes("\n") ? undefined : text;
  };
}

/** Whether the regex has variables or code in it. */
function needsPerl({ args: [source], modes }: CommandCall): boolean {
  return !modes.quotesRegex && patternInterpolates(source);
}

function blockRegExp(pattern: Pattern, batch: Batch): RegExp | undefined {
  if (batch.block === undefined || batch.block.length > MAX_BLOCK_LENGTH) return undefined;
  return pattern.acrossLines(subjectKind(batch), "chomped");
}

/** Some offset in the first matching line from `from` on, which starts a line; or -1. */
type FindLine = (from: number) => number;

export interface LineSearch {
  inLine(batch: Batch): (line: string) => boolean;
  inBlock(batch: Batch): FindLine | undefined;
}

async function lineSearch({ name, modes }: CommandCall, source: string): Promise<LineSearch> {
  const text = modes.engine === "perl" ? fixedText(source, modes) : undefined;
  if (text !== undefined) return textSearch(text);
  return patternSearch(await compileUnderModes(name, source, modes));
}

export function patternSearch(pattern: Pattern): LineSearch {
  const inLine = (batch: Batch): (line: string) => boolean => {
    const matcher = pattern.matcher(subjectKind(batch));
    return (line) => matcher.test(line);
  };
  const { requiredText } = pattern;
  let finder: TextFinder | undefined;
  let isRare = false;
  function inBlock(batch: Batch): FindLine | undefined {
    const { block } = batch;
    if (!block) return undefined;
    if (finder === undefined && requiredText !== "") {
      finder = new TextFinder(requiredText, block);
      isRare = finder.countIn(block) < batch.length * RARE_SHARE;
    }
    const regExp = isRare ? undefined : blockRegExp(pattern, batch);
    if (regExp !== undefined) return regExpFinder(block, regExp);
    return finder && candidateFinder(block, finder, inLine(batch));
  }
  return { inLine, inBlock };
}

function textSearch(text: string): LineSearch {
  let finder: TextFinder | undefined;
  function inBlock({ block }: Batch): FindLine | undefined {
    if (!block || text.includes("\n")) return undefined;
    const tuned = finder ??= new TextFinder(text, block);
    return (from) => tuned.find(block, from);
  }
  return { inLine: () => (line) => line.includes(text), inBlock };
}

function regExpFinder(block: string, regExp: RegExp): FindLine {
  return (from) => {
    regExp.lastIndex = from;
    return regExp.test(block) ? regExp.lastIndex : -1;
  };
}

/** Tests only the lines that hold the finder's text. */
function candidateFinder(
  block: string,
  finder: TextFinder,
  matches: (line: string) => boolean,
): FindLine {
  return (from) => {
    for (let at = finder.find(block, from); at >= 0;) {
      const end = block.indexOf("\n", at);
      if (matches(block.slice(lineStart(block, at), end))) return at;
      at = finder.find(block, end + 1);
    }
    return -1;
  };
}

function lineStart(block: string, offset: number): number {
  return offset === 0 ? 0 : block.lastIndexOf("\n", offset - 1) + 1;
}

/** The start and end of each run of lines to keep. */
function matchingSpans(block: string, find: FindLine, inverse: boolean): number[] {
  const spans: number[] = [];
  const keep = (start: number, end: number): void => {
    if (spans.length > 0 && spans[spans.length - 1] === start) spans[spans.length - 1] = end;
    else if (start < end) spans.push(start, end);
  };
  let from = 0;
  while (from < block.length) {
    const at = find(from);
    if (at < 0) break;
    const start = lineStart(block, at);
    const end = block.indexOf("\n", at) + 1;
    if (inverse) keep(from, start);
    else keep(start, end);
    from = end;
  }
  if (inverse) keep(from, block.length);
  return spans;
}

function fillTemplate(block: string, regExp: RegExp, template: Template, once: boolean): string {
  const constant = constantText(template);
  if (constant !== undefined && !once) {
    return block.replace(regExp, constant.replaceAll("$", "$$$$"));
  }
  function fill(found: RegExpExecArray): string {
    let text = "";
    for (const part of template) text += typeof part === "string" ? part : found[part] ?? "";
    return text;
  }
  return replaceEach(block, regExp, fill, once)!;
}

function replaceEach(
  block: string,
  regExp: RegExp,
  replacer: Replacer,
  once: boolean,
): string | undefined {
  let result = "";
  let copied = 0;
  regExp.lastIndex = 0;
  for (let found = regExp.exec(block); found !== null; found = regExp.exec(block)) {
    const end = regExp.lastIndex;
    const text = replacer(found);
    if (text === undefined) return undefined;
    result += block.slice(copied, found.index) + text;
    copied = end;
    if (once) regExp.lastIndex = block.indexOf("\n", end) + 1;
    else if (end > found.index) regExp.lastIndex = end;
    else regExp.lastIndex = end + (block.codePointAt(end)! > 0xffff ? 2 : 1);
  }
  return result + block.slice(copied);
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
