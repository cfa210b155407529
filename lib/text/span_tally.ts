/** Counts equal spans of blocks, and hands the counts over whenever it runs out of room. */

import { bytesToString } from "./bytes.ts";
import { type Kernels, loadInto, newKernels } from "./kernels/kernels.ts";
import { SPANS, TALLY_HEAD, TALLY_RECORDS } from "./kernels/layout.ts";

/** A count has 31 bits. */
const MOST_SPANS = 2 ** 30;

/** Takes a key, as a span of the tally's bytes, and how often it has come since it was last reported. */
export type Report = (from: number, to: number, count: number) => void;

/** Left by the last tally that was closed. */
let spare: Kernels | undefined;

export class SpanTally {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  private spanCount = 0;

  private constructor(private readonly kernels: Kernels, private readonly report: Report) {
    this.bytes = kernels.bytes;
    this.view = new DataView(kernels.bytes.buffer);
  }

  /** Keys are reported in the order in which they first came. */
  static open(report: Report): SpanTally | undefined {
    const kernels = spare ?? newKernels();
    spare = undefined;
    return kernels && new SpanTally(kernels, report);
  }

  close(): void {
    this.flush();
    spare = this.kernels;
  }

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
