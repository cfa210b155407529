import { compareText } from "../../perl/runtime/characters.ts";
import type { Numeric } from "../../perl/runtime/value.ts";
import { compareValues, type Order } from "./order.ts";

export type KeyParts = (Numeric | string)[];

/** The order of keys that have several parts, each a text or a number that is not NaN. */
export function keyedOrder(
  parts: readonly { readonly isDescending: boolean }[],
  keyOf: Order<KeyParts>["keyOf"],
): Order<KeyParts> {
  return {
    keyOf,
    compare(left, right): number {
      for (let index = 0; index < parts.length; index++) {
        const [one, other] = [left[index], right[index]];
        const sign = typeof one === "string"
          ? compareText(one, other as string)
          : compareValues(one, other);
        if (sign !== 0) return parts[index].isDescending ? -sign : sign;
      }
      return 0;
    },
    pack(values, packed): void {
      for (let index = 0; index < parts.length; index++) {
        const value = values[index];
        if (typeof value === "string") packed.addText(value, parts[index].isDescending);
        else packed.addNumber(value, parts[index].isDescending);
      }
    },
  };
}
