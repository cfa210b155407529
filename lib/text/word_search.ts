/** Searches of bytes that test four at a time. They read up to four bytes past `end`. */

const LOW_BITS = 0x01010101;
export const HIGH_BITS = 0x80808080 | 0;

/** The offset within its word of the first byte that has its high bit set in `marks`. */
function firstMarked(marks: number): number {
  return (31 - Math.clz32(marks & -marks)) >> 3;
}

/** The offset of the first `byte` from `from` on, or `end`. */
export function nextByte(view: DataView, from: number, end: number, byte: number): number {
  const pattern = Math.imul(byte, LOW_BITS);
  for (let offset = from; offset < end; offset += 4) {
    const word = view.getInt32(offset, true) ^ pattern;
    // Subtracting one borrows, and so sets the high bit, first in the first byte that is zero.
    const marks = (word - LOW_BITS) & ~word & HIGH_BITS;
    if (marks !== 0) return Math.min(offset + firstMarked(marks), end);
  }
  return end;
}

/** The same for the first space or control byte; and, if `highBits` is `HIGH_BITS`, one beyond ASCII. */
export function nextUnprintable(
  view: DataView,
  from: number,
  end: number,
  highBits: number,
): number {
  for (let offset = from; offset < end; offset += 4) {
    const word = view.getInt32(offset, true);
    const marks = (word - 0x21 * LOW_BITS) & ~word & HIGH_BITS | word & highBits;
    if (marks !== 0) return Math.min(offset + firstMarked(marks), end);
  }
  return end;
}
