/**
 * The order that a Perl comparator gives. Where it compares the same function of `$a` and of `$b`,
 * that function runs once for each line, and the comparator itself never does.
 */

import { type SortKey, sortKeysOf } from "../../perl/analysis/sort_keys.ts";
import { Box } from "../../perl/runtime/box.ts";
import { toFloat, toNumeric, toText } from "../../perl/runtime/convert.ts";
import type { Numeric, Value } from "../../perl/runtime/value.ts";
import type { Footprint } from "../footprint.ts";
import { keyedOrder, type KeyParts } from "../ordering/keyed_order.ts";
import type { Order } from "../ordering/order.ts";
import type { CommandCall, StageContext } from "../stage.ts";
import type { Code } from "./code.ts";
import { lineValue } from "./line_stage.ts";

export interface CodeOrder {
  orderFor(context: StageContext): Order<unknown>;
  footprint(): Footprint;
}

interface KeyCode extends Omit<SortKey, "key"> {
  readonly code: Code;
}

export async function compileOrder(call: CommandCall, source: string): Promise<CodeOrder> {
  const { name, modes: { standIns }, session } = call;
  const perl = await session.loadPerl();
  const code = await perl.compile(name, source, { standIns });
  const { tree, analyzer } = code.snippet;
  const found = code.isOptimizable ? sortKeysOf(tree, analyzer) ?? [] : [];
  const keys = found.map(({ key, ...order }): KeyCode => ({
    ...order,
    code: code.compilePart(key),
  }));
  return {
    footprint: () => code.footprint("once"),
    orderFor(context): Order<unknown> {
      const pair = [new Box(), new Box()] as const;
      const during: Order<unknown>["during"] = (action) => code.withPair(context, pair, action);
      const usesKeys = keys.length > 0 && !perl.runtime.usesOverloading;
      const order = usesKeys ? byKeys(keys, pair) : byComparator(code, pair);
      return { ...order, during } as Order<unknown>;
    },
  };
}

function byComparator(code: Code, [first, second]: readonly [Box, Box]): Order<Value> {
  return {
    keyOf: lineValue,
    compare(left, right): number {
      first.set(left);
      second.set(right);
      return Math.trunc(toFloat(code.value()));
    },
  };
}

function byKeys(
  keys: readonly KeyCode[],
  [first, second]: readonly [Box, Box],
): Order<KeyParts> {
  // NaN has no place in any order, so it is given that of 0, as by --ns.
  const valueOf = ({ code, isNumeric }: KeyCode): Numeric | string =>
    isNumeric ? toNumeric(code.value()) || 0 : toText(code.value());
  return keyedOrder(keys, (line, batch, index) => {
    first.set(second.set(lineValue(line, batch, index)));
    return keys.map(valueOf);
  });
}
