/** Scalar::Util. The module `builtin` has some of the same functions. */

import { type Box, ReadOnlyBox } from "../runtime/box.ts";
import { toNumeric, toText } from "../runtime/convert.ts";
import { die } from "../runtime/errors.ts";
import { Glob, GlobValue } from "../runtime/glob.ts";
import { Handle } from "../runtime/io/handle.ts";
import { looksLikeNumber } from "../runtime/number_parse.ts";
import { overloadsOf } from "../runtime/overloads.ts";
import { PerlSub } from "../runtime/sub.ts";
import { Dual, Referent, type Value } from "../runtime/value.ts";
import {
  aliasing,
  type FunctionTable,
  type ModuleFunction,
  moduleOf,
  plain,
} from "./function_table.ts";

const UNARY = { prototype: "$" };

export function onValue(body: (value: Value) => Value): ModuleFunction {
  return plain((_, [value]) => body(value), UNARY);
}

function onReference(body: (referent: Referent) => Value): ModuleFunction {
  return onValue((value) => value instanceof Referent ? body(value) : undefined);
}

/** The garbage collector frees cycles, so a weak reference is an ordinary one that was marked. */
const weakened = new WeakMap<Box, Value>();

export const IS_WEAK: ModuleFunction = aliasing(
  (_, [variable]) => variable.get() !== undefined && weakened.get(variable) === variable.get(),
  UNARY,
);

export const REFERENCE_FUNCTIONS: FunctionTable = {
  blessed: onReference((referent) => referent.blessedInto?.name),
  reftype: onReference((referent) => referent.type),
  refaddr: onReference((referent) => referent.address),
  weaken: aliasing((_, [variable]) => {
    const value = variable.get();
    if (value !== undefined && !(value instanceof Referent)) die("Can't weaken a nonreference");
    weakened.set(variable, value);
    return [];
  }, UNARY),
  unweaken: aliasing((_, [variable]) => {
    weakened.delete(variable);
    return [];
  }, UNARY),
};

function isNumber(value: Value): boolean {
  if (typeof value === "string") return looksLikeNumber(value);
  if (value instanceof Dual) return looksLikeNumber(value.text);
  if (typeof value === "object") return overloadsOf(value)?.method("0+") !== undefined;
  return value !== undefined;
}

function openHandle(value: Value): Value {
  const glob = value instanceof GlobValue ? value.glob : value;
  const handle = glob instanceof Glob ? glob.io : glob;
  const isOpen = handle instanceof Handle && (handle.channel ?? handle.tiedTo) !== undefined;
  return isOpen ? value : undefined;
}

export default moduleOf({
  ...REFERENCE_FUNCTIONS,
  isweak: IS_WEAK,
  looks_like_number: onValue(isNumber),
  dualvar: plain((_, [number, text]) => new Dual(toNumeric(number), toText(text)), {
    prototype: "$$",
  }),
  isdual: onValue((value) => value instanceof Dual || typeof value === "boolean"),
  readonly: aliasing((_, [variable]) => Number(variable instanceof ReadOnlyBox), UNARY),
  // There is no taint mode, so nothing is tainted.
  tainted: onValue(() => 0),
  openhandle: plain((_, [value]) => openHandle(value), { prototype: "$", effects: ["system"] }),
  set_prototype: plain((_, [code, prototype]) => {
    if (!(code instanceof PerlSub)) die("set_prototype: not a subroutine reference");
    code.prototype = prototype === undefined ? undefined : toText(prototype);
    return code;
  }, { prototype: "&$", effects: ["definition"] }),
}, { version: "1.62" });
