import type { BlockMatcher } from "../../../regex/block/block_matcher.ts";
import type { FieldSeparator } from "../../../text/block_index.ts";
import { copied, translated } from "../../../text/kernels/kernels.ts";
import { SpanTally } from "../../../text/span_tally.ts";
import { increment } from "../arithmetic.ts";
import type { PerlHash } from "../hash.ts";
import type { LineCursor } from "./line_cursor.ts";

/** Below this, counting one by one is done before a tally is ready. */
const SMALLEST_BLOCK = 4096;

/** The runs between white space; or one group of each match. */
export type WordSource = FieldSeparator | {
  readonly matcher: BlockMatcher;
  readonly group: number;
};

/** `$hash{WORD}++` for every word of a block at once. The hash gets the counts by `flush`. */
export class WordTally {
  private tally: SpanTally | undefined = undefined;
  private hash: PerlHash | undefined = undefined;
  private matches: Int32Array = new Int32Array();

  /** With `table`, each byte of a word stands for its entry there. */
  constructor(
    private readonly lines: LineCursor,
    private readonly source: WordSource,
    private readonly table: Uint8Array | undefined,
  ) {}

  /** False if the loop must count this block itself. */
  countBlock(hash: PerlHash): boolean {
    const { lines, lines: { block }, source } = this;
    if (!hash.isUnrestricted || block.length < SMALLEST_BLOCK) return false;
    this.tally ??= SpanTally.open((from, to, count) => this.report(from, to, count));
    if (this.tally === undefined) return false;
    this.hash = hash;
    if (typeof source === "object") {
      const found = source.matcher.matches(block, { chomps: lines.chomps, isGlobal: true });
      if (found === undefined) return false;
      this.matches = copied(found, this.matches);
      const spans = this.matches.subarray(0, found.length);
      this.add(block, spans, 1 + 2 * source.group, source.matcher.matchSize);
    } else {
      const { spans, firstSpans } = lines.fieldIndex(source).read(block);
      this.add(block, spans.subarray(0, firstSpans[lines.lineCount]), 0, 2);
    }
    lines.skipBlock();
    return true;
  }

  flush(): void {
    this.tally?.flush();
  }

  close(): void {
    this.tally?.close();
  }

  private add(block: Uint8Array, spans: Int32Array, first: number, stride: number): void {
    this.tally!.add(this.table ? translated(block, this.table)! : block, spans, first, stride);
  }

  private report(from: number, to: number, count: number): void {
    const hash = this.hash as PerlHash;
    const tally = this.tally as SpanTally;
    const known = hash.table.findSpan(tally, from, to);
    const entry = known < 0 ? hash.table.addSpan(tally, from, to) : known;
    const value = hash.getAt(entry) ?? 0;
    if (typeof value === "number" && (value | 0) === value) hash.setAt(entry, value + count);
    else while (count-- > 0) hash.setAt(entry, increment(hash.getAt(entry)));
  }
}
