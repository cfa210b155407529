import { type FieldIndex, NumberColumn } from "../../../text/block_index.ts";
import type { Box } from "../box.ts";
import { die } from "../errors.ts";
import { slice } from "../slices.ts";
import { type Separator, split } from "../split.ts";
import type { Value } from "../value.ts";
import { VirtualArray } from "../virtual.ts";
import type { LineCursor } from "./line_cursor.ts";

const MAX_EDITS = 31;

/** The result of splitting the current line on white space or on one character, as spans of it. */
export class Fields extends VirtualArray {
  /** The span of the field that `select` last found. */
  from = 0;
  to = 0;
  /** The line's place in a `NumberColumn`; or once a field may differ from its span, that of NaN. */
  row = 0;
  /** The character between the fields, where there is exactly one. */
  private readonly joint: string | undefined;
  private readonly blockFields: FieldIndex;
  /** Those of `blockFields`. */
  private spans: Int32Array = new Int32Array();
  private firstSpans: Int32Array = new Int32Array();
  private blockNumber = -1;
  /** The line has `count` fields, from this place in `spans` on. */
  private first = 0;
  private count = 0;
  /** A bit for each field that has been assigned, whose value is then in `edits`. */
  private edited = 0;
  private readonly edits: Value[] = [];
  /** All the values, where spans cannot serve. `count` is then 0. */
  private items: Value[] | undefined = [];
  private index = 0;

  constructor(
    private readonly lines: LineCursor,
    private readonly separator: Separator,
    private readonly latin1Spaces: boolean,
  ) {
    super();
    this.joint = separator?.pattern.literal;
    const space = latin1Spaces ? "Latin-1 space" : "space";
    this.blockFields = lines.fieldIndex(this.joint?.charCodeAt(0) ?? space);
  }

  /** Another that splits in the same way. */
  twin(): Fields {
    return new Fields(this.lines, this.separator, this.latin1Spaces);
  }

  /** Ask before the loop starts. */
  column(index: number): NumberColumn {
    const column = new NumberColumn(index);
    this.blockFields.columns.push(column);
    return column;
  }

  /** Starts on the current line. */
  split(): this {
    const { lines } = this;
    if (lines.isIndexable) return this.splitLine(lines.index);
    this.edited = 0;
    this.holdItems(split(lines.runtime, this.separator, lines.line(), 0));
    return this;
  }

  /** Starts on any line of an indexable block. */
  splitLine(line: number): this {
    if (this.blockNumber !== this.lines.blockNumber) this.enterBlock();
    const { spans, firstSpans } = this;
    const first = this.first = firstSpans[line];
    let end = firstSpans[line + 1];
    if (this.joint !== undefined) {
      // The last field has the newline unless that is chomped, and empty ones at the end are dropped.
      spans[end - 1] = this.lines.endOf(line);
      while (end > first && spans[end - 2] === spans[end - 1]) end -= 2;
    }
    this.count = (end - first) >> 1;
    this.row = line + 1;
    this.edited = 0;
    this.items = undefined;
    return this;
  }

  private enterBlock(): void {
    const { spans, firstSpans } = this.blockFields.read(this.lines.block);
    this.spans = spans;
    this.firstSpans = firstSpans;
    this.blockNumber = this.lines.blockNumber;
  }

  /** Whether the field is a span, which `from` and `to` then give. If not, `selected` has it. */
  select(index: number): boolean {
    const position = index < 0 ? index + this.count : index;
    if (position < 0 || position >= this.count || this.isEdited(position)) {
      this.index = position;
      return false;
    }
    this.from = this.spans[this.first + 2 * position];
    this.to = this.spans[this.first + 2 * position + 1];
    return true;
  }

  /**
   * After `select` has found a span: widens it over the unedited fields that follow, for as long as
   * only the byte `joint` lies between them. Gives the index of the last.
   */
  selectRun(index: number, joint: number): number {
    const { spans, lines: { bytes } } = this;
    let place = this.first + 2 * index + 1;
    for (; index + 1 < this.count && !this.isEdited(index + 1); index++, place += 2) {
      if (spans[place + 1] !== spans[place] + 1 || bytes[spans[place]] !== joint) break;
    }
    this.to = spans[place];
    return index;
  }

  selected(): Value {
    if (this.items !== undefined) return this.items.at(this.index);
    return this.index >= 0 && this.isEdited(this.index) ? this.edits[this.index] : undefined;
  }

  private isEdited(index: number): boolean {
    return this.edited !== 0 && index < MAX_EDITS && (this.edited >> index & 1) !== 0;
  }

  private holdItems(items: Value[]): Value[] {
    this.count = this.row = 0;
    return this.items = items;
  }

  override get length(): number {
    return this.items === undefined ? this.count : this.items.length;
  }

  override get(index: number): Value {
    return this.select(index) ? this.lines.slice(this.from, this.to) : this.selected();
  }

  override locate(index: number): number {
    return this.select(index) ? index : super.locate(index);
  }

  override box(index: number): Box {
    return super.box(this.locate(index));
  }

  override values(): Value[] {
    const values: Value[] = [];
    for (let index = 0, count = this.length; index < count; index++) values.push(this.get(index));
    return values;
  }

  override set(index: number, value: Value): Value {
    const place = index < 0 ? index + this.length : index;
    if (place < 0) die(`Modification of non-creatable array value attempted, subscript ${index}`);
    if (place >= Math.min(this.count, MAX_EDITS)) {
      return this.holdItems(this.items ?? this.values())[place] = value;
    }
    this.edited |= 1 << place;
    this.row = 0;
    return this.edits[place] = value;
  }

  override resize(length: number): void {
    this.holdItems(this.items ?? this.values()).length = Math.max(length, 0);
  }
}

/** `(split)[…]` */
export function sliceOfFields(fields: Fields, keys: readonly Value[]): Value[] {
  return fields.length > 0 ? slice(fields, keys) : [];
}
