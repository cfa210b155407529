/** Spans in terminal columns. What a terminal would obey or hide is spelled out instead. */

import stringWidth from "string-width";
import type { Span, Style } from "./spans.ts";

/** Text that cannot be divided, or plain ASCII, whose width is its length. */
interface Piece extends Span {
  readonly width: number;
}

const TAB_STOP = 8;
const GRAPHEMES = new Intl.Segmenter();
/** ASCII that no accent follows, or else a stretch to be taken a character at a time. */
const RUNS = /([ -~]{1,256}(?![^\0-\x7f]))|[^]{1,256}?(?=[ -~]{2}|$)|[^]{1,256}/gu;
const CONTROL = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/u;
const NAMES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\x1b": "\\e" };

function spelledOut(character: string): string {
  const code = character.codePointAt(0)!;
  const isByte = code < 0x80 || (code >= 0xdc80 && code <= 0xdcff);
  const hex = (isByte ? code & 0xff : code).toString(16).toUpperCase().padStart(2, "0");
  return NAMES[character] ?? (isByte ? `\\x${hex}` : `\\x{${hex}}`);
}

function pieceFor(grapheme: string, column: number, style: Style | undefined): Piece {
  const standsOut = style === "cursor" || style === "found" || style?.endsWith("Part");
  if (grapheme === "\t") {
    const width = TAB_STOP - column % TAB_STOP;
    return { text: "→".padEnd(width), width, style: standsOut ? style : "faint" };
  }
  const width = CONTROL.test(grapheme) ? 0 : stringWidth(grapheme);
  if (width > 0) return { text: grapheme, width, style };
  const text = Array.from(grapheme, spelledOut).join("");
  return { text, width: text.length, style: standsOut ? style : "escape" };
}

/** Lazy, so that a line of megabytes costs only the part that shows. */
function* piecesOf(spans: readonly Span[]): Generator<Piece> {
  let column = 0;
  for (const { text, style } of spans) {
    for (const [run, ascii] of text.matchAll(RUNS)) {
      for (const { segment } of ascii ? [{ segment: run }] : GRAPHEMES.segment(run)) {
        const piece = ascii
          ? { text: run, width: run.length, style }
          : pieceFor(segment, column, style);
        column += piece.width;
        yield piece;
      }
    }
  }
}

export function widthOf(spans: readonly Span[]): number {
  let width = 0;
  for (const piece of piecesOf(spans)) width += piece.width;
  return width;
}

/** The columns from `left` on, at most `width` of them. An ellipsis shows that more follows. */
export function clip(spans: readonly Span[], width: number, left = 0): Span[] {
  if (width <= 0) return [];
  const { shown, hasMore } = columnsBetween(spans, left, left + width);
  if (!hasMore) return shown;
  return [...columnsBetween(spans, left, left + width - 1).shown, { text: "…", style: "faint" }];
}

/** Parts a text at the last space that lets its start fit. The rest is empty if all of it does. */
export function breakLine(text: string, width: number): [start: string, rest: string] {
  if (text.length <= width) return [text, ""];
  const space = text.lastIndexOf(" ", width);
  const end = space > width / 2 ? space : width;
  return [text.slice(0, end), text.slice(end).trimStart()];
}

/** Exactly `width` columns. */
export function fit(spans: readonly Span[], width: number): Span[] {
  const shown = clip(spans, width);
  return [...shown, { text: " ".repeat(Math.max(0, width - widthOf(shown))) }];
}

function columnsBetween(
  spans: readonly Span[],
  left: number,
  right: number,
): { shown: Span[]; hasMore: boolean } {
  const shown: Span[] = [];
  let column = 0;
  for (const piece of piecesOf(spans)) {
    const [from, to] = [Math.max(0, left - column), Math.min(piece.width, right - column)];
    if (from < to) append(shown, partOf(piece, from, to), piece.style);
    column += piece.width;
    if (column > right) return { shown, hasMore: true };
  }
  return { shown, hasMore: false };
}

/** Half of a wide character is a space. */
function partOf({ text, width }: Piece, from: number, to: number): string {
  if (to - from === width) return text;
  return /^[ -~→]+$/.test(text) ? text.slice(from, to) : " ".repeat(to - from);
}

function append(spans: Span[], text: string, style: Style | undefined): void {
  const continues = spans.length > 0 && spans.at(-1)!.style === style;
  spans.push({ text: continues ? spans.pop()!.text + text : text, style });
}
