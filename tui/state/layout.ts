/** How the rows of the screen are shared out. */

import { breakLine } from "../text/columns.ts";
import { byteSize, counted, grouped } from "../text/quantities.ts";
import type { Span, Style } from "../text/spans.ts";
import { selectedRow, shownDocument, shownStep, shownTrack, stepOfRow } from "./shown.ts";
import type { State } from "./state.ts";
import { clamp, type Extent, settle, type Viewport } from "./viewport.ts";

/** The input line and the two rows under it, the pane's title and the footer. */
const FIXED_ROWS = 5;
const MAX_REMARKS = 4;

export const SMALLEST = { columns: 40, rows: 12 } as const;

export interface Layout {
  readonly stageRows: number;
  /** Under the pane's title. */
  readonly banner: readonly Span[][];
  readonly bodyRows: number;
  /** At the foot of the pane. */
  readonly remarks: readonly Span[][];
}

export function layoutOf(state: State): Layout {
  const { size: { rows }, command, view } = state;
  if (view === "help") return { stageRows: 0, banner: [], bodyRows: rows - 2, remarks: [] };
  const stageRows = Math.min(command.stages.length + 1, Math.floor(rows / 4));
  const banner = sampleBanner(state);
  const room = rows - FIXED_ROWS - stageRows - banner.length;
  const remarks = remarksOf(state, clamp(Math.floor(room / 3), 1, MAX_REMARKS));
  return { stageRows, banner, remarks, bodyRows: Math.max(1, room - remarks.length) };
}

export function extentOf(state: State): Extent {
  return { length: shownDocument(state).length, height: layoutOf(state).bodyRows };
}

export function shownViewport(state: State): Viewport {
  return settle(state.viewports[state.view], extentOf(state));
}

export function withViewport(state: State, viewport: Viewport): State {
  return { ...state, viewports: { ...state.viewports, [state.view]: viewport } };
}

/** What part of the input the preview is of; undefined if it is of all. */
export function sampleExtent(state: State): string | undefined {
  const { preview } = state;
  const track = shownTrack(state);
  if (preview === undefined || track === undefined) return undefined;
  const { files, fileCount, mergeStep, job } = preview;
  const lines = (mergeStep === undefined ? [track] : files)
    .reduce((sum, { steps }) => sum + (steps[0]?.count ?? 0), 0);
  if (mergeStep !== undefined && fileCount > 1) {
    const lacksFiles = job.scope === "sample" && files.length < fileCount;
    if (lacksFiles) return `${files.length} of ${grouped(fileCount)} files`;
    return files.some(({ isCut }) => isCut) ? `${counted(lines, "line")} in all` : undefined;
  }
  if (!track.isCut) return undefined;
  if (track.size === undefined) return `${counted(lines, "line")} so far`;
  return `first ${counted(lines, "line")} of ${byteSize(track.size)}`;
}

function sampleBanner(state: State): Span[][] {
  const extent = sampleExtent(state);
  if (extent === undefined) return [];
  const text = ` Sample: ${extent}. Counts and sorts see only these.`;
  return [[{ text, style: "warning" }, { text: " ^R all", style: "strong" }]];
}

/** What the selected stage has to say besides its lines. */
function remarksOf(state: State, limit: number): Span[][] {
  const { preview, pipe, size } = state;
  const step = stepOfRow(state, selectedRow(state));
  const snapshot = step === shownStep(state) ? shownTrack(state)?.steps[step] : undefined;
  const warnings = [
    ...pipe?.obstacle === undefined ? [] : [pipe.obstacle],
    ...preview?.warnings ?? [],
    ...snapshot?.blocked.map((action) => `The preview did not ${action}`) ?? [],
    ...snapshot?.printed ?? [],
  ];
  if (step >= (preview?.heldStep ?? Infinity)) {
    warnings.unshift("JavaScript cannot be made harmless, so it runs only after Enter.");
  }
  const rowsOf = (text: string, style: Style): Span[][] =>
    breakLine(text, size.columns - 3).filter(Boolean)
      .map((part, index) => [{ text: (index === 0 ? " ! " : "   ") + part, style }]);
  const rows = [
    ...preview?.stop ? rowsOf(`The run ends early: ${preview.stop.message}`, "error") : [],
    ...warnings.slice(0, limit + 1).flatMap((text) => rowsOf(text, "warning")),
  ];
  if (rows.length <= limit || limit === 1) return rows.slice(0, limit);
  return [...rows.slice(0, limit - 1), ...rowsOf("and more", "warning")];
}
