/** Up to this many entries are searched one by one, and need no index. */
const SMALL = 8;
/** From this length up, V8 keeps a slice as a pointer into the whole string. */
const SLICED_LENGTH = 13;

/** A string of bytes, in both forms. */
export interface ByteText {
  readonly text: string;
  readonly bytes: Uint8Array;
  readonly view: DataView;
}

/**
 * An insertion-ordered table with string keys. It stands in for `Map`, which holds under 17 million
 * keys, hashes each fresh string in a slow call, and cannot update an entry in one look-up.
 */
export class StringTable<Item> {
  /** By entry number. A deleted entry has no key. */
  keys: (string | undefined)[] = [];
  values: (Item | undefined)[] = [];
  size = 0;
  /** Open addressing over pairs of a hash and an entry number plus one. */
  private index: Int32Array | undefined = undefined;

  get(key: string): Item | undefined {
    const entry = this.find(key);
    return entry < 0 ? undefined : this.values[entry];
  }

  /** The entry number of `key`, or -1. */
  find(key: string): number {
    const index = this.index;
    if (index === undefined) return this.keys.indexOf(key);
    return index[this.probe(index, key, hashOf(key)) + 1] - 1;
  }

  /** The entry number of `key`, which is added if it is new. Read `values` only afterwards. */
  ensure(key: string): number {
    const index = this.index;
    if (index === undefined) return this.ensureWithoutIndex(key);
    const hash = hashOf(key);
    const place = this.probe(index, key, hash);
    if (index[place + 1] !== 0) return index[place + 1] - 1;
    index[place] = hash;
    index[place + 1] = this.append(key);
    if (this.keys.length * 4 > index.length) this.grow(index);
    return this.keys.length - 1;
  }

  /** As `ensure`, but builds the key only if it is new. */
  ensureSpan(block: ByteText, from: number, to: number): number {
    const { index, keys } = this;
    if (index === undefined) {
      for (let entry = 0; entry < keys.length; entry++) {
        if (equalsSpan(keys[entry], block.bytes, from, to)) return entry;
      }
    } else {
      const hash = hashOfSpan(block, from, to);
      const mask = index.length - 2;
      for (let place = hash & mask; index[place + 1] !== 0; place = (place + 2) & mask) {
        const entry = index[place + 1] - 1;
        if (index[place] === hash && equalsSpan(keys[entry], block.bytes, from, to)) return entry;
      }
    }
    return this.ensure(block.text.slice(from, to));
  }

  delete(key: string): Item | undefined {
    const entry = this.find(key);
    if (entry < 0) return undefined;
    const item = this.values[entry];
    this.keys[entry] = this.values[entry] = undefined;
    this.size--;
    return item;
  }

  liveKeys(): string[] {
    return this.keys.filter((key) => key !== undefined);
  }

  liveValues(): (Item | undefined)[] {
    return this.values.filter((_, entry) => this.keys[entry] !== undefined);
  }

  /** Where `key` is in the index, or the free place where it belongs. */
  private probe(index: Int32Array, key: string, hash: number): number {
    const mask = index.length - 2;
    for (let place = hash & mask;; place = (place + 2) & mask) {
      const entry = index[place + 1];
      if (entry === 0 || (index[place] === hash && this.keys[entry - 1] === key)) return place;
    }
  }

  private append(key: string): number {
    this.size++;
    this.values.push(undefined);
    // A copy, so that a key does not keep alive the whole block that it was cut from.
    return this.keys.push(key.length < SLICED_LENGTH ? key : [key[0], key.slice(1)].join(""));
  }

  private ensureWithoutIndex(key: string): number {
    const entry = this.keys.indexOf(key);
    if (entry >= 0) return entry;
    if (this.append(key) > SMALL) this.rebuild();
    return this.keys.length - 1;
  }

  private grow(old: Int32Array): void {
    if (this.size * 2 < this.keys.length) return this.rebuild();
    const index = new Int32Array(old.length * 2);
    for (let place = 0; place < old.length; place += 2) {
      if (old[place + 1] !== 0) insert(index, old[place], old[place + 1]);
    }
    this.index = index;
  }

  /** Drops the deleted entries and indexes the others anew. */
  private rebuild(): void {
    const keys = this.liveKeys();
    this.values = this.liveValues();
    this.keys = keys;
    const index = new Int32Array(2 ** Math.ceil(Math.log2(keys.length * 6 + 8)));
    keys.forEach((key, entry) => insert(index, hashOf(key), entry + 1));
    this.index = index;
  }
}

function insert(index: Int32Array, hash: number, entry: number): void {
  const mask = index.length - 2;
  let place = hash & mask;
  while (index[place + 1] !== 0) place = (place + 2) & mask;
  index[place] = hash;
  index[place + 1] = entry;
}

function equalsSpan(key: string | undefined, bytes: Uint8Array, from: number, to: number): boolean {
  if (key === undefined || key.length !== to - from) return false;
  for (let index = 0; index < key.length; index++) {
    if (key.charCodeAt(index) !== bytes[from + index]) return false;
  }
  return true;
}

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ product >>> 15;
}

/** Four characters at a time, so that `hashOfSpan` can read whole words. */
function hashOf(key: string): number {
  let hash = key.length;
  let index = 0;
  for (; index + 4 <= key.length; index += 4) {
    const low = key.charCodeAt(index) ^ key.charCodeAt(index + 1) << 8;
    hash = mix(hash, low ^ key.charCodeAt(index + 2) << 16 ^ key.charCodeAt(index + 3) << 24);
  }
  let rest = 0;
  for (; index < key.length; index++) rest = rest << 8 ^ key.charCodeAt(index);
  return mix(mix(hash, rest), 0);
}

function hashOfSpan({ bytes, view }: ByteText, from: number, to: number): number {
  let hash = to - from;
  for (; from + 4 <= to; from += 4) hash = mix(hash, view.getInt32(from, true));
  let rest = 0;
  for (; from < to; from++) rest = rest << 8 ^ bytes[from];
  return mix(mix(hash, rest), 0);
}
