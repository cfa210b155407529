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
  /** The loop that is going through the batch, if one is. It then knows the current line. */
  loop: { readonly index: number; readonly lineNumber: number } | undefined = undefined;
  /** The batch's markers, once code has changed one. */
  changedMarkers: Value[] | undefined = undefined;
  private batch = NO_LINES;
  private readonly position = { index: 0, lineNumber: 0 };

  /** With no batch, there is no current line. */
  enter(batch: Batch = NO_LINES): void {
    this.batch = batch;
    this.moveTo(0, 0);
    this.changedMarkers = undefined;
  }

  moveTo(index: number, lineNumber: number): void {
    this.position.index = index;
    this.position.lineNumber = lineNumber;
  }

  /** Of the current line in its batch. */
  get index(): number {
    return (this.loop ?? this.position).index;
  }

  /** Of the current line, from 1; 0 outside any line. */
  get number(): number {
    return (this.loop ?? this.position).lineNumber;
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
