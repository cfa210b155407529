/** What an encoding offers the readers and writers, and how one is found by name. */

import { findUnicodeEncoding } from "./unicode.ts";

export interface Decoded {
  readonly text: string;
  readonly ascii: boolean;
  /** Some bytes were not valid, and stand in `text` as U+DC80 to U+DCFF. */
  readonly escaped: boolean;
}

/** Decodes one block, and keeps an unfinished character for the next. `bytes` may then be reused. */
export type Decoder = (bytes: Uint8Array, isLast: boolean) => Decoded;

export interface Encoding {
  readonly name: string;
  /** Its byte-order mark, if it has one. */
  readonly mark?: Uint8Array;
  /** The name leaves the byte order open, so output starts with the mark. */
  readonly needsMark?: boolean;
  newDecoder(): Decoder;
  /** Throws a `TextError` for a character that the encoding lacks. */
  encode(text: string): Uint8Array;
}

export async function findEncoding(name: string): Promise<Encoding | undefined> {
  return findUnicodeEncoding(name) ?? (await import("./legacy.ts")).findLegacyEncoding(name);
}
