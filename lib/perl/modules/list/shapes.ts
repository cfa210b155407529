/** Regrouping lists, for List::Util and List::MoreUtils alike. */

import { PerlArray } from "../../runtime/array.ts";
import { toText } from "../../runtime/convert.ts";
import { die } from "../../runtime/errors.ts";
import type { Value } from "../../runtime/value.ts";

/** Runs of `size` items, one starting at every `step`. The last ones may be short. */
export function windows<Item>(items: readonly Item[], size: number, step = size): Item[][] {
  const runs: Item[][] = [];
  for (let start = 0; size > 0 && step > 0 && start < items.length; start += step) {
    runs.push(items.slice(start, start + size));
  }
  return runs;
}

export function arrayArgument(value: Value, functionName: string): PerlArray {
  return value instanceof PerlArray ? value : die(`Expected an ARRAY reference to ${functionName}`);
}

/** The first items of the arrays, then the second ones, up to the length that `choose` picks. */
export function transpose(
  references: readonly Value[],
  functionName: string,
  choose: (...lengths: number[]) => number = Math.max,
): Value[][] {
  const arrays = references.map((reference) => arrayArgument(reference, functionName));
  const length = arrays.length === 0 ? 0 : choose(...arrays.map((array) => array.length));
  return Array.from({ length }, (_, index) => arrays.map((array) => array.get(index)));
}

/** What tells items apart for `uniq`, to which undef is not the empty string. */
export function identityOf(item: Value): string | undefined {
  return item === undefined ? undefined : toText(item);
}

/** The first item for each key. */
export function distinct<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[] {
  const seen = new Set<unknown>();
  return items.filter((item) => seen.size < seen.add(keyOf(item)).size);
}
