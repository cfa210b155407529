/** `map`, `grep` and `sort`. */

import { Box, boxOf, type Slot, valueOf } from "./box.ts";
import { compareText, wideText } from "./characters.ts";
import { compareStrings } from "./compare.ts";
import { isTrue, toFloat, toText } from "./convert.ts";
import type { Runtime } from "./runtime.ts";
import type { PerlSub } from "./sub.ts";
import type { Result, Value } from "./value.ts";

/** Runs `visit` with `$_` as each item. Where nothing can keep `$_`, plain values share one box. */
function withTopic(
  runtime: Runtime,
  items: readonly Slot[],
  mayKeep: boolean,
  visit: (item: Slot) => void,
): void {
  const { topic, match } = runtime;
  const outer = topic.scalar;
  const shared = topic.scalar = new Box();
  try {
    for (let index = 0; index < items.length; index++) {
      if (mayKeep) visit(topic.scalar = boxOf(items[index]));
      else visit(shared.set(items[index] as Value));
    }
  } finally {
    topic.scalar = outer;
    runtime.match = match;
  }
}

export function map(
  runtime: Runtime,
  items: readonly Slot[],
  mayKeep: boolean,
  body: () => Result,
): Value[] {
  const results: Value[] = [];
  withTopic(runtime, items, mayKeep, () => {
    const result = body();
    if (!Array.isArray(result)) results.push(result);
    else for (let index = 0; index < result.length; index++) results.push(result[index]);
  });
  return results;
}

/** Returns boxes if `mayKeep`, so that the result still aliases the items. */
export function grep(
  runtime: Runtime,
  items: readonly Slot[],
  mayKeep: boolean,
  test: () => Value,
): Slot[] {
  const kept: Slot[] = [];
  withTopic(runtime, items, mayKeep, (item) => {
    if (isTrue(test())) kept.push(item);
  });
  return kept;
}

export function valuesOf(slots: readonly Slot[]): Value[] {
  return slots.map(valueOf);
}

/** JavaScript puts undefined last without asking the comparator, so this sorts positions instead. */
function sortWith(items: Value[], compare: (left: Value, right: Value) => number): Value[] {
  if (!items.includes(undefined)) return items.sort(compare);
  return sortPositions(items, (left, right) => compare(items[left], items[right]));
}

export function sortPositions(
  items: readonly Value[],
  compare: (left: number, right: number) => number,
): Value[] {
  return items.map((_, index) => index).sort(compare).map((index) => items[index]);
}

export function sortAsText(items: Value[]): Value[] {
  if (items.every((item) => typeof item === "string")) {
    return (items as string[]).sort(wideText.possible ? compareText : undefined);
  }
  if (items.some((item) => typeof item === "object")) return sortWith(items, compareStrings);
  const texts = items.map(toText);
  return sortPositions(items, (left, right) => compareText(texts[left], texts[right]));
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
    sortWith(items, (left, right) => {
      first.set(left);
      second.set(right);
      return Math.trunc(toFloat(block()));
    }));
}

export function sortBySub(runtime: Runtime, items: Value[], sub: PerlSub): Value[] {
  if (sub.prototype !== "$$") return sortByBlock(runtime, items, () => sub.callScalar());
  return sortWith(items, (left, right) => toFloat(sub.callScalar(left, right)));
}
