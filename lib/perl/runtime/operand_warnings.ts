/** The checks that operands pass through where warnings may be on. Each returns its value. */

import { PerlArray } from "./array.ts";
import { PerlHash } from "./hash.ts";
import { looksLikeNumber } from "./number_parse.ts";
import type { Runtime } from "./runtime.ts";
import type { Value } from "./value.ts";

/** `name` is the variable as Perl shows it, with a space before it, or empty. */
export function checkDefined(
  runtime: Runtime,
  value: Value,
  name: string,
  operation: string,
): Value {
  if (value === undefined) {
    runtime.warnIf("uninitialized", `Use of uninitialized value${name} in ${operation}`);
  }
  return value;
}

export function checkNumeric(
  runtime: Runtime,
  value: Value,
  name: string,
  operation: string,
): Value {
  if (typeof value === "string" && !looksLikeNumber(value)) {
    runtime.warnIf("numeric", `Argument ${quote(value)} isn't numeric in ${operation}`);
  }
  return checkDefined(runtime, value, name, operation);
}

/** `array` names the array that the values came from, if they did: `$a`. */
export function checkAllDefined(
  runtime: Runtime,
  values: Value[],
  array: string,
  operation: string,
): Value[] {
  values.forEach((value, index) => {
    checkDefined(runtime, value, array === "" ? "" : ` ${array}[${index}]`, operation);
  });
  return values;
}

/** `place` is "hash assignment" or "anonymous hash". */
export function checkPairs(runtime: Runtime, values: Value[], place: string): Value[] {
  if (values.length % 2 === 0) return values;
  const isLoneReference = values.length === 1 && place === "hash assignment" &&
    (values[0] instanceof PerlArray || values[0] instanceof PerlHash);
  runtime.warnIf(
    "misc",
    isLoneReference
      ? "Reference found where even-sized list expected"
      : `Odd number of elements in ${place}`,
  );
  return values;
}

const ESCAPES: Readonly<Record<string, string>> = {
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
  "\\": "\\\\",
};

function quote(text: string): string {
  const shown = text.slice(0, 32).replace(/[\n\r\t\\]/g, (character) => ESCAPES[character]);
  return `"${shown}${text.length > 32 ? "..." : ""}"`;
}
