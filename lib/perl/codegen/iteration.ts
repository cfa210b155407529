/** `map`, `grep` and `sort`. */

import { grep, map, sortAsText, sortByBlock, sortBySub, valuesOf } from "../runtime/iteration.ts";
import type { Iteration, Sort } from "../syntax/ast.ts";
import { blockFunction } from "./blocks.ts";
import { calleeSub } from "./calls.ts";
import { list, WANT_LIST, WANT_SCALAR } from "./expression.ts";
import type { Generator, Js } from "./generator.ts";
import { withTopic } from "./records/spans.ts";
import { slots } from "./places.ts";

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
  return gen.call(sortByBlock, "rt", values, blockFunction(gen, comparator, WANT_SCALAR, true));
}
