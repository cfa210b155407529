/** Sort keys as bytes that are in the same order as the keys, so that a radix sort can take them. */

import { Packed } from "./packed.ts";

const SIGN_BIT = 0x80000000 | 0;
const EXACT_INTEGERS = 2 ** 53;
/** A 64-bit integer is within this of the nearest float. */
const MOST_ROUNDING = 2048;
const NUMBER_BYTES = 10;
/** Starts a character that does not fit in one byte. */
const WIDE = 0xff;
const WIDE_BYTES = 4;

/** A key may have several parts. No part's bytes are the start of another value's. */
export class PackedKeys extends Packed {
  private end = 0;

  /** Not for NaN. */
  addNumber(value: number | bigint, isDescending: boolean): void {
    this.reserve(this.end + NUMBER_BYTES, this.end);
    const { view, end } = this;
    const sign = isDescending ? -1 : 1;
    // Adding zero makes -0 into 0.
    const float = sign * Number(value) + 0;
    view.setFloat64(end, float);
    const flips = float < 0 ? -1 : 0;
    view.setInt32(end, view.getInt32(end) ^ (flips | SIGN_BIT));
    view.setInt32(end + 4, view.getInt32(end + 4) ^ flips);
    this.end += 8;
    if (Math.abs(float) < EXACT_INTEGERS) return;
    const rounding = typeof value === "bigint" ? Number(value - BigInt(Number(value))) : 0;
    view.setUint16(this.end, MOST_ROUNDING + sign * rounding);
    this.end += 2;
  }

  /** In the order of code points. */
  addText(text: string, isDescending: boolean): void {
    this.reserve(this.end + WIDE_BYTES * text.length + 1, this.end);
    const { bytes, view } = this;
    const flips = isDescending ? -1 : 0;
    let { end } = this;
    for (let index = 0; index < text.length; index++) {
      const code = text.codePointAt(index)!;
      if (code + 1 < WIDE) bytes[end++] = (code + 1) ^ flips;
      else {
        view.setInt32(end, (WIDE << 24 | code) ^ flips);
        end += WIDE_BYTES;
        if (code > 0xffff) index++;
      }
    }
    bytes[end] = flips;
    this.end = end + 1;
  }

  endKey(): void {
    this.reserve(++this.end, this.end - 1);
    this.endItem(this.end);
  }

  override clear(): void {
    super.clear();
    this.end = 0;
  }
}
