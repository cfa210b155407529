/** @jsxRuntime automatic */
/** @jsxImportSource react */

import type { ReactNode } from "react";
import { isStage } from "../line/clauses.ts";
import type { Snapshot } from "../preview/protocol.ts";
import { sampleExtent } from "../state/layout.ts";
import { problemOf, selectedRow, shownTrack, stepOfRow, wordsOf } from "../state/shown.ts";
import type { State } from "../state/state.ts";
import { clamp } from "../state/viewport.ts";
import { fit, widthOf } from "../text/columns.ts";
import { duration, grouped } from "../text/quantities.ts";
import type { Span } from "../text/spans.ts";
import { Rows } from "./rows.tsx";

const MIN_LABEL_WIDTH = 20;
const TIME_WIDTH = 8;

/** The input and each stage, with its lines in and out, its time and what else there is to say. */
export function StageList({ state, height }: { state: State; height: number }): ReactNode {
  const count = state.command.stages.length + 1;
  const selected = selectedRow(state);
  const top = clamp(selected - Math.floor(height / 2), 0, count - height);
  const labels = Array.from({ length: count }, (_, row) => labelOf(state, row));
  const longest = Math.max(...labels.map(widthOf));
  const labelWidth = Math.min(
    Math.max(longest, MIN_LABEL_WIDTH),
    Math.floor(state.size.columns * 0.4),
  );
  const counts = shownTrack(state)?.steps.flatMap(({ count, linesIn }) => [count, linesIn]) ?? [];
  const countWidth = grouped(Math.max(0, ...counts)).length;

  const rows = labels.slice(top, top + height).map((label, index): Span[] => {
    const row = top + index;
    const hidesAbove = index === 0 && top > 0;
    const hidesBelow = index === height - 1 && row < count - 1;
    const sign = row === selected ? "▸" : hidesAbove ? "↑" : hidesBelow ? "↓" : " ";
    const snapshot = snapshotAt(state, row);
    return [
      {
        text: `${sign}${String(row || "").padStart(2)} `,
        style: row === selected ? "selected" : "faint",
      },
      ...fit(label, labelWidth),
      ...snapshot === undefined ? [] : figures(snapshot, row, countWidth),
      { text: "  " },
      remarkOn(state, row, snapshot),
    ];
  });
  return <Rows rows={rows} />;
}

/** The stage's words, after those of the modes that stand just before it. */
function labelOf(state: State, row: number): Span[] {
  const { clauses, stages } = state.command;
  const style = row === selectedRow(state) ? "selected" : undefined;
  if (row === 0) return [{ text: shownTrack(state)?.label ?? "input", style }];
  const stage = stages[row - 1];
  const since = clauses.slice(clauses.indexOf(stages[row - 2]) + 1, clauses.indexOf(stage));
  const modes = since.filter((clause) => clause.option && !clause.isOff && !isStage(clause));
  return [
    ...modes.map((mode): Span => ({ text: `${wordsOf(state, mode)} `, style: "faint" })),
    { text: wordsOf(state, stage), style: stage.isOff ? "off" : style },
  ];
}

/** The figures of an earlier command hold only up to where the trouble starts. */
function snapshotAt(state: State, row: number): Snapshot | undefined {
  const stage = state.command.stages[row - 1];
  const step = stepOfRow(state, row);
  const isFaulty = stage !== undefined && stage.end >= (problemOf(state)?.offset ?? Infinity);
  const isUnderWay = state.job?.scope === "sample" && step >= (state.progress?.step || Infinity);
  return stage?.isOff || isFaulty || isUnderWay ? undefined : shownTrack(state)?.steps[step];
}

function figures({ linesIn, count, seconds }: Snapshot, row: number, width: number): Span[] {
  const before = row === 0 ? "" : `${grouped(linesIn)} →`;
  return [
    { text: before.padStart(width + 4), style: "faint" },
    { text: grouped(count).padStart(width + 1), style: count === 0 ? "warning" : undefined },
    { text: (row === 0 ? "" : duration(seconds)).padStart(TIME_WIDTH + 1), style: "faint" },
  ];
}

function remarkOn(state: State, row: number, snapshot: Snapshot | undefined): Span {
  const { preview, progress, command } = state;
  const stage = command.stages[row - 1];
  const step = stepOfRow(state, row);
  const offset = problemOf(state)?.offset ?? -1;
  if (stage === undefined) return { text: sampleExtent(state) ? "sample" : "", style: "warning" };
  if (stage.isOff) return { text: "off", style: "faint" };
  if (offset >= stage.start && offset <= stage.end) return { text: "error", style: "error" };
  if (step === progress?.step) return { text: "running…", style: "warning" };
  if (step === preview?.stop?.step) return { text: "ended the run", style: "error" };
  if (step >= (preview?.heldStep ?? Infinity)) return { text: "waits for Enter", style: "warning" };
  if (snapshot?.blocked.length) return { text: `did not ${snapshot.blocked[0]}`, style: "warning" };
  return { text: snapshot?.printed[0] ?? "", style: "warning" };
}
