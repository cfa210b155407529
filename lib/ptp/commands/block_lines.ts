/** Work on whole lines that is done on a block's bytes. Each gives undefined for a block it cannot take. */

import { ByteBlock } from "../../text/byte_block.ts";

const SPACE = 32;
const ZERO = 48;
const NINE = 57;

const input = new ByteBlock();
const output = new ByteBlock();
let bounds = new Int32Array(0);

export function reversedBlock(block: string | undefined): string | undefined {
  if (!input.load(block)) return undefined;
  if (bounds.length <= input.length) bounds = new Int32Array(2 * input.length + 1);
  output.reserve(input.length);
  for (let line = input.findLines(bounds); line > 0; line--) {
    output.add(input, bounds[line - 1], bounds[line]);
  }
  return output.takeText();
}

/** `label` is the first line's: a number padded on the left, and then `gap` other characters. */
export function numberedBlock(
  block: string | undefined,
  label: string,
  gap: number,
): string | undefined {
  if (!input.load(block)) return undefined;
  const counter = new ByteBlock();
  counter.load(label);
  const digits = counter.bytes;
  for (let start = 0, end; start < input.length; start = end) {
    end = input.afterLine(start);
    output.reserve(label.length + end - start);
    output.add(counter, 0, label.length);
    output.add(input, start, end);
    let place = label.length - gap - 1;
    while (place > 0 && digits[place] === NINE) digits[place--] = ZERO;
    digits[place] = (digits[place] === SPACE ? ZERO : digits[place]) + 1;
  }
  return output.takeText();
}

/** The lines that differ from the one before, which for the first is `previous`. */
export function withoutRepeats(
  block: string | undefined,
  previous: string | undefined,
): string | undefined {
  if (!input.load(block)) return undefined;
  const startsAlike = previous !== undefined && block!.slice(0, block!.indexOf("\n")) === previous;
  output.reserve(input.length);
  for (let last = 0, start = 0, end; start < input.length; last = start, start = end) {
    end = input.afterLine(start);
    const repeats = start === 0
      ? startsAlike
      : end - start === start - last && isTwice(last, start);
    if (!repeats) output.add(input, start, end);
  }
  return output.length === input.length ? unchanged(block!) : output.takeText();
}

function unchanged(block: string): string {
  output.length = 0;
  return block;
}

/** Whether the bytes from `first` up to `second` come again right there. */
function isTwice(first: number, second: number): boolean {
  const { bytes, view } = input;
  const length = second - first;
  let offset = 0;
  while (offset + 4 <= length && view.getInt32(first + offset) === view.getInt32(second + offset)) {
    offset += 4;
  }
  while (offset < length && bytes[first + offset] === bytes[second + offset]) offset++;
  return offset === length;
}

/** Each byte replaced by its entry in `table`, which must keep UTF-8 valid. */
export function translatedBlock(block: string | undefined, table: Uint8Array): string | undefined {
  if (!input.load(block)) return undefined;
  const { bytes, length } = input;
  for (let offset = 0; offset < length; offset++) bytes[offset] = table[bytes[offset]];
  return input.takeText();
}
