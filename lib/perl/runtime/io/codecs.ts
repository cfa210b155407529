/** The character encodings of `:encoding(…)` and of Encode. */

import {
  bytesToString,
  decodeUtf8Bytes,
  encodeUtf8,
  isAscii,
  stringToBytes,
} from "../../../text/bytes.ts";
import { wholeUtf8Length } from "../../../text/unicode.ts";

export interface Codec {
  /** As Encode spells it. */
  readonly name: string;
  /** A byte that makes no character becomes one of U+DC80 to U+DCFF, or U+FFFD. */
  decode(bytes: Uint8Array): string;
  /** `text` has only characters that the encoding has. */
  encode(text: string): Uint8Array;
  /** How many of `bytes` can be decoded without seeing what follows. */
  wholeLength(bytes: Uint8Array): number;
  /** Absent where it has all of Unicode. */
  has?(character: string): boolean;
  /** Present where a byte-order mark comes first; without one, it is big-endian. */
  readonly littleEndian?: Codec;
}

export const BYTE_ORDER_MARK = "\ufeff";
/** What `decode` gives for bytes that are not valid. */
export const ESCAPED_BYTE = /[\udc80-\udcff]/gu;

const utf8Encoder = new TextEncoder();
let findOtherCodec: ((name: string) => Codec | undefined) | undefined;

/** Must be awaited before `findCodec` can find anything but UTF-8, ASCII and Latin-1. */
export async function loadAllCodecs(): Promise<void> {
  findOtherCodec ??= (await import("./library_codecs.ts")).findLibraryCodec;
}

export const UTF8: Codec = {
  name: "utf8",
  decode: decodeUtf8Bytes,
  encode(text: string): Uint8Array {
    if (!text.isWellFormed()) return stringToBytes(encodeUtf8(text));
    const bytes = new Uint8Array(text.length * 3);
    return bytes.subarray(0, utf8Encoder.encodeInto(text, bytes).written);
  },
  wholeLength: wholeUtf8Length,
};

const LATIN1: Codec = {
  name: "iso-8859-1",
  decode: bytesToString,
  encode: stringToBytes,
  wholeLength: (bytes) => bytes.length,
  has: (character) => character <= "\xff",
};

const ASCII: Codec = {
  ...LATIN1,
  name: "ascii",
  decode: (bytes) =>
    bytesToString(bytes).replace(
      /[\x80-\xff]/g,
      (byte) => String.fromCharCode(0xdc00 + byte.charCodeAt(0)),
    ),
  has: isAscii,
};

export function findCodec(name: string): Codec | undefined {
  const key = name.toLowerCase().replace(/[-_ ]/g, "");
  if (name.toLowerCase() === "utf8") return UTF8;
  if (/^utf8(?:strict)?$/.test(key)) return { ...UTF8, name: "utf-8-strict" };
  if (/^(?:latin1|l1|iso88591)$/.test(key)) return LATIN1;
  if (/^(?:(?:us)?ascii|ansix3\.41968|c)$/.test(key)) return ASCII;
  return findOtherCodec?.(name);
}

/** The codec that the mark at the start of `bytes` selects, and the length of that mark. */
export function readByteOrder(codec: Codec, bytes: Uint8Array): [Codec, number] {
  for (const candidate of codec.littleEndian ? [codec, codec.littleEndian] : []) {
    const mark = candidate.encode(BYTE_ORDER_MARK);
    if (mark.every((byte, index) => bytes[index] === byte)) return [candidate, mark.length];
  }
  return [codec, 0];
}

/** Replaces each character that `codec` lacks. */
export function replaceLacking(
  codec: Codec,
  text: string,
  substitute: (codePoint: number) => string,
): string {
  if (codec.has === undefined) return text;
  return text.replace(
    /[^\0-\x7f]/gu,
    (character) => codec.has?.(character) ? character : substitute(character.codePointAt(0) ?? 0),
  );
}

/** How Perl shows a character that an encoding lacks. */
export function showCodePoint(codePoint: number): string {
  return `\\x{${codePoint.toString(16).padStart(4, "0")}}`;
}

/** How Perl shows a byte that was not valid, given what `decode` made of it. */
export function showEscapedByte(escaped: string): string {
  return `\\x${(escaped.charCodeAt(0) & 0xff).toString(16).toUpperCase()}`;
}
