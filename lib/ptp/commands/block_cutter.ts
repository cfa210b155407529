/** `--cut` over a whole block, as bytes: no line and no field ever becomes a string. */

import { decodeUtf8Bytes, isAscii } from "../../text/bytes.ts";
import { BLOCK_SIZE } from "../../text/text_reader.ts";
import { WIDE_SPACE_CLASS } from "../../text/white_space.ts";
import type { Batch } from "../batch.ts";
import type { FieldFormat } from "../field_format.ts";

const LF = 10;
const NO_BYTE = -1;
const MAX_BLOCK_BYTES = 4 * BLOCK_SIZE;
const WIDE_SPACE = new RegExp(WIDE_SPACE_CLASS);

const encoder = new TextEncoder();

function isSpace(byte: number): boolean {
  return byte === 32 || (byte <= 13 && byte >= 9);
}

export class BlockCutter {
  private readonly input = new Uint8Array(MAX_BLOCK_BYTES);
  private output = new Uint8Array(MAX_BLOCK_BYTES);
  /** The start and end of each field of the current line. */
  private readonly bounds = new Int32Array(2 * MAX_BLOCK_BYTES + 2);
  /** No field from this index on is wanted. */
  private readonly fieldLimit: number;
  private readonly separator: Uint8Array;
  private readonly keepsEmptyEnd: boolean;
  private lineEnd = 0;

  private constructor(
    private readonly indexes: readonly number[],
    format: FieldFormat,
    private readonly delimiter: number,
    private readonly trims: boolean,
  ) {
    this.separator = encoder.encode(format.separator);
    this.keepsEmptyEnd = format.splitWhole !== undefined;
    const countsFromEnd = indexes.some((index) => index < 0);
    this.fieldLimit = countsFromEnd ? MAX_BLOCK_BYTES : Math.max(...indexes) + 1;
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
    const cutterAt = (text: string, trims: boolean): BlockCutter =>
      new BlockCutter(indexes, format, text === "" ? NO_BYTE : text.charCodeAt(0), trims);
    const [atExact, atPadded] = [cutterAt(exact, false), cutterAt(padded, true)];
    return ({ block, ascii }) => {
      if (block === undefined || !block.isWellFormed()) return undefined;
      if (obstacles.some((obstacle) => block.includes(obstacle))) return undefined;
      if (padded === "" || (exact !== "" && !block.includes(padded))) return atExact.cut(block);
      const isMixed = exact !== "" && block.includes(exact);
      return isMixed || (!ascii && WIDE_SPACE.test(block)) ? undefined : atPadded.cut(block);
    };
  }

  private cut(block: string): string | undefined {
    const { read, written } = encoder.encodeInto(block, this.input);
    if (read < block.length) return undefined;
    let length = 0;
    for (let start = 0; start < written; start = this.lineEnd + 1) {
      length = this.copyFields(this.findFields(start), length, start);
    }
    return decodeUtf8Bytes(this.output.subarray(0, length));
  }

  /** Fills `bounds` and `lineEnd`. Returns the number of fields, or 0 if all are empty. */
  private findFields(start: number): number {
    const { input, bounds, delimiter, fieldLimit, trims } = this;
    let count = 0;
    for (let at = start, field = 0;; at++) {
      let first = at;
      let byte = input[at];
      while (byte !== delimiter && byte !== LF) byte = input[++at];
      let end = at;
      if (trims) {
        if (field > 0) { while (first < end && isSpace(input[first])) first++; }
        if (byte !== LF) { while (end > first && isSpace(input[end - 1])) end--; }
      }
      bounds[2 * field] = first;
      bounds[2 * field + 1] = end;
      field++;
      if (end > first) count = field;
      if (byte === LF || (field >= fieldLimit && count > 0)) {
        while (byte !== LF) byte = input[++at];
        this.lineEnd = at;
        return count > 0 && this.keepsEmptyEnd ? field : count;
      }
    }
  }

  /** Returns the new length of the output. */
  private copyFields(count: number, length: number, lineStart: number): number {
    const { input, bounds, indexes, separator } = this;
    const most = length + 1 + indexes.length * (this.lineEnd - lineStart + separator.length);
    if (most > this.output.length) this.growOutput(most);
    const { output } = this;
    for (let place = 0; count > 0 && place < indexes.length; place++) {
      if (place > 0) {
        for (let at = 0; at < separator.length; at++) output[length++] = separator[at];
      }
      const field = indexes[place] < 0 ? count + indexes[place] : indexes[place];
      if (field < 0 || field >= count) continue;
      const end = bounds[2 * field + 1];
      for (let at = bounds[2 * field]; at < end; at++) output[length++] = input[at];
    }
    output[length] = LF;
    return length + 1;
  }

  private growOutput(length: number): void {
    const larger = new Uint8Array(2 * length);
    larger.set(this.output);
    this.output = larger;
  }
}
