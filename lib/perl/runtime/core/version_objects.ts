/** The class `version`, of `$^V` and of `version->parse`. */

import { PerlArray } from "../array.ts";
import { isTrue, toInteger, toText } from "../convert.ts";
import { die } from "../errors.ts";
import { PerlHash } from "../hash.ts";
import { PackageBuilder } from "../native_module.ts";
import { toArray, toHash } from "../references.ts";
import type { Runtime } from "../runtime.ts";
import type { Value } from "../value.ts";
import { compareVersions, versionParts } from "../version.ts";

export function isLaxVersion(text: string): boolean {
  return /^(?:v?\d+(?:\.\d+)*\.?|(?:\.\d+)+)(?:_\d+)?$/.test(text);
}

/** With `forcesDots`, "1.2" means v1.2.0 rather than 1.200. */
export function newVersion(runtime: Runtime, value: Value, forcesDots = false): PerlHash {
  let text = toText(value ?? 0).trim();
  if (/^[\0-\x1f]/.test(text)) text = `v${versionParts(text).join(".")}`;
  if (!isLaxVersion(text)) die("Invalid version format (non-numeric data)");
  if (forcesDots && /^\d+\.\d+$/.test(text)) text = `v${text}`;
  const isDotted = forcesDots || /^v|\..*\./.test(text);
  const parts = versionParts(text);
  const object = PerlHash.fromPairs(["original", text]);
  if (isDotted) object.set("qv", 1);
  if (text.includes("_")) object.set("alpha", 1);
  object.set("version", new PerlArray(isDotted ? padded(parts, 3) : parts));
  versionClass(runtime);
  object.blessedInto = runtime.symbols.stash("version");
  return object;
}

function padded(parts: readonly number[], least: number): number[] {
  return Array.from({ length: Math.max(parts.length, least) }, (_, index) => parts[index] ?? 0);
}

/** Defines the methods, the first time. */
export function versionClass(runtime: Runtime): void {
  const target = new PackageBuilder(runtime, "version");
  if (target.glob("numify").code !== undefined) return;
  const field = (self: Value, name: string): Value => toHash(runtime, self).get(name);
  const partsOf = (self: Value): number[] =>
    toArray(runtime, field(self, "version")).values().map(toInteger);

  for (const name of ["new", "parse"]) target.sub(name, ([, text]) => newVersion(runtime, text));
  for (const name of ["declare", "qv"]) {
    target.sub(name, (args) => newVersion(runtime, args.at(-1), true));
  }
  target.sub("is_qv", ([self]) => isTrue(field(self, "qv")));
  target.sub("is_alpha", ([self]) => isTrue(field(self, "alpha")));
  target.sub("stringify", ([self]) => field(self, "original"));
  target.sub("normal", ([self]) => `v${padded(partsOf(self), 3).join(".")}`);
  target.sub("numify", ([self]) => {
    const [whole, ...rest] = padded(partsOf(self), 2);
    return `${whole}.${rest.map((part) => String(part).padStart(3, "0")).join("")}`;
  });
  target.overloadFallback();
  target.overload('""', ([self]) => field(self, "original"));
  target.overload("bool", ([self]) => partsOf(self).some((part) => part !== 0));
  for (const operator of ["<=>", "cmp"]) {
    target.overload(operator, ([self, other, swapped]) => {
      const [own, given] = [partsOf(self), partsOf(newVersion(runtime, other))];
      return swapped ? compareVersions(given, own) : compareVersions(own, given);
    });
  }
}
