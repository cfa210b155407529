/**
 * What the preview pane scrolls through. Each view is a document: `lines.ts`, `changes.ts`,
 * `follow.ts`, `variables.ts` and `help.ts`. Rows are styled only when they come into view.
 */

import { type Span, textOf } from "../text/spans.ts";

export interface Row {
  /** Stays in place when the pane scrolls sideways. */
  readonly gutter: readonly Span[];
  readonly body: readonly Span[];
}

export interface Document {
  readonly length: number;
  /** Shown if there are no rows. */
  readonly emptyText: string;
  row(index: number): Row;
  /** The body without its styles, for searching. */
  text(index: number): string;
  /** Which input line a row shows. Absent where rows cannot be chosen. */
  origin?(index: number): number;
}

export function documentOf(rows: readonly Row[], emptyText = ""): Document {
  return {
    length: rows.length,
    emptyText,
    row: (index) => rows[index],
    text: (index) => textOf(rows[index].body),
  };
}
