/** Text::Balanced: takes a bracketed, quoted or tagged piece off the front of a text. */

import { PerlArray } from "../runtime/array.ts";
import { Box } from "../runtime/box.ts";
import { isTrue, toInteger, toText } from "../runtime/convert.ts";
import { unsupported } from "../runtime/errors.ts";
import { PerlRegex, toRegex } from "../runtime/regex_value.ts";
import type { Runtime } from "../runtime/runtime.ts";
import { PerlSub } from "../runtime/sub.ts";
import { asList, LIST, type Result, type Value, type Want } from "../runtime/value.ts";
import type { Match } from "../../regex/pattern.ts";
import { aliasing, type ModuleFunction, moduleOf } from "./function_table.ts";

const OPENERS = "([{<";
const CLOSERS = ")]}>";
const ANY_TAG = `<\\w+(?:"[^"]*"|'[^']*'|[^>])*>`;

/** Where a piece ends, and any parts of it that are returned too; or why there is none. */
type Found = { readonly end: number; readonly parts?: string[] } | {
  readonly failure: string;
  readonly offset?: number;
};
type Finder = (runtime: Runtime, text: string, start: number, args: Value[]) => Found;

function matchAt(
  runtime: Runtime,
  pattern: Value,
  text: string,
  offset: number,
): Match | undefined {
  const anchored = toRegex(runtime, `\\G(?:${toText(pattern)})`);
  return anchored.matcherFor(runtime, text).exec(text, offset);
}

/** Just past the quote that closes the one at `start`, or -1. */
function endOfQuoted(text: string, start: number, escape: string): number {
  const quote = text[start];
  for (let offset = start + 1; offset < text.length; offset++) {
    if (text[offset] === escape && (escape !== quote || text[offset + 1] === quote)) offset++;
    else if (text[offset] === quote) return offset + 1;
  }
  return -1;
}

const findDelimited: Finder = (_, text, start, [given, , escapes]) => {
  const kind = toText(given ?? "\"'`").indexOf(text[start]);
  const escape = toText(escapes ?? "\\");
  const end = kind < 0 ? -1 : endOfQuoted(text, start, escape[kind] ?? escape.at(-1));
  return end < 0 ? { failure: "Not a delimited pattern" } : { end };
};

const findBracketed: Finder = (_, text, start, [given, prefix]) => {
  const wanted = toText(given ?? OPENERS);
  if (wanted.includes("q")) unsupported("Skipping Perl's quotes in extract_bracketed");
  const counts = (kind: number): boolean =>
    kind >= 0 && (wanted.includes(OPENERS[kind]) || wanted.includes(CLOSERS[kind]));
  if (!counts(OPENERS.indexOf(text[start]))) {
    return { failure: `Did not find opening bracket after prefix: "${toText(prefix ?? "\\s*")}"` };
  }
  const open: number[] = [];
  for (let offset = start; offset < text.length; offset++) {
    const character = text[offset];
    if (character === "\\") offset++;
    else if (counts(OPENERS.indexOf(character))) open.push(OPENERS.indexOf(character));
    else if (counts(CLOSERS.indexOf(character))) {
      const expected = CLOSERS[open.pop() ?? 0];
      if (character !== expected) {
        return {
          failure: `Mismatched closing bracket: expected "${expected}" but found "${character}"`,
          offset: offset + 1,
        };
      }
      if (open.length === 0) return { end: offset + 1 };
    } else if ("\"'`".includes(character) && wanted.includes(character)) {
      offset = endOfQuoted(text, offset, "\\") - 1;
      if (offset < 0) return { failure: `Unmatched embedded quote (${character})` };
    }
  }
  return {
    failure: `Unmatched opening bracket(s): ${open.map((kind) => `${OPENERS[kind]}..`).join("")}`,
    offset: text.length,
  };
};

const findTagged: Finder = (runtime, text, start, args) => {
  const [opening, closing, , options] = args;
  if (options !== undefined) unsupported("The options of extract_tagged");
  const opener = matchAt(runtime, opening ?? ANY_TAG, text, start);
  if (opener === undefined) return { failure: "Did not find opening tag" };
  const closingPattern = closing ?? `</${/\w+/.exec(text.slice(start, opener.end))?.[0]}>`;
  for (let offset = opener.end; offset < text.length; offset++) {
    const closer = matchAt(runtime, closingPattern, text, offset);
    if (closer !== undefined) {
      const parts = [
        text.slice(start, opener.end),
        text.slice(opener.end, offset),
        text.slice(offset, closer.end),
      ];
      return { end: closer.end, parts };
    }
    if (text[offset] === "\\") offset++;
    else if (matchAt(runtime, opening ?? ANY_TAG, text, offset)?.group(0)) {
      const nested = findTagged(runtime, text, offset, args);
      if ("failure" in nested) return { failure: "Found unbalanced nested tag" };
      offset = nested.end - 1;
    }
  }
  return { failure: "Did not find closing tag" };
};

