/** List::MoreUtils. */

import { PerlArray } from "../../runtime/array.ts";
import { Box } from "../../runtime/box.ts";
import { compareText } from "../../runtime/characters.ts";
import { numericLess } from "../../runtime/compare.ts";
import { isTrue, toFloat, toInteger, toText } from "../../runtime/convert.ts";
import { die } from "../../runtime/errors.ts";
import { nativeSub } from "../../runtime/native_module.ts";
import { LIST, type Result, type Value, type Want } from "../../runtime/value.ts";
import {
  type FunctionTable,
  listOrCount,
  type ModuleFunction,
  moduleOf,
  plain,
} from "../function_table.ts";
import { type Block, FIRST, QUANTIFIERS, valuesIn, withBlock } from "./blocks.ts";
import { sample } from "./list_util.ts";
import { arrayArgument, distinct, identityOf, transpose, windows } from "./shapes.ts";

const TAKES_ARRAYS = { prototype: `\\@\\@;${"\\@".repeat(30)}` };

function indexes(block: Block, items: Box[]): number[] {
  return [...items.keys()].filter((index) => block.accepts(items[index]));
}

function firstIndex(block: Block, items: Box[]): number {
  return items.findIndex((item) => block.accepts(item));
}

function lastIndex(block: Block, items: Box[]): number {
  return items.findLastIndex((item) => block.accepts(item));
}

function onlyIndex(block: Block, items: Box[]): number {
  const found = indexes(block, items);
  return found.length === 1 ? found[0] : -1;
}

function firstResult(block: Block, items: Box[]): Value {
  for (const item of items) {
    const result = block.value(item);
    if (isTrue(result)) return result;
  }
  return undefined;
}

function onlyResult(block: Block, items: Box[]): Value {
  const results = items.map((item) => block.value(item)).filter(isTrue);
  return results.length === 1 ? results[0] : undefined;
}

/** `before` and `after`. With no item that the block accepts, the cut is at the end. */
function cutting(part: (values: Value[], cut: number) => Value[]): ModuleFunction {
  return withBlock((block, items) => {
    const found = firstIndex(block, items);
    return part(valuesIn(items), found < 0 ? items.length : found);
  });
}

/** The `_u` tests, which give undef for an empty list. */
function unlessEmpty(test: (accepted: number, count: number) => boolean): ModuleFunction {
  return withBlock((block, items) =>
    items.length === 0 ? undefined : test(indexes(block, items).length, items.length)
  );
}

function apply(block: Block, items: Box[]): Value[] {
  const copies = items.map((item) => new Box(item.get()));
  for (const copy of copies) block.on(copy);
  return valuesIn(copies);
}

function part(block: Block, items: Box[], want: Want): Result {
  const parts = new PerlArray();
  for (const item of items) {
    const index = toInteger(block.value(item));
    const members = parts.get(index) ?? parts.set(index, new PerlArray());
    arrayArgument(members, "part").push(item.get());
  }
  return listOrCount(parts.values(), want);
}

function pairwise(block: Block, references: Box[], want: Want): Result {
  const [left, right] = references.map((item) => arrayArgument(item.get(), "pairwise").boxes());
  const rounds = Array.from(
    { length: Math.max(left.length, right.length) },
    (_, index) => block.pairList(left[index], right[index]),
  );
  return listOrCount(rounds.flat(), want);
}

function insertAfter(array: PerlArray, index: number, value: Value): number {
  if (index >= 0) array.splice(index + 1, 0, [value]);
  return Number(index >= 0);
}

function extremes(isLess: (left: Value, right: Value) => boolean): ModuleFunction {
  return plain((_, items) =>
    items.length === 0 ? [] : [
      items.reduce((least, item) => isLess(item, least) ? item : least),
      items.reduce((most, item) => isLess(item, most) ? most : item),
    ]
  );
}

/** Each different item with its count, in order of appearance. */
function tally(items: Value[]): [Value, number][] {
  return Array.from(Map.groupBy(items, identityOf).values(), (same) => [same[0], same.length]);
}

