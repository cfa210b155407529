import type { PerlHash } from "../hash.ts";
import type { Fields } from "./fields.ts";
import type { LineCursor } from "./line_cursor.ts";

/** A smaller hash stays in the processor's cache by itself. */
const LARGE_HASH = 20_000;
/** This many keys are fetched together. */
const BATCH = 48;
/** Where most of a batch goes unused, the next look-ups get none. */
const REST = 2000;

/**
 * Warms the cache for a hash whose keys come from the input. One look-up in a large hash waits for
 * memory several times in a row; for the keys of the next lines taken together, the waits overlap.
 * It changes no result.
 */
export class Lookahead {
  /** The start and end of each key in the batch. */
  private readonly spans = new Int32Array(2 * BATCH);
  private count = 0;
  private used = 0;
  private until = 0;
  private blockNumber = -1;

  /** The key is the whole line, or else field `index` of `fields`, which must be its own. */
  constructor(
    private readonly lines: LineCursor,
    private readonly fields?: Fields,
    private readonly index: number = 0,
  ) {}

  /** Called before each look-up. Returns `hash`. */
  warm(hash: PerlHash): PerlHash {
    const { lines } = this;
    const isDue = lines.start >= this.until || lines.blockNumber !== this.blockNumber;
    if (++this.used > 0 && isDue && lines.isBlock) this.nextBatch(hash);
    return hash;
  }

  private nextBatch(hash: PerlHash): void {
    const isWorthIt = hash.isPlain && hash.size >= LARGE_HASH && 2 * this.used >= this.count;
    this.used = isWorthIt ? 0 : -REST;
    this.count = 0;
    if (!isWorthIt) return;
    const { lines } = this;
    const { start, end, text } = lines;
    let next = start;
    while (next < text.length && this.count < BATCH) {
      const newline = text.indexOf("\n", lines.start = next);
      next = newline < 0 ? text.length : newline + 1;
      lines.end = lines.chomps && newline >= 0 ? newline : next;
      this.addKey();
    }
    lines.start = start;
    lines.end = end;
    this.until = next;
    this.blockNumber = lines.blockNumber;
    hash.prefetch(lines, this.spans, this.count);
  }

  private addKey(): void {
    const { lines } = this;
    const fields = this.fields?.split();
    if (fields === undefined) this.add(lines.start, lines.end);
    else if (fields.select(this.index)) this.add(fields.from, fields.to);
  }

  private add(from: number, to: number): void {
    this.spans[2 * this.count] = from;
    this.spans[2 * this.count++ + 1] = to;
  }
}
