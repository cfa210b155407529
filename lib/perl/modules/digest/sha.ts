import { hmac } from "@noble/hashes/hmac.js";
import { sha1 } from "@noble/hashes/legacy.js";
import { sha224, sha256, sha384, sha512, sha512_224, sha512_256 } from "@noble/hashes/sha2.js";
import type { CHash } from "@noble/hashes/utils.js";
import { toText } from "../../runtime/convert.ts";
import { die, unsupported } from "../../runtime/errors.ts";
import type { NativeModule, PackageBuilder } from "../../runtime/native_module.ts";
import { toGlob } from "../../runtime/references.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import type { Value } from "../../runtime/value.ts";
import { openPath } from "../open_path.ts";
import {
  asDigest,
  Digest,
  functionNames,
  installFunctions,
  installMethods,
  joinBytes,
  renew,
} from "./digest.ts";

/** By the digits in their names. */
const ALGORITHMS = new Map<number, CHash>([
  [1, sha1],
  [224, sha224],
  [256, sha256],
  [384, sha384],
  [512, sha512],
  [512224, sha512_224],
  [512256, sha512_256],
]);

function chosenAlgorithm(invocant: Value, name: Value): CHash | undefined {
  if (name !== undefined) return ALGORITHMS.get(Number(toText(name).replace(/\D/g, "")));
  return invocant instanceof Digest ? invocant.algorithm : sha1;
}

function addFile(runtime: Runtime, [self, file, mode]: Value[]): Digest {
  const digest = asDigest(self);
  if (typeof file === "object") return digest.addRestOf(toGlob(runtime, file));
  if (!/^b?$/.test(toText(mode))) unsupported(`Digest::SHA's file mode "${toText(mode)}"`);
  if (file === "-") return digest.addRestOf(runtime.io.stdin);
  const handle = openPath(runtime, "<:raw", file) ?? die(`Open failed: ${runtime.io.errorText}`);
  digest.addRestOf(handle);
  runtime.io.release(handle, true);
  return digest;
}

function install(target: PackageBuilder, runtime: Runtime): void {
  for (const [number, algorithm] of ALGORITHMS) {
    installFunctions(target, `sha${number}`, (parts) => algorithm(joinBytes(parts)));
    installFunctions(target, `hmac_sha${number}`, (parts) => {
      const key = joinBytes([parts.pop()]);
      return hmac(algorithm, key, joinBytes(parts));
    });
  }
  installMethods(target);
  for (const method of ["new", "reset"]) {
    target.sub(method, ([invocant, name]) => {
      const algorithm = chosenAlgorithm(invocant, name);
      return algorithm && renew(runtime, invocant, algorithm);
    }, { effects: ["indirect"] });
  }
  target.sub("hashsize", ([self]) => asDigest(self).algorithm.outputLen * 8);
  target.sub("algorithm", ([self]) => {
    return [...ALGORITHMS].find(([, algorithm]) => algorithm === asDigest(self).algorithm)?.[0];
  });
  target.sub("addfile", (args) => addFile(runtime, args), {
    effects: ["indirect", "input", "system", "fault"],
  });
}

const DIGEST_SHA: NativeModule = {
  version: "6.02",
  optionalExports: [...ALGORITHMS.keys()]
    .flatMap((number) => [`sha${number}`, `hmac_sha${number}`])
    .flatMap(functionNames),
  install,
};

export default DIGEST_SHA;
