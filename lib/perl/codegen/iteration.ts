/** `map`, `grep` and `sort`. */

import { sortKeysOf } from "../analysis/sort_keys.ts";
import { grep, map, valuesOf } from "../runtime/iteration.ts";
import { sortAsText, sortByBlock, sortByKeys, sortBySub } from "../runtime/sorting.ts";
import type { Iteration, Sort } from "../syntax/ast.ts";
import { blockFunction } from "./blocks.ts";
import { calleeSub } from "./calls.ts";
import { list, scalar, WANT_LIST, WANT_SCALAR } from "./expression.ts";
import type { Generator, Js } from "./generator.ts";
import { withTopic } from "./records/spans.ts";
import { slots } from "./places.ts";
import { mayWarn } from "./warnings.ts";

/** With `asSlots`, the result of `grep` holds the items themselves. */
export function iteration(gen: Generator, node: Iteration, asSlots: boolean): Js {
  const aliases = asSlots || !gen.surroundings.optimize || gen.analyzer.aliasesItems(node);
  const items = asSlots || gen.analyzer.aliasesItems(node)
    ? slots(gen, node.list)
    : list(gen, node.list);
  const want = node.name === "map" ? WANT_LIST : WANT_SCALAR;
  const body = withTopic(gen, undefined, () => blockFunction(gen, node.body, want, false));
  if (node.name === "map") return gen.call(map, "rt", items, `${aliases}`, body);
  const kept = gen.call(grep, "rt", items, `${aliases}`, body);
  return aliases && !asSlots ? gen.call(valuesOf, kept) : kept;
}

export function sort(gen: Generator, { comparator, list: items, at }: Sort): Js {
  const values = list(gen, items);
  if (comparator === undefined) return gen.call(sortAsText, values);
  if ("by" in comparator) return gen.call(sortBySub, "rt", values, calleeSub(gen, comparator, at));
  const block = blockFunction(gen, comparator, WANT_SCALAR, true);
  const isPlain = gen.surroundings.optimize && !mayWarn(gen) && !gen.site.pragmas.integer;
  const keys = isPlain ? sortKeysOf(comparator, gen.analyzer) : undefined;
  if (keys === undefined) return gen.call(sortByBlock, "rt", values, block);
  const functions = keys.map(({ key }) => gen.arrow("", () => `return ${scalar(gen, key).js};`));
  return gen.call(
    sortByKeys,
    "rt",
    values,
    gen.constant(keys, "orders"),
    `[${functions.join(", ")}]`,
    block,
  );
}
