/**
 * Sets of code points. Plain sets are sorted bounds; Unicode properties stay symbolic, because
 * listing their members costs more than a whole run and V8 already knows them.
 */

export type CharSet =
  | Ranges
  /** `name` is spelled as JavaScript's `\p{…}` wants it. */
  | { readonly type: "property"; readonly name: string }
  | { readonly type: "complement"; readonly of: CharSet }
  | { readonly type: "union" | "intersection"; readonly of: readonly CharSet[] };

/** Each even bound starts a run of members, and the next bound is just past its end. */
export interface Ranges {
  readonly type: "ranges";
  readonly bounds: readonly number[];
}

export const CODE_POINT_LIMIT = 0x110000;
export const NEWLINE = 0x0a;

export const NOTHING: Ranges = fromBounds([]);
export const EVERYTHING: Ranges = fromBounds([0, CODE_POINT_LIMIT]);
export const ASCII: Ranges = fromBounds([0, 0x80]);
const LATIN1: Ranges = fromBounds([0, 0x100]);
export const NOT_NEWLINE: Ranges = fromBounds([0, NEWLINE, NEWLINE + 1, CODE_POINT_LIMIT]);

function fromBounds(bounds: readonly number[]): Ranges {
  return { type: "ranges", bounds };
}

/** Perl has code points beyond Unicode, but no subject here can hold one. */
export function range(first: number, last: number = first): Ranges {
  if (first >= CODE_POINT_LIMIT) return NOTHING;
  return fromBounds([first, Math.min(last + 1, CODE_POINT_LIMIT)]);
}

/** Reads each two characters as the ends of a range, in ascending order: `"09AZ"`. */
export function rangesOf(ends: string): Ranges {
  return fromBounds(Array.from(ends, (end, index) => end.codePointAt(0)! + index % 2));
}

export function setOf(codePoints: readonly number[]): CharSet {
  return union(codePoints.map((codePoint) => range(codePoint)));
}

export function property(name: string): CharSet {
  return { type: "property", name };
}

export function complement(set: CharSet): CharSet {
  if (set.type === "complement") return set.of;
  return set.type === "ranges" ? complementOfRanges(set) : { type: "complement", of: set };
}

function complementOfRanges({ bounds }: Ranges): Ranges {
  const flipped = bounds[0] === 0 ? bounds.slice(1) : [0, ...bounds];
  if (flipped.at(-1) === CODE_POINT_LIMIT) flipped.pop();
  else flipped.push(CODE_POINT_LIMIT);
  return fromBounds(flipped);
}

export function union(sets: readonly CharSet[]): CharSet {
  const plain = unionOfRanges(sets.filter((set) => set.type === "ranges"));
  const members: CharSet[] = sets.filter((set) => set.type !== "ranges");
  if (members.length === 0) return plain;
  if (plain.bounds.length > 0) members.push(plain);
  return members.length === 1 ? members[0] : { type: "union", of: members };
}

function unionOfRanges(sets: readonly Ranges[]): Ranges {
  if (sets.length === 1) return sets[0];
  const runs: [start: number, end: number][] = [];
  for (const { bounds } of sets) {
    for (let i = 0; i < bounds.length; i += 2) runs.push([bounds[i], bounds[i + 1]]);
  }
  runs.sort((a, b) => a[0] - b[0]);
  const merged: number[] = [];
  for (const [start, end] of runs) {
    const last = merged.length - 1;
    if (last > 0 && start <= merged[last]) merged[last] = Math.max(merged[last], end);
    else merged.push(start, end);
  }
  return fromBounds(merged);
}

export function intersection(a: CharSet, b: CharSet): CharSet {
  if (a.type === "ranges" && b.type === "ranges") return intersectionOfRanges(a, b);
  return { type: "intersection", of: [a, b] };
}

function intersectionOfRanges(a: Ranges, b: Ranges): Ranges {
  return complementOfRanges(unionOfRanges([complementOfRanges(a), complementOfRanges(b)]));
}

export function difference(a: CharSet, b: CharSet): CharSet {
  return intersection(a, complement(b));
}

export function contains(set: CharSet, codePoint: number): boolean {
  if (set.type !== "ranges") {
    return String.fromCodePoint(codePoint).search(finderOfRuns(set)) === 0;
  }
  let passed = 0;
  while (passed < set.bounds.length && set.bounds[passed] <= codePoint) passed++;
  return passed % 2 === 1;
}

