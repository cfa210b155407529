/** `map` and `grep`. */

import { Box, boxOf, type Slot, valueOf } from "./box.ts";
import { isTrue } from "./convert.ts";
import type { Runtime } from "./runtime.ts";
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
