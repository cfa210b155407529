/** `tie`. A variable keeps its identity, so tying swaps the prototype that holds its methods. */

import { PerlArray } from "../array.ts";
import { Box } from "../box.ts";
import { builtin, type BuiltinTable } from "../builtin.ts";
import { isTrue, toInteger, toText } from "../convert.ts";
import { Glob } from "../glob.ts";
import { PerlHash } from "../hash.ts";
import { Handle } from "../io/handle.ts";
import { callMethod, classOf } from "../methods.ts";
import type { Runtime } from "../runtime.ts";
import { asList, LIST, SCALAR, type Value } from "../value.ts";
import { VirtualArray, VirtualHash } from "../virtual.ts";

interface Tie {
  readonly runtime: Runtime;
  readonly object: Value;
  readonly ownPrototype: object;
}

const ties = new WeakMap<object, Tie>();

function invoke(variable: object, method: string, ...args: Value[]): Value {
  const { runtime, object } = ties.get(variable) as Tie;
  return callMethod(runtime, object, method, args, SCALAR) as Value;
}

function provides(variable: object, method: string): boolean {
  const { runtime, object } = ties.get(variable) as Tie;
  return classOf(runtime, object)?.findMethod(method) !== undefined;
}

class TiedBox extends Box {
  override get(): Value {
    return invoke(this, "FETCH");
  }

  override set(value: Value): Value {
    invoke(this, "STORE", value);
    return value;
  }
}

class TiedHash extends VirtualHash {
  override get(key: string): Value {
    return invoke(this, "FETCH", key);
  }

  override set(key: string, value: Value): Value {
    invoke(this, "STORE", key, value);
    return value;
  }

  override has(key: string): boolean {
    return isTrue(invoke(this, "EXISTS", key));
  }

  override delete(key: string): Value {
    return invoke(this, "DELETE", key);
  }

  override clear(): void {
    invoke(this, "CLEAR");
  }

  protected override listKeys(): string[] {
    const keys: string[] = [];
    for (
      let key = invoke(this, "FIRSTKEY");
      key !== undefined;
      key = invoke(this, "NEXTKEY", key)
    ) {
      keys.push(toText(key));
    }
    return keys;
  }
}

class TiedArray extends VirtualArray {
  override get length(): number {
    return toInteger(invoke(this, "FETCHSIZE"));
  }

  override get(index: number): Value {
    return invoke(this, "FETCH", index < 0 ? index + this.length : index);
  }

  override set(index: number, value: Value): Value {
    invoke(this, "STORE", index < 0 ? index + this.length : index, value);
    return value;
  }

  override resize(length: number): void {
    if (length === 0 && provides(this, "CLEAR")) invoke(this, "CLEAR");
    else invoke(this, "STORESIZE", length);
  }

  override pushAll(values: readonly Value[]): number {
    if (!provides(this, "PUSH")) return super.pushAll(values);
    invoke(this, "PUSH", ...values);
    return this.length;
  }

  override unshift(values: readonly Value[]): number {
    if (!provides(this, "UNSHIFT")) return super.unshift(values);
    invoke(this, "UNSHIFT", ...values);
    return this.length;
  }

  override pop(): Value {
    return provides(this, "POP") ? invoke(this, "POP") : super.pop();
  }

  override shift(): Value {
    return provides(this, "SHIFT") ? invoke(this, "SHIFT") : super.shift();
  }

  override splice(index: number, count: number, values: readonly Value[]): Value[] {
    if (!provides(this, "SPLICE")) return super.splice(index, count, values);
    const { runtime, object } = ties.get(this) as Tie;
    return asList(callMethod(runtime, object, "SPLICE", [index, count, ...values], LIST));
  }
}

type Variable = Box | PerlArray | PerlHash | Glob;

function tie(runtime: Runtime, variable: Variable, className: Value, args: Value[]): Value {
  const construct = (method: string): Value =>
    callMethod(runtime, className, method, args, SCALAR) as Value;
  if (variable instanceof Glob) {
    return (variable.io ??= new Handle()).tiedTo = construct("TIEHANDLE");
  }
  let [method, tied]: [string, object] = ["TIESCALAR", TiedBox.prototype];
  if (variable instanceof PerlArray) [method, tied] = ["TIEARRAY", TiedArray.prototype];
  if (variable instanceof PerlHash) [method, tied] = ["TIEHASH", TiedHash.prototype];
  const object = construct(method);
  if (object === undefined) return undefined;
  const ownPrototype = ties.get(variable)?.ownPrototype ?? Object.getPrototypeOf(variable);
  ties.set(variable, { runtime, object, ownPrototype });
  Object.setPrototypeOf(variable, tied);
  return object;
}

function untie(variable: Variable): boolean {
  if (variable instanceof Glob && variable.io !== undefined) variable.io.tiedTo = undefined;
  const existing = ties.get(variable);
  if (existing === undefined) return true;
  if (provides(variable, "UNTIE")) invoke(variable, "UNTIE");
  Object.setPrototypeOf(variable, existing.ownPrototype);
  return ties.delete(variable);
}

export default {
  tie: builtin({
    parameters: ["anyVariable", "scalar", "list"],
    returns: "scalar",
    effects: ["unknown"],
    run: tie,
  }),
  untie: builtin({
    parameters: ["anyVariable"],
    returns: "boolean",
    effects: ["unknown"],
    run: (_, variable) => untie(variable),
  }),
  tied: builtin({
    parameters: ["anyVariable"],
    returns: "scalar",
    run: (_, variable) =>
      variable instanceof Glob ? variable.io?.tiedTo : ties.get(variable)?.object,
  }),
} satisfies BuiltinTable as BuiltinTable;
