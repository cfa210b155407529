/** Following references, symbolic ones included, with Perl's errors. */

import { PerlArray } from "./array.ts";
import { Box, MagicBox, ScalarRef } from "./box.ts";
import { toText } from "./convert.ts";
import { die } from "./errors.ts";
import { Glob, GlobValue } from "./glob.ts";
import { PerlHash } from "./hash.ts";
import { Handle } from "./io/handle.ts";
import { NOT_OVERLOADED, tryUnary } from "./overloads.ts";
import { PerlRegex } from "./regex_value.ts";
import type { Runtime } from "./runtime.ts";
import { PerlSub } from "./sub.ts";
import { Referent, type Value } from "./value.ts";

/** The glob that a name stands for in the running code's package. */
export function globNamed(runtime: Runtime, name: string): Glob {
  return runtime.symbols.glob(runtime.symbols.qualify(name, runtime.site.packageName));
}

/** For a value that is no reference of the wanted kind: the glob that it names. */
function symbolicGlob(runtime: Runtime, value: Value, wanted: string): Glob {
  if (value instanceof GlobValue) return value.glob;
  if (value instanceof Referent) die(`Not ${wanted} reference`);
  const text = toText(value);
  if (runtime.site.pragmas.strictRefs) {
    if (value === undefined) die(`Can't use an undefined value as ${wanted} reference`);
    const shown = `"${text.slice(0, 32)}"${text.length > 32 ? "..." : ""}`;
    die(`Can't use string (${shown}) as ${wanted} ref while "strict refs" in use`);
  }
  return value === undefined ? new Glob("main", "") : globNamed(runtime, text);
}

function throughOverload(operator: string, value: Value): Value {
  const result = tryUnary(operator, value);
  return result === NOT_OVERLOADED ? value : result;
}

export function toArray(runtime: Runtime, value: Value): PerlArray {
  if (value instanceof PerlArray) return value;
  const target = throughOverload("@{}", value);
  return target instanceof PerlArray ? target : symbolicGlob(runtime, target, "an ARRAY").array;
}

export function toHash(runtime: Runtime, value: Value): PerlHash {
  if (value instanceof PerlHash) return value;
  const target = throughOverload("%{}", value);
  return target instanceof PerlHash ? target : symbolicGlob(runtime, target, "a HASH").hash;
}

export function toBox(runtime: Runtime, value: Value): Box {
  if (value instanceof ScalarRef) return value.box;
  const target = throughOverload("${}", value);
  if (target instanceof ScalarRef) return target.box;
  if (target instanceof Glob) return globBox(runtime, target);
  if (target instanceof PerlRegex) return new Box(target.plainText());
  return symbolicGlob(runtime, target, "a SCALAR").scalar;
}

export function toSub(runtime: Runtime, value: Value): PerlSub {
  if (value instanceof PerlSub && value.isDefined) return value;
  const target = throughOverload("&{}", value);
  if (target instanceof PerlSub) {
    return target.isDefined ? target : subIn(runtime, runtime.symbols.glob(target.name));
  }
  if (target === undefined) die("Can't use an undefined value as a subroutine reference");
  if (target instanceof Glob) return subIn(runtime, target);
  if (target instanceof Referent) die("Not a CODE reference");
  return subIn(runtime, symbolicGlob(runtime, target, "a subroutine"));
}

/** The sub that a call by this name runs. If there is none, one that dies once it has its arguments. */
export function subIn(runtime: Runtime, glob: Glob): PerlSub {
  const sub = glob.code;
  if (sub !== undefined && sub.isDefined) return sub;
  const fallback = runtime.symbols.stash(glob.packageName).globs.get("AUTOLOAD")?.code;
  return fallback ? autoloading(runtime, fallback, glob.fullName) : new PerlSub(glob.fullName);
}

