/**
 * Blocks of lines that stay bytes from the reader to the writer. A new buffer for each would cost more
 * than decoding it, so whoever makes them lends out one buffer again and again. A block that is still
 * wanted when the next is made gets decoded first, so code that knows nothing of this is always right.
 */

import { LF } from "./byte_block.ts";
import { decodeUtf8Bytes } from "./bytes.ts";
import { findLinesOf, kernelsOn, suitsKernels } from "./kernels/kernels.ts";
import { NO_ROOM } from "./kernels/layout.ts";
import { countLines } from "./records.ts";

/** Valid UTF-8, in which every line is followed by LF. */
export class LentBlock {
  readonly isEmpty: boolean;
  private decoded: string | undefined = undefined;
  private isWanted = true;

  constructor(private view: Uint8Array | undefined, private count?: number) {
    this.isEmpty = view?.length === 0;
  }

  /** Undefined once the lender has made another block. */
  get bytes(): Uint8Array | undefined {
    return this.view;
  }

  get text(): string {
    if (this.decoded !== undefined) return this.decoded;
    if (this.view === undefined) throw new Error("A block was used after its release");
    return this.decoded = decodeUtf8Bytes(this.view);
  }

  get lineCount(): number {
    const { view } = this;
    return this.count ??= view && suitsKernels(view.length)
      ? findLinesOf(view)
      : countLines(this.text);
  }

  /** Nobody will look at it once the lender has made another. */
  release(): void {
    this.isWanted = false;
  }

  recall(): void {
    if (this.isWanted) this.decoded = this.text;
    this.view = undefined;
  }
}

export class Lender {
  private buffer = new Uint8Array();
  private last: LentBlock | undefined = undefined;

  /** A copy of `bytes`, which are known to be fit for a `LentBlock`. */
  lend(bytes: Uint8Array): LentBlock {
    return this.last = new LentBlock(this.copy(bytes));
  }

  /** The same for bytes as they were read, if they turn out to be fit and to have no CR. */
  lendIfPlain(bytes: Uint8Array): { block: LentBlock; isAscii: boolean } | undefined {
    if (bytes.at(-1) !== LF || !suitsKernels(bytes.length)) return undefined;
    const view = this.copy(bytes);
    const verdict = kernelsOn(view).inspectLines(view.length);
    if (verdict === NO_ROOM) return undefined;
    this.last = new LentBlock(view, verdict >> 1);
    return { block: this.last, isAscii: (verdict & 1) === 1 };
  }

  private copy(bytes: Uint8Array): Uint8Array {
    this.last?.recall();
    this.last = undefined;
    if (this.buffer.length < bytes.length) this.buffer = new Uint8Array(2 * bytes.length);
    this.buffer.set(bytes);
    return this.buffer.subarray(0, bytes.length);
  }
}
