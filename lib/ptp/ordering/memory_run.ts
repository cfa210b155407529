/** Sorting as many lines as fit in memory. */

import { PackedKeys } from "../../text/packed_keys.ts";
import { PackedLines } from "../../text/packed_lines.ts";
import { sortedParts } from "../../text/radix_sort.ts";
import type { LineEnd } from "../../text/records.ts";
import { UTF8 } from "../../text/unicode.ts";
import { Batch, type Batches } from "../batch.ts";
import { compacted, memoryOf } from "../spool.ts";
import { type Order, using } from "./order.ts";

export const LINES_PER_BATCH = 2048;

/** The bytes that each line costs while it is sorted, besides its text. */
const PACKED_LINE_COST = 20;
const STRING_LINE_COST = 120;
/** What the heap takes for each byte of text, with its garbage. */
const STRING_FACTOR = 3;

/** As long as the lines carry nothing but their text, they are kept only as bytes. */
export class MemoryRun<Key> {
  private readonly packed: PackedLines;
  private endings: LineEnd = undefined;
  /** The lines after the packed ones. */
  private others: Batch[] = [];
  private readonly packedKeys = new PackedKeys(0);
  private keys: Key[] = [];
  private heapCost = 0;

  constructor(private readonly order: Order<Key>, expectedBytes: number) {
    this.packed = new PackedLines(expectedBytes);
  }

  /** About how many bytes it will take to sort what has been added. */
  get cost(): number {
    const { packed, packedKeys } = this;
    return packed.size + PACKED_LINE_COST * packed.count + packedKeys.size + this.heapCost;
  }

  add(batch: Batch): void {
    if (batch.isEmpty) return;
    const { packed, order } = this;
    if (!order.isByteOrder) using(order, () => this.addKeys(batch));
    if (packed.count === 0 && typeof batch.endings !== "object") this.endings = batch.endings;
    const mayPack = this.others.length === 0 && batch.endings === this.endings && batch.isBare;
    const block = mayPack ? batch.asBytesOrBlock() : undefined;
    if (typeof block === "object" || block?.isWellFormed()) {
      batch.lent?.release();
      return packed.addBlock(block);
    }
    // The packed lines will have to become strings too.
    if (this.others.length === 0) this.noteStrings(packed.size, packed.count);
    this.others.push(compacted(batch));
    this.noteStrings(memoryOf(batch), batch.length);
  }

  /** Runs any comparator now, and gives the lines as they are asked for. They last until `clear`. */
  sorted(): Batches {
    const { packed, endings } = this;
    if (this.others.length === 0) return unpack(packed, this.arrange(() => packed), endings);
    const asRead = new Uint32Array(packed.count).map((_, index) => index);
    const all = Batch.concat([...unpack(packed, [asRead], endings), ...this.others]);
    const lines = all.lines();
    return inOrder(all.withContent(lines, all.ascii), this.arrange(() => this.repack(lines)));
  }

  /** Keeps the buffers for the next run. */
  clear(): void {
    this.packed.clear();
    this.packedKeys.clear();
    this.others = [];
    this.keys = [];
    this.heapCost = 0;
  }

  private addKeys(batch: Batch): void {
    const { order, keys, packedKeys } = this;
    const lines = batch.lines();
    for (let index = 0; index < lines.length; index++) {
      const key = order.keyOf(lines[index], batch, index);
      if (order.pack === undefined) keys.push(key);
      else {
        order.pack(key, packedKeys);
        packedKeys.endKey();
      }
    }
    if (order.pack === undefined) this.noteStrings(memoryOf(batch), lines.length);
  }

  private noteStrings(bytes: number, count: number): void {
    this.heapCost += STRING_FACTOR * bytes + STRING_LINE_COST * count;
  }

  private arrange(allPacked: () => PackedLines): Iterable<Uint32Array> {
    const { order, keys } = this;
    if (order.isByteOrder) return sortedParts(allPacked());
    if (order.pack !== undefined) return sortedParts(this.packedKeys);
    const indexes = keys.map((_, index) => index);
    using(order, () => indexes.sort((left, right) => order.compare(keys[left], keys[right])));
    return [new Uint32Array(indexes)];
  }

  private repack(lines: readonly string[]): PackedLines {
    this.packed.clear();
    this.packed.addLines(lines);
    return this.packed;
  }
}

function* unpack(packed: PackedLines, order: Iterable<Uint32Array>, endings: LineEnd): Batches {
  const decode = UTF8.newDecoder();
  for (const bytes of packed.blocks(order)) {
    const { text, ascii } = decode(bytes, true);
    yield new Batch(text, ascii, { endings });
  }
}

/** The lines of `all`, which is no block, at the indexes in `parts`. */
export function* inOrder(all: Batch, parts: Iterable<ArrayLike<number>>): Batches {
  for (const order of parts) {
    for (let start = 0; start < order.length; start += LINES_PER_BATCH) {
      const length = Math.min(LINES_PER_BATCH, order.length - start);
      yield all.select(Array.from({ length }, (_, index) => order[start + index]));
    }
  }
}
