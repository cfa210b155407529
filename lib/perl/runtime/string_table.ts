import { checkHashSize } from "./limits.ts";

/** Up to this many entries are searched one by one, and need no index. */
const SMALL = 8;
/** The integers in one place of the index: an entry plus one, and the signature of its key. */
const PLACE = 4;
/** A key of up to this many bytes is its own signature, so finding it never reads the string. */
const MAX_PACKED = 11;
/** The last word of the signature of any other key, whose first two are its hash and length. */
const HASHED = -1;
/** From this length up, V8 keeps a slice as a pointer into the whole string. */
const SLICED_LENGTH = 13;

/** A string of bytes, in both forms. `view` reaches at least 12 bytes past its end. */
export interface ByteText {
  readonly text: string;
  readonly bytes: Uint8Array;
  readonly view: DataView;
}

/** The signature of the key being looked up. */
const signature = new Int32Array(3);

/** Short keys that were added lately. Many small hashes with the same keys then share the strings. */
const recentKeys = new Array<string>(256).fill("");

/**
 * An insertion-ordered table with string keys. It stands in for `Map`, which holds under 17 million
 * keys, hashes each fresh string in a slow call, and cannot update an entry in one look-up.
 * Look-ups wait on memory above all, so the layout keeps what they touch together.
 */
export class StringTable<Item> {
  /** Each key, with its item after it. An entry is the offset of its key; a deleted one has none. */
  private entries: (string | Item | undefined)[] = [];
  private index: Int32Array | undefined = undefined;
  size = 0;

  /** Past the last entry. They lie two apart. */
  get end(): number {
    return this.entries.length;
  }

  keyAt(entry: number): string | undefined {
    return this.entries[entry] as string | undefined;
  }

  itemAt(entry: number): Item | undefined {
    return this.entries[entry + 1] as Item | undefined;
  }

  put(entry: number, item: Item | undefined): void {
    this.entries[entry + 1] = item;
  }

  get(key: string): Item | undefined {
    const entry = this.find(key);
    return entry < 0 ? undefined : this.itemAt(entry);
  }

  /** The entry of `key`, or -1. */
  find(key: string): number {
    const { index, entries } = this;
    if (index !== undefined) return index[this.probe(index, key)] - 1;
    for (let entry = 0; entry < entries.length; entry += 2) {
      if (entries[entry] === key) return entry;
    }
    return -1;
  }

  /** The entry of `key`, which is added if it is new. */
  ensure(key: string): number {
    const { index } = this;
    if (index === undefined) {
      const entry = this.find(key);
      return entry >= 0 ? entry : this.appendWithoutIndex(key);
    }
    const place = this.probe(index, key);
    return index[place] !== 0 ? index[place] - 1 : this.append(index, place, key);
  }

  /** As `ensure`, but builds the key only if it is new. */
  ensureSpan(block: ByteText, from: number, to: number): number {
    const { index, entries } = this;
    if (index === undefined) {
      for (let entry = 0; entry < entries.length; entry += 2) {
        if (equalsSpan(this.keyAt(entry), block.bytes, from, to)) return entry;
      }
      return this.appendWithoutIndex(block.text.slice(from, to));
    }
    signSpan(block, from, to);
    const mask = index.length - PLACE;
    for (let place = firstPlace(signature, 0) & mask;; place = (place + PLACE) & mask) {
      const entry = index[place] - 1;
      if (entry < 0) return this.append(index, place, block.text.slice(from, to));
      if (!hasSignature(index, place) || entries[entry] === undefined) continue;
      if (to - from <= MAX_PACKED || equalsSpan(this.keyAt(entry), block.bytes, from, to)) {
        return entry;
      }
    }
  }

  /**
   * Reads what looking these spans up will read, in loops whose rounds do not wait for each other.
   * `touch` does the same for an item. The result is only there to keep the reads from being dropped.
   */
  prefetch(
    block: ByteText,
    spans: Int32Array,
    count: number,
    touch: (item?: Item) => number,
  ): number {
    const { index, entries } = this;
    if (index === undefined) return 0;
    const mask = index.length - PLACE;
    let sum = 0;
    for (let at = 0; at < 2 * count; at += 2) {
      signSpan(block, spans[at], spans[at + 1]);
      spans[at] = firstPlace(signature, 0) & mask;
      spans[at + 1] = signature[0] ^ signature[1];
    }
    for (let at = 0; at < 2 * count; at += 2) sum ^= index[spans[at]];
    for (let at = 0; at < 2 * count; at += 2) {
      let place = spans[at];
      while (index[place] !== 0 && (index[place + 1] ^ index[place + 2]) !== spans[at + 1]) {
        place = (place + PLACE) & mask;
      }
      spans[at] = Math.max(index[place] - 1, 0);
      // Only the look-up of a hashed key reads its string.
      spans[at + 1] = index[place + 3] === HASHED ? spans[at] : 0;
    }
    for (let at = 0; at < 2 * count; at += 2) sum ^= entries[spans[at]] === undefined ? 1 : 0;
    for (let at = 0; at < 2 * count; at += 2) {
      const key = this.keyAt(spans[at + 1]) ?? "";
      sum ^= touch(this.itemAt(spans[at])) ^ (key === "" ? 0 : key.charCodeAt(key.length - 1));
    }
    return sum;
  }

  delete(key: string): Item | undefined {
    const entry = this.find(key);
    if (entry < 0) return undefined;
    const item = this.itemAt(entry);
    this.entries[entry] = this.entries[entry + 1] = undefined;
    this.size--;
    return item;
  }

