/** Merging sorted runs. Of equal lines, that of the earlier run comes first. */

import type { Value } from "../../perl/runtime/value.ts";
import type { LineEnd } from "../../text/records.ts";
import { Batch, type Batches } from "../batch.ts";
import { type Order, using } from "./order.ts";

const LINES_PER_BATCH = 1024;

/** A place in one run. */
class Head<Key> {
  batch = new Batch([]);
  lines: readonly string[] = [];
  index = -1;
  key!: Key;

  constructor(readonly rank: number, private readonly rest: Iterator<Batch>) {}

  /** False at the end of the run. */
  advance(order: Order<Key>): boolean {
    for (this.index++; this.index >= this.lines.length; this.index = 0) {
      const next = this.rest.next();
      if (next.done) return false;
      this.batch = next.value;
      this.lines = this.batch.lines();
    }
    this.key = order.keyOf(this.lines[this.index], this.batch, this.index);
    return true;
  }
}

export function* merged<Key>(runs: readonly Batches[], order: Order<Key>): Batches {
  const merge = using(order, () => new Merge(runs, order));
  while (!merge.isDone) yield using(order, () => merge.nextBatch());
}

class Merge<Key> {
  /** A binary heap, with the next line at the top. */
  private readonly heads: Head<Key>[];

  constructor(runs: readonly Batches[], private readonly order: Order<Key>) {
    this.heads = runs.map((run, rank) => new Head<Key>(rank, run[Symbol.iterator]()))
      .filter((head) => head.advance(order));
    for (let place = this.heads.length >> 1; place >= 0; place--) this.sink(place);
  }

  get isDone(): boolean {
    return this.heads.length === 0;
  }

  nextBatch(): Batch {
    const { heads, order } = this;
    const lines: string[] = [];
    const sources: Batch[] = [];
    const indexes: number[] = [];
    while (heads.length > 0 && lines.length < LINES_PER_BATCH) {
      const head = heads[0];
      lines.push(head.lines[head.index]);
      sources.push(head.batch);
      indexes.push(head.index);
      if (!head.advance(order)) {
        heads[0] = heads[heads.length - 1];
        heads.pop();
      }
      this.sink(0);
    }
    return gathered(lines, sources, indexes);
  }

  private sink(place: number): void {
    const { heads } = this;
    for (let child = 2 * place + 1; child < heads.length; child = 2 * place + 1) {
      if (child + 1 < heads.length && this.precedes(heads[child + 1], heads[child])) child++;
      const head = heads[place];
      if (this.precedes(head, heads[child])) return;
      heads[place] = heads[child];
      heads[place = child] = head;
    }
  }

  /** The earlier line is always the comparator's first, as in any stable sort. */
  private precedes(one: Head<Key>, other: Head<Key>): boolean {
    const { order } = this;
    if (one.rank < other.rank) return !(order.compare(one.key, other.key) > 0);
    return order.compare(other.key, one.key) > 0;
  }
}

/** Each line with what it carried at its index in its source. */
function gathered(lines: string[], sources: readonly Batch[], indexes: readonly number[]): Batch {
  const ascii = sources.every((source) => source.ascii);
  const { endings } = sources[0];
  if (sources.every((source) => source.isBare && source.endings === endings)) {
    return new Batch(lines, ascii, { endings });
  }
  const column = <Item>(itemAt: (source: Batch, index: number) => Item): Item[] =>
    sources.map((source, place) => itemAt(source, indexes[place]));
  const has = (name: "origins" | "values"): boolean => sources.some((source) => source[name]);
  return new Batch(lines, ascii, {
    endings: column<LineEnd>((source, index) => source.endingAt(index)),
    origins: has("origins") ? column((source, index) => source.originAt(index)) : undefined,
    values: has("values") ? column<Value>((source, index) => source.values?.[index]) : undefined,
  });
}
