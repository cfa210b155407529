import type { Box } from "../box.ts";
import { die } from "../errors.ts";
import { slice } from "../slices.ts";
import { type Separator, split } from "../split.ts";
import type { Value } from "../value.ts";
import { VirtualArray } from "../virtual.ts";
import { HIGH_BITS, nextByte, nextUnprintable } from "../../../text/word_search.ts";
import type { LineCursor } from "./line_cursor.ts";

const ON_SPACE = -1;
const MAX_EDITS = 31;

function spaceTable(others: readonly number[]): Uint8Array {
  const table = new Uint8Array(256);
  for (const byte of [9, 10, 11, 12, 13, 32, ...others]) table[byte] = 1;
  return table;
}

/**
 * The result of splitting the current line on white space or on one character. It finds no more
 * fields than are asked for, and keeps them as spans of the line.
 */
export class Fields extends VirtualArray {
  /** The span of the field that `select` last found. */
  from = 0;
  to = 0;
  /** The start and the end of each field found so far. */
  private bounds = new Int32Array(64);
  private count = 0;
  /** Where the search goes on; past the line's end once all are found. */
  private offset = 0;
  /** A bit for each field that has been assigned, whose value is then in `edits`. */
  private edited = 0;
  private readonly edits: Value[] = [];
  /** All the values, where spans cannot serve. */
  private items: Value[] | undefined = [];
  private index = 0;
  private readonly byte: number;
  private readonly spaces: Uint8Array;
  private readonly highBits: number;

  constructor(
    private readonly lines: LineCursor,
    private readonly separator: Separator,
    latin1Spaces: boolean,
  ) {
    super();
    this.byte = separator?.pattern.literal?.charCodeAt(0) ?? ON_SPACE;
    this.spaces = spaceTable(latin1Spaces ? [0x85, 0xa0] : []);
    this.highBits = latin1Spaces ? HIGH_BITS : 0;
  }

  /** Another that splits in the same way. */
  twin(): Fields {
    return new Fields(this.lines, this.separator, this.highBits !== 0);
  }

  /** Starts on the current line. */
  split(): this {
    const { lines } = this;
    this.count = this.edited = 0;
    this.offset = lines.start;
    this.items = lines.isBlock ? undefined : split(lines.runtime, this.separator, lines.line(), 0);
    return this;
  }

  /** Whether the field is a span, which `from` and `to` then give. If not, `selected` has it. */
  select(index: number): boolean {
    if (this.items !== undefined || index < 0) return this.selectOther(index);
    if (index >= this.count) this.scan(index + 1);
    this.index = index;
    if (index >= this.count || this.isEdited(index)) return false;
    this.from = this.bounds[2 * index];
    this.to = this.bounds[2 * index + 1];
    return true;
  }

  selected(): Value {
    if (this.items !== undefined) return this.items.at(this.index);
    return this.index >= 0 && this.isEdited(this.index) ? this.edits[this.index] : undefined;
  }

  private selectOther(index: number): boolean {
    this.index = index;
    if (this.items !== undefined) return false;
    if (this.byte === ON_SPACE && this.edited === 0) return this.selectFromEnd(-index);
    return index + this.length >= 0 && this.select(index + this.length);
  }

  private selectFromEnd(nth: number): boolean {
    const { lines: { bytes, start, end }, spaces } = this;
    let offset = end;
    for (; nth > 0; nth--) {
      while (offset > start && spaces[bytes[offset - 1]] !== 0) offset--;
      this.to = offset;
      while (offset > start && spaces[bytes[offset - 1]] === 0) offset--;
    }
    this.from = offset;
    return offset < this.to;
  }

  private isEdited(index: number): boolean {
    return index < MAX_EDITS && (this.edited >> index & 1) !== 0;
  }

  /** Finds fields until there are `wanted` of them or the line ends. */
  private scan(wanted: number): void {
    const room = 2 * (this.lines.end - this.lines.start + 2);
    if (room > this.bounds.length) {
      const larger = new Int32Array(Math.max(room, Math.min(2 * room, 65536)));
      larger.set(this.bounds);
      this.bounds = larger;
    }
    if (this.byte === ON_SPACE) this.scanWords(wanted);
    else this.scanSeparated(wanted);
  }

  private scanWords(wanted: number): void {
    const { lines: { bytes, view, end }, spaces, highBits, bounds } = this;
    let { count, offset } = this;
    while (count < wanted) {
      while (offset < end && spaces[bytes[offset]] !== 0) offset++;
      if (offset >= end) break;
      bounds[2 * count] = offset;
      do offset = nextUnprintable(view, offset + 1, end, highBits); while (
        offset < end && spaces[bytes[offset]] === 0
      );
      bounds[2 * count++ + 1] = offset++;
    }
    this.count = count;
    this.offset = offset;
  }

  private scanSeparated(wanted: number): void {
    const { lines: { view, end }, byte, bounds } = this;
    let { count, offset } = this;
    // An empty field exists only if a full one follows it, so the search goes on past it.
    for (let found = count; count < wanted && offset <= end; offset++) {
      const start = bounds[2 * found] = offset;
      offset = nextByte(view, offset, end, byte);
      bounds[2 * found++ + 1] = offset;
      if (offset > start) count = found;
    }
    this.count = count;
    this.offset = offset;
  }

  override get length(): number {
    if (this.items !== undefined) return this.items.length;
    if (this.offset < this.lines.end) this.scan(0x3fffffff);
    return this.count;
  }

  override get(index: number): Value {
    return this.select(index) ? this.lines.text.slice(this.from, this.to) : this.selected();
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
    if (this.items === undefined && place >= this.count) this.scan(place + 1);
    if (this.items !== undefined || place >= Math.min(this.count, MAX_EDITS)) {
      return (this.items ??= this.values())[place] = value;
    }
    this.edited |= 1 << place;
    return this.edits[place] = value;
  }

  override resize(length: number): void {
    (this.items ??= this.values()).length = Math.max(length, 0);
  }
}

/** `(split)[…]` */
export function sliceOfFields(fields: Fields, keys: readonly Value[]): Value[] {
  return fields.select(0) || fields.length > 0 ? slice(fields, keys) : [];
}
