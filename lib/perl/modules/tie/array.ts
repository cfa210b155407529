/** Tie::Array, with Tie::StdArray. `tie` itself derives `PUSH` and its kin where a class has none. */

import { PerlArray } from "../../runtime/array.ts";
import { toInteger } from "../../runtime/convert.ts";
import type { NativeModule } from "../../runtime/native_module.ts";
import { toArray } from "../../runtime/references.ts";
import { defineStandardClass } from "./standard_class.ts";

export default {
  version: "1.07",
  install(target): void {
    defineStandardClass(
      target.sibling("Tie::StdArray"),
      "TIEARRAY",
      () => new PerlArray(),
      toArray,
      {
        FETCH: (array, [index]) => array.get(toInteger(index)),
        STORE: (array, [index, value]) => array.set(toInteger(index), value),
        EXISTS: (array, [index]) => array.has(toInteger(index)),
        DELETE: (array, [index]) => array.delete(toInteger(index)),
        FETCHSIZE: (array) => array.length,
        STORESIZE: (array, [size]) => void array.resize(toInteger(size)),
        CLEAR: (array) => void array.resize(0),
        PUSH: (array, values) => array.pushAll(values),
        UNSHIFT: (array, values) => array.unshift(values),
        POP: (array) => array.pop(),
        SHIFT: (array) => array.shift(),
      },
    );
  },
} satisfies NativeModule as NativeModule;
