import { equalsSpan } from "../../text/bytes.ts";
import { inLargePages } from "../../text/large_pages.ts";
import {
  DELETED,
  exactPlace,
  hashedPlace,
  insert,
  type KeyBatch,
  packedPlace,
  PLACE,
} from "./key_index.ts";
import { hashOfSpan, homeOf, MAX_PACKED, sign, signature, signSpan } from "./key_signature.ts";
import { KeyStore } from "./key_store.ts";
import { checkHashSize } from "./limits.ts";

/** Up to this many entries are searched one by one, and need no index. */
const SMALL = 8;
/** From this length up, V8 keeps a slice as a pointer into the whole string. */
const SLICED_LENGTH = 13;

/** A string of bytes, in both forms. `view` reaches at least 12 bytes past its end. */
export interface ByteText {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  slice(from: number, to: number): string;
}

/** Short keys that were added lately. Many small hashes with the same keys then share the strings. */
const recentKeys = new Array<string>(256).fill("");

/**
 * An insertion-ordered table with string keys. It stands in for `Map`, which holds under 17 million
 * keys, hashes each fresh string in a slow call, and cannot update an entry in one look-up.
 * Look-ups wait on memory above all, so the layout keeps what they touch together.
 */
export class StringTable<Item> {
  /**
   * Each key, with its item after it. An entry is the offset of its key; a deleted one has none.
   * A key in the store is its address there, until something asks for the string.
   */
  private entries: (string | number | Item | undefined)[] = [];
  /** The spare word of a hashed signature holds the address of a key that is in the store. */
  private index: Int32Array | undefined = undefined;
  private store: KeyStore | undefined = undefined;
  size = 0;
  /** Changes whenever an entry may have gone or moved. */
  version = 0;

  /** Past the last entry. They lie two apart. */
  get end(): number {
    return this.entries.length;
  }

  keyAt(entry: number): string | undefined {
    const key = this.entries[entry] as string | number | undefined;
    return typeof key === "number" ? this.entries[entry] = this.store!.textAt(key) : key;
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
    if (index !== undefined) return index[this.placeOf(index, key)] - 1;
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
    const place = this.placeOf(index, key);
    return index[place] !== 0 ? index[place] - 1 : this.append(index, detached(key));
  }

  /** As `find`, with no need of a string. */
  findSpan(block: ByteText, from: number, to: number): number {
    const { index, entries } = this;
    if (index !== undefined) return index[this.placeOfSpan(index, block, from, to)] - 1;
    for (let entry = 0; entry < entries.length; entry += 2) {
      if (equalsSpan(entries[entry] as string | undefined, block.bytes, from, to)) return entry;
    }
    return -1;
  }

  /** Adds a key that `findSpan` has not found. */
  addSpan(block: ByteText, from: number, to: number): number {
    const { index } = this;
    const address = index && (this.store ??= new KeyStore()).add(block.view, from, to);
    if (!address) return this.ensure(block.slice(from, to));
    signSpan(block.view, from, to, signature, 0);
    if (to - from > MAX_PACKED) signature[1] = address;
    return this.append(index, address);
  }

  /** Puts the entry of each key in `batch.found`, or else -1, which is rarely wrong. */
  findAll(block: ByteText, batch: KeyBatch): void {
    const { index, entries } = this;
    const { count, spans, found } = batch;
    if (index === undefined) return void found.fill(-1);
    batch.findPlaces(index, block.view);
    const stored = this.store?.words ?? index;
    let sum = 0;
    for (let key = 0; key < count; key++) {
      const place = found[key];
      const first = index[place + 3] < 0 ? index[place + 2] : 0;
      const last = first === 0 ? 0 : first + (~index[place + 3] >> 2);
      sum ^= stored[first] ^ stored[last] ^ Number(entries[index[place]] === undefined);
    }
    batch.touched = sum;
    for (let key = 0; key < count; key++) {
      const place = found[key];
      const isSure = index[place + 3] >= 0 ||
        this.holdsSpan(index, place, block, spans[2 * key], spans[2 * key + 1]);
      found[key] = isSure ? index[place] - 1 : -1;
    }
  }

  delete(key: string): Item | undefined {
    const { index } = this;
    const place = index === undefined ? 0 : this.placeOf(index, key);
    const entry = index === undefined ? this.find(key) : index[place] - 1;
    if (entry < 0) return undefined;
    if (index !== undefined) index[place + 3] = DELETED;
    const item = this.itemAt(entry);
    this.entries[entry] = this.entries[entry + 1] = undefined;
    this.size--;
    this.version++;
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

  /** Where `key` is in the index, or the free place where it belongs. Leaves its `signature`. */
  private placeOf(index: Int32Array, key: string): number {
    sign(key);
    const first = signature[0];
    const second = signature[1];
    const third = signature[2];
    const home = homeOf(first, second, third);
    if (third >= 0) return exactPlace(index, home, first, second, third);
    let place = hashedPlace(index, home, first, third);
    while (index[place] !== 0 && this.keyAt(index[place] - 1) !== key) {
      place = hashedPlace(index, place + PLACE, first, third);
    }
    return place;
  }

  private placeOfSpan(index: Int32Array, block: ByteText, from: number, to: number): number {
    if (to - from <= MAX_PACKED) return packedPlace(index, block.view, from, to);
    return this.placeOfLongSpan(index, block, from, to);
  }

  private placeOfLongSpan(index: Int32Array, block: ByteText, from: number, to: number): number {
    const hash = hashOfSpan(block.view, from, to);
    const third = ~(to - from);
    let place = hashedPlace(index, homeOf(hash, 0, third), hash, third);
    while (index[place] !== 0 && !this.holdsSpan(index, place, block, from, to)) {
      place = hashedPlace(index, place + PLACE, hash, third);
    }
    return place;
  }

  private holdsSpan(
    index: Int32Array,
    place: number,
    block: ByteText,
    from: number,
    to: number,
  ): boolean {
    const address = index[place + 2];
    if (address !== 0) return this.store!.equalsSpan(address, block.view, from, to);
    return equalsSpan(this.keyAt(index[place] - 1), block.bytes, from, to);
  }

  /** `signature` is that of `key`. */
  private append(index: Int32Array, key: string | number): number {
    insert(index, this.entries.length, signature, 0);
    this.entries.push(key, undefined);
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
    const index = this.index = inLargePages(new Int32Array(old.length * 2));
    for (let place = 0; place < old.length; place += PLACE) {
      if (old[place] === 0 || old[place + 3] === DELETED) continue;
      insert(index, old[place] - 1, old, place + 1);
    }
  }

  /** Drops the deleted entries and indexes the others anew. */
  private rebuild(): void {
    const kept: (string | Item | undefined)[] = [];
    for (let entry = 0; entry < this.entries.length; entry += 2) {
      if (this.entries[entry] !== undefined) kept.push(this.keyAt(entry), this.itemAt(entry));
    }
    this.entries = kept;
    this.store = undefined;
    this.version++;
    const index = this.index = new Int32Array(PLACE * 2 ** Math.ceil(Math.log2(this.size * 3 + 1)));
    for (let entry = 0; entry < this.entries.length; entry += 2) {
      sign(this.keyAt(entry) as string);
      insert(index, entry, signature, 0);
    }
  }
}

/** A copy, so that a key does not keep alive the whole block that it was cut from. */
function detached(key: string): string {
  return key.length < SLICED_LENGTH ? key : [key[0], key.slice(1)].join("");
}
