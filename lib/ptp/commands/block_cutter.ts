/** `--cut` over a whole block, as bytes: no line and no field ever becomes a string. */

import { ByteBlock } from "../../text/byte_block.ts";
import { decodeUtf8Bytes, encodeUtf8, isAscii, stringToBytes } from "../../text/bytes.ts";
import { kernelsOn, outputOf, suitsKernels } from "../../text/kernels/kernels.ts";
import { MAX_INPUT, MAX_TEMPLATE, NO_ROOM, PROGRAM, TEMPLATE } from "../../text/kernels/layout.ts";
import { WIDE_SPACE_CLASS } from "../../text/white_space.ts";
import type { Batch } from "../batch.ts";
import type { FieldFormat } from "../field_format.ts";

const WIDE_SPACE = new RegExp(WIDE_SPACE_CLASS);
const MAX_INDEXES = (TEMPLATE - PROGRAM) / 4;

const input = new ByteBlock();

/** `indexes` count from 0, or from the end. The function gives undefined for a batch it cannot cut. */
export function blockCutter(
  indexes: readonly number[],
  { delimiters, separator, splitWhole }: FieldFormat,
): (batch: Batch) => string | undefined {
  const { exact = "", padded = "", obstacles = [] } = delimiters ?? {};
  const joint = stringToBytes(encodeUtf8(separator));
  const isPlain = delimiters !== undefined && isAscii(exact + padded) &&
    separator.isWellFormed() && !(exact + padded + separator).includes("\n");
  const fits = joint.length <= MAX_TEMPLATE && indexes.length <= MAX_INDEXES &&
    indexes.every((index) => Math.abs(index) <= MAX_INPUT);
  if (!isPlain || !fits) return () => undefined;

  function cut(batch: Batch, delimiter: string, trims: boolean): string | undefined {
    if (!input.load(batch.block) || !suitsKernels(input.length)) return undefined;
    const kernels = kernelsOn(input.content);
    kernels.integers.set(indexes, PROGRAM / 4);
    kernels.bytes.set(joint, TEMPLATE);
    const lineCount = kernels.findFields(input.length, (delimiter || "\n").charCodeAt(0));
    const keepsEmptyEnd = splitWhole !== undefined;
    const length = kernels.cutFields(lineCount, indexes.length, joint.length, trims, keepsEmptyEnd);
    batch.noteLength(lineCount);
    return length === NO_ROOM ? undefined : decodeUtf8Bytes(outputOf(kernels, length));
  }

  return (batch) => {
    const { block, ascii } = batch;
    if (block === undefined) return undefined;
    if (obstacles.some((obstacle) => block.includes(obstacle))) return undefined;
    if (padded === "" || (exact !== "" && !block.includes(padded))) return cut(batch, exact, false);
    const isMixed = exact !== "" && block.includes(exact);
    return isMixed || (!ascii && WIDE_SPACE.test(block)) ? undefined : cut(batch, padded, true);
  };
}
