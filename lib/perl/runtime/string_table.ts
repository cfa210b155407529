/** Up to this many entries are searched one by one, and need no index. */
const SMALL = 8;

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
    return this.keys.push(key);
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

/** FNV-1a, with the high bits folded in because the index uses the low ones. */
function hashOf(key: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let index = 0; index < key.length; index++) {
    hash = Math.imul(hash ^ key.charCodeAt(index), 0x01000193);
  }
  return hash ^ (hash >>> 15);
}
