/** `--cut` over a whole block, as bytes: no line and no field ever becomes a string. */

import { encodeUtf8, isAscii, stringToBytes } from "../../text/bytes.ts";
import { kernelsOn, outputOf, suitsKernels } from "../../text/kernels/kernels.ts";
import { MAX_INPUT, MAX_TEMPLATE, NO_ROOM, PROGRAM, TEMPLATE } from "../../text/kernels/layout.ts";
import { SoughtText } from "../../text/kernels/matches.ts";
import { WIDE_SPACE_CLASS } from "../../text/white_space.ts";
import type { Batch, Content } from "../batch.ts";
import { ByteResults, bytesOf } from "../block_form.ts";
import type { FieldFormat } from "../field_format.ts";

const WIDE_SPACE = new RegExp(WIDE_SPACE_CLASS);
const MAX_INDEXES = (TEMPLATE - PROGRAM) / 4;

/** `indexes` count from 0, or from the end. The function gives undefined for a batch it cannot cut. */
export function blockCutter(
  indexes: readonly number[],
  { delimiters, separator, splitWhole }: FieldFormat,
): (batch: Batch) => Content | undefined {
  const { exact = "", padded = "", obstacles = [] } = delimiters ?? {};
  const joint = stringToBytes(encodeUtf8(separator));
  const isPlain = delimiters !== undefined && isAscii(exact + padded) &&
    separator.isWellFormed() && !(exact + padded + separator).includes("\n");
  const fits = joint.length <= MAX_TEMPLATE && indexes.length <= MAX_INDEXES &&
    indexes.every((index) => Math.abs(index) <= MAX_INPUT);
  if (!isPlain || !fits) return () => undefined;

  const results = new ByteResults();
  const unwanted = obstacles.map((text) => new SoughtText(text));
  const [lacksExact, lacksPadded] = [exact, padded].map((text) => {
    const sought = text === "" ? undefined : new SoughtText(text);
    return (batch: Batch): boolean => sought === undefined || batch.lacks(sought);
  });

  function cut(batch: Batch, delimiter: string, trims: boolean): Content | undefined {
    const input = bytesOf(batch);
    if (input === undefined || !suitsKernels(input.length)) return undefined;
    const kernels = kernelsOn(input);
    kernels.integers.set(indexes, PROGRAM / 4);
    kernels.bytes.set(joint, TEMPLATE);
    const lineCount = kernels.findFields(input.length, (delimiter || "\n").charCodeAt(0));
    const keepsEmptyEnd = splitWhole !== undefined;
    const length = kernels.cutFields(lineCount, indexes.length, joint.length, trims, keepsEmptyEnd);
    batch.noteLength(lineCount);
    return length === NO_ROOM ? undefined : results.replacing(batch, outputOf(kernels, length));
  }

  return (batch) => {
    if (!batch.isBlock || !unwanted.every((text) => batch.lacks(text))) return undefined;
    if (padded === "" || (exact !== "" && lacksPadded(batch))) return cut(batch, exact, false);
    const isUnfit = !lacksExact(batch) || (!batch.ascii && WIDE_SPACE.test(batch.block!));
    return isUnfit ? undefined : cut(batch, padded, true);
  };
}
