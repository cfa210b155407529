import { bytesToString } from "../../text/bytes.ts";
import { inLargePages } from "../../text/large_pages.ts";
import { wordAt } from "./key_signature.ts";

/** The system gives no memory for what is never written, so a bold step costs nothing. */
const GROWTH = 4;
const MAX_WORDS = 2 ** 29;

/**
 * Keys as bytes, each behind its length. They compare four bytes at a time, and give the
 * collector nothing to do. A key is known by its address, which is never 0.
 */
export class KeyStore {
  words = new Int32Array(64);
  private end = 0;

  /** Gives 0 if it is full. */
  add(view: DataView, from: number, to: number): number {
    const address = this.end + 1;
    const end = address + (to - from >> 2) + 1;
    if (end > MAX_WORDS) return 0;
    if (end > this.words.length) this.grow(end);
    const { words } = this;
    words[address - 1] = to - from;
    let at = address;
    for (; from + 4 <= to; from += 4) words[at++] = view.getInt32(from, true);
    words[at] = wordAt(view, from, to);
    this.end = end;
    return address;
  }

  /** The span is as long as the key. */
  equalsSpan(address: number, view: DataView, from: number, to: number): boolean {
    const { words } = this;
    let differences = 0;
    for (; from + 4 <= to; from += 4) differences |= words[address++] ^ view.getInt32(from, true);
    return differences === 0 && words[address] === wordAt(view, from, to);
  }

  textAt(address: number): string {
    const { words } = this;
    return bytesToString(new Uint8Array(words.buffer, 4 * address, words[address - 1]));
  }

  private grow(length: number): void {
    const larger = inLargePages(new Int32Array(Math.min(GROWTH * length, MAX_WORDS)));
    larger.set(this.words.subarray(0, this.end));
    this.words = larger;
  }
}
