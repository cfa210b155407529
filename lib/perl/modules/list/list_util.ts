/**
 * List::Util. This folder also has List::MoreUtils, in `more_utils.ts`; the two share the way they
 * call blocks and regroup lists.
 */

import { add, multiply } from "../../runtime/arithmetic.ts";
import { PerlArray } from "../../runtime/array.ts";
import { Box } from "../../runtime/box.ts";
import { nextRandom } from "../../runtime/builtins/random.ts";
import { compareText } from "../../runtime/characters.ts";
import { numericLess } from "../../runtime/compare.ts";
import {
  isTrue,
  toFloat,
  toInteger,
  toNumeric,
  toText,
  wholeToNumeric,
} from "../../runtime/convert.ts";
import type { PackageBuilder } from "../../runtime/native_module.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { PerlSub } from "../../runtime/sub.ts";
import { LIST, type Numeric, Referent, type Value } from "../../runtime/value.ts";
import {
  type FunctionTable,
  listOrCount,
  type ModuleFunction,
  moduleOf,
  plain,
} from "../function_table.ts";
import { type Block, FIRST, QUANTIFIERS, valuesIn, withBlock } from "./blocks.ts";
import { arrayArgument, distinct, identityOf, transpose, windows } from "./shapes.ts";

const PAIR_CLASS = "List::Util::_Pair";
const TAKES_LIST = { prototype: "@" };

function accumulating(
  operator: (left: Value, right: Value) => Value,
  ofNone: Value,
): ModuleFunction {
  return plain((_, items) => {
    if (items.length === 0) return ofNone;
    let total: Value = items[0] instanceof Referent ? items[0] : toNumeric(items[0]);
    for (let index = 1; index < items.length; index++) total = operator(total, items[index]);
    return total;
  }, TAKES_LIST);
}

function choosing(prefers: (candidate: Value, best: Value) => boolean): ModuleFunction {
  return plain((_, items) => {
    let best = items[0];
    for (let index = 1; index < items.length; index++) {
      if (prefers(items[index], best)) best = items[index];
    }
    return best;
  }, TAKES_LIST);
}

function reductions(block: Block, items: Box[]): Value[] {
  const steps = valuesIn(items.slice(0, 1));
  for (const item of items.slice(1)) steps.push(block.pairValue(new Box(steps.at(-1)), item));
  return steps;
}

function reduce(block: Block, items: Box[]): Value {
  const total = new Box(items[0]?.get());
  for (const item of items.slice(1)) total.set(block.pairValue(total, item));
  return total.get();
}

/** Where `shuffle` and `sample` get their numbers: `$List::Util::RAND` may name a sub. */
function randomSource(runtime: Runtime): () => number {
  const custom = runtime.symbols.glob("List::Util::RAND").scalar.get();
  if (custom instanceof PerlSub) return () => Math.abs(toFloat(custom.callScalar())) % 1;
  return () => nextRandom(runtime);
}

function swap(items: Value[], first: number, second: number): void {
  [items[first], items[second]] = [items[second], items[first]];
}

function shuffle(runtime: Runtime, items: Value[]): Value[] {
  const random = randomSource(runtime);
  for (let size = items.length; size > 1; size--) {
    swap(items, Math.floor(random() * size), size - 1);
  }
  return items;
}

/** Draws in the order that perl does, so that a seeded run picks the same items. */
export function sample(runtime: Runtime, [wanted, ...items]: Value[]): Value[] {
  const random = randomSource(runtime);
  if (items.length > 0) items.unshift(items.pop());
  const count = Math.min(Math.max(toInteger(wanted), 0), items.length);
  for (let index = 0; index < count; index++) {
    swap(items, index, index + Math.floor(random() * (items.length - index)));
  }
  return items.slice(0, count);
}

function canonicalNumber(value: Value): Numeric {
  const numeric = toNumeric(value);
  return typeof numeric === "number" && Number.isInteger(numeric)
    ? wholeToNumeric(numeric)
    : numeric;
}

function wholePart(value: Value): Numeric {
  const numeric = toNumeric(value);
  return typeof numeric === "number" ? wholeToNumeric(Math.trunc(numeric)) : numeric;
}

