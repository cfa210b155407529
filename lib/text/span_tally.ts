/** Counts equal spans of blocks, and hands the counts over whenever it runs out of room. */

import { bytesToString } from "./bytes.ts";
import { loadInto, newKernels } from "./kernels/kernels.ts";
import { SPANS, TALLY_HEAD, TALLY_RECORDS } from "./kernels/layout.ts";

/** A count has 31 bits. */
const MOST_SPANS = 2 ** 30;

export class SpanTally {
  private readonly kernels = newKernels();
  /** The keys that `report` is given are spans of these. */
  readonly bytes = this.kernels.bytes;
  readonly view = new DataView(this.bytes.buffer);
  private spanCount = 0;

  /** Keys are reported in the order in which they first came, and may be reported again later. */
  constructor(private readonly report: (from: number, to: number, count: number) => void) {}

  /** `block` has at most `MAX_INPUT` bytes. Its spans lie `stride` apart in `spans`, from `first` on. */
  add(block: Uint8Array, spans: Int32Array, first: number, stride: number): void {
    const { kernels } = this;
    loadInto(kernels, block);
    kernels.integers.set(spans, SPANS / 4);
    while ((first = kernels.tallySpans(first, spans.length, stride)) < spans.length) this.empty();
    this.spanCount += spans.length;
    if (this.spanCount > MOST_SPANS) this.flush();
  }

  flush(): void {
    if (this.spanCount > 0) this.empty();
  }

  private empty(): void {
    const { kernels, view } = this;
    for (let left = kernels.clearTally(), record = TALLY_RECORDS; left > 0; left--) {
      const from = record + TALLY_HEAD;
      const length = view.getInt32(record + 4, true);
      this.report(from, from + length, view.getInt32(record, true));
      record = from + 16 * Math.max(Math.ceil(length / 16), 1);
    }
    this.spanCount = 0;
  }

  slice(from: number, to: number): string {
    return bytesToString(this.bytes.subarray(from, to));
  }
}
