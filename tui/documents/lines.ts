/** The data at one step, with line numbers, markers and highlights. */

import type { Snapshot } from "../preview/protocol.ts";
import { grouped } from "../text/quantities.ts";
import { type Mark, marked, type Span } from "../text/spans.ts";
import { isWhole, NO_LINE, sourcesOf } from "./alignment.ts";
import { changedParts } from "./character_diff.ts";
import type { Document, Row } from "./document.ts";

const MAX_MARKER_WIDTH = 8;

/** With `before`, what differs from it is highlighted. */
export function linesDocument(snapshot: Snapshot, before?: Snapshot): Document {
  const { lines, count, origins } = snapshot;
  const numberWidth = String(lines.length).length;
  const markerColumn = markerColumnOf(snapshot);
  const sources = before && sourcesOf(before, snapshot);

  function highlights(index: number): readonly Mark[] {
    const source = sources?.[index] ?? NO_LINE;
    if (source === NO_LINE) return matchesIn(snapshot, index);
    return changedParts(before!.lines[source], lines[index], "match").added;
  }

  function row(index: number): Row {
    if (index === lines.length) {
      const text = `… and ${grouped(count - index)} more, counted but not kept for the screen`;
      return { gutter: [], body: [{ text, style: "warning" }] };
    }
    const number: Span = { text: `${String(index + 1).padStart(numberWidth)} `, style: "faint" };
    const body = marked([{ text: lines[index] }], highlights(index));
    return { gutter: [number, markerColumn(index)], body };
  }

  return {
    length: lines.length + (isWhole(snapshot) ? 0 : 1),
    emptyText: snapshot.linesIn > 0 ? "No line is left." : "There are no lines.",
    row,
    text: (index) => lines[index] ?? "",
    origin: (index) => origins[index] ?? 0,
  };
}

/** A dot for each marked line, or the marker itself if it says more than "true". */
function markerColumnOf({ markers }: Snapshot): (index: number) => Span {
  const label = (marker: string): string =>
    marker !== "1" && /^[ -~]+$/.test(marker) ? `●${marker}`.slice(0, MAX_MARKER_WIDTH) : "●";
  let width = 0;
  for (const marker of markers.values()) width = Math.max(width, label(marker).length + 1);
  return (index) => {
    const marker = markers.get(index);
    return { text: (marker === undefined ? "" : label(marker)).padEnd(width), style: "warning" };
  };
}

function matchesIn({ matches }: Snapshot, line: number): Mark[] {
  let [low, high] = [0, matches.length / 3];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (matches[3 * middle] < line) low = middle + 1;
    else high = middle;
  }
  const marks: Mark[] = [];
  for (let at = 3 * low; matches[at] === line; at += 3) {
    marks.push({ start: matches[at + 1], end: matches[at + 2], style: "match" });
  }
  return marks;
}
