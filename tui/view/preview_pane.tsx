/** @jsxRuntime automatic */
/** @jsxImportSource react */

import type { ReactNode } from "react";
import type { Layout } from "../state/layout.ts";
import { shownViewport } from "../state/layout.ts";
import { findsIn } from "../state/search.ts";
import {
  isStale,
  rowOfStep,
  shownDocument,
  shownSnapshot,
  shownStep,
  shownTrack,
} from "../state/shown.ts";
import type { State } from "../state/state.ts";
import { clip, widthOf } from "../text/columns.ts";
import { counted, grouped } from "../text/quantities.ts";
import { marked, type Span } from "../text/spans.ts";
import { Rows } from "./rows.tsx";

export function PreviewPane({ state, layout }: { state: State; layout: Layout }): ReactNode {
  const { banner, bodyRows, remarks } = layout;
  const body = Array.from({ length: bodyRows }, bodyRowMaker(state));
  return <Rows rows={[titleRule(state), ...banner, ...body, ...remarks]} />;
}

export function rule(title: readonly Span[], corner: string, columns: number): Span[] {
  const line = (length: number): Span => ({
    text: "─".repeat(Math.max(0, length)),
    style: "faint",
  });
  const end: Span[] = corner === "" ? [] : [{ text: ` ${corner} `, style: "faint" }, line(1)];
  const start = [line(1), { text: " " }, ...clip(title, columns - widthOf(end) - 3), { text: " " }];
  return [...start, line(columns - widthOf(start) - widthOf(end)), ...end];
}

function bodyRowMaker(state: State): (_: unknown, line: number) => Span[] {
  const document = shownDocument(state);
  const { top, left, row: chosen } = shownViewport(state);
  const showsChoice = document.origin !== undefined;
  return (_, line) => {
    const index = top + line;
    if (index === 0 && document.length === 0) {
      return [{ text: ` ${document.emptyText}`, style: "faint" }];
    }
    if (index >= document.length) return [];
    const { gutter, body } = document.row(index);
    const pointer: Span = { text: showsChoice && index === chosen ? "▸" : " ", style: "selected" };
    const found = marked(body, findsIn(document.text(index), state.search?.text ?? ""));
    return [pointer, ...gutter, ...clip(found, state.size.columns - 1 - widthOf(gutter), left)];
  };
}

function titleRule(state: State): Span[] {
  const { length } = shownDocument(state);
  const { row, left } = shownViewport(state);
  const place = [
    row > 0 ? `${grouped(row + 1)}/${grouped(length)}` : "",
    left > 0 ? `from column ${left + 1}` : "",
  ];
  const [subject, ...details] = titleParts(state).filter((part) => part !== "");
  const title: Span[] = [{ text: subject, style: "strong" }];
  if (state.view !== "help" && state.preview !== undefined && isStale(state)) {
    title.push({ text: " · last good preview", style: "warning" });
  }
  title.push(...details.map((detail) => ({ text: ` · ${detail}` })));
  return rule(title, place.filter(Boolean).join(", "), state.size.columns);
}

function titleParts(state: State): string[] {
  const { view, preview } = state;
  const [step, snapshot] = [shownStep(state), shownSnapshot(state)];
  if (view === "help") return ["Help"];
  if (view === "follow") return ["One line through every stage"];
  if (preview === undefined || snapshot === undefined) return ["Preview"];
  const stage = `stage ${rowOfStep(state, step) || step}`;
  const scope = preview.job.scope === "whole" && !shownTrack(state)?.isCut ? "whole input" : "";
  const about = [fileNote(state), scope];
  if (view === "variables") {
    return [`Variables ${step > 0 ? `after ${stage}` : "at the start"}`, ...about];
  }
  if (view === "changes" && step > 0) {
    return [`Changes by ${stage}`, shownDocument(state).tally ?? "", ...about];
  }
  return [step === 0 ? "Input" : `After ${stage}`, counted(snapshot.count, "line"), ...about];
}

function fileNote(state: State): string {
  const { fileCount = 0, mergeStep = Infinity } = state.preview ?? {};
  if (fileCount < 2) return "";
  if (shownStep(state) >= mergeStep) return "files merged";
  return `file ${state.file + 1} of ${grouped(fileCount)}: ${shownTrack(state)?.label}`;
}
