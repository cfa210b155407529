import { Box, boxOf, type Slot, valueOf } from "./box.ts";
import { toText } from "./convert.ts";
import { StringTable } from "./string_table.ts";
import { Referent, type Value } from "./value.ts";

/**
 * A Perl hash, in insertion order. An entry is a plain value until something aliases it.
 * Use the methods alone: `tie` and `%ENV` swap them.
 */
export class PerlHash extends Referent {
  /** For a record loop's `KeyFinder`, where `isUnrestricted` allows. */
  table = new StringTable<Slot>();
  private cursor = 0;

  static fromPairs(pairs: readonly Value[]): PerlHash {
    const hash = new PerlHash();
    hash.addPairs(pairs);
    return hash;
  }

  get type(): string {
    return "HASH";
  }

  /** False where the entries live somewhere other than in `table`. */
  get isPlain(): boolean {
    return true;
  }

  /** Whether `table` alone answers a look-up. */
  get isUnrestricted(): boolean {
    return this.isPlain;
  }

  get size(): number {
    return this.table.size;
  }

  get(key: string): Value {
    return valueOf(this.table.get(key));
  }

  set(key: string, value: Value): Value {
    return this.setAt(this.locate(key), value);
  }

  /** Creates the entry if need be. With `getAt` and `setAt`, an update takes one look-up. */
  locate(key: string): number {
    return this.table.ensure(key);
  }

  getAt(entry: number): Value {
    return valueOf(this.table.itemAt(entry));
  }

  setAt(entry: number, value: Value): Value {
    const slot = this.table.itemAt(entry);
    if (typeof slot === "object" && slot instanceof Box) return slot.set(value);
    this.table.put(entry, value);
    return value;
  }

  /** The entry as a variable, created if need be. */
  box(key: string): Box {
    const entry = this.table.ensure(key);
    const box = boxOf(this.table.itemAt(entry));
    this.table.put(entry, box);
    return box;
  }

  /** Puts another variable in the entry's place. */
  bind(key: string, box: Box): void {
    this.table.put(this.table.ensure(key), box);
  }

  has(key: string): boolean {
    return this.table.find(key) >= 0;
  }

  delete(key: string): Value {
    return valueOf(this.table.delete(key));
  }

  clear(): void {
    if (this.table.end > 0) this.table = new StringTable();
    this.cursor = 0;
  }

  /** A new list of the keys. Restarts `nextKey`. */
  keys(): string[] {
    this.restart();
    return this.table.collect((entry) => this.table.keyAt(entry) as string);
  }

  values(): Value[] {
    this.restart();
    return this.table.collect((entry) => this.getAt(entry));
  }

  boxes(): Box[] {
    return this.keys().map((key) => this.box(key));
  }

  /** Keys and values, alternating. */
  pairs(): Value[] {
    const values = this.values();
    const pairs: Value[] = [];
    this.keys().forEach((key, index) => pairs.push(key, values[index]));
    return pairs;
  }

  /** Replaces the content by alternating keys and values. */
  assign(pairs: readonly Value[]): void {
    this.clear();
    this.addPairs(pairs);
  }

  private addPairs(pairs: readonly Value[]): void {
    for (let index = 0; index < pairs.length; index += 2) {
      this.set(toText(pairs[index]), pairs[index + 1]);
    }
  }

  /** For `each`: undefined at the end, after which it starts again. */
  nextKey(): string | undefined {
    while (this.cursor < this.table.end) {
      const key = this.table.keyAt(this.cursor);
      this.cursor += 2;
      if (key !== undefined) return key;
    }
    this.restart();
    return undefined;
  }

  restart(): void {
    this.cursor = 0;
  }
}
