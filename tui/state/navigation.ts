/** Moving among stages, views, files and rows. */

import { NO_ORIGIN } from "../../lib/ptp/batch.ts";
import { widthOf } from "../text/columns.ts";
import { withFile } from "./jobs.ts";
import { extentOf, shownViewport, withViewport } from "./layout.ts";
import { selectedRow, shownDocument } from "./shown.ts";
import type { State, View } from "./state.ts";
import { AT_START, clamp, moveRow, scroll, settle } from "./viewport.ts";

export function selectStage(state: State, row: number): State {
  const last = state.command.stages.length;
  return { ...state, selected: row >= last ? undefined : Math.max(0, row) };
}

/** A line that the user has moved to stays chosen, at the same height, if it is still there. */
export function stepBy(state: State, direction: -1 | 1): State {
  const next = selectStage(state, selectedRow(state) + direction);
  const viewport = shownViewport(state);
  const origin = viewport.row > 0 ? shownDocument(state).origin?.(viewport.row) : undefined;
  if (!origin) return next;
  const document = shownDocument(next);
  for (let row = 0; row < document.length; row++) {
    if (document.origin?.(row) !== origin) continue;
    const top = row - (viewport.row - viewport.top);
    return withViewport(next, settle({ ...viewport, row, top }, extentOf(next)));
  }
  return next;
}

export function toggleView(state: State, view: View): State {
  if (state.view === view) return { ...state, view: "lines" };
  return withViewport({ ...state, view }, AT_START);
}

export function toggleFollow(state: State): State {
  if (state.view === "follow") return toggleView(state, "follow");
  const document = shownDocument(state);
  if (document.origin === undefined || document.length === 0) {
    return { ...state, notice: "There is no line to follow here. ↑ goes to an earlier stage." };
  }
  const followed = document.origin(shownViewport(state).row);
  if (followed > NO_ORIGIN) return toggleView({ ...state, followed }, "follow");
  return { ...state, notice: "This line cannot be traced to the input; a stage made it." };
}

/** Where rows cannot be chosen, the text itself moves. */
export function moveBy(state: State, rows: number): State {
  const move = shownDocument(state).origin === undefined ? scroll : moveRow;
  return withViewport(state, move(shownViewport(state), rows, extentOf(state)));
}

export function scrollPages(state: State, pages: number): State {
  const extent = extentOf(state);
  return withViewport(state, scroll(shownViewport(state), pages * extent.height, extent));
}

export function scrollSideways(state: State, direction: -1 | 1): State {
  const [document, viewport] = [shownDocument(state), shownViewport(state)];
  const { columns } = state.size;
  const end = Math.min(document.length, viewport.top + extentOf(state).height);
  let overhang = 0;
  for (let index = viewport.top; index < end; index++) {
    const { gutter, body } = document.row(index);
    overhang = Math.max(overhang, widthOf(gutter) + widthOf(body) + 1 - columns);
  }
  const left = clamp(viewport.left + direction * Math.floor(columns / 4), 0, overhang);
  return withViewport(state, { ...viewport, left });
}

export function switchFile(state: State, direction: -1 | 1): State {
  const count = state.preview?.fileCount ?? 0;
  if (count < 2) return { ...state, notice: "There is no other file." };
  return withFile(state, (state.file + direction + count) % count);
}
