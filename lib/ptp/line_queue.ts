import type { Batch } from "./batch.ts";

/** Lines that a stage holds back, oldest first. */
export class LineQueue {
  length = 0;
  private readonly batches: Batch[] = [];

  push(batch: Batch): void {
    this.length += batch.length;
    if (!batch.isEmpty) this.batches.push(batch);
  }

  /** Removes and returns the oldest lines, as many as there are up to `count`. */
  take(count: number): Batch[] {
    let left = Math.max(0, Math.min(count, this.length));
    this.length -= left;
    let whole = 0;
    while (left > 0 && this.batches[whole].length <= left) left -= this.batches[whole++].length;
    const taken = this.batches.splice(0, whole);
    if (left > 0) {
      taken.push(this.batches[0].slice(0, left));
      this.batches[0] = this.batches[0].slice(left);
    }
    return taken;
  }

  /** Forgets old lines, as far as that needs no splitting and leaves at least `count`. */
  dropWholeBatches(count: number): void {
    while (this.batches.length > 0 && this.length - this.batches[0].length >= count) {
      this.length -= this.batches.shift()!.length;
    }
  }

  /** Removes and returns all but the newest `count` lines. */
  takeAllBut(count: number): Batch[] {
    return this.take(this.length - count);
  }
}
