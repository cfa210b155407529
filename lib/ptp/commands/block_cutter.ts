/** `--cut` over a whole block, as bytes: no line and no field ever becomes a string. */

import { FieldIndex } from "../../text/block_index.ts";
import { ByteBlock, LF } from "../../text/byte_block.ts";
import { isAscii } from "../../text/bytes.ts";
import { MAX_INPUT } from "../../text/kernels/kernels.ts";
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
  private readonly fields: FieldIndex;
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
    this.fields = new FieldIndex((delimiter || "\n").charCodeAt(0));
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
    const { input, fields } = this;
    if (!input.load(batch.block) || input.length > MAX_INPUT) return undefined;
    fields.read(input.content);
    const { lineCount, firstSpans } = fields;
    for (let line = 0; line < lineCount; line++) {
      this.cutLine(firstSpans[line], firstSpans[line + 1] - 2);
    }
    batch.noteLength(lineCount);
    return this.output.takeText();
  }

  /** The line has the fields at the places from `first` to `last`. If all are empty, so is the result. */
  private cutLine(first: number, last: number): void {
    const { input, output, separator, indexes, fields: { spans } } = this;
    let lastFull = last;
    while (lastFull >= first && !this.select(lastFull, first, last)) lastFull -= 2;
    const end = 2 + (this.keepsEmptyEnd ? last : lastFull);
    output.reserve(1 + indexes.length * (spans[last + 1] - spans[first] + separator.length));
    for (let column = 0; lastFull >= first && column < indexes.length; column++) {
      if (column > 0) output.add(separator, 0, separator.length);
      const place = 2 * indexes[column] + (indexes[column] < 0 ? end : first);
      if (place >= first && place < end && this.select(place, first, last)) {
        output.add(input, this.from, this.to);
      }
    }
    output.bytes[output.length++] = LF;
  }

  /** Sets `from` and `to`. False if the field is empty. */
  private select(place: number, first: number, last: number): boolean {
    const { input: { bytes }, fields: { spans } } = this;
    let from = spans[place];
    let to = spans[place + 1];
    if (this.trims) {
      while (place > first && from < to && isSpace(bytes[from])) from++;
      while (place < last && from < to && isSpace(bytes[to - 1])) to--;
    }
    this.from = from;
    this.to = to;
    return from < to;
  }
}
