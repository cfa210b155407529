/** Cuts a template into literal text and tags. */

import { die } from "../../perl/runtime/errors.ts";

/** Offsets in the template. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export interface Tag {
  /** Absent where the tag has none. */
  readonly key?: Span;
  /** After `?`: the tag counts only if the key exists. */
  readonly isOptional: boolean;
  readonly filter?: "|" | ":" | "!";
  readonly code?: Span;
}

export type Piece = string | Tag;

const CLOSERS: ReadonlyMap<string, string> = new Map([["[%", "%]"], ["{{", "}}"], ["<?pl", "?>"]]);
const OPENER = /\[%|\{\{|<\?pl/;
/** Quotes and `::` keep the filter characters within a key. */
const KEY_AND_FILTER = /^((?:"[^"]*"|'[^']*'|::|[^|:!])*?)(?:(\?(?=[|:]))?((?!::)[|:!])|$)/;
const BLANKS = " \t";

export function hasMarkup(template: string): boolean {
  return OPENER.test(template);
}

/** The first markup found is the only one that counts. */
export function parseMarkup(template: string): Piece[] {
  const opener = OPENER.exec(template)?.[0] ?? "";
  const closer = CLOSERS.get(opener);
  if (closer === undefined) return [template];
  const pieces: Piece[] = [];
  let position = 0;
  for (let start; (start = template.indexOf(opener, position)) >= 0;) {
    // In `{{{`, the first brace is text.
    while (template.startsWith(opener, start + 1)) start++;
    let from = start + opener.length;
    let to = template.indexOf(closer, from);
    if (to < 0) break;
    let end = to + closer.length;
    if (template[from] === "~") {
      from++;
      while (start > position && BLANKS.includes(template[start - 1])) start--;
    }
    if (to > from && template[to - 1] === "~") {
      to--;
      while (end < template.length && BLANKS.includes(template[end])) end++;
      end += /^\r?\n/.exec(template.slice(end, end + 2))?.[0].length ?? 0;
    }
    pieces.push(template.slice(position, start), parseTag(template, { from, to }));
    position = end;
  }
  return [...pieces, template.slice(position)].filter((piece) => piece !== "");
}

function parseTag(template: string, { from, to }: Span): Tag {
  const content = template.slice(from, to);
  const [head, key, question, filter] = KEY_AND_FILTER.exec(content) ??
    die(`Can't read the template tag '${content}'`);
  const unlessBlank = (span: Span): Span | undefined =>
    template.slice(span.from, span.to).trim() === "" ? undefined : span;
  return {
    key: unlessBlank({ from, to: from + key.length }),
    isOptional: question !== undefined,
    filter: filter as Tag["filter"],
    code: unlessBlank({ from: from + head.length, to }),
  };
}
