/** `tr///`. Bytes go through a table; other characters are looked up in the ranges. */

import { bytesToString, isAscii, writeBytes } from "../../../text/bytes.ts";
import { hasWide, wideText } from "../characters.ts";
import { MAX_CODE_POINT } from "./code_points.ts";

/** Inclusive, in code points. */
type Range = readonly [number, number];

/** What a character may become besides a code point. */
const UNMATCHED = -1;
const DELETED = -2;

/** From this length up, copying to bytes and back is quicker than building a string. */
const LONG_TEXT = 24;
/** From this length up, the byte table beats checking for ASCII and changing case natively. */
const CASE_CHANGE_LIMIT = 1024;
/** Longer strings are taken in pieces of this size, which stay in the processor's cache. */
const PIECE_SIZE = 65536;
let scratch: Uint8Array | undefined;

function complement(ranges: readonly Range[]): Range[] {
  const gaps: Range[] = [];
  let next = 0;
  for (const [first, last] of ranges.toSorted((left, right) => left[0] - right[0])) {
    if (first > next) gaps.push([next, first - 1]);
    next = Math.max(next, last + 1);
  }
  return [...gaps, [next, MAX_CODE_POINT]];
}

/** Where `code` first stands in the list that the ranges spell out. */
function indexIn(ranges: readonly Range[], code: number): number | undefined {
  let skipped = 0;
  for (const [first, last] of ranges) {
    if (code >= first && code <= last) return skipped + code - first;
    skipped += last - first + 1;
  }
  return undefined;
}

function codeAt(ranges: readonly Range[], index: number): number | undefined {
  for (const [first, last] of ranges) {
    if (index <= last - first) return first + index;
    index -= last - first + 1;
  }
  return undefined;
}

export class Transliterator {
  /** False for a `tr` that only counts, and so may be applied to a constant. */
  readonly changesText: boolean;
  private readonly search: readonly Range[];
  private readonly deletes: boolean;
  private readonly squeezes: boolean;
  /** What each byte becomes. */
  private readonly targets: Int32Array;
  /** Every byte becomes at most one byte. */
  private readonly keepsBytes: boolean;
  /** The byte for each byte, where nothing is deleted or squeezed. */
  readonly byteMap: Uint8Array | undefined;
  /** A method of JavaScript strings that does the same to ASCII, many bytes at a time. */
  private readonly caseChange: "toUpperCase" | "toLowerCase" | undefined;

  constructor(
    search: readonly Range[],
    private readonly replacement: readonly Range[],
    flags: string,
  ) {
    this.search = flags.includes("c") ? complement(search) : search;
    this.deletes = flags.includes("d");
    this.squeezes = flags.includes("s");
    const isIdentity = replacement.length === 0 || `${this.search}` === `${replacement}`;
    this.changesText = this.deletes || this.squeezes || !isIdentity;
    this.targets = new Int32Array(256).map((_, code) => this.lookUp(code));
    this.keepsBytes = this.targets.every((target) => target <= 0xff);
    if (this.keepsBytes && !this.squeezes && !this.targets.includes(DELETED)) {
      const byteMap = Uint8Array.from(this.targets, (target, code) => target < 0 ? code : target);
      const ascii = String.fromCharCode(...byteMap.subarray(0, 0x80).keys());
      const mapped = String.fromCharCode(...byteMap.subarray(0, 0x80));
      const changes = ["toUpperCase", "toLowerCase"] as const;
      this.byteMap = byteMap;
      this.caseChange = changes.find((change) => ascii[change]() === mapped);
    }
  }

  private lookUp(code: number): number {
    const index = indexIn(this.search, code);
    if (index === undefined) return UNMATCHED;
    const target = codeAt(this.replacement, index);
    if (target !== undefined) return target;
    return this.deletes ? DELETED : this.replacement.at(-1)?.[1] ?? code;
  }

  /** How many characters are in the search list. */
  count(text: string): number {
    const { targets } = this;
    let count = 0;
    for (let offset = 0; offset < text.length; offset++) {
      const unit = text.charCodeAt(offset);
      if (unit <= 0xff) {
        count += targets[unit] === UNMATCHED ? 0 : 1;
        continue;
      }
      const code = text.codePointAt(offset) ?? unit;
      if (code > 0xffff) offset++;
      if (indexIn(this.search, code) !== undefined) count++;
    }
    return count;
  }

  apply(text: string): string {
    if (this.caseChange !== undefined && text.length < CASE_CHANGE_LIMIT && isAscii(text)) {
      return this.caseChange === "toUpperCase" ? text.toUpperCase() : text.toLowerCase();
    }
    const suitsBytes = this.keepsBytes && text.length >= LONG_TEXT && !hasWide(text);
    return suitsBytes ? this.applyToBytes(text) : this.applyToCharacters(text);
  }

  private applyToBytes(text: string): string {
    const bytes = scratch ??= new Uint8Array(PIECE_SIZE);
    const { byteMap, targets, squeezes } = this;
    let result = "";
    let previous = UNMATCHED;
    for (let start = 0; start < text.length; start += PIECE_SIZE) {
      const length = writeBytes(text.slice(start, start + PIECE_SIZE), bytes, 0);
      let kept = 0;
      if (byteMap !== undefined) {
        for (; kept < length; kept++) bytes[kept] = byteMap[bytes[kept]];
      } else {
        for (let index = 0; index < length; index++) {
          const target = targets[bytes[index]];
          if (target === DELETED) continue;
          if (target === UNMATCHED) bytes[kept++] = bytes[index];
          else if (!squeezes || target !== previous) bytes[kept++] = target;
          previous = target;
        }
      }
      result += bytesToString(bytes.subarray(0, kept));
    }
    return result;
  }

  private applyToCharacters(text: string): string {
    let result = "";
    let previous = UNMATCHED;
    for (const character of text) {
      const code = character.codePointAt(0) ?? 0;
      const target = code <= 0xff ? this.targets[code] : this.lookUp(code);
      if (target === DELETED) continue;
      if (target === UNMATCHED) result += character;
      else if (!this.squeezes || target !== previous) result += String.fromCodePoint(target);
      if (target > 0xff) wideText.possible = true;
      previous = target;
    }
    return result;
  }
}
