import { Box, type Slot, valueOf } from "./box.ts";
import { die } from "./errors.ts";
import { checkListLength } from "./limits.ts";
import { Referent, type Value } from "./value.ts";

/** Above this length V8 moves every item on `shift`, so the array advances `start` instead. */
const CHEAP_SHIFT_LENGTH = 1000;

/**
 * A Perl array. An item is a plain value until something aliases it; then it is boxed in place.
 * Indexes are whole numbers, and negative ones count from the end.
 * Use the methods alone: `tie` swaps them.
 */
export class PerlArray extends Referent {
  private start = 0;
  /** Where `each` goes on. */
  cursor = 0;

  /** Takes `slots` over. */
  constructor(private slots: Slot[] = []) {
    super();
  }

  get type(): string {
    return "ARRAY";
  }

  get length(): number {
    return this.slots.length - this.start;
  }

  get(index: number): Value {
    if (index < 0 && (index += this.length) < 0) return undefined;
    return valueOf(this.slots[this.start + index]);
  }

  set(index: number, value: Value): Value {
    const offset = this.offsetForWriting(index);
    const slot = this.slots[offset];
    if (typeof slot === "object" && slot instanceof Box) return slot.set(value);
    return this.slots[offset] = value;
  }

  /** Makes the array reach `index`, as naming an item for a change does. Returns `index`. */
  locate(index: number): number {
    if (index >= this.length) this.set(index, undefined);
    return index;
  }

  /** The item as a variable, created if need be. */
  box(index: number): Box {
    const offset = this.offsetForWriting(index);
    const slot = this.slots[offset];
    return slot instanceof Box ? slot : this.slots[offset] = new Box(slot);
  }

  /** Puts another variable in the item's place. */
  bind(index: number, box: Box): void {
    this.slots[this.offsetForWriting(index)] = box;
  }

  private offsetForWriting(index: number): number {
    if (index < 0) {
      if (index + this.length < 0) {
        die(`Modification of non-creatable array value attempted, subscript ${index}`);
      }
      return this.slots.length + index;
    }
    if (index > this.length) checkListLength(index);
    return this.start + index;
  }

  has(index: number): boolean {
    if (index < 0 && (index += this.length) < 0) return false;
    return (this.start + index) in this.slots;
  }

  delete(index: number): Value {
    if (!this.has(index)) return undefined;
    const value = this.get(index);
    delete this.slots[this.offsetForWriting(index)];
    while (this.length > 0 && !this.has(-1)) this.slots.pop();
    return value;
  }

  resize(length: number): void {
    checkListLength(length);
    this.slots.length = this.start + Math.max(length, 0);
  }

  /** A new list of the values. */
  values(): Value[] {
    const { slots, start } = this;
    const values: Value[] = [];
    for (let offset = start; offset < slots.length; offset++) values.push(valueOf(slots[offset]));
    return values;
  }

  /** A new list of the items as variables. */
  boxes(): Box[] {
    return Array.from({ length: this.length }, (_, index) => this.box(index));
  }

  /** Replaces the content, and takes `values` over. */
  assign(values: Value[]): void {
    this.slots = values;
    this.start = 0;
    this.cursor = 0;
  }

  push(value: Value): number {
    checkListLength(this.slots.push(value) - this.start);
    return this.length;
  }

  pushAll(values: readonly Value[]): number {
    checkListLength(this.length + values.length);
    for (let index = 0; index < values.length; index++) this.slots.push(values[index]);
    return this.length;
  }

  pop(): Value {
    return this.length > 0 ? valueOf(this.slots.pop()) : undefined;
  }

  shift(): Value {
    if (this.start === 0 && this.slots.length < CHEAP_SHIFT_LENGTH) {
      return valueOf(this.slots.shift());
    }
    if (this.length === 0) return undefined;
    const value = valueOf(this.slots[this.start]);
    this.slots[this.start++] = undefined;
    if (this.start > 2 * this.length) {
      this.slots = this.slots.slice(this.start);
      this.start = 0;
    }
    return value;
  }

  unshift(values: readonly Value[]): number {
    if (this.start < values.length) {
      // Leaves room in front of a long array, so that repeated calls stay linear.
      const room = values.length + (this.length < CHEAP_SHIFT_LENGTH ? 0 : this.length >> 1);
      this.slots = new Array<Slot>(room).concat(this.slots.slice(this.start));
      this.start = room;
    }
    this.start -= values.length;
    for (let index = 0; index < values.length; index++) {
      this.slots[this.start + index] = values[index];
    }
    return this.length;
  }

  /** `index` and `count` lie within the array. Returns the values taken out. */
  splice(index: number, count: number, values: readonly Value[]): Value[] {
    const offset = this.start + index;
    if (values.length < CHEAP_SHIFT_LENGTH) {
      return Array.from(this.slots.splice(offset, count, ...values), valueOf);
    }
    const removed = Array.from(this.slots.slice(offset, offset + count), valueOf);
    this.slots = this.slots.slice(0, offset).concat(values, this.slots.slice(offset + count));
    return removed;
  }
}
