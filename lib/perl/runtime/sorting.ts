/** `sort`. Every form is stable. */

import type { Packed } from "../../text/packed.ts";
import { PackedKeys } from "../../text/packed_keys.ts";
import { PackedLines } from "../../text/packed_lines.ts";
import { sortedParts } from "../../text/radix_sort.ts";
import type { Box } from "./box.ts";
import { compareText, hasPairs, wideText } from "./characters.ts";
import { compareStrings } from "./compare.ts";
import { toFloat, toNumeric, toText } from "./convert.ts";
import { overloadsOf } from "./overloads.ts";
import type { Runtime } from "./runtime.ts";
import type { PerlSub } from "./sub.ts";
import type { Numeric, Value } from "./value.ts";

/** Fewer items than this are sorted by comparing them before V8 has compiled the radix sort. */
const FEWEST_FOR_RADIX = 2000;
/** The same for strings that V8 can compare by itself. */
const MOST_FOR_BUILT_IN = 80_000;

type ComparePositions = (left: number, right: number) => number;

/** JavaScript puts undefined last without asking the comparator, so this sorts positions instead. */
function sortWith(items: Value[], compare: (left: Value, right: Value) => number): Value[] {
  if (!items.includes(undefined)) return items.sort(compare);
  return sortPositions(items, (left, right) => compare(items[left], items[right]));
}

function sortPositions(items: readonly Value[], compare: ComparePositions): Value[] {
  return items.map((_, index) => index).sort(compare).map((index) => items[index]);
}

function isOverloaded(value: Value): boolean {
  return typeof value === "object" && overloadsOf(value) !== undefined;
}

export function sortAsText(items: Value[]): Value[] {
  const isPlain = (item: Value): boolean => typeof item === "string" && !hasPairs(item);
  if (items.length <= MOST_FOR_BUILT_IN && items.every(isPlain)) return items.sort();
  if (items.some(isOverloaded)) return sortWith(items, compareStrings);
  return sortByColumns(items, [{ keys: items.map(toText), isDescending: false }]);
}

/** One key for each item. */
interface Column {
  readonly keys: readonly string[] | readonly Numeric[];
  readonly isDescending: boolean;
}

/** By the first column, and where that ties, by the next. */
function sortByColumns(items: readonly Value[], columns: readonly Column[]): Value[] {
  const hasNoOrder = ({ keys }: Column): boolean => keys.some((key) => Number.isNaN(key));
  if (items.length >= FEWEST_FOR_RADIX && !columns.some(hasNoOrder)) {
    return sortByRadix(items, columns);
  }
  const combined = columns.map(comparisonOf).reduce((first, next) => (left, right) =>
    first(left, right) || next(left, right)
  );
  return sortPositions(items, combined);
}

function comparisonOf({ keys, isDescending }: Column): ComparePositions {
  const sign = isDescending ? -1 : 1;
  return (left, right) => {
    const [first, second] = [keys[left], keys[right]];
    if (typeof first === "string") return sign * compareText(first, second as string);
    return first < (second as Numeric) ? -sign : first > (second as Numeric) ? sign : 0;
  };
}

function sortByRadix(items: readonly Value[], columns: readonly Column[]): Value[] {
  const sorted = new Array<Value>(items.length);
  let count = 0;
  for (const part of sortedParts(asLines(columns) ?? asKeys(columns))) {
    for (let index = 0; index < part.length; index++) sorted[count++] = items[part[index]];
  }
  return sorted;
}

/** The quicker way to pack, for one ascending column of text that UTF-8 keeps in order. */
function asLines([{ keys, isDescending }, ...others]: readonly Column[]): Packed | undefined {
  if (isDescending || others.length > 0 || typeof keys[0] !== "string") return undefined;
  const texts = keys as readonly string[];
  if (wideText.possible && !texts.every((text) => text.isWellFormed())) return undefined;
  const packed = new PackedLines(texts.reduce((size, text) => size + text.length + 1, 0));
  packed.addLines(texts);
  return packed;
}

function asKeys(columns: readonly Column[]): Packed {
  const packed = new PackedKeys(0);
  for (let index = 0; index < columns[0].keys.length; index++) {
    for (const { keys, isDescending } of columns) {
      const key = keys[index];
      if (typeof key === "string") packed.addText(key, isDescending);
      else packed.addNumber(key, isDescending);
    }
    packed.endKey();
  }
  return packed;
}

/** Runs `action` with fresh `$a` and `$b` in the running code's package. */
export function withPair<T>(runtime: Runtime, action: (first: Box, second: Box) => T): T {
  const { locals, symbols, site, match } = runtime;
  const depth = locals.depth;
  try {
    const [first, second] = ["a", "b"].map((name) =>
      locals.scalar(symbols.glob(`${site.packageName}::${name}`))
    );
    return action(first, second);
  } finally {
    locals.unwind(depth);
    runtime.match = match;
  }
}

export function sortByBlock(runtime: Runtime, items: Value[], block: () => Value): Value[] {
  return withPair(runtime, (first, second) =>
    // Perl asks whether the earlier item is greater, V8 whether the later one is less. The two
    // differ for a block such as `$a > $b`, which never gives a negative number.
    sortWith(items, (later, earlier) => {
      first.set(earlier);
      second.set(later);
      return -Math.trunc(toFloat(block()));
    }));
}

export function sortBySub(runtime: Runtime, items: Value[], sub: PerlSub): Value[] {
  if (sub.prototype !== "$$") return sortByBlock(runtime, items, () => sub.callScalar());
  return sortWith(items, (left, right) => toFloat(sub.callScalar(left, right)));
}

export interface KeyOrder {
  readonly isNumeric: boolean;
  readonly isDescending: boolean;
}

/** Works each key out once for each item. `block` is the comparison that the keys came from. */
export function sortByKeys(
  runtime: Runtime,
  items: Value[],
  orders: readonly KeyOrder[],
  keys: readonly (() => Value)[],
  block: () => Value,
): Value[] {
  if (items.length < 2) return items;
  const columns = withPair(runtime, (first, second) =>
    keys.map((key) =>
      items.map((item) => {
        first.set(second.set(item));
        return key();
      })
    ));
  if (columns.some((column) => column.some(isOverloaded))) {
    return sortByBlock(runtime, items, block);
  }
  return sortByColumns(
    items,
    orders.map(({ isNumeric, isDescending }, index) => ({
      keys: isNumeric ? columns[index].map(toNumeric) : columns[index].map(toText),
      isDescending,
    })),
  );
}
