/** Makes what a stage left behind into a snapshot of bounded size. */

import { isTrue, toText } from "../../lib/perl/runtime/convert.ts";
import type { Batch } from "../../lib/ptp/batch.ts";
import type { SavedVariables } from "../../lib/ptp/perl/saved_variables.ts";
import type { Pattern } from "../../lib/regex/pattern.ts";
import { findMatches } from "./matches.ts";
import type { Tracer } from "./origins.ts";
import { SAMPLE, type Snapshot } from "./protocol.ts";
import { variableLines } from "./variable_lines.ts";

/** How much more than the sample a snapshot may hold, since stages can add text. */
const GROWTH = 4;
const MAX_LINE_LENGTH = 100_000;
const MAX_PRINTED_LINES = 200;

export interface StepFacts {
  readonly linesIn?: number;
  readonly seconds?: number;
  readonly variables?: SavedVariables;
  readonly printed?: string;
  readonly blocked?: readonly string[];
  /** What to highlight. */
  readonly pattern?: Pattern;
}

let lastId = 0;

export function printedLines(printed: string): string[] {
  const lines = printed.split("\n", MAX_PRINTED_LINES).filter((line) => line !== "");
  return lines.map((line) => line.slice(0, MAX_LINE_LENGTH).replace(/^ptp: /, ""));
}

/** Counts all the lines that it is given, and keeps the first. */
export class SnapshotBuilder {
  count = 0;
  private readonly lines: string[] = [];
  private readonly origins: number[] = [];
  private readonly markers = new Map<number, string>();
  private characters = 0;

  /** `share` is the part of the room that this one gets. */
  constructor(private readonly share = 1) {}

  add(batch: Batch): void {
    this.count += batch.length;
    const lines = this.hasRoom() ? batch.lines() : [];
    const kept: string[] = [];
    for (let index = 0; index < lines.length && this.hasRoom(); index++) {
      const line = lines[index];
      const marker = batch.markerAt(index);
      if (isTrue(marker)) this.markers.set(this.origins.length, toText(marker));
      kept.push(line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH)}…` : line);
      this.origins.push(batch.originAt(index));
      this.characters += kept[index].length;
    }
    // A line is a slice of its block, and a few lines from each block would keep them all alive.
    for (const line of kept.length < 100 ? structuredClone(kept) : kept) this.lines.push(line);
  }

  finish(trace: Tracer, facts: StepFacts = {}): Snapshot {
    const { lines, count, markers } = this;
    const { linesIn = count, seconds = 0, variables, printed = "", blocked = [], pattern } = facts;
    return {
      id: ++lastId,
      lines,
      count,
      markers,
      origins: new Float64Array(this.origins.map(trace)),
      matches: new Int32Array(pattern === undefined ? [] : findMatches(pattern, lines)),
      linesIn,
      seconds,
      variables: variables === undefined ? [] : variableLines(variables),
      printed: printedLines(printed),
      blocked,
    };
  }

  private hasRoom(): boolean {
    const room = GROWTH * this.share;
    return this.origins.length < room * SAMPLE.lines && this.characters < room * SAMPLE.characters;
  }
}

export function snapshotOf(batch: Batch, trace: Tracer, facts?: StepFacts): Snapshot {
  const builder = new SnapshotBuilder();
  builder.add(batch);
  return builder.finish(trace, facts);
}
