/** The module `builtin`, as perl 5.36 has it. */

import { toFloat, toText } from "../runtime/convert.ts";
import type { Runtime } from "../runtime/runtime.ts";
import { constants, listOrCount, moduleOf, plain } from "./function_table.ts";
import { IS_WEAK, onValue, REFERENCE_FUNCTIONS } from "./scalar_util.ts";

function trim(runtime: Runtime, text: string): string {
  const space = runtime.usesUnicodeRules(text) ? /\p{White_Space}/u : /[ \t-\r]/;
  let [start, end] = [0, text.length];
  while (start < end && space.test(text[start])) start++;
  while (end > start && space.test(text[end - 1])) end--;
  return text.slice(start, end);
}

export default moduleOf({
  ...REFERENCE_FUNCTIONS,
  ...constants({ true: true, false: false }),
  is_weak: IS_WEAK,
  is_bool: onValue((value) => typeof value === "boolean"),
  created_as_string: onValue((value) => typeof value === "string"),
  created_as_number: onValue((value) => typeof value === "number" || typeof value === "bigint"),
  ceil: onValue((value) => Math.ceil(toFloat(value))),
  floor: onValue((value) => Math.floor(toFloat(value))),
  trim: plain((runtime, [text]) => trim(runtime, toText(text)), { prototype: "$" }),
  indexed: plain(
    (_, items, want) => listOrCount(items.flatMap((item, index) => [index, item]), want),
    { prototype: "@" },
  ),
}, { version: "0.006" });