/** The only member of a set, if it has just one. */
export function soleMember(set: CharSet): number | undefined {
  if (set.type !== "ranges" || set.bounds.length !== 2) return undefined;
  return set.bounds[1] === set.bounds[0] + 1 ? set.bounds[0] : undefined;
}

/** Whether every member of `part` is known to be in `whole`. */
export function isSubset(part: CharSet, whole: CharSet): boolean {
  const rest = difference(part, whole);
  return rest.type === "ranges"
    ? rest.bounds.length === 0
    : classSource(part) === classSource(whole);
}

/** Whether a set is known to hold nothing from `limit` up. */
export function isBelow(set: CharSet, limit: number): boolean {
  return set.type === "ranges" && (set.bounds.at(-1) ?? 0) <= limit;
}

/** The members up to 0xFF. */
export function latin1Part(set: CharSet): Ranges {
  if (set.type === "ranges") return isBelow(set, 0x100) ? set : intersectionOfRanges(set, LATIN1);
  return membersBetween(set, 0, 0x100);
}

/** Lists every member. Slow for a set that is not plain already. */
export function listed(set: CharSet): Ranges {
  if (set.type === "ranges") return set;
  // The two kinds of surrogate must not meet, or they would read as a pair.
  const parts = [membersBetween(set, 0, 0xdc00), membersBetween(set, 0xdc00, 0x10000)];
  for (let plane = 0x10000; plane < CODE_POINT_LIMIT; plane += 0x10000) {
    parts.push(membersBetween(set, plane, plane + 0x10000));
  }
  return unionOfRanges(parts);
}

/** Both limits are multiples of 0x100. */
function membersBetween(set: CharSet, start: number, end: number): Ranges {
  let characters = "";
  const row = new Array<number>(0x100);
  for (let first = start; first < end; first += row.length) {
    for (let i = 0; i < row.length; i++) row[i] = first + i;
    characters += String.fromCodePoint(...row);
  }
  const unitsEach = start > 0xffff ? 2 : 1;
  const bounds: number[] = [];
  for (const { index, 0: run } of characters.matchAll(finderOfRuns(set))) {
    bounds.push(start + index / unitsEach, start + (index + run.length) / unitsEach);
  }
  return fromBounds(bounds);
}

const finders = new WeakMap<CharSet, RegExp>();

function finderOfRuns(set: CharSet): RegExp {
  let finder = finders.get(set);
  if (!finder) finders.set(set, finder = new RegExp(`${classSource(set)}+`, "gv"));
  return finder;
}

/** A JavaScript class. It needs the `v` flag unless the set is plain and below the surrogates. */
export function classSource(set: CharSet): string {
  switch (set.type) {
    case "ranges":
      return `[${rangesSource(set)}]`;
    case "property":
      return `\\p{${set.name}}`;
    case "complement":
      return `[^${classSource(set.of)}]`;
    case "union":
      return `[${set.of.map(classSource).join("")}]`;
    case "intersection":
      return `[${set.of.map(classSource).join("&&")}]`;
  }
}

/** A JavaScript class that is right for subjects made of bytes, and needs no flag. */
export function byteClassSource(set: CharSet): string {
  const members = latin1Part(set);
  // V8 tests a class faster when it is open-ended.
  if (!contains(members, 0xff)) return classSource(members);
  return `[^${rangesSource(latin1Part(complement(members)))}]`;
}

function rangesSource({ bounds }: Ranges): string {
  let source = "";
  for (let i = 0; i < bounds.length; i += 2) {
    source += characterSource(bounds[i]);
    if (bounds[i + 1] > bounds[i] + 1) source += `-${characterSource(bounds[i + 1] - 1)}`;
  }
  return source;
}

/** Everything but an ASCII letter or digit is escaped, so pattern text never acts as syntax. */
export function characterSource(codePoint: number): string {
  const lower = codePoint | 0x20;
  if (lower >= 0x61 && lower <= 0x7a || codePoint >= 0x30 && codePoint <= 0x39) {
    return String.fromCharCode(codePoint);
  }
  const hex = codePoint.toString(16);
  if (codePoint <= 0xff) return `\\x${hex.padStart(2, "0")}`;
  return codePoint < 0xd800 ? `\\u${hex.padStart(4, "0")}` : `\\u{${hex}}`;
}
