/** @jsxRuntime automatic */
/** @jsxImportSource react */

import type { ReactNode } from "react";
import { characterEdge, type Draft } from "../line/editor.ts";
import { joinWords } from "../line/shell_words.ts";
import { problemOf, selectedStage } from "../state/shown.ts";
import type { State } from "../state/state.ts";
import { clip, widthOf } from "../text/columns.ts";
import { counted } from "../text/quantities.ts";
import { type Mark, marked, type Span } from "../text/spans.ts";
import { adviceRows } from "./advice.ts";
import { Rows } from "./rows.tsx";

/** Columns kept free after the cursor when the line scrolls. */
const LOOK_AHEAD = 6;

/** The command being typed, and two rows under it for an error, a hint or the completions. */
export function InputLine({ state }: { state: State }): ReactNode {
  const { editor, size: { columns }, search, question } = state;
  const prompt = promptOf(state);
  const room = columns - widthOf(prompt);
  const left = scrollOffset(editor, room);
  const styled = marked([{ text: `${editor.text} ` }], clauseMarks(state));
  const line = search || question ? styled : withCursor(styled, editor);
  const offset = problemOf(state)?.offset;
  const column = offset === undefined ? undefined : columnAt(editor.text, offset) - left;
  const caret = column === undefined || column < 0 || column >= room
    ? undefined
    : column + widthOf(prompt);
  const shown: Span[] = left === 0
    ? clip(line, room)
    : [{ text: "…", style: "faint" }, ...clip(line, room - 1, left + 1)];
  return <Rows rows={[[...prompt, ...shown], ...adviceRows(state, caret)]} />;
}

export function withCursor(spans: readonly Span[], draft: Draft): Span[] {
  const end = Math.max(characterEdge(draft, 1), draft.cursor + 1);
  return marked(spans, [{ start: draft.cursor, end, style: "cursor" }]);
}

export function scrollOffset({ text, cursor }: Draft, room: number): number {
  return Math.max(0, columnAt(text, cursor) + LOOK_AHEAD - room);
}

function columnAt(text: string, offset: number): number {
  return widthOf([{ text: text.slice(0, offset) }]);
}

function promptOf({ setting: { files }, size }: State): Span[] {
  const room = Math.floor(size.columns / 4);
  const names = files.length > 0 ? ` ${joinWords(files.slice(0, room))}` : "";
  const isTooLong = widthOf([{ text: names }]) > room;
  const short = files.length > 1
    ? ` (${counted(files.length, "file")})`
    : names.replace(/ .*\//, " …/");
  return [
    { text: "ptp", style: "strong" },
    ...clip([{ text: isTooLong ? short : names, style: "faint" }], room),
    { text: " ❯ ", style: "selected" },
  ];
}

function clauseMarks(state: State): Mark[] {
  const selected = state.selected === undefined ? undefined : selectedStage(state);
  return state.command.clauses.flatMap((clause): Mark[] => {
    const { start, end, words: [flag] } = clause;
    if (clause.isOff) return [{ start, end, style: "off" }];
    if (clause === selected) return [{ start, end, style: "selected" }];
    return clause.option === undefined ? [] : [{ start, end: flag.end, style: "accent" }];
  });
}
