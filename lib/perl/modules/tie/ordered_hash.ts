/** Tie::IxHash, through `tie` only. Every hash keeps its keys in the order of insertion already. */

import { PerlHash } from "../../runtime/hash.ts";
import type { NativeModule } from "../../runtime/native_module.ts";

export default {
  version: "1.23",
  install(target, runtime): void {
    runtime.loader.require("Tie/Hash.pm");
    target.inherit("Tie::StdHash");
    target.sub("TIEHASH", ([, ...pairs]) => target.bless(PerlHash.fromPairs(pairs)));
  },
} satisfies NativeModule as NativeModule;
