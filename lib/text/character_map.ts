import { encodeUtf8, stringToBytes } from "./bytes.ts";

/** The top bit of each byte in a word. */
const BEYOND_ASCII = 0x80808080 | 0;

/** Changes the characters beyond ASCII in valid UTF-8, one by one, where they stand. */
export class CharacterMap {
  /** By code point. */
  private readonly known = new Map<number, Uint8Array>();

  constructor(private readonly change: (character: string) => string) {}

  /** False, with `bytes` spoilt, if a character becomes text of another size. */
  applyInPlace(bytes: Uint8Array): boolean {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const end = bytes.length;
    for (let at = 0; at < end;) {
      while (at + 4 < end && (view.getInt32(at, true) & BEYOND_ASCII) === 0) at += 4;
      while (at < end && bytes[at] < 0x80) at++;
      if (at === end) break;
      const size = Math.clz32(~bytes[at] << 24);
      const changed = this.changed(codePointAt(bytes, at, size));
      if (changed.length !== size) return false;
      for (let index = 0; index < size; index++) bytes[at++] = changed[index];
    }
    return true;
  }

  private changed(codePoint: number): Uint8Array {
    let bytes = this.known.get(codePoint);
    if (bytes === undefined) {
      bytes = stringToBytes(encodeUtf8(this.change(String.fromCodePoint(codePoint))));
      this.known.set(codePoint, bytes);
    }
    return bytes;
  }
}

function codePointAt(bytes: Uint8Array, at: number, size: number): number {
  let codePoint = bytes[at] & (0x7f >> size);
  for (let index = 1; index < size; index++) codePoint = codePoint << 6 | bytes[at + index] & 0x3f;
  return codePoint;
}
