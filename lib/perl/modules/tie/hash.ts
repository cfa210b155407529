/**
 * Tie::Hash, with Tie::StdHash. Each file in this folder gives the base class that behaves like a
 * plain variable, for a tied class to inherit from.
 */

import { toText } from "../../runtime/convert.ts";
import { PerlHash } from "../../runtime/hash.ts";
import type { NativeModule } from "../../runtime/native_module.ts";
import { toHash } from "../../runtime/references.ts";
import { defineStandardClass } from "./standard_class.ts";

export default {
  version: "1.06",
  install(target): void {
    defineStandardClass(target.sibling("Tie::StdHash"), "TIEHASH", () => new PerlHash(), toHash, {
      FETCH: (hash, [key]) => hash.get(toText(key)),
      STORE: (hash, [key, value]) => hash.set(toText(key), value),
      EXISTS: (hash, [key]) => hash.has(toText(key)),
      DELETE: (hash, [key]) => hash.delete(toText(key)),
      CLEAR: (hash) => void hash.clear(),
      SCALAR: (hash) => hash.size,
      NEXTKEY: (hash) => hash.nextKey(),
      FIRSTKEY(hash): string | undefined {
        hash.restart();
        return hash.nextKey();
      },
    });
  },
} satisfies NativeModule as NativeModule;
