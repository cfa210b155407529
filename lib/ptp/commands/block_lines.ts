/** Work on whole lines that is done on a block's bytes. Each gives undefined for a block it cannot take. */

import { ByteBlock } from "../../text/byte_block.ts";

const SPACE = 32;
const ZERO = 48;
const NINE = 57;

const input = new ByteBlock();
const output = new ByteBlock();

export function reversedBlock(block: string | undefined): string | undefined {
  if (!input.load(block)) return undefined;
  const { count, starts } = input.findLines();
  output.reserve(input.length);
  for (let line = count; line > 0; line--) output.add(input, starts[line - 1], starts[line]);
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
  const { count, starts } = input.findLines();
  output.reserve(count * label.length + input.length);
  for (let line = 0; line < count; line++) {
    output.add(counter, 0, label.length);
    output.add(input, starts[line], starts[line + 1]);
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
  const { count, starts } = input.findLines();
  for (let line = 0; line < count; line++) {
    const start = starts[line];
    const end = starts[line + 1];
    const repeats = line === 0
      ? startsAlike
      : end - start === start - starts[line - 1] && isTwice(starts[line - 1], start);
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
