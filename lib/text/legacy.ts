/** Encodings other than Unicode's, from iconv-lite, which would put `?` or U+FFFD where it fails. */

import iconv from "iconv-lite";
import { isAscii, stringToBytes } from "./bytes.ts";
import type { Decoder, Encoding } from "./encoding.ts";
import { TextError } from "./text_error.ts";
import { joinBytes } from "./unicode.ts";

/** Its types ask for a Buffer, where any Uint8Array does. */
type Bytes = Parameters<ReturnType<typeof iconv.getDecoder>["write"]>[0];

const REPLACEMENT = "\ufffd";
const ESCAPE_BASE = 0xdc00;
const ESCAPED_BYTES = /([\udc80-\udcff]+)/u;
/** iconv-lite knows these, but they do not map bytes to characters. */
const NOT_CHARACTER_SETS = /^(?:base64|hex|binary|utf-?7.*|unicode-?1-?1-?utf-?7)$/i;

export function findLegacyEncoding(name: string): Encoding | undefined {
  if (NOT_CHARACTER_SETS.test(name) || !iconv.encodingExists(name)) return undefined;
  const table = singleByteTable(name);
  return table === undefined ? multiByteEncoding(name) : singleByteEncoding(name, table);
}

function decodeWith(name: string, bytes: Uint8Array): string {
  return iconv.decode(bytes, name, { stripBOM: false });
}

/** The character of each byte, or undefined if some byte only begins a character. */
function singleByteTable(name: string): string[] | undefined {
  const table: string[] = [];
  for (let byte = 0; byte < 256; byte++) {
    const character = iconv.getDecoder(name).write(Uint8Array.of(byte) as Bytes);
    if (character.length !== 1) return undefined;
    table.push(character === REPLACEMENT ? String.fromCharCode(ESCAPE_BASE + byte) : character);
  }
  return table;
}

function lacks(name: string, character: string): TextError {
  const code = character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0");
  return new TextError(
    `${name} has no character ${character} (U+${code}); choose another --output-encoding`,
  );
}

function singleByteEncoding(name: string, table: readonly string[]): Encoding {
  const byteOf = new Int16Array(0x10000).fill(-1);
  for (let byte = 0x80; byte < 256; byte++) byteOf[ESCAPE_BASE + byte] = byte;
  table.forEach((character, byte) => byteOf[character.charCodeAt(0)] = byte);

  const decode: Decoder = (bytes) => {
    const text = decodeWith(name, bytes).replaceAll(REPLACEMENT, (_, at) => table[bytes[at]]);
    return { text, ascii: isAscii(text), escaped: !text.isWellFormed() };
  };

  function encode(text: string): Uint8Array {
    const bytes = new Uint8Array(text.length);
    for (let index = 0; index < text.length; index++) {
      const byte = byteOf[text.charCodeAt(index)];
      if (byte < 0) throw lacks(name, String.fromCodePoint(text.codePointAt(index)!));
      bytes[index] = byte;
    }
    return bytes;
  }

  return { name, newDecoder: () => decode, encode };
}

function multiByteEncoding(name: string): Encoding {
  function newDecoder(): Decoder {
    const decoder = iconv.getDecoder(name, { stripBOM: false });
    return (bytes, isLast) => {
      const text = decoder.write(bytes as Bytes) + (isLast ? decoder.end() ?? "" : "");
      if (text.includes(REPLACEMENT)) {
        throw new TextError(`is not valid ${name}; name its encoding with --input-encoding`);
      }
      return { text, ascii: isAscii(text), escaped: false };
    };
  }

  const survives = (text: string, bytes: Uint8Array = iconv.encode(text, name)): boolean =>
    decodeWith(name, bytes) === text;

  function encodeCharacters(text: string): Uint8Array {
    const bytes = iconv.encode(text, name);
    if (survives(text, bytes)) return bytes;
    const missing = Array.from(text).find((character) => !survives(character));
    if (missing !== undefined) throw lacks(name, missing);
    return bytes;
  }

  function encode(text: string): Uint8Array {
    return text.split(ESCAPED_BYTES)
      .map((part, index) => index % 2 === 0 ? encodeCharacters(part) : stringToBytes(part))
      .reduce(joinBytes);
  }

  return { name, newDecoder, encode };
}
