/** Digest, which picks the module for an algorithm by its name: `Digest->new("SHA-256")`. */

import { toText } from "../../runtime/convert.ts";
import { unsupported } from "../../runtime/errors.ts";
import { callMethod } from "../../runtime/methods.ts";
import type { NativeModule } from "../../runtime/native_module.ts";
import { SCALAR } from "../../runtime/value.ts";

const DIGEST: NativeModule = {
  version: "1.20",
  install(target, runtime): void {
    target.sub("new", ([, algorithm]) => {
      const name = toText(algorithm);
      const [family] = /^MD5$|^SHA(?=-?(?:1|224|256|384|512)$)/.exec(name) ??
        unsupported(`The digest "${name}"`);
      runtime.loader.require(`Digest/${family}.pm`);
      return callMethod(runtime, `Digest::${family}`, "new", [name], SCALAR);
    }, { effects: ["definition", "fault"] });
  },
};

export default DIGEST;