function byCount(keeps: (count: number) => boolean): ModuleFunction {
  return plain((_, items, want) =>
    listOrCount(tally(items).filter(([, count]) => keeps(count)).map(([item]) => item), want)
  );
}

function mode(items: Value[], want: Want): Result {
  const counts = tally(items);
  const highest = counts.reduce((most, [, count]) => Math.max(most, count), 0);
  if (want !== LIST) return highest;
  return [highest, ...counts.filter(([, count]) => count === highest).map(([item]) => item)];
}

/** A sub that gives the next row on each call, or with an argument the last row's index. */
function iterator(rows: Value[][]): Value {
  let index = -1;
  return nativeSub(
    "List::MoreUtils::__ANON__",
    (args) => args.length > 0 ? index : rows[++index] ?? [],
    { effects: ["state"] },
  );
}

/** The first index at which the block, comparing an item with the target, satisfies `isPast`. */
function bound(block: Block, items: Box[], isPast: (order: number) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isPast(toFloat(block.value(items[middle])))) high = middle;
    else low = middle + 1;
  }
  return low;
}

function lowerBound(block: Block, items: Box[]): number {
  return bound(block, items, (order) => order >= 0);
}

function upperBound(block: Block, items: Box[]): number {
  return bound(block, items, (order) => order > 0);
}

function searchIndex(block: Block, items: Box[]): number {
  const index = lowerBound(block, items);
  return index < items.length && toFloat(block.value(items[index])) === 0 ? index : -1;
}

function sortingBy<Key>(
  toKey: (value: Value) => Key,
  compare: (left: Key, right: Key) => number,
): ModuleFunction {
  return withBlock((block, items) =>
    items.map((item) => ({ item, key: toKey(block.value(item)) }))
      .sort((left, right) => compare(left.key, right.key))
      .map(({ item }) => item.get())
  );
}

function reducingFrom(start: Value): ModuleFunction {
  return withBlock((block, items) =>
    items.reduce<Value>((total, item) => block.pairValue(new Box(total), item), start)
  );
}

function flatten(items: Value[]): Value[] {
  return items.flatMap((item) => item instanceof PerlArray ? flatten(item.values()) : [item]);
}

function listcmp(references: Value[]): Value[] {
  const places = new Map<string, PerlArray>();
  references.forEach((reference, index) => {
    for (const key of new Set(arrayArgument(reference, "listcmp").values().map(toText))) {
      if (!places.has(key)) places.set(key, new PerlArray());
      places.get(key)?.push(index);
    }
  });
  return [...places].flat();
}

