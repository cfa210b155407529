/** Where a stage stands in its input, as Perl code sees it through `$n`, `$m` and their kin. */

import type { Box } from "../../perl/runtime/box.ts";
import type { Value } from "../../perl/runtime/value.ts";
import { VirtualArray } from "../../perl/runtime/virtual.ts";
import { Batch, UNMARKED } from "../batch.ts";
import type { Columns } from "../header/columns.ts";
import type { Input } from "../stage.ts";

const NO_LINES = new Batch([]);

export class Cursor {
  input: Input | undefined = undefined;
  lineCount: number | undefined = undefined;
  columns: Columns | undefined = undefined;
  /** The current line's `$_`, which a loop in the code may hide. */
  line: Box | undefined = undefined;
  /** Of the current line, from 1; 0 outside any line. */
  number = 0;
  /** Of the current line in its batch. */
  index = 0;
  /** The batch's markers, once code has changed one. */
  changedMarkers: Value[] | undefined = undefined;
  private batch = NO_LINES;

  /** With no batch, there is no current line. */
  enter(batch: Batch = NO_LINES): void {
    this.batch = batch;
    this.index = this.number = 0;
    this.changedMarkers = undefined;
  }

  get linesLeft(): number {
    return this.batch.length - this.index;
  }

  /** `offset` counts from the current line. */
  marker(offset: number): Value {
    const index = this.index + offset;
    if (index < 0 || index >= this.batch.length) return undefined;
    return this.changedMarkers ? this.changedMarkers[index] : this.batch.markerAt(index);
  }

  setMarker(offset: number, value: Value): void {
    const { batch } = this;
    const index = this.index + offset;
    if (index < 0 || index >= batch.length) return;
    this.changedMarkers ??= batch.markers?.slice() ?? batch.indexes().fill(UNMARKED);
    this.changedMarkers[index] = value;
  }
}

/** `@m`. Its indexes, negative ones too, count from the current line. */
export class MarkerArray extends VirtualArray {
  constructor(private readonly lines: Cursor) {
    super();
  }

  get length(): number {
    return this.lines.linesLeft;
  }

  get(index: number): Value {
    return this.lines.marker(index);
  }

  set(index: number, value: Value): Value {
    this.lines.setMarker(index, value);
    return value;
  }

  /** The lines cannot be added to or removed from here. */
  resize(): void {}
}
