/** The sizes past which Perl code is refused. docs/limits.md states them. */

import { Unsupported } from "./errors.ts";

export const MAX_LIST_LENGTH = 100_000_000;
export const MAX_HASH_KEYS = 40_000_000;
export const MAX_STRING_LENGTH = 536_870_888;

export function checkListLength(length: number): void {
  if (length > MAX_LIST_LENGTH) {
    throw new Unsupported(`A list of ${length} items is past the limit of ${MAX_LIST_LENGTH}`);
  }
}

export function checkStringLength(length: number): void {
  if (length > MAX_STRING_LENGTH) {
    throw new Unsupported(
      `A string of ${length} characters is past the limit of ${MAX_STRING_LENGTH}`,
    );
  }
}

export function checkHashSize(size: number): void {
  if (size > MAX_HASH_KEYS) {
    throw new Unsupported(`A hash is past the limit of ${MAX_HASH_KEYS} keys`);
  }
}
