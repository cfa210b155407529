/** Where the lines and the fields of a block lie. Its last line may lack a newline. */

import {
  copied,
  findLinesOf,
  integersAt,
  type Kernels,
  kernelsOn,
  suitsKernels,
} from "./kernels/kernels.ts";
import { FIRST_SPANS, LINE_STARTS, OUTPUT, SPANS } from "./kernels/layout.ts";

const NEWLINE = 10;

export class LineIndex {
  count = 0;
  /** The offset of each line, and then the length of the block. */
  starts: Int32Array = new Int32Array(2);

  read(block: Uint8Array): void {
    if (!suitsKernels(block.length)) {
      return this.readBySearching(block.length, (from) => block.indexOf(NEWLINE, from));
    }
    const kernels = kernelsOn(block);
    this.count = findLinesOf(block);
    this.starts = copied(integersAt(kernels, LINE_STARTS, this.count + 1), this.starts);
  }

  /** For a block that is a string. */
  readText(block: string): void {
    this.readBySearching(block.length, (from) => block.indexOf("\n", from));
  }

  setOneLine(length: number): void {
    this.count = 1;
    this.starts[1] = length;
  }

  private readBySearching(length: number, findNewline: (from: number) => number): void {
    const starts = [0];
    for (let start = 0; start < length; starts.push(start)) {
      start = findNewline(start) + 1 || length;
    }
    this.count = starts.length - 1;
    this.starts = copied(starts, this.starts);
  }
}

/** Fields are separated by one byte, or by runs of white space. */
export type FieldSeparator = number | "space" | "Latin-1 space";

/** One field of each line, from 0 or from the end, as a number. NaN where that takes a closer look. */
export class NumberColumn {
  /** A line's number follows the place of its index. The first place is always NaN. */
  numbers = Float64Array.of(NaN);

  /** `index` lies within `MAX_INPUT` of 0. */
  constructor(private readonly index: number) {}

  read(kernels: Kernels, lineCount: number): void {
    kernels.readNumbers(lineCount, this.index);
    if (this.numbers.length <= lineCount) {
      this.numbers = new Float64Array(2 * lineCount).fill(NaN, 0, 1);
    }
    this.numbers.set(new Float64Array(kernels.bytes.buffer, OUTPUT, lineCount), 1);
  }
}

export class FieldIndex {
  /** These are read along with each block. */
  readonly columns: NumberColumn[] = [];
  lineCount = 0;
  /** The start and the end of each field. A newline is part of none. */
  spans: Int32Array = new Int32Array();
  /** For each line, the place of its first field in `spans`; and then the place after the last. */
  firstSpans: Int32Array = new Int32Array();
  private block: Uint8Array | undefined = undefined;

  constructor(readonly separator: FieldSeparator) {}

  /** The block has at most `MAX_INPUT` bytes. The same view is read only once. */
  read(block: Uint8Array): this {
    if (block === this.block) return this;
    this.block = block;
    const { separator } = this;
    const kernels = kernelsOn(block);
    const end = block.length + 1;
    this.lineCount = typeof separator === "number"
      ? kernels.findFields(end, separator)
      : kernels.findWords(end, separator === "Latin-1 space");
    this.firstSpans = copied(integersAt(kernels, FIRST_SPANS, this.lineCount + 1), this.firstSpans);
    this.spans = copied(integersAt(kernels, SPANS, this.firstSpans[this.lineCount]), this.spans);
    for (const column of this.columns) column.read(kernels, this.lineCount);
    return this;
  }
}
