/**
 * The three words by which a `StringTable` knows a key. A short key of bytes is packed into them,
 * so finding it reads nothing else. Any other has its hash, a word to spare, and `~length`.
 */

export const MAX_PACKED = 11;

/** At `count + 8`, the mask that keeps the first `count` bytes of a word: none below 1, all above 3. */
const BYTE_MASKS = new Int32Array(20).map((_, at) => 256 ** Math.min(Math.max(at - 8, 0), 4) - 1);

/** That of the key which `sign` was last given. */
export const signature = new Int32Array(3);

export function sign(key: string): void {
  const { length } = key;
  if (length <= MAX_PACKED) {
    let bits = 0;
    signature[0] = signature[1] = 0;
    signature[2] = length << 24;
    for (let offset = 0; offset < length; offset++) {
      const code = key.charCodeAt(offset);
      signature[offset >> 2] |= code << 8 * (offset & 3);
      bits |= code;
    }
    if (bits <= 0xff) return;
  }
  // Four characters to a word, as `hashOfSpan` reads them.
  let hash = 0;
  let word = 0;
  for (let offset = 0; offset < length; offset++) {
    word ^= key.charCodeAt(offset) << 8 * (offset & 3);
    if ((offset & 3) !== 3) continue;
    hash = mix(hash, word);
    word = 0;
  }
  signature[0] = mix(hash, word);
  signature[1] = 0;
  signature[2] = ~length;
}

/** Puts the signature of a span in the three words of `words` from `at`. */
export function signSpan(
  view: DataView,
  from: number,
  to: number,
  words: Int32Array,
  at: number,
): void {
  const isPacked = to - from <= MAX_PACKED;
  words[at] = isPacked ? wordAt(view, from, to) : hashOfSpan(view, from, to);
  words[at + 1] = isPacked ? wordAt(view, from + 4, to) : 0;
  words[at + 2] = isPacked ? wordAt(view, from + 8, to) | (to - from) << 24 : ~(to - from);
}

/** The four bytes at `offset`, with zeros in place of those from `end` on, up to eight before. */
export function wordAt(view: DataView, offset: number, end: number): number {
  return view.getInt32(offset, true) & BYTE_MASKS[end - offset + 8];
}

export function hashOfSpan(view: DataView, from: number, to: number): number {
  let hash = 0;
  for (; from + 4 <= to; from += 4) hash = mix(hash, view.getInt32(from, true));
  return mix(hash, wordAt(view, from, to));
}

/** Where in an index the search for a signature starts, once it is masked. */
export function homeOf(first: number, second: number, third: number): number {
  return mix(mix(mix(mix(0, first), third < 0 ? 0 : second), third), 0);
}

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ product >>> 15;
}