/** `AUTOLOAD`, told which name it stands in for when it is called. */
export function autoloading(runtime: Runtime, fallback: PerlSub, fullName: string): PerlSub {
  const sub = new PerlSub(fallback.name, (args, want) => {
    runtime.symbols.glob(fallback.name).scalar.set(fullName);
    return fallback.call(args, want);
  });
  sub.aliasesArgs = fallback.aliasesArgs;
  return sub;
}

/** `\&name`, which may be taken before the sub is defined. */
export function subReference(runtime: Runtime, value: Value): PerlSub {
  if (value instanceof PerlSub) return value;
  const glob = toGlob(runtime, value);
  return glob.code ??= new PerlSub(glob.fullName);
}

/** For `defined &name` and `exists &name`. */
export function existingSub(runtime: Runtime, value: Value): PerlSub | undefined {
  return value instanceof PerlSub ? value : toGlob(runtime, value).code;
}

/** A glob from a glob, a reference to one, a handle, or a name. */
export function toGlob(runtime: Runtime, value: Value): Glob {
  if (value instanceof Glob) return value;
  const target = throughOverload("*{}", value);
  if (target instanceof Glob) return target;
  if (target instanceof GlobValue) return target.glob;
  if (target instanceof ScalarRef && target.box.get() instanceof GlobValue) {
    return toGlob(runtime, target.box.get());
  }
  if (target instanceof Handle) {
    const glob = new Glob("main", "$__ANONIO__");
    glob.io = target;
    return glob;
  }
  if (target instanceof Referent) die("Not a GLOB reference");
  if (target === undefined) die("Can't use an undefined value as a symbol reference");
  return globNamed(runtime, toText(target));
}

/** `*name` as a variable. */
export function globBox(runtime: Runtime, glob: Glob): Box {
  return new MagicBox(() => new GlobValue(glob), (value) => assignGlob(runtime, glob, value));
}

/** `*name = …`: a reference replaces one slot; a glob or a name replaces them all. */
export function assignGlob(runtime: Runtime, glob: Glob, value: Value): void {
  let sigils = "";
  if (value instanceof PerlSub) {
    runtime.symbols.install(glob, value);
    sigils = "&";
  } else if (value instanceof PerlArray) {
    glob.array = value;
    sigils = "@";
  } else if (value instanceof PerlHash) {
    glob.hash = value;
    sigils = "%";
  } else if (value instanceof ScalarRef) {
    glob.scalar = value.box;
    sigils = "$";
  } else if (value instanceof Handle) {
    glob.io = value;
  } else if (value !== undefined) {
    copySlots(runtime, toGlob(runtime, value), glob);
    sigils = "$@%&";
  }
  if (glob.packageName !== runtime.site.packageName) glob.imported += sigils;
}

function copySlots(runtime: Runtime, from: Glob, to: Glob): void {
  to.scalar = from.scalar;
  to.array = from.array;
  to.hash = from.hash;
  to.io = from.io;
  to.format = from.format;
  to.original = from.original ?? from;
  runtime.symbols.install(to, from.code);
}

/** `local *name` */
export function localGlob(runtime: Runtime, glob: Glob): Glob {
  const saved = new Glob(glob.packageName, glob.name);
  copySlots(runtime, glob, saved);
  runtime.locals.onExit(() => copySlots(runtime, saved, glob));
  clearGlob(runtime, glob);
  return glob;
}

export function clearGlob(runtime: Runtime, glob: Glob): void {
  copySlots(runtime, new Glob(glob.packageName, glob.name), glob);
}

/** `*name{SLOT}` */
export function globSlot(glob: Glob, slot: string): Value {
  const slots = new Map<string, Value>([
    ["SCALAR", ScalarRef.to(glob.scalar)],
    ["ARRAY", glob.array.length > 0 ? glob.array : undefined],
    ["HASH", glob.hash.size > 0 ? glob.hash : undefined],
    ["CODE", glob.code],
    ["IO", glob.io],
    ["FILEHANDLE", glob.io],
    ["GLOB", glob],
    ["NAME", glob.name],
    ["PACKAGE", glob.packageName],
  ]);
  return slots.get(slot);
}
