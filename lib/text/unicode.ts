/** UTF-8, UTF-16 and UTF-32. Whatever they decode, they encode again to the same bytes. */

import { decodeUtf8Bytes, encodeUtf8, isAscii, stringToBytes } from "./bytes.ts";
import type { Decoded, Decoder, Encoding } from "./encoding.ts";
import { TextError } from "./text_error.ts";

const NO_BYTES: Uint8Array = new Uint8Array();
const CHARACTERS_PER_CALL = 8192;

export function joinBytes(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}

/** A decoder that hands `decode` only whole characters, as counted by `wholeLength`. */
function byWholeCharacters(
  wholeLength: (bytes: Uint8Array) => number,
  decode: (bytes: Uint8Array) => Decoded,
): Decoder {
  let unfinished = NO_BYTES;
  return (block, isLast) => {
    const bytes = joinBytes(unfinished, block);
    const length = isLast ? bytes.length : wholeLength(bytes);
    unfinished = length === bytes.length ? NO_BYTES : bytes.slice(length);
    return decode(bytes.subarray(0, length));
  };
}

/** How many of `bytes` can be decoded without seeing what follows. */
export function wholeUtf8Length(bytes: Uint8Array): number {
  for (let back = 1; back <= 3 && back <= bytes.length; back++) {
    const byte = bytes[bytes.length - back];
    if (byte < 0x80) break;
    if (byte < 0xc0) continue;
    const needed = byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
    return back < needed ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

function decodeUtf8Block(bytes: Uint8Array): Decoded {
  const text = decodeUtf8Bytes(bytes);
  const escaped = !text.isWellFormed();
  return { text, escaped, ascii: !escaped && text.length === bytes.length };
}

export const UTF8: Encoding = {
  name: "UTF-8",
  mark: Uint8Array.of(0xef, 0xbb, 0xbf),
  newDecoder: () => byWholeCharacters(wholeUtf8Length, decodeUtf8Block),
  encode: (text) => stringToBytes(encodeUtf8(text)),
};

/** UTF-16 when `width` is 2, and UTF-32 when it is 4. */
function wideEncoding(width: 2 | 4, littleEndian: boolean): Encoding {
  const name = `UTF-${width * 8}${littleEndian ? "LE" : "BE"}`;
  const invalid = (): TextError =>
    new TextError(`is not valid ${name}; name its encoding with --input-encoding`);

  function decode(bytes: Uint8Array): Decoded {
    if (bytes.length % width !== 0) throw invalid();
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let text = "";
    let codes: number[] = [];
    for (let at = 0; at < bytes.length; at += width) {
      const code = width === 2
        ? view.getUint16(at, littleEndian)
        : view.getUint32(at, littleEndian);
      if (width === 4 && (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))) throw invalid();
      if (codes.push(code) === CHARACTERS_PER_CALL) {
        text += String.fromCodePoint(...codes);
        codes = [];
      }
    }
    text += String.fromCodePoint(...codes);
    return { text, ascii: isAscii(text), escaped: false };
  }

  function encode(text: string): Uint8Array {
    const view = new DataView(new ArrayBuffer(text.length * width));
    let at = 0;
    if (width === 2) {
      for (; at < view.byteLength; at += 2) {
        view.setUint16(at, text.charCodeAt(at / 2), littleEndian);
      }
    } else {
      for (const character of text) {
        view.setUint32(at, character.codePointAt(0)!, littleEndian);
        at += 4;
      }
    }
    return new Uint8Array(view.buffer, 0, at);
  }

  const wholeLength = (bytes: Uint8Array): number => bytes.length - bytes.length % width;
  const newDecoder = (): Decoder => byWholeCharacters(wholeLength, decode);
  return { name, mark: encode("\ufeff"), newDecoder, encode };
}

const UTF16LE = wideEncoding(2, true);
const UTF16BE = wideEncoding(2, false);
const UTF32LE = wideEncoding(4, true);
const UTF32BE = wideEncoding(4, false);

/** Longest mark first, since UTF-32LE's begins with UTF-16LE's. */
export const MARKED_ENCODINGS: readonly Encoding[] = [UTF32LE, UTF32BE, UTF8, UTF16LE, UTF16BE];

const BY_NAME: ReadonlyMap<string, Encoding> = new Map([
  ["utf8", UTF8],
  ["utf8strict", UTF8],
  ["utf16", { ...UTF16BE, name: "UTF-16", needsMark: true }],
  ["utf16le", UTF16LE],
  ["utf16be", UTF16BE],
  ["ucs2", UTF16BE],
  ["ucs2le", UTF16LE],
  ["ucs2be", UTF16BE],
  ["utf32", { ...UTF32BE, name: "UTF-32", needsMark: true }],
  ["utf32le", UTF32LE],
  ["utf32be", UTF32BE],
]);

export function findUnicodeEncoding(name: string): Encoding | undefined {
  return BY_NAME.get(name.toLowerCase().replace(/[-_ ]/g, ""));
}
