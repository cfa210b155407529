import { splitCharacters, wideText } from "./characters.ts";
import { toText } from "./convert.ts";
import { type PatternSite, PerlRegex, toRegex } from "./regex_value.ts";
import type { Runtime } from "./runtime.ts";
import type { Value } from "./value.ts";

/** Undefined stands for `" "`: runs of white space, with any at the start skipped. */
export type Separator = PerlRegex | undefined;

/** The separator for a first argument that is an expression rather than a pattern. */
export function toSeparator(runtime: Runtime, site: PatternSite, value: Value): Separator {
  if (value instanceof PerlRegex) return value;
  return toText(value) === " " ? undefined : site.build(runtime, [value]);
}

export function split(
  runtime: Runtime,
  separator: Separator,
  text: string,
  limit: number,
): Value[] {
  if (text === "") return [];
  const most = limit > 0 ? limit : Infinity;
  let fields: Value[];
  if (separator === undefined) fields = splitOnSpace(runtime, text, most);
  else if (separator.pattern.source === "" && limit === 0) return splitCharacters(text);
  else if (separator.pattern.literal) fields = splitOnText(separator.pattern.literal, text, most);
  else if (separator.pattern.source !== "^") fields = splitOnRegex(runtime, separator, text, most);
  else fields = splitOnRegex(runtime, toRegex(runtime, "^", "m"), text, most);
  if (limit === 0) {
    while (fields.length > 0 && (fields[fields.length - 1] ?? "") === "") fields.pop();
  }
  return fields;
}

export function isAsciiSpace(code: number): boolean {
  return code <= 32 && (code === 32 || (code >= 9 && code <= 13));
}

const OTHER_SPACE = /[\x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]/;

/** Whether `text` has white space beyond ASCII's. */
export function hasOtherSpace(runtime: Runtime, text: string): boolean {
  const mayHave = wideText.possible || runtime.site.pragmas.features.has("unicode_strings");
  return mayHave && OTHER_SPACE.test(text) && runtime.usesUnicodeRules(text);
}

function splitOnSpace(runtime: Runtime, text: string, most: number): Value[] {
  if (hasOtherSpace(runtime, text)) {
    const spaces = toRegex(runtime, "\\s+", "u");
    const leading = spaces.matcherFor(runtime, text).exec(text, 0);
    return splitOnRegex(runtime, spaces, text.slice(leading?.start === 0 ? leading.end : 0), most);
  }
  const fields: Value[] = [];
  const length = text.length;
  let offset = 0;
  for (;;) {
    while (offset < length && isAsciiSpace(text.charCodeAt(offset))) offset++;
    if (offset === length && (fields.length === 0 || most === Infinity)) {
      if (fields.length > 0) fields.push("");
      return fields;
    }
    const start = offset;
    if (fields.length + 1 >= most) offset = length;
    while (offset < length && !isAsciiSpace(text.charCodeAt(offset))) offset++;
    fields.push(text.slice(start, offset));
    if (offset === length) return fields;
  }
}

function splitOnText(separator: string, text: string, most: number): Value[] {
  const fields: Value[] = [];
  let start = 0;
  while (fields.length + 1 < most) {
    const end = text.indexOf(separator, start);
    if (end < 0) break;
    fields.push(text.slice(start, end));
    start = end + separator.length;
  }
  fields.push(text.slice(start));
  return fields;
}

function splitOnRegex(runtime: Runtime, regex: PerlRegex, text: string, most: number): Value[] {
  const matcher = regex.matcherFor(runtime, text);
  const { groupCount, minLength } = regex.pattern;
  const options = { notEmptyAtStart: minLength === 0, code: regex.embeddedCode(runtime) };
  const fields: Value[] = [];
  let start = 0;
  for (let count = 1; count < most && start < text.length; count++) {
    const found = matcher.exec(text, start, options);
    if (found === undefined) break;
    fields.push(text.slice(start, found.start));
    for (let index = 1; index <= groupCount; index++) fields.push(found.group(index));
    start = found.end;
  }
  fields.push(text.slice(start));
  return fields;
}
