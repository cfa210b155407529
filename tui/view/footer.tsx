/** @jsxRuntime automatic */
/** @jsxImportSource react */

import type { ReactNode } from "react";
import type { Progress } from "../preview/protocol.ts";
import { progressOf, rowOfStep } from "../state/shown.ts";
import type { State } from "../state/state.ts";
import { clip, widthOf } from "../text/columns.ts";
import { byteSize } from "../text/quantities.ts";
import type { Span } from "../text/spans.ts";
import { scrollOffset, withCursor } from "./input_line.tsx";
import { Rows } from "./rows.tsx";

type KeyHint = readonly [key: string, meaning: string];

const BAR_WIDTH = 20;

/** The keys that matter at the moment, after the search field or the progress of a long run. */
export function Footer({ state }: { state: State }): ReactNode {
  const status = statusOf(state);
  const [leading, optional] = keyHints(state);
  const spansOf = (hints: readonly KeyHint[]): Span[] =>
    hints.flatMap(([key, meaning]): Span[] => [
      { text: ` ${key}`, style: "selected" },
      { text: ` ${meaning} `, style: "faint" },
    ]);
  let row = [...status, ...spansOf(leading)];
  for (const hint of optional) {
    const longer = [...row, ...spansOf([hint])];
    if (widthOf(longer) > state.size.columns) break;
    row = longer;
  }
  return <Rows rows={[row]} />;
}

function statusOf(state: State): Span[] {
  const { search, notice, isSpooling, pipe, question, size } = state;
  const progress = progressOf(state);
  if (question !== undefined) return [];
  if (search !== undefined) {
    const room = Math.floor(size.columns / 3);
    const field = withCursor([{ text: `${search.text} ` }], search);
    return [
      { text: " Search: ", style: "strong" },
      ...clip(field, room, scrollOffset(search, room)),
      { text: ` ${notice ?? ""} `, style: "error" },
    ];
  }
  const text = isSpooling
    ? `Reading the pipe: ${byteSize(pipe?.bytes ?? 0)}`
    : progress && progressText(state, progress);
  return text ? [{ text: ` ${text} `, style: "warning" }] : [];
}

function progressText(state: State, { step, bytesRead = 0, bytesInAll = 0 }: Progress): string {
  const stage = step === 0 ? "The preview" : `Stage ${rowOfStep(state, step)}`;
  if (state.job?.scope !== "whole") return `${stage} is still running. Any edit cancels it.`;
  const part = bytesInAll === 0 ? 0 : Math.min(1, bytesRead / bytesInAll);
  if (part === 1) return `All ${byteSize(bytesInAll)} read. ${stage} is still running.`;
  const bar = "█".repeat(Math.floor(part * BAR_WIDTH)).padEnd(BAR_WIDTH, "░");
  const figures = bytesInAll === 0 ? "" : `${Math.floor(part * 100)}% of ${byteSize(bytesInAll)}`;
  return `Whole input ${bar} ${figures}`;
}

/** Those that always show, and those that do as far as there is room. */
function keyHints(state: State): [KeyHint[], KeyHint[]] {
  const { question, search, isSpooling, job, view, preview, setting } = state;
  if (question) return [[["y", "run it"], ["n", "only print the command"], ["Esc", "go back"]], []];
  if (search) return [[["↓↑", "next, previous"], ["Enter", "done"]], []];
  if (isSpooling) return [[["^R", "run on this much"], ["Esc", "stop"]], []];
  if (progressOf(state)) return [[["Esc", job?.scope === "whole" ? "stop" : "quit"]], []];
  if (view === "help") return [[["↑↓ PgUp PgDn", "scroll"], ["^S", "search"], ["Esc", "back"]], []];
  const files: KeyHint[] = (preview?.fileCount ?? 0) > 1 ? [["^O", "file"]] : [];
  return [[
    ["Enter", setting.hasPipedOutput ? "run" : "done"],
    ["Esc", view === "lines" ? "quit" : "back"],
    ["F1", "help"],
  ], [
    ["↑↓", "stage"],
    ...files,
    ["^D", "diff"],
    ["^L", "follow"],
    ["^V", "vars"],
    ["^S", "search"],
    ["^T", "off/on"],
    ["^X", "delete"],
    ["Alt-↑↓", "move"],
    ["Shift-arrows", "scroll"],
    ["^Z", "undo"],
  ]];
}