const FUNCTIONS: FunctionTable = {
  ...QUANTIFIERS,
  one: withBlock((block, items) => onlyIndex(block, items) >= 0),
  any_u: unlessEmpty((accepted) => accepted > 0),
  all_u: unlessEmpty((accepted, count) => accepted === count),
  none_u: unlessEmpty((accepted) => accepted === 0),
  notall_u: unlessEmpty((accepted, count) => accepted < count),
  one_u: unlessEmpty((accepted) => accepted === 1),
  true: withBlock((block, items) => indexes(block, items).length),
  false: withBlock((block, items) => items.length - indexes(block, items).length),

  firstidx: withBlock(firstIndex),
  lastidx: withBlock(lastIndex),
  onlyidx: withBlock(onlyIndex),
  firstval: FIRST,
  lastval: withBlock((block, items) => items[lastIndex(block, items)]?.get()),
  onlyval: withBlock((block, items) => items[onlyIndex(block, items)]?.get()),
  firstres: withBlock(firstResult),
  lastres: withBlock((block, items) => firstResult(block, items.reverse())),
  onlyres: withBlock(onlyResult),
  indexes: withBlock((block, items, want) => listOrCount(indexes(block, items), want)),
  lower_bound: withBlock(lowerBound),
  upper_bound: withBlock(upperBound),
  equal_range: withBlock((block, items) => [lowerBound(block, items), upperBound(block, items)]),
  bsearchidx: withBlock(searchIndex),
  bsearch: withBlock((block, items, want) => {
    const index = searchIndex(block, items);
    if (want !== LIST) return index >= 0;
    return index < 0 ? [] : items[index].get();
  }),

  before: cutting((values, cut) => values.slice(0, cut)),
  before_incl: cutting((values, cut) => values.slice(0, cut + 1)),
  after: cutting((values, cut) => values.slice(cut + 1)),
  after_incl: cutting((values, cut) => values.slice(cut)),
  apply: withBlock(apply),
  part: withBlock(part),
  pairwise: withBlock(pairwise, "&\\@\\@"),
  slide: withBlock((block, items) =>
    items.slice(1).map((item, index) => block.pairValue(items[index], item))
  ),
  reduce_0: reducingFrom(0),
  reduce_1: reducingFrom(1),
  reduce_u: reducingFrom(undefined),
  sort_by: sortingBy(toText, compareText),
  nsort_by: sortingBy(toFloat, (left, right) => left - right),
  insert_after: withBlock((block, [value, reference]) => {
    const array = arrayArgument(reference?.get(), "insert_after");
    return insertAfter(array, firstIndex(block, array.boxes()), value.get());
  }, "&$\\@"),
  insert_after_string: plain((_, [text, value, reference]) => {
    const array = arrayArgument(reference, "insert_after_string");
    return insertAfter(array, array.values().map(identityOf).indexOf(identityOf(text)), value);
  }, { prototype: "$$\\@", effects: ["indirect"] }),

  uniq: plain((_, items, want) => listOrCount(distinct(items, identityOf), want)),
  singleton: byCount((count) => count === 1),
  duplicates: byCount((count) => count > 1),
  frequency: plain((_, items, want) => want === LIST ? tally(items).flat() : tally(items).length),
  mode: plain((_, items, want) => mode(items, want)),
  minmax: extremes(numericLess),
  minmaxstr: extremes((left, right) => compareText(toText(left), toText(right)) < 0),
  samples: plain((runtime, args) => {
    if (toInteger(args[0]) < args.length) return sample(runtime, args);
    return die(`Cannot get ${toText(args[0])} samples from ${args.length - 1} elements`);
  }, { prototype: "$@", effects: ["state"] }),

  mesh: plain((_, arrays) => transpose(arrays, "mesh").flat(), TAKES_ARRAYS),
  zip6: plain(
    (_, arrays) => transpose(arrays, "zip6").map((row) => new PerlArray(row)),
    TAKES_ARRAYS,
  ),
  listcmp: plain((_, arrays) => listcmp(arrays), TAKES_ARRAYS),
  arrayify: plain((_, items) => flatten(items), { effects: ["indirect"] }),
  each_array: plain((_, arrays) => iterator(transpose(arrays, "each_array")), {
    prototype: `\\@;${"\\@".repeat(24)}`,
  }),
  each_arrayref: plain((_, arrays) => iterator(transpose(arrays, "each_arrayref"))),
  natatime: plain((_, [size, ...items]) => iterator(windows(items, toInteger(size))), {
    prototype: "$@",
  }),
  slideatatime: plain(
    (_, [step, size, ...items]) => iterator(windows(items, toInteger(size), toInteger(step))),
    { prototype: "$$@" },
  ),
};

const SYNONYMS: Readonly<Record<string, string>> = {
  first_index: "firstidx",
  last_index: "lastidx",
  only_index: "onlyidx",
  first_value: "firstval",
  last_value: "lastval",
  only_value: "onlyval",
  first_result: "firstres",
  last_result: "lastres",
  only_result: "onlyres",
  bsearch_index: "bsearchidx",
  distinct: "uniq",
  zip: "mesh",
  zip_unflatten: "zip6",
};

const synonyms = Object.entries(SYNONYMS).map(([name, usual]) => [name, FUNCTIONS[usual]]);

export default moduleOf({ ...FUNCTIONS, ...Object.fromEntries(synonyms) }, { version: "0.430" });
