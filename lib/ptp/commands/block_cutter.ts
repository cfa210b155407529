/** `--cut` over a whole block, as bytes: no line and no field ever becomes a string. */

import { ByteBlock, LF } from "../../text/byte_block.ts";
import { isAscii } from "../../text/bytes.ts";
import { WIDE_SPACE_CLASS } from "../../text/white_space.ts";
import type { Batch } from "../batch.ts";
import type { FieldFormat } from "../field_format.ts";

const WIDE_SPACE = new RegExp(WIDE_SPACE_CLASS);

function isSpace(byte: number): boolean {
  return byte <= 32 && (byte === 32 || (byte <= 13 && byte >= 9));
}

export class BlockCutter {
  private readonly input = new ByteBlock();
  private readonly output = new ByteBlock();
  private readonly separator = new ByteBlock();
  /** 1 for each byte that ends a field. */
  private readonly endsField = new Uint8Array(256);
  /** -1, and then where each field of the block ends. A field is known by its place here. */
  private ends = new Int32Array(0);
  /** The span that `select` found. */
  private from = 0;
  private to = 0;
  private readonly keepsEmptyEnd: boolean;

  private constructor(
    private readonly indexes: readonly number[],
    format: FieldFormat,
    delimiter: string,
    private readonly trims: boolean,
  ) {
    this.separator.load(format.separator);
    this.keepsEmptyEnd = format.splitWhole !== undefined;
    for (const byte of `${delimiter}\n`) this.endsField[byte.charCodeAt(0)] = 1;
  }

  /** `indexes` count from 0, or from the end. The function gives undefined for a batch it cannot cut. */
  static for(
    indexes: readonly number[],
    format: FieldFormat,
  ): (batch: Batch) => string | undefined {
    const { delimiters, separator } = format;
    const { exact = "", padded = "", obstacles = [] } = delimiters ?? {};
    const fits = delimiters !== undefined && isAscii(exact + padded) &&
      separator.isWellFormed() && !(exact + padded + separator).includes("\n");
    if (!fits) return () => undefined;
    const atExact = new BlockCutter(indexes, format, exact, false);
    const atPadded = new BlockCutter(indexes, format, padded, true);
    return (batch) => {
      const { block, ascii } = batch;
      if (block === undefined) return undefined;
      if (obstacles.some((obstacle) => block.includes(obstacle))) return undefined;
      if (padded === "" || (exact !== "" && !block.includes(padded))) return atExact.cut(batch);
      const isMixed = exact !== "" && block.includes(exact);
      return isMixed || (!ascii && WIDE_SPACE.test(block)) ? undefined : atPadded.cut(batch);
    };
  }

  private cut(batch: Batch): string | undefined {
    if (!this.input.load(batch.block)) return undefined;
    const fieldCount = this.findEnds();
    const { input: { bytes }, ends } = this;
    let lineCount = 0;
    for (let first = 1, last = 1; first <= fieldCount; first = ++last) {
      while (bytes[ends[last]] !== LF) last++;
      this.cutLine(first, last);
      lineCount++;
    }
    batch.noteLength(lineCount);
    return this.output.takeText();
  }

  /** The loop has no branch that depends on the text, which the processor would guess wrong. */
  private findEnds(): number {
    const { input: { view, length }, endsField } = this;
    if (this.ends.length < length + 8) this.ends = new Int32Array(2 * length + 8);
    const { ends } = this;
    ends[0] = -1;
    view.setInt32(length, -1);
    let next = 1;
    for (let at = 0; at < length; at += 4) {
      const word = view.getInt32(at, true);
      ends[next] = at;
      next = next + endsField[word & 255] | 0;
      ends[next] = at + 1;
      next = next + endsField[word >> 8 & 255] | 0;
      ends[next] = at + 2;
      next = next + endsField[word >> 16 & 255] | 0;
      ends[next] = at + 3;
      next = next + endsField[word >>> 24] | 0;
    }
    return next - 1;
  }

  /** The line has the fields from `first` to `last`. If all are empty, so is the result. */
  private cutLine(first: number, last: number): void {
    const { input, output, separator, indexes, ends } = this;
    let lastFull = last;
    while (lastFull >= first && !this.select(lastFull, first, last)) lastFull--;
    const end = 1 + (this.keepsEmptyEnd ? last : lastFull);
    output.reserve(1 + indexes.length * (ends[last] - ends[first - 1] + separator.length));
    for (let place = 0; lastFull >= first && place < indexes.length; place++) {
      if (place > 0) output.add(separator, 0, separator.length);
      const field = indexes[place] + (indexes[place] < 0 ? end : first);
      if (field >= first && field < end && this.select(field, first, last)) {
        output.add(input, this.from, this.to);
      }
    }
    output.bytes[output.length++] = LF;
  }

  /** Sets `from` and `to`. False if the field is empty. */
  private select(field: number, first: number, last: number): boolean {
    const { input: { bytes }, ends } = this;
    let from = ends[field - 1] + 1;
    let to = ends[field];
    if (this.trims) {
      while (field > first && from < to && isSpace(bytes[from])) from++;
      while (field < last && from < to && isSpace(bytes[to - 1])) to--;
    }
    this.from = from;
    this.to = to;
    return from < to;
  }
}
