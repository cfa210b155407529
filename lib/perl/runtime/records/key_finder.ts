import type { Slot } from "../box.ts";
import { PerlHash } from "../hash.ts";
import { KeyBatch } from "../key_index.ts";
import type { StringTable } from "../string_table.ts";
import type { Value } from "../value.ts";
import type { Fields } from "./fields.ts";
import type { LineCursor } from "./line_cursor.ts";

/** A smaller hash stays in the processor's cache by itself. */
const LARGE_HASH = 20_000;
/** This many keys are found together. */
const BATCH = 128;
/** Where most of a batch goes unused, the next look-ups get none. */
const REST = 2000;

/** One place in a record loop where a span is the key of a hash. */
export class KeyFinder {
  constructor(protected readonly lines: LineCursor) {}

  get(hash: PerlHash, from: number, to: number): Value {
    if (!hash.isUnrestricted) return hash.get(this.lines.slice(from, to));
    const entry = this.find(hash.table, from, to);
    return entry < 0 ? undefined : hash.getAt(entry);
  }

  has(hash: PerlHash, from: number, to: number): boolean {
    return hash.isUnrestricted
      ? this.find(hash.table, from, to) >= 0
      : hash.has(this.lines.slice(from, to));
  }

  set(hash: PerlHash, from: number, to: number, value: Value): Value {
    return hash.setAt(this.locate(hash, from, to), value);
  }

  locate(hash: PerlHash, from: number, to: number): number {
    if (!hash.isUnrestricted) return hash.locate(this.lines.slice(from, to));
    const entry = this.find(hash.table, from, to);
    return entry < 0 ? hash.table.addSpan(this.lines, from, to) : entry;
  }

  protected find(table: StringTable<Slot>, from: number, to: number): number {
    return table.findSpan(this.lines, from, to);
  }
}

/** Where each line has its key in the same place, finds those of the next lines together. */
export class KeyLookahead extends KeyFinder {
  private readonly batch = new KeyBatch(BATCH);
  /** What the batch was found in, and the line of its first key. */
  private table: StringTable<Slot> | undefined = undefined;
  private version = 0;
  private blockNumber = -1;
  private firstLine = 0;
  private used = 0;

  /** The key is the whole line, or else field `index` of `fields`, which must be its own. */
  constructor(lines: LineCursor, private readonly fields?: Fields, private readonly index = 0) {
    super(lines);
  }

  protected override find(table: StringTable<Slot>, from: number, to: number): number {
    const isWorthIt = table.size >= LARGE_HASH && ++this.used > 0;
    const entry = isWorthIt ? this.foundAhead(table, from, to) : -1;
    return entry < 0 ? table.findSpan(this.lines, from, to) : entry;
  }

  /** -1 where it cannot tell. */
  private foundAhead(table: StringTable<Slot>, from: number, to: number): number {
    const { batch } = this;
    const key = this.lines.index - this.firstLine;
    const isCurrent = key < batch.count && table === this.table &&
      table.version === this.version && this.lines.blockNumber === this.blockNumber;
    if (!isCurrent) return this.nextBatch(table, from, to);
    return batch.spans[2 * key] === from && batch.spans[2 * key + 1] === to ? batch.found[key] : -1;
  }

  private nextBatch(table: StringTable<Slot>, from: number, to: number): number {
    const { lines, batch, batch: { spans, found } } = this;
    const isWorthIt = lines.isIndexable && 2 * this.used >= batch.count;
    this.used = isWorthIt ? 0 : -REST;
    batch.count = isWorthIt ? Math.min(BATCH, lines.lineCount - lines.index) : 0;
    if (batch.count === 0) return -1;
    this.table = table;
    this.version = table.version;
    this.blockNumber = lines.blockNumber;
    this.firstLine = lines.index;
    // The keys may be the same spans in lower case.
    const shift = from > lines.block.length ? lines.lowerCaseOffset : 0;
    for (let key = 0; key < batch.count; key++) this.addKey(key, shift);
    table.findAll(lines, batch);
    if (found[0] >= 0 && table.itemAt(found[0]) instanceof PerlHash) this.warm(table);
    return spans[0] === from && spans[1] === to ? found[0] : -1;
  }

  private addKey(key: number, shift: number): void {
    const { lines, batch: { spans } } = this;
    const line = this.firstLine + key;
    const fields = this.fields?.splitLine(line);
    const isField = fields?.select(this.index) === true;
    spans[2 * key] = shift + (isField ? fields.from : lines.startOf(line));
    spans[2 * key + 1] = shift + (isField ? fields.to : lines.endOf(line));
  }

  /** Each hash within the hash is about to be searched too, and lies four reads away. */
  private warm(table: StringTable<Slot>): void {
    const { batch } = this;
    const inner: PerlHash[] = [];
    for (let key = 0; key < batch.count; key++) {
      const item = batch.found[key] < 0 ? undefined : table.itemAt(batch.found[key]);
      if (item instanceof PerlHash) inner.push(item);
    }
    let sum = 0;
    for (const hash of inner) sum ^= hash.table.size;
    for (const hash of inner) sum ^= hash.table.end;
    for (const hash of inner) sum ^= Number(hash.table.itemAt(0) === undefined);
    batch.touched = sum;
  }
}
