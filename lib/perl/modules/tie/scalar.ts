/** Tie::Scalar, with Tie::StdScalar. */

import { Box, ScalarRef } from "../../runtime/box.ts";
import type { NativeModule } from "../../runtime/native_module.ts";
import { toBox } from "../../runtime/references.ts";
import type { Value } from "../../runtime/value.ts";
import { defineStandardClass } from "./standard_class.ts";

export default {
  version: "1.06",
  install(target): void {
    const create = ([value]: Value[]): ScalarRef => ScalarRef.to(new Box(value));
    defineStandardClass(target.sibling("Tie::StdScalar"), "TIESCALAR", create, toBox, {
      FETCH: (box) => box.get(),
      STORE: (box, [value]) => box.set(value),
    });
  },
} satisfies NativeModule as NativeModule;
