/** Searching the document on show. Plain text only, because a regex could freeze the screen. */

import type { Editor } from "../line/editor.ts";
import { widthOf } from "../text/columns.ts";
import type { Mark } from "../text/spans.ts";
import { extentOf, shownViewport, withViewport } from "./layout.ts";
import { shownDocument } from "./shown.ts";
import type { State } from "./state.ts";
import { reveal } from "./viewport.ts";

const MAX_FINDS_IN_A_LINE = 500;

/** Case matters only if the query has a capital. */
function queryPattern(query: string): RegExp {
  const flags = query === query.toLowerCase() ? "giu" : "gu";
  return new RegExp(query.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), flags);
}

export function findsIn(text: string, query: string): Mark[] {
  const marks: Mark[] = [];
  for (const { 0: found, index } of query === "" ? [] : text.matchAll(queryPattern(query))) {
    const mark: Mark = { start: index, end: index + found.length, style: "found" };
    if (marks.push(mark) === MAX_FINDS_IN_A_LINE) break;
  }
  return marks;
}

export function withSearch(state: State, search: Editor): State {
  return findNext({ ...state, search }, 0);
}

/** Goes round the ends. With a `direction` of 0 the chosen row itself may do. */
export function findNext(state: State, direction: -1 | 0 | 1): State {
  const query = state.search?.text ?? "";
  if (query === "") return state;
  const [document, viewport] = [shownDocument(state), shownViewport(state)];
  const pattern = queryPattern(query);
  for (let tried = 0; tried < document.length; tried++) {
    const distance = direction === 0 ? tried : direction * (tried + 1);
    const row = (viewport.row + distance + document.length) % document.length;
    const at = document.text(row).search(pattern);
    if (at < 0) continue;
    const room = state.size.columns - widthOf(document.row(row).gutter) - 2;
    const start = widthOf([{ text: document.text(row).slice(0, at) }]);
    const end = start + widthOf([{ text: query }]);
    const isInSight = start >= viewport.left && end <= viewport.left + room;
    const left = isInSight ? viewport.left : end <= room ? 0 : start - Math.floor(room / 3);
    return withViewport(state, reveal({ ...viewport, left }, row, extentOf(state)));
  }
  return { ...state, notice: "Not found" };
}