function subjectOf(runtime: Runtime, variable: Box | undefined): Box {
  return variable?.get() === undefined ? runtime.topic.scalar : variable;
}

/** In list context it moves the text's `pos`; in any other it removes the piece from the text. */
function extractor(find: Finder, prefixIndex: number): ModuleFunction {
  function extract(runtime: Runtime, [variable, ...rest]: Box[], want: Want): Result {
    const subject = subjectOf(runtime, variable);
    const args = rest.map((argument) => argument.get());
    const text = toText(subject.get());
    const from = subject.position?.offset ?? 0;
    const prefix = toText(args[prefixIndex] ?? "\\s*");
    const start = matchAt(runtime, prefix, text, from)?.end ?? -1;
    const found = start < 0
      ? { failure: `Did not find prefix: /${prefix}/` }
      : find(runtime, text, start, args);
    if ("failure" in found) {
      runtime.evalError.scalar.set(
        `${found.failure}, detected at offset ${found.offset ?? Math.max(start, from)}`,
      );
      return want === LIST ? [undefined, text.slice(from), undefined] : undefined;
    }
    runtime.evalError.scalar.set(undefined);
    const [piece, remainder] = [text.slice(start, found.end), text.slice(found.end)];
    if (want !== LIST) subject.set(text.slice(0, from) + remainder);
    subject.position = { offset: want === LIST ? found.end : from, afterEmpty: false };
    return want === LIST
      ? [piece, remainder, text.slice(from, start), ...found.parts ?? []]
      : piece;
  }
  return aliasing(extract, { effects: ["unknown"] });
}

/** What one of `extract_multiple`'s extractors finds at `offset`. */
function tryExtractor(
  runtime: Runtime,
  extractor: Value,
  text: string,
  offset: number,
): { piece: string; start: number; end: number } | undefined {
  if (extractor instanceof PerlSub) {
    const subject = new Box(text);
    subject.position = { offset, afterEmpty: false };
    const [piece, remainder, prefix] = asList(
      extractor.call([extractor.aliasesArgs ? subject : text], LIST),
    ).map(toText);
    const end = text.length - (remainder ?? "").length;
    return piece && end > offset
      ? { piece, start: offset + (prefix ?? "").length, end }
      : undefined;
  }
  if (typeof extractor === "object" && !(extractor instanceof PerlRegex)) {
    unsupported("A named extractor in extract_multiple");
  }
  const match = matchAt(runtime, extractor, text, offset);
  if (match === undefined || match.end === offset) return undefined;
  const piece = (match.pattern.groupCount > 0 ? match.group(1) : undefined) ??
    text.slice(offset, match.end);
  return { piece, start: offset, end: match.end };
}

function extractMultiple(runtime: Runtime, [variable, ...rest]: Box[], want: Want): Result {
  const [given, limit, skipsUnmatched] = rest.map((argument) => argument.get());
  if (!(given instanceof PerlArray)) unsupported("extract_multiple without a list of extractors");
  const extractors = given.values();
  const subject = subjectOf(runtime, variable);
  const text = toText(subject.get());
  const most = want === LIST ? toInteger(limit) || Infinity : 1;
  const pieces: string[] = [];
  let taken = subject.position?.offset ?? 0;
  const takeUnmatched = (end: number): void => {
    if (end > taken && !isTrue(skipsUnmatched)) pieces.push(text.slice(taken, end));
    taken = end;
  };
  for (let offset = taken; offset < text.length && pieces.length < most;) {
    let found;
    for (const candidate of extractors) found ??= tryExtractor(runtime, candidate, text, offset);
    if (found === undefined) {
      offset++;
      continue;
    }
    takeUnmatched(found.start);
    if (pieces.length === most) break;
    pieces.push(found.piece);
    offset = taken = found.end;
  }
  if (pieces.length < most) takeUnmatched(text.length);
  if (want === LIST) subject.position = { offset: taken, afterEmpty: false };
  else subject.set(text.slice(taken));
  return pieces;
}

const FUNCTIONS = {
  extract_bracketed: extractor(findBracketed, 1),
  extract_delimited: extractor(findDelimited, 1),
  extract_tagged: extractor(findTagged, 2),
  extract_multiple: aliasing(extractMultiple, { effects: ["unknown"] }),
};

export default moduleOf(FUNCTIONS, { version: "2.04", tags: { ALL: Object.keys(FUNCTIONS) } });