  /** `pick` of each entry that is not deleted. */
  collect<Picked>(pick: (entry: number) => Picked): Picked[] {
    const picked: Picked[] = [];
    for (let entry = 0; entry < this.entries.length; entry += 2) {
      if (this.entries[entry] !== undefined) picked.push(pick(entry));
    }
    return picked;
  }

  /** Where `key` is in the index, or the free place where it belongs. */
  private probe(index: Int32Array, key: string): number {
    sign(key);
    const mask = index.length - PLACE;
    for (let place = firstPlace(signature, 0) & mask;; place = (place + PLACE) & mask) {
      const entry = index[place] - 1;
      if (entry < 0) return place;
      if (!hasSignature(index, place) || this.entries[entry] === undefined) continue;
      if (signature[2] !== HASHED || this.entries[entry] === key) return place;
    }
  }

  /** `signature` is that of `key`. */
  private append(index: Int32Array, place: number, key: string): number {
    occupy(index, place, this.entries.length + 1, signature, 0);
    this.entries.push(detached(key), undefined);
    checkHashSize(++this.size);
    // Grows when five eighths of the places are taken.
    if (this.entries.length * 16 > index.length * 5) this.grow(index);
    return this.entries.length - 2;
  }

  private appendWithoutIndex(key: string): number {
    const recent = (key.charCodeAt(0) * 31 + key.charCodeAt(key.length - 1) * 7 + key.length) & 255;
    if (recentKeys[recent] !== key) recentKeys[recent] = detached(key);
    this.entries.push(recentKeys[recent], undefined);
    this.size++;
    if (this.entries.length > 2 * SMALL) this.rebuild();
    return this.entries.length - 2;
  }

  private grow(old: Int32Array): void {
    if (this.size * 4 < this.entries.length) return this.rebuild();
    const index = this.index = new Int32Array(old.length * 2);
    for (let place = 0; place < old.length; place += PLACE) {
      if (old[place] !== 0) insert(index, old[place], old, place + 1);
    }
  }

  /** Drops the deleted entries and indexes the others anew. */
  private rebuild(): void {
    const { entries } = this;
    this.entries = entries.filter((_, offset) => entries[offset & ~1] !== undefined);
    const index = this.index = new Int32Array(PLACE * 2 ** Math.ceil(Math.log2(this.size * 3 + 1)));
    for (let entry = 0; entry < this.entries.length; entry += 2) {
      sign(this.keyAt(entry) as string);
      insert(index, entry + 1, signature, 0);
    }
  }
}

/** A copy, so that a key does not keep alive the whole block that it was cut from. */
function detached(key: string): string {
  return key.length < SLICED_LENGTH ? key : [key[0], key.slice(1)].join("");
}

/** The signature is the three words of `words` from `at`. */
function insert(index: Int32Array, entry: number, words: Int32Array, at: number): void {
  const mask = index.length - PLACE;
  let place = firstPlace(words, at) & mask;
  while (index[place] !== 0) place = (place + PLACE) & mask;
  occupy(index, place, entry, words, at);
}

function occupy(
  index: Int32Array,
  place: number,
  entry: number,
  words: Int32Array,
  at: number,
): void {
  index[place] = entry;
  index[place + 1] = words[at];
  index[place + 2] = words[at + 1];
  index[place + 3] = words[at + 2];
}

function hasSignature(index: Int32Array, place: number): boolean {
  return index[place + 1] === signature[0] && index[place + 2] === signature[1] &&
    index[place + 3] === signature[2];
}

function firstPlace(words: Int32Array, at: number): number {
  return mix(mix(mix(mix(0, words[at]), words[at + 1]), words[at + 2]), 0);
}

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ product >>> 15;
}

function equalsSpan(key: string | undefined, bytes: Uint8Array, from: number, to: number): boolean {
  if (key === undefined || key.length !== to - from) return false;
  for (let offset = 0; offset < key.length; offset++) {
    if (key.charCodeAt(offset) !== bytes[from + offset]) return false;
  }
  return true;
}

function sign(key: string): void {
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
  // Four characters to a word, as `signSpan` reads them.
  let hash = 0;
  let word = 0;
  for (let offset = 0; offset < length; offset++) {
    word ^= key.charCodeAt(offset) << 8 * (offset & 3);
    if ((offset & 3) !== 3) continue;
    hash = mix(hash, word);
    word = 0;
  }
  signHashed(mix(hash, word), length);
}

function signSpan({ view }: ByteText, from: number, to: number): void {
  const length = to - from;
  if (length <= MAX_PACKED) {
    signature[0] = view.getInt32(from, true) & BYTE_MASKS[length + 8];
    signature[1] = view.getInt32(from + 4, true) & BYTE_MASKS[length + 4];
    signature[2] = view.getInt32(from + 8, true) & BYTE_MASKS[length] | length << 24;
    return;
  }
  let hash = 0;
  for (; from + 4 <= to; from += 4) hash = mix(hash, view.getInt32(from, true));
  signHashed(mix(hash, view.getInt32(from, true) & BYTE_MASKS[to - from + 8]), length);
}

/** At `count + 8`, the mask that keeps the first `count` bytes of a word: none below 1, all above 3. */
const BYTE_MASKS = new Int32Array(20).map((_, at) => 256 ** Math.min(Math.max(at - 8, 0), 4) - 1);

function signHashed(hash: number, length: number): void {
  signature[0] = hash;
  signature[1] = length;
  signature[2] = HASHED;
}
