/** The built-ins for arrays and hashes. */

import { PerlArray } from "../array.ts";
import { builtin, type BuiltinTable } from "../builtin.ts";
import { toInteger } from "../convert.ts";
import { die } from "../errors.ts";
import type { PerlHash } from "../hash.ts";
import { asScalar, LIST, type Value } from "../value.ts";

/** The count that `keys` and `values` give in scalar context. They restart `each`. */
function restart(container: PerlArray | PerlHash): number {
  if (container instanceof PerlArray) {
    container.cursor = 0;
    return container.length;
  }
  container.restart();
  return container.size;
}

function nextPair(container: PerlArray | PerlHash): Value[] {
  if (!(container instanceof PerlArray)) {
    const key = container.nextKey();
    return key === undefined ? [] : [key, container.get(key)];
  }
  if (container.cursor < container.length) {
    return [container.cursor, container.get(container.cursor++)];
  }
  container.cursor = 0;
  return [];
}

function splice(array: PerlArray, offset: number, count: Value, values: Value[]): Value[] {
  if (offset < -array.length) {
    die(`Modification of non-creatable array value attempted, subscript ${offset}`);
  }
  const start = offset < 0 ? array.length + offset : Math.min(offset, array.length);
  const available = array.length - start;
  const wanted = count === undefined ? available : toInteger(count);
  const taken = wanted < 0 ? Math.max(available + wanted, 0) : Math.min(wanted, available);
  return array.splice(start, taken, values);
}

export const CONTAINER_BUILTINS: BuiltinTable = {
  keys: builtin({
    parameters: ["want", "container"],
    returns: "context",
    run(_, want, container) {
      if (want !== LIST) return restart(container);
      if (!(container instanceof PerlArray)) return container.keys();
      return Array.from({ length: restart(container) }, (_, index) => index);
    },
  }),
  values: builtin({
    parameters: ["want", "container"],
    returns: "context",
    run: (_, want, container) => want === LIST ? container.values() : restart(container),
  }),
  each: builtin({
    parameters: ["want", "container"],
    returns: "context",
    effects: ["state"],
    run: (_, want, container) => want === LIST ? nextPair(container) : nextPair(container)[0],
  }),
  push: builtin({
    parameters: ["array", "list"],
    returns: "number",
    run: (_, array, values) => array.pushAll(values),
  }),
  unshift: builtin({
    parameters: ["array", "list"],
    returns: "number",
    run: (_, array, values) => array.unshift(values),
  }),
  pop: builtin({ parameters: ["array_"], returns: "scalar", run: (_, array) => array.pop() }),
  shift: builtin({ parameters: ["array_"], returns: "scalar", run: (_, array) => array.shift() }),
  splice: builtin({
    parameters: ["want", "array", "integer?", "scalar?", "list"],
    returns: "context",
    run(_, want, array, offset, count, values) {
      const removed = splice(array, offset ?? 0, count, values);
      return want === LIST ? removed : asScalar(removed);
    },
  }),
};
