/** What Digest::MD5 and Digest::SHA share: the three output forms and the object interface. */

import type { CHash } from "@noble/hashes/utils.js";
import { bytesToString, stringToBytes } from "../../../text/bytes.ts";
import { hasWide } from "../../runtime/characters.ts";
import { joinValues, toText } from "../../runtime/convert.ts";
import { die } from "../../runtime/errors.ts";
import type { Glob } from "../../runtime/glob.ts";
import type { PackageBuilder, SubOptions } from "../../runtime/native_module.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { Referent, type Value } from "../../runtime/value.ts";

const BLOCK_LENGTH = 65536;
const CHANGES_OBJECT: SubOptions = { effects: ["indirect", "fault"] };

interface OutputForm {
  readonly suffix: string;
  readonly method: string;
  write(digest: Uint8Array): string;
}

const OUTPUT_FORMS: readonly OutputForm[] = [
  { suffix: "", method: "digest", write: bytesToString },
  { suffix: "_hex", method: "hexdigest", write: (digest) => digest.toHex() },
  {
    suffix: "_base64",
    method: "b64digest",
    write: (digest) => digest.toBase64({ omitPadding: true }),
  },
];

export function functionNames(stem: string): string[] {
  return OUTPUT_FORMS.map(({ suffix }) => stem + suffix);
}

export function joinBytes(parts: readonly Value[]): Uint8Array {
  const text = joinValues("", parts);
  return hasWide(text) ? die("Wide character in subroutine entry") : stringToBytes(text);
}

/** Defines `stem`, `stem_hex` and `stem_base64`. */
export function installFunctions(
  target: PackageBuilder,
  stem: string,
  compute: (args: Value[]) => Uint8Array,
): void {
  for (const { suffix, write } of OUTPUT_FORMS) {
    target.sub(stem + suffix, (args) => write(compute(args)), { effects: ["fault"] });
  }
}

/** A digest in the making. */
export class Digest extends Referent {
  state: ReturnType<CHash["create"]>;

  constructor(public algorithm: CHash) {
    super();
    this.state = algorithm.create();
  }

  get type(): string {
    return "SCALAR";
  }

  restart(algorithm: CHash = this.algorithm): this {
    this.algorithm = algorithm;
    this.state = algorithm.create();
    return this;
  }

  addRestOf(handle: Glob): this {
    const reader = handle.io?.reader ?? die("No filehandle passed");
    for (let block; (block = reader.characters(BLOCK_LENGTH));) {
      this.state.update(joinBytes([block]));
    }
    return this;
  }
}

export function asDigest(value: Value): Digest {
  return value instanceof Digest ? value : die("Not a reference to a Digest object");
}

/** `new` on a class makes an object, and on an object starts it afresh. */
export function renew(runtime: Runtime, invocant: Value, algorithm: CHash): Digest {
  if (invocant instanceof Digest) return invocant.restart(algorithm);
  const digest = new Digest(algorithm);
  digest.blessedInto = runtime.symbols.stash(toText(invocant));
  return digest;
}

export function installMethods(target: PackageBuilder): void {
  target.sub("add", ([self, ...parts]) => {
    asDigest(self).state.update(joinBytes(parts));
    return self;
  }, CHANGES_OBJECT);
  target.sub("clone", ([self]) => {
    const original = asDigest(self);
    const copy = new Digest(original.algorithm);
    copy.state = original.state.clone();
    copy.blessedInto = original.blessedInto;
    return copy;
  }, CHANGES_OBJECT);
  for (const { method, write } of OUTPUT_FORMS) {
    target.sub(method, ([self]) => {
      const digest = asDigest(self);
      const result = write(digest.state.digest());
      digest.restart();
      return result;
    }, CHANGES_OBJECT);
  }
}
