/** `sort`. Every form is stable. */

import { sortedOrder } from "../../text/string_sort.ts";
import type { Box } from "./box.ts";
import { compareText, hasPairs } from "./characters.ts";
import { compareStrings } from "./compare.ts";
import { toFloat, toNumeric, toText } from "./convert.ts";
import { overloadsOf } from "./overloads.ts";
import type { Runtime } from "./runtime.ts";
import type { PerlSub } from "./sub.ts";
import type { Value } from "./value.ts";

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
  if (items.some(isOverloaded)) return sortWith(items, compareStrings);
  return sortByText(items, items.map(toText));
}

function sortByText(items: readonly Value[], texts: readonly string[]): Value[] {
  if (texts.some(hasPairs)) return sortPositions(items, textComparison(texts));
  const sorted: Value[] = [];
  for (const index of sortedOrder(texts)) sorted.push(items[index]);
  return sorted;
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
  const [{ isNumeric, isDescending }] = orders;
  if (orders.length === 1 && !isNumeric && !isDescending) {
    return sortByText(items, columns[0].map(toText));
  }

  const comparisons = columns.map((column, index): ComparePositions => {
    const compare = orders[index].isNumeric
      ? numberComparison(column)
      : textComparison(column.map(toText));
    return orders[index].isDescending ? (left, right) => compare(right, left) : compare;
  });
  const combined = comparisons.reduce((first, next) => (left, right) =>
    first(left, right) || next(left, right)
  );
  return sortPositions(items, combined);
}

function numberComparison(column: readonly Value[]): ComparePositions {
  const numbers = column.map(toNumeric);
  return (left, right) =>
    numbers[left] < numbers[right] ? -1 : numbers[left] > numbers[right] ? 1 : 0;
}

function textComparison(texts: readonly string[]): ComparePositions {
  return (left, right) => compareText(texts[left], texts[right]);
}
