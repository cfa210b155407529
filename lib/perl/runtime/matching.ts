/** `m//` in each of its contexts, and `s///`. */

import type { ExecOptions, Match } from "../../regex/pattern.ts";
import type { Box } from "./box.ts";
import { toText } from "./convert.ts";
import { DeferredMatch } from "./deferred_match.ts";
import { PerlRegex } from "./regex_value.ts";
import type { Runtime } from "./runtime.ts";
import type { Value } from "./value.ts";

/** An empty pattern stands for the last one that matched. */
export function orLastPattern(runtime: Runtime, regex: PerlRegex): PerlRegex {
  const isEmpty = regex.pattern.source === "" && regex.blessedInto === undefined;
  return isEmpty && runtime.match !== undefined ? new PerlRegex(runtime.match.pattern) : regex;
}

function isPlain(regex: PerlRegex): boolean {
  return regex.blocks.length === 0 && !regex.pattern.usesPosition;
}

function optionsFor(
  runtime: Runtime,
  regex: PerlRegex,
  position: number,
  notEmptyAtStart: boolean,
): ExecOptions | undefined {
  if (!notEmptyAtStart && isPlain(regex)) return undefined;
  return { notEmptyAtStart, position, code: regex.embeddedCode(runtime) };
}

/** For code that is not expected to read the groups. */
export function testMatch(runtime: Runtime, regex: PerlRegex, subject: string): boolean {
  if (!isPlain(regex)) return match(runtime, regex, subject);
  const matcher = regex.matcherFor(runtime, subject);
  if (!matcher.test(subject)) return false;
  runtime.match = new DeferredMatch(regex.pattern, matcher, subject, false);
  return true;
}

/** `variable` gives `\G` its position. */
export function match(
  runtime: Runtime,
  regex: PerlRegex,
  subject: string,
  variable?: Box,
): boolean {
  const options = optionsFor(runtime, regex, variable?.position?.offset ?? 0, false);
  const found = regex.matcherFor(runtime, subject).exec(subject, 0, options);
  if (found === undefined) return false;
  runtime.match = found;
  return true;
}

function pushGroups(found: Match, values: Value[]): Value[] {
  for (let index = 1; index <= found.pattern.groupCount; index++) values.push(found.group(index));
  return values;
}

export function matchList(
  runtime: Runtime,
  regex: PerlRegex,
  subject: string,
  variable?: Box,
): Value[] {
  return match(runtime, regex, subject, variable) ? groupsOfLastMatch(runtime) : [];
}

export function groupsOfLastMatch(runtime: Runtime): Value[] {
  const found = runtime.match as Match;
  return found.pattern.groupCount === 0 ? [1] : pushGroups(found, []);
}

/** `//g` in scalar context. `keepPosition` is `/c`. */
export function matchNext(
  runtime: Runtime,
  regex: PerlRegex,
  subject: string,
  variable: Box,
  keepPosition: boolean,
): boolean {
  const from = Math.min(variable.position?.offset ?? 0, subject.length);
  const options = optionsFor(runtime, regex, from, variable.position?.afterEmpty === true);
  const found = regex.matcherFor(runtime, subject).exec(subject, from, options);
  if (found === undefined) {
    if (!keepPosition) variable.position = undefined;
    return false;
  }
  variable.position = { offset: found.end, afterEmpty: found.end === found.start };
  runtime.match = found;
  return true;
}

/** `//g` in list context. */
export function matchAll(
  runtime: Runtime,
  regex: PerlRegex,
  subject: string,
  variable: Box,
  keepPosition: boolean,
): Value[] {
  const { pattern } = regex;
  const matcher = regex.matcherFor(runtime, subject);
  const isSimple = pattern.groupCount === 0 && pattern.minLength > 0 && !keepPosition;
  if (isSimple && matcher.native !== undefined && variable.position === undefined) {
    const all = subject.match(matcher.native);
    if (all !== null) runtime.match = new DeferredMatch(pattern, matcher, subject, true);
    return all ?? [];
  }
  const values: Value[] = [];
  while (matchNext(runtime, regex, subject, variable, keepPosition)) {
    const found = runtime.match as Match;
    if (pattern.groupCount === 0) values.push(found.group(0));
    else pushGroups(found, values);
  }
  return values;
}

/** How many replacements the last `substitute` made. */
export const substitutions = { count: 0 };

/** The subject after `s///`, or undefined if nothing matched. */
export function substitute(
  runtime: Runtime,
  regex: PerlRegex,
  subject: string,
  replacement: string | (() => Value),
  global: boolean,
  variable?: Box,
): string | undefined {
  const matcher = regex.matcherFor(runtime, subject);
  const start = variable?.position?.offset ?? 0;
  let found = matcher.exec(subject, 0, optionsFor(runtime, regex, start, false));
  if (found === undefined) return undefined;
  let result = "";
  let copied = 0;
  let count = 0;
  do {
    runtime.match = found;
    if (variable !== undefined) variable.position = { offset: found.start, afterEmpty: false };
    result += subject.slice(copied, found.start);
    result += typeof replacement === "string" ? replacement : toText(replacement());
    runtime.match = found;
    copied = found.end;
    count++;
    if (!global) break;
    const options = optionsFor(runtime, regex, copied, found.start === copied);
    found = matcher.exec(subject, copied, options);
  } while (found !== undefined);
  substitutions.count = count;
  return result + subject.slice(copied);
}
