import type { Slot } from "./box.ts";
import { toText } from "./convert.ts";
import { versionClass } from "./core/version_objects.ts";
import { die } from "./errors.ts";
import { Glob, GlobValue } from "./glob.ts";
import { Handle } from "./io/handle.ts";
import { autoloading } from "./references.ts";
import type { Runtime } from "./runtime.ts";
import type { Stash } from "./stash.ts";
import { PerlSub } from "./sub.ts";
import { Referent, type Result, type Value, type Want } from "./value.ts";

/** The package whose methods every handle has. */
const HANDLE_CLASS = "IO::File";

export function callMethod(
  runtime: Runtime,
  invocant: Value,
  name: string,
  args: Slot[],
  want: Want,
): Result {
  return resolveMethod(runtime, invocant, name).call([invocant, ...args], want);
}

/** The class that a value's methods come from; undefined for a plain reference or undef. */
export function classOf(runtime: Runtime, invocant: Value): Stash | undefined {
  if (invocant instanceof Handle) return handleClass(runtime);
  if (invocant instanceof Referent && invocant.blessedInto !== undefined) {
    return invocant.blessedInto;
  }
  if (invocant instanceof Glob || invocant instanceof GlobValue) {
    return handleClass(runtime);
  }
  if (invocant instanceof Referent || toText(invocant) === "") return undefined;
  const { symbols } = runtime;
  const name = toText(invocant);
  const isHandle = symbols.find(symbols.qualify(name, runtime.site.packageName))?.io !== undefined;
  if (name === "version") versionClass(runtime);
  return isHandle ? handleClass(runtime) : symbols.stash(name);
}

function handleClass(runtime: Runtime): Stash {
  runtime.loader.require("IO/File.pm");
  return runtime.symbols.stash(HANDLE_CLASS);
}

/** `method` is a name, perhaps qualified, or a code reference. */
export function resolveMethod(runtime: Runtime, invocant: Value, method: Value): PerlSub {
  if (method instanceof PerlSub) return method;
  const written = toText(method);
  let stash = classOf(runtime, invocant) ?? refuseInvocant(invocant, written);
  const quick = stash.globs.get(written)?.code;
  if (quick?.isDefined) return quick;

  const split = written.lastIndexOf("::");
  const name = split < 0 ? written : written.slice(split + 2);
  const qualifier = split < 0 ? undefined : written.slice(0, split);
  const isSuper = qualifier === "SUPER";
  if (qualifier !== undefined) {
    stash = runtime.symbols.stash(isSuper ? runtime.site.packageName : qualifier);
  }
  const find = (wanted: string): PerlSub | undefined =>
    isSuper ? stash.findInherited(wanted) : stash.findMethod(wanted);

  const found = find(name);
  if (found?.isDefined) return found;
  if (name === "import" || name === "unimport") return new PerlSub(name, () => undefined);
  const fallback = find("AUTOLOAD");
  if (fallback !== undefined) return autoloading(runtime, fallback, `${stash.name}::${name}`);
  const isUnknown = stash.globs.size === 0 && !(invocant instanceof Referent);
  const hint = isUnknown ? ` (perhaps you forgot to load "${stash.name}"?)` : "";
  return die(`Can't locate object method "${name}" via package "${stash.name}"${hint}`);
}

function refuseInvocant(invocant: Value, name: string): never {
  if (invocant === undefined) die(`Can't call method "${name}" on an undefined value`);
  if (invocant instanceof Referent) die(`Can't call method "${name}" on unblessed reference`);
  return die(`Can't call method "${name}" without a package or object reference`);
}

/** The `isa` operator. */
export function isInstance(value: Value, className: string): boolean {
  return value instanceof Referent && value.blessedInto?.isa(className) === true;
}
