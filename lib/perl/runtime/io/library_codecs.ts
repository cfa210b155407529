/** UTF-16, UTF-32 and the legacy encodings, from iconv-lite. */

import iconv from "iconv-lite";
import type { Codec } from "./codecs.ts";

/** The library also takes these for encodings. */
const NOT_CHARACTER_SETS = /^(?:hex|base64|binary)$/i;
/** Four characters in a single-byte encoding, and fewer in any other. */
const PROBE = Uint8Array.of(0xb0, 0xa1, 0x88, 0x9f);

function conversions(name: string): Pick<Codec, "decode" | "encode"> {
  return {
    decode: (bytes) => iconv.decode(bytes, name, { stripBOM: false }),
    // A copy, since a Buffer's `slice` shares its memory.
    encode: (text) => new Uint8Array(iconv.encode(text, name)),
  };
}

function wideCodec(name: string, width: 2 | 4, order: string): Codec {
  return {
    name,
    ...conversions(`utf${width * 8}${order}`),
    wholeLength(bytes: Uint8Array): number {
      const whole = bytes.length - bytes.length % width;
      const highByte = bytes[order === "LE" ? whole - 1 : whole - 2];
      const endsInHalfAPair = width === 2 && (highByte & 0xfc) === 0xd8;
      return endsInHalfAPair ? whole - 2 : whole;
    },
  };
}

/** The part of ISO 8859 that each of latin1 to latin10 is. */
const LATIN_PARTS = [1, 2, 3, 4, 9, 10, 13, 14, 15, 16];

function canonicalName(name: string): string {
  return name.toLowerCase()
    .replace(/^windows-?/, "cp")
    .replace(/^latin-?(\d+)$/, (_, number) => `iso-8859-${LATIN_PARTS[number - 1]}`)
    .replace(/^(?:sjis|shift.jis)$/, "shiftjis")
    .replace(/^mac(?:roman|intosh)$/, "MacRoman");
}

function legacyCodec(name: string): Codec {
  const { decode, encode } = conversions(name);
  const isSingleByte = decode(PROBE).length === PROBE.length;
  return {
    name: canonicalName(name),
    decode,
    encode,
    // No byte below "0" continues a character in any of the Asian encodings.
    wholeLength: (bytes) =>
      isSingleByte ? bytes.length : bytes.findLastIndex((byte) => byte < 0x30) + 1,
    has: (character) => decode(encode(character)) === character,
  };
}

export function findLibraryCodec(name: string): Codec | undefined {
  const key = name.toUpperCase().replace(/[-_ ]/g, "");
  const [, family, order] = /^(UTF16|UCS2|UTF32|UCS4)(BE|LE)?$/.exec(key) ?? [];
  if (family === undefined) {
    const isKnown: boolean = iconv.encodingExists(name);
    return isKnown && !NOT_CHARACTER_SETS.test(name) ? legacyCodec(name) : undefined;
  }
  const width = family === "UTF16" || family === "UCS2" ? 2 : 4;
  const stem = family === "UCS2" ? "UCS-2" : `UTF-${width * 8}`;
  if (order !== undefined || family === "UCS2") {
    return wideCodec(stem + (order ?? "BE"), width, order ?? "BE");
  }
  return { ...wideCodec(stem, width, "BE"), littleEndian: wideCodec(stem, width, "LE") };
}
