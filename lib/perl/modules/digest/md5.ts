import { md5 } from "@noble/hashes/legacy.js";
import type { NativeModule } from "../../runtime/native_module.ts";
import { toGlob } from "../../runtime/references.ts";
import {
  asDigest,
  functionNames,
  installFunctions,
  installMethods,
  joinBytes,
  renew,
} from "./digest.ts";

const DIGEST_MD5: NativeModule = {
  version: "2.58",
  optionalExports: functionNames("md5"),
  install(target, runtime): void {
    installFunctions(target, "md5", (parts) => md5(joinBytes(parts)));
    installMethods(target);
    for (const name of ["new", "reset"]) {
      target.sub(name, ([invocant]) => renew(runtime, invocant, md5), { effects: ["indirect"] });
    }
    target.sub("addfile", ([self, handle]) => asDigest(self).addRestOf(toGlob(runtime, handle)), {
      effects: ["indirect", "input", "fault"],
    });
  },
};

export default DIGEST_MD5;