function deduplicating(
  prepare: (item: Value) => Value,
  keyOf: (item: Value) => unknown,
): ModuleFunction {
  return plain(
    (_, items, want) => listOrCount(distinct(items.map(prepare), keyOf), want),
    TAKES_LIST,
  );
}

function pairsIn<Item>(items: readonly Item[]): [Item, Item | undefined][] {
  return windows(items, 2).map(([key, value]) => [key, value]);
}

function pairs(runtime: Runtime, items: Value[]): Value[] {
  return pairsIn(items).map((pair) => {
    const array = new PerlArray(pair);
    array.blessedInto = runtime.symbols.stash(PAIR_CLASS);
    return array;
  });
}

function unpairs(_: Runtime, references: Value[]): Value[] {
  return references.flatMap((reference) => {
    const pair = arrayArgument(reference, "unpairs");
    return [pair.get(0), pair.get(1)];
  });
}

function zipping(choose: (...lengths: number[]) => number): ModuleFunction {
  return plain((_, arrays) => transpose(arrays, "zip", choose).map((row) => new PerlArray(row)));
}

function meshing(choose: (...lengths: number[]) => number): ModuleFunction {
  return plain((_, arrays) => transpose(arrays, "mesh", choose).flat());
}

const FUNCTIONS: FunctionTable = {
  ...QUANTIFIERS,
  first: FIRST,
  reduce: withBlock(reduce),
  reductions: withBlock(reductions),

  sum: accumulating(add, undefined),
  sum0: accumulating(add, 0),
  product: accumulating(multiply, 1),
  min: choosing(numericLess),
  max: choosing((candidate, best) => !numericLess(candidate, best)),
  minstr: choosing((candidate, best) => compareText(toText(candidate), toText(best)) < 0),
  maxstr: choosing((candidate, best) => compareText(toText(candidate), toText(best)) > 0),

  shuffle: plain(shuffle, { prototype: "@", effects: ["state"] }),
  sample: plain(sample, { prototype: "$@", effects: ["state"] }),
  uniq: deduplicating((item) => item, identityOf),
  uniqstr: deduplicating((item) => item ?? "", toText),
  uniqnum: deduplicating((item) => item ?? 0, canonicalNumber),
  uniqint: deduplicating(wholePart, (item) => item),
  head: plain((_, [size, ...items]) => items.slice(0, toInteger(size)), { prototype: "$@" }),
  tail: plain(
    (_, [size, ...items]) => toInteger(size) === 0 ? [] : items.slice(-toInteger(size)),
    { prototype: "$@" },
  ),

  pairs: plain(pairs, TAKES_LIST),
  unpairs: plain(unpairs, TAKES_LIST),
  pairkeys: plain((_, items) => pairsIn(items).map(([key]) => key), TAKES_LIST),
  pairvalues: plain((_, items) => pairsIn(items).map(([, value]) => value), TAKES_LIST),
  pairmap: withBlock((block, items, want) =>
    listOrCount(pairsIn(items).flatMap((pair) => block.pairList(...pair)), want)
  ),
  pairgrep: withBlock((block, items, want) => {
    const kept = pairsIn(items).filter((pair) => isTrue(block.pairValue(...pair)));
    return want === LIST ? kept.flat().map((item) => item?.get()) : kept.length;
  }),
  pairfirst: withBlock((block, items, want) => {
    const found = pairsIn(items).find((pair) => isTrue(block.pairValue(...pair)));
    return want === LIST ? found?.map((item) => item?.get()) ?? [] : found !== undefined;
  }),

  zip: zipping(Math.max),
  zip_longest: zipping(Math.max),
  zip_shortest: zipping(Math.min),
  mesh: meshing(Math.max),
  mesh_longest: meshing(Math.max),
  mesh_shortest: meshing(Math.min),
};

function installPairClass(target: PackageBuilder): void {
  const pair = target.sibling(PAIR_CLASS);
  pair.sub("key", ([self]) => arrayArgument(self, "key").get(0));
  pair.sub("value", ([self]) => arrayArgument(self, "value").get(1));
  pair.sub("TO_JSON", ([self]) => new PerlArray(arrayArgument(self, "TO_JSON").values()));
}

export default moduleOf(FUNCTIONS, { version: "1.62", install: installPairClass });
