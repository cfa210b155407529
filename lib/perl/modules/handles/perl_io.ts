/** PerlIO. */

import type { NativeModule } from "../../runtime/native_module.ts";
import { toGlob } from "../../runtime/references.ts";

export default {
  version: "1.11",
  install(target, runtime): void {
    target.sub("get_layers", ([handle]) => {
      const channel = toGlob(runtime, handle).io?.channel;
      if (channel === undefined) return [];
      return [...channel.number < 0 ? ["scalar"] : ["unix", "perlio"], ...channel.layers.names()];
    }, { prototype: "*;@", effects: ["state"] });
  },
} satisfies NativeModule;
