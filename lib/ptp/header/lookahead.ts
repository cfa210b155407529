import { Batch, type Batches } from "../batch.ts";

/** Shows the first lines of a stream, and reads no more of it than that takes. */
export class Lookahead {
  private readonly source: Iterator<Batch>;
  private readonly held: Batch[] = [];
  private lines: readonly string[] = [];

  constructor(batches: Batches) {
    this.source = batches[Symbol.iterator]();
  }

  lineAt(index: number): string | undefined {
    while (index >= this.lines.length) {
      const next = this.source.next();
      if (next.done) return undefined;
      if (next.value.isEmpty) continue;
      this.held.push(next.value);
      this.lines = this.lines.concat(next.value.lines());
    }
    return this.lines[index];
  }

  /** All that has been read. */
  get seen(): Batch {
    return Batch.concat(this.held);
  }

  /** The stream from this line on, which must have been seen. */
  *from(index: number): Batches {
    try {
      if (index < this.lines.length) yield this.seen.slice(index).inBlockForm();
      for (let next = this.source.next(); !next.done; next = this.source.next()) yield next.value;
    } finally {
      this.source.return?.();
    }
  }
}
