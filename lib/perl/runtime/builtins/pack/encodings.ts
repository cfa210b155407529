/** How numbers, digit strings and uuencoded text lie in a packed string. */

import { bytesToString, stringToBytes } from "../../../../text/bytes.ts";
import { toFloat, toNumeric, toText, toUnsigned } from "../../convert.ts";
import { die } from "../../errors.ts";
import { fromBigInteger } from "../../number_parse.ts";
import type { Numeric, Value } from "../../value.ts";
import { digitsPerByte, type NumberLayout } from "./template.ts";

/** One number, least significant byte first. */
const bytes = new Uint8Array(8);
const view = new DataView(bytes.buffer);

export function finiteNumeric(value: Value, code: string): Numeric {
  const numeric = toNumeric(value);
  if (typeof numeric === "bigint" || Number.isFinite(numeric)) return numeric;
  return die(`Cannot pack ${toText(numeric)} with '${code}'`);
}

export function encodeNumber(layout: NumberLayout, code: string, value: Value): string {
  const { size, kind, bigEndian } = layout;
  if (kind !== "float") {
    const numeric = finiteNumeric(value, code);
    const isSmall = size <= 4 && typeof numeric === "number" && Math.abs(numeric) < 2 ** 53;
    if (isSmall) view.setInt32(0, numeric, true);
    else view.setBigUint64(0, toUnsigned(numeric), true);
  } else if (size === 4) view.setFloat32(0, toFloat(value), true);
  else view.setFloat64(0, toFloat(value), true);

  let text = "";
  for (let index = 0; index < size; index++) {
    text += String.fromCharCode(bytes[bigEndian ? size - 1 - index : index]);
  }
  return text;
}

export function decodeNumber({ size, kind, bigEndian }: NumberLayout, text: string): Numeric {
  for (let index = 0; index < size; index++) {
    bytes[bigEndian ? size - 1 - index : index] = text.charCodeAt(index);
  }
  if (kind === "float") return size === 4 ? view.getFloat32(0, true) : view.getFloat64(0, true);
  if (size === 8) {
    return fromBigInteger(
      kind === "signed" ? view.getBigInt64(0, true) : view.getBigUint64(0, true),
    );
  }
  const unused = 32 - 8 * size;
  const shifted = view.getInt32(0, true) << unused;
  return kind === "signed" ? shifted >> unused : shifted >>> unused;
}

/** Where the digit with this index lies in its byte. Capital codes start at the high end. */
function digitShift(code: string, index: number): number {
  const perByte = digitsPerByte(code);
  const place = code === "B" || code === "H" ? perByte - 1 - index % perByte : index % perByte;
  return place * 8 / perByte;
}

/** `count` bits or hex digits, padded with zeros. Any character counts as a digit. */
export function encodeDigits(code: string, digits: string, count: number): string {
  const perByte = digitsPerByte(code);
  const packed = new Uint8Array(Math.ceil(count / perByte));
  for (let index = 0; index < Math.min(count, digits.length); index++) {
    const unit = digits.charCodeAt(index);
    const digit = perByte === 8 ? unit & 1 : (/[a-z]/i.test(digits[index]) ? unit + 9 : unit) & 15;
    packed[Math.floor(index / perByte)] |= digit << digitShift(code, index);
  }
  return bytesToString(packed);
}

export function decodeDigits(code: string, packed: string, count: number): string {
  const perByte = digitsPerByte(code);
  const mask = perByte === 8 ? 1 : 15;
  let digits = "";
  for (let index = 0; index < count; index++) {
    const byte = packed.charCodeAt(Math.floor(index / perByte));
    digits += "0123456789abcdef"[byte >> digitShift(code, index) & mask];
  }
  return digits;
}

/** The code `w`: seven bits to a byte, the high bit set on all but the last. */
export function encodeCompressed(value: Value): string {
  const float = toFloat(value);
  if (!Number.isFinite(float)) die(`Cannot compress ${toText(float)} in pack`);
  if (float < 0) die("Cannot compress negative numbers in pack");
  const digits = toText(value);
  let rest = BigInt(/^\d+$/.test(digits) ? digits : Math.floor(float));
  let text = String.fromCharCode(Number(rest & 0x7fn));
  while ((rest >>= 7n) > 0n) text = String.fromCharCode(Number(rest & 0x7fn) | 0x80) + text;
  return text;
}

/** What does not fit 64 bits comes back as a string of digits. */
export function decodeCompressed(packed: string): Value {
  let integer = 0n;
  for (const byte of stringToBytes(packed)) integer = integer << 7n | BigInt(byte & 0x7f);
  return integer < 2n ** 64n ? fromBigInteger(integer) : integer.toString();
}

function uuCharacter(sixBits: number): string {
  return sixBits === 0 ? "`" : String.fromCharCode(32 + sixBits);
}

export function uuencode(data: string, lineLength: number): string {
  let text = "";
  for (let start = 0; start < data.length; start += lineLength) {
    const line = stringToBytes(data.slice(start, start + lineLength));
    text += uuCharacter(line.length);
    for (let index = 0; index < line.length; index += 3) {
      const triple = line[index] << 16 | (line[index + 1] ?? 0) << 8 | (line[index + 2] ?? 0);
      for (let shift = 18; shift >= 0; shift -= 6) text += uuCharacter(triple >> shift & 63);
    }
    text += "\n";
  }
  return text;
}

/** Decodes the uuencoded lines at the start of `text`, and tells how much of it they took. */
export function uudecode(text: string): { data: string; length: number } {
  let offset = 0;
  const nextBits = (): number =>
    /[ -`]/.test(text.charAt(offset)) ? (text.charCodeAt(offset++) - 32) & 63 : 0;
  let data = "";
  while (/[!-`]/.test(text.charAt(offset))) {
    for (let left = nextBits(); left > 0 && offset < text.length; left -= 3) {
      const triple = nextBits() << 18 | nextBits() << 12 | nextBits() << 6 | nextBits();
      data += String.fromCharCode(triple >> 16, triple >> 8 & 0xff, triple & 0xff).slice(0, left);
    }
    // A line may end in a checksum character.
    if (text[offset] === "\n") offset++;
    else if (text[offset + 1] === "\n") offset += 2;
  }
  return { data, length: offset };
}
