/** What a sort needs to know of an order. */

import type { PackedKeys } from "../../text/packed_keys.ts";
import type { Batch } from "../batch.ts";

export interface Order<Key> {
  /** The key of line `index` of the batch. */
  keyOf(line: string, batch: Batch, index: number): Key;
  compare(left: Key, right: Key): number;
  /** The lines' own UTF-8 bytes are in this order. */
  readonly isByteOrder?: boolean;
  /** Writes the parts of a key, for an order that a radix sort can make. */
  readonly pack?: (key: Key, keys: PackedKeys) => void;
  /** Present where the functions above run Perl. They may then be called only within `action`. */
  readonly during?: <Result>(action: () => Result) => Result;
}

/** Runs `action`, which uses the order's functions. */
export function using<Key, Result>(order: Order<Key>, action: () => Result): Result {
  return order.during === undefined ? action() : order.during(action);
}

export function compareValues<Key>(left: Key, right: Key): number {
  return left < right ? -1 : left > right ? 1 : 0;
}
