/**
 * Conversions between bytes, byte strings (one byte to a code unit) and text.
 * ASCII rides on the runtime's UTF-8 codec, which is vectorised. `TextDecoder("latin1")` cannot
 * serve for the rest: it is windows-1252.
 */

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** The byte string of all 256, in order. */
export const EVERY_BYTE = String.fromCharCode(...new Uint8Array(256).keys());

const NON_ASCII = /[^\0-\x7f]/;
const ESCAPED_BYTES = /([\udc80-\udcff]+)/u;
const ESCAPE_BASE = 0xdc00;
const REPLACEMENT = "\ufffd";

/** Below this, a loop is quicker than a call into the runtime. */
const SHORT = 32;
const ARGUMENTS_PER_CALL = 8192;
/** Deno takes 10 ms to load `Buffer`, which this many bytes repay. */
const BUFFER_PAYS_AFTER = 1 << 20;

type Latin1Slice = (this: Uint8Array, start: number, end: number) => string;

let latin1Slice: Latin1Slice | undefined;
let bytesWidened = 0;
let lastWriteWasAscii = true;

export function isAscii(text: string): boolean {
  return !NON_ASCII.test(text);
}

/** The byte string that holds `bytes`. */
export function bytesToString(bytes: Uint8Array): string {
  if (bytes.length < SHORT) return Reflect.apply(String.fromCharCode, undefined, bytes);
  if (latin1Slice) return latin1Slice.call(bytes, 0, bytes.length);
  const text = decoder.decode(bytes);
  if (text.length === bytes.length && !text.includes(REPLACEMENT)) return text;
  bytesWidened += bytes.length;
  if (bytesWidened > BUFFER_PAYS_AFTER) latin1Slice = findLatin1Slice();
  return latin1Slice ? latin1Slice.call(bytes, 0, bytes.length) : widen(bytes);
}

function findLatin1Slice(): Latin1Slice | undefined {
  const scope = globalThis as { Buffer?: { prototype: { latin1Slice?: Latin1Slice } } };
  return scope.Buffer?.prototype.latin1Slice;
}

function widen(bytes: Uint8Array): string {
  const parts: string[] = [];
  for (let start = 0; start < bytes.length; start += ARGUMENTS_PER_CALL) {
    const codes = bytes.subarray(start, start + ARGUMENTS_PER_CALL);
    parts.push(Reflect.apply(String.fromCharCode, undefined, codes));
  }
  return parts.join("");
}

/** The bytes of a byte string. */
export function stringToBytes(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  writeBytes(text, bytes, 0);
  return bytes;
}

/** Copies a byte string to `into`, which must have room. Returns the offset just past it. */
export function writeBytes(text: string, into: Uint8Array, offset: number): number {
  const end = offset + text.length;
  if (text.length < SHORT) {
    narrow(text, into, offset);
    return end;
  }
  // A failed attempt costs half as much as the loop, so it is not repeated on such data.
  if (lastWriteWasAscii) {
    const { read } = encoder.encodeInto(text, into.subarray(offset, end));
    if (read === text.length) return end;
  }
  lastWriteWasAscii = narrow(text, into, offset) < 0x80;
  return end;
}

/**
 * Copies bytes to `offset` in `into`, and returns the offset just past them. On a short span this is
 * quicker than `set`. It may read and write 15 bytes too many.
 */
export function copySpan(
  source: DataView,
  from: number,
  to: number,
  into: DataView,
  offset: number,
): number {
  const end = offset + to - from;
  // Most fields take one round, and so no branch that depends on their length.
  for (; offset < end; from += 16, offset += 16) {
    into.setInt32(offset, source.getInt32(from, true), true);
    into.setInt32(offset + 4, source.getInt32(from + 4, true), true);
    into.setInt32(offset + 8, source.getInt32(from + 8, true), true);
    into.setInt32(offset + 12, source.getInt32(from + 12, true), true);
  }
  return end;
}

export function equalsSpan(
  text: string | undefined,
  bytes: Uint8Array,
  from: number,
  to: number,
): boolean {
  if (text === undefined || text.length !== to - from) return false;
  for (let offset = 0; offset < text.length; offset++) {
    if (text.charCodeAt(offset) !== bytes[from + offset]) return false;
  }
  return true;
}

/** Copies unit by unit, and returns the union of their bits. */
function narrow(text: string, into: Uint8Array, offset: number): number {
  let bits = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    into[offset + index] = code;
    bits |= code;
  }
  return bits;
}

/** Text as a UTF-8 byte string. U+DC80 to U+DCFF become the bytes that they stand for. */
export function encodeUtf8(text: string): string {
  if (isAscii(text)) return text;
  if (text.isWellFormed()) return bytesToString(toUtf8(text));
  const parts = text.split(ESCAPED_BYTES).map((part, index) =>
    index % 2 === 0 ? toUtf8(part) : stringToBytes(part)
  );
  return parts.map(bytesToString).join("");
}

/** `encodeInto` is several times quicker than `encode`. */
function toUtf8(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length * 3);
  return bytes.subarray(0, encoder.encodeInto(text, bytes).written);
}

/** A UTF-8 byte string as text. Each invalid byte becomes one of U+DC80 to U+DCFF. */
export function decodeUtf8(byteString: string): string {
  return isAscii(byteString) ? byteString : decodeUtf8Bytes(stringToBytes(byteString));
}

/** As `decodeUtf8`, straight from bytes. */
export function decodeUtf8Bytes(bytes: Uint8Array): string {
  const text = decoder.decode(bytes);
  if (!text.includes(REPLACEMENT)) return text;
  const parts: string[] = [];
  let validFrom = 0;
  for (let index = 0; index < bytes.length;) {
    const length = sequenceLength(bytes, index);
    if (length > 0) {
      index += length;
      continue;
    }
    if (index > validFrom) parts.push(decoder.decode(bytes.subarray(validFrom, index)));
    parts.push(String.fromCharCode(ESCAPE_BASE + bytes[index]));
    validFrom = ++index;
  }
  parts.push(decoder.decode(bytes.subarray(validFrom)));
  return parts.join("");
}

/** The length of the valid UTF-8 sequence at `index`, or 0. */
function sequenceLength(bytes: Uint8Array, index: number): number {
  const lead = bytes[index];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (index + length > bytes.length) return 0;
  // These bounds shut out overlong forms, surrogates and anything past U+10FFFF.
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (bytes[index + 1] < lowest || bytes[index + 1] > highest) return 0;
  for (let step = 2; step < length; step++) {
    if ((bytes[index + step] & 0xc0) !== 0x80) return 0;
  }
  return length;
}
