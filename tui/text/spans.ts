/**
 * Text on its way to the screen. Spans are pieces with a style; `columns.ts` makes them safe and
 * cuts them to a width, and `quantities.ts` words numbers.
 */

/** Each style's SGR parameters: with colour, and under `NO_COLOR`. */
const STYLES = {
  faint: ["2", "2"],
  strong: ["1", "1"],
  accent: ["36", ""],
  selected: ["1;36", "1"],
  cursor: ["7", "7"],
  match: ["1;33", "1;4"],
  found: ["30;43", "7"],
  escape: ["35", "2"],
  warning: ["33", ""],
  error: ["1;31", "1"],
  off: ["2;9", "2;9"],
  added: ["32", ""],
  removed: ["31", ""],
  addedPart: ["30;42", "7"],
  removedPart: ["30;41", "7"],
} as const;

export type Style = keyof typeof STYLES;

export interface Span {
  readonly text: string;
  readonly style?: Style;
}

/** A style for part of a text; `end` is exclusive. */
export interface Mark {
  readonly start: number;
  readonly end: number;
  readonly style: Style;
}

export function textOf(spans: readonly Span[]): string {
  return spans.map(({ text }) => text).join("");
}

/** Lays `marks`, which are in order and apart, over the spans. */
export function marked(spans: readonly Span[], marks: readonly Mark[]): Span[] {
  const result: Span[] = [];
  let position = 0;
  let next = 0;
  for (const { text, style } of spans) {
    const [spanStart, spanEnd] = [position, position + text.length];
    while (position < spanEnd) {
      while (next < marks.length && marks[next].end <= position) next++;
      const mark = marks.at(next);
      const isInside = mark !== undefined && mark.start <= position;
      const end = Math.min(spanEnd, (isInside ? mark.end : mark?.start) ?? spanEnd);
      const part = text.slice(position - spanStart, end - spanStart);
      result.push({ text: part, style: isInside ? mark.style : style });
      position = end;
    }
  }
  return result;
}

/** Ink's own colours go by standard output, which here is often a pipe. */
export function withEscapes(spans: readonly Span[], hasColor: boolean): string {
  return spans.map(({ text, style }) => {
    const parameters = style && STYLES[style][hasColor ? 0 : 1];
    return parameters ? `\x1b[${parameters}m${text}\x1b[0m` : text;
  }).join("");
}
