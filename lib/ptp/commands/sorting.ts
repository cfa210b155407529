/** The commands that reorder all lines. Every sort is stable, and all of them clear the markers. */

import { parseNumber } from "../../perl/runtime/number_parse.ts";
import { encodeUtf8 } from "../../text/bytes.ts";
import { Batch, type Batches } from "../batch.ts";
import type { Footprint } from "../footprint.ts";
import { inOrder } from "../ordering/memory_run.ts";
import { compareValues, type Order } from "../ordering/order.ts";
import { sorted } from "../ordering/sort.ts";
import { type CommandCall, gathering, type Stage, type StageContext } from "../stage.ts";

const BY_CODE_POINT: Order<string> = {
  keyOf: (line, { ascii }) => ascii ? line : encodeUtf8(line),
  compare: compareValues,
  isByteOrder: true,
};

const BY_NUMBER: Order<number | bigint> = {
  keyOf: (line) => parseNumber(line) || 0,
  compare: compareValues,
  pack: (key, keys) => keys.addNumber(key, false),
};

/** The stage for any sort. */
export function sortingBy<Key>(
  { session }: CommandCall,
  orderFor: (context: StageContext) => Order<Key>,
  footprint?: () => Footprint,
): Stage {
  return gathering((input, context) => {
    const order = orderFor(context);
    const byComparing = { ...order, isByteOrder: false, pack: undefined };
    return sorted(input, session.optimize ? order : byComparing, context, session);
  }, footprint);
}

export function sort(call: CommandCall): Stage | Promise<Stage> {
  const { comparator } = call.modes;
  if (comparator !== undefined) return sortByCode(call, comparator);
  return sortingBy(call, () => BY_CODE_POINT);
}

export function customSort(call: CommandCall): Promise<Stage> {
  return sortByCode(call, call.args[0]);
}

async function sortByCode(call: CommandCall, source: string): Promise<Stage> {
  const { compileOrder } = await import("../perl/code_order.ts");
  const { orderFor, footprint } = await compileOrder(call, source);
  return sortingBy(call, orderFor, footprint);
}

export function numericSort(call: CommandCall): Stage {
  return sortingBy(call, () => BY_NUMBER);
}

export function localeSort(call: CommandCall): Stage {
  const { environment } = call.session.host;
  const locale = ["LC_ALL", "LC_COLLATE", "LANG"].map((name) => environment.get(name)).find(
    Boolean,
  );
  const language = /^[a-z]{2,3}(?:_[A-Z]{2})?(?![a-zA-Z])/.exec(locale ?? "")?.[0];
  if (language === undefined) return sortingBy(call, () => BY_CODE_POINT);
  const { compare } = new Intl.Collator(language.replace("_", "-"));
  return sortingBy(call, () => ({ keyOf: (line) => line, compare }));
}

export function shuffle({ session: { host } }: CommandCall): Stage {
  return gathering((input): Batches => {
    const all = Batch.concat(Array.from(input, (one) => one.withColumns({ markers: undefined })));
    const order = all.indexes();
    for (let last = order.length - 1; last > 0; last--) {
      const chosen = Math.floor(host.random() * (last + 1));
      [order[last], order[chosen]] = [order[chosen], order[last]];
    }
    return inOrder(all.withContent(all.lines(), all.ascii), [order]);
  });
}
