/** What one stage changed: lines dropped, added, edited and moved. */

import { NO_ORIGIN } from "../../lib/ptp/batch.ts";
import type { Snapshot } from "../preview/protocol.ts";
import { grouped } from "../text/quantities.ts";
import { marked, type Span } from "../text/spans.ts";
import { isWhole, NO_LINE, sourcesOf } from "./alignment.ts";
import { changedParts } from "./character_diff.ts";
import type { Document, Row } from "./document.ts";

/** Unchanged lines shown on each side of a change. */
const CONTEXT = 2;

/** An edited line is two entries, `old` and `new`. */
interface Entry {
  readonly kind: "same" | "dropped" | "added" | "old" | "new" | "moved" | "marked" | "gap";
  readonly from: number;
  readonly to: number;
}

const LOOKS: Readonly<Record<Entry["kind"], Span>> = {
  same: { text: " ", style: "faint" },
  dropped: { text: "-", style: "removed" },
  old: { text: "-", style: "removed" },
  added: { text: "+", style: "added" },
  new: { text: "+", style: "added" },
  moved: { text: "~", style: "accent" },
  marked: { text: "●", style: "warning" },
  gap: { text: "⋮", style: "faint" },
};

const TALLIES = [
  ["new", "edited"],
  ["dropped", "dropped"],
  ["added", "added"],
  ["moved", "moved"],
  ["marked", "with another marker"],
] as const;

export function changesDocument(before: Snapshot, after: Snapshot): Document & { tally: string } {
  const all = entriesOf(before, after);
  const entries = nearChanges(all);
  const width = String(Math.max(before.lines.length, after.lines.length)).length;
  const number = (index: number): string =>
    (index === NO_LINE ? "" : `${index + 1}`).padStart(width);
  const isOld = ({ kind }: Entry): boolean => kind === "old" || kind === "dropped";
  const text = (index: number): string => {
    const entry = entries[index];
    return (isOld(entry) ? before.lines[entry.from] : after.lines[entry.to]) ?? "";
  };

  function row(index: number): Row {
    const { kind, from, to } = entries[index];
    const { text: sign, style } = LOOKS[kind];
    const numbers = [kind === "new" ? NO_LINE : from, kind === "old" ? NO_LINE : to].map(number);
    const isEdit = kind === "old" || kind === "new";
    const parts = isEdit && changedParts(before.lines[from], after.lines[to], "addedPart");
    const marks = parts ? parts[kind === "old" ? "removed" : "added"] : [];
    return {
      gutter: [{ text: `${numbers.join(" ")} `, style: "faint" }, { text: `${sign} `, style }],
      body: marked([{ text: text(index), style }], marks),
    };
  }

  return {
    length: entries.length,
    emptyText: `This stage changed nothing${isWhole(after) ? "" : " in the lines that were kept"}.`,
    tally: tallyOf(all, isWhole(before) && isWhole(after)),
    row,
    text,
    origin(index): number {
      const { from, to } = entries[index];
      return before.origins[from] || (after.origins[to] ?? NO_ORIGIN);
    },
  };
}

function entriesOf(before: Snapshot, after: Snapshot): Entry[] {
  const sources = sourcesOf(before, after);
  const survivors = new Set(sources);
  const paired = sources.filter((source) => source !== NO_LINE);
  const keepsOrder = paired.every((source, index) => index === 0 || paired[index - 1] < source);
  // Where lines were left out of `after`, a missing one may be among them.
  const droppedEnd = isWhole(after) ? before.lines.length : keepsOrder ? paired.at(-1) ?? 0 : 0;
  const entries: Entry[] = [];
  let passed = 0;
  function dropUpTo(end: number): void {
    for (; passed < Math.min(end, droppedEnd); passed++) {
      if (!survivors.has(passed)) entries.push({ kind: "dropped", from: passed, to: NO_LINE });
    }
  }
  sources.forEach((from, to) => {
    dropUpTo(from);
    const add = (kind: Entry["kind"]): number => entries.push({ kind, from, to });
    if (from === NO_LINE) {
      add(isWhole(before) || after.origins[to] === NO_ORIGIN ? "added" : "same");
    } else if (before.lines[from] !== after.lines[to]) (["old", "new"] as const).forEach(add);
    else if (!keepsOrder && from !== to) add("moved");
    else add(before.markers.get(from) === after.markers.get(to) ? "same" : "marked");
  });
  dropUpTo(Infinity);
  return entries;
}

function nearChanges(entries: readonly Entry[]): Entry[] {
  const kept: Entry[] = [];
  entries.forEach((entry, index) => {
    const around = entries.slice(Math.max(0, index - CONTEXT), index + CONTEXT + 1);
    if (around.some(({ kind }) => kind !== "same")) kept.push(entry);
    else if (kept.at(-1)?.kind !== "gap") kept.push({ kind: "gap", from: NO_LINE, to: NO_LINE });
  });
  return kept.every(({ kind }) => kind === "gap") ? [] : kept;
}

function tallyOf(entries: readonly Entry[], coversAll: boolean): string {
  const parts = TALLIES.flatMap(([kind, verb]) => {
    const count = entries.filter((entry) => entry.kind === kind).length;
    return count === 0 ? [] : `${grouped(count)} ${verb}`;
  });
  return (parts.join(", ") || "none") + (coversAll ? "" : " in the lines kept");
}
