/** Finds the header below the blank rows and titles that spreadsheets put above it. */

import { scanCsvLine } from "../../text/csv.ts";
import { Batch } from "../batch.ts";
import { likelyDelimiter } from "../commands/csv_records.ts";
import type { FieldAccess } from "../field_access.ts";
import type { Lookahead } from "./lookahead.ts";

/** One record, from line `start` up to line `end`. */
export interface Row {
  readonly start: number;
  readonly end: number;
  readonly cells: readonly string[];
  /** The number of cells that are not empty. */
  readonly filled: number;
}

export interface Finding {
  readonly header: Row;
  /** A later row that might be the real header. */
  readonly rival?: Row;
}

const MOST_TITLES = 5;
const MOST_LINES_IN_A_ROW = 100;
/** How many rows must agree with a header that is not the first row. */
const WITNESSES = 3;
const NUMERIC = /^[-+(]?\p{Sc}?\d[^\p{L}]*$/u;

export class HeaderSearch {
  constructor(private readonly lines: Lookahead, private readonly fields: FieldAccess) {}

  /** Undefined if every row is blank. */
  find(): Finding | undefined {
    const first = this.filledRowFrom(0);
    if (first === undefined) return undefined;
    // Such a row is a header that needs another mode, not a title.
    if (first.filled === 1 && likelyDelimiter(new Batch(first.cells))) return { header: first };
    let candidate = this.filledRowFrom(first.end);
    const mostTitles = first.filled === 1 ? MOST_TITLES : 1;
    for (let titles = 1; candidate?.filled === 1 && titles < mostTitles; titles++) {
      candidate = this.filledRowFrom(candidate.end);
    }
    if (candidate === undefined || candidate.filled <= first.filled) return { header: first };
    const below = this.rowsBelow(candidate);
    if (!below.every((row) => this.fits(row, candidate))) return { header: first };
    const isTitle = first.filled === 1 && first.cells[0] !== "";
    const standsOut = isNames(candidate) && (below.some(hasNumber) || this.followsGap(candidate));
    const isOnlyChoice = isNames(candidate) && below.length > 0 &&
      this.cannotHead(first, candidate);
    if (isTitle && (standsOut || isOnlyChoice)) return { header: candidate };
    // A column of row labels often has no name.
    const lacksOnlyCorner = first.cells[0] === "" && first.filled === candidate.filled - 1;
    const isInDoubt = isTitle || (standsOut && !lacksOnlyCorner);
    return { header: first, rival: isInDoubt ? candidate : undefined };
  }

  /** Where separators are never part of the text, one name cannot head a wider table. */
  private cannotHead(first: Row, table: Row): boolean {
    const { kind } = this.fields.modes.fields;
    return (kind === "csv" || kind === "tabs") && (first.cells.length === 1 || table.filled > 2);
  }

  private fits({ cells }: Row, header: Row): boolean {
    return cells.length > 1 && cells.length <= header.cells.length;
  }

  private followsGap({ start }: Row): boolean {
    return this.rowAt(start - 1)?.filled === 0;
  }

  private rowsBelow(header: Row): Row[] {
    const rows: Row[] = [];
    while (rows.length < WITNESSES) {
      const row = this.filledRowFrom((rows.at(-1) ?? header).end);
      if (row === undefined) break;
      rows.push(row);
    }
    return rows;
  }

  private filledRowFrom(start: number): Row | undefined {
    let row = this.rowAt(start);
    while (row?.filled === 0) row = this.rowAt(row.end);
    return row;
  }

  private rowAt(start: number): Row | undefined {
    if (this.lines.lineAt(start) === undefined) return undefined;
    const end = this.endOfRow(start);
    const parts = Array.from({ length: end - start }, (_, at) => this.lines.lineAt(start + at));
    const cells = this.fields.all(parts.join("\n")).map((cell) => cell.trim());
    return { start, end, cells, filled: cells.filter((cell) => cell !== "").length };
  }

  private endOfRow(start: number): number {
    const { fields } = this.fields.modes;
    for (let at = start; fields.kind === "csv" && at < start + MOST_LINES_IN_A_ROW; at++) {
      const line = this.lines.lineAt(at);
      const state = line === undefined ? "broken" : scanCsvLine(line, fields.delimiter, at > start);
      if (state === "complete") return at + 1;
      if (state === "broken") break;
    }
    return start + 1;
  }
}

function hasNumber({ cells }: Row): boolean {
  return cells.some((cell) => NUMERIC.test(cell));
}

function isNames(row: Row): boolean {
  const names = new Set(row.cells.filter((cell) => cell !== ""));
  return !hasNumber(row) && names.size === row.filled;
}
