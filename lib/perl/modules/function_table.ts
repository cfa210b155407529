/** For modules that are a set of plain functions: one table gives both the subs and the exports. */

import type { Box } from "../runtime/box.ts";
import { toText } from "../runtime/convert.ts";
import type { NativeModule, PackageBuilder, SubOptions } from "../runtime/native_module.ts";
import type { Runtime } from "../runtime/runtime.ts";
import { LIST, type Result, type Value, type Want } from "../runtime/value.ts";

export type FunctionBody<Argument> = (runtime: Runtime, args: Argument[], want: Want) => Result;

/** Defines itself in a package, under the name that its table gives it. */
export type ModuleFunction = (target: PackageBuilder, name: string) => void;
export type FunctionTable = Readonly<Record<string, ModuleFunction>>;

export function plain(body: FunctionBody<Value>, options?: SubOptions): ModuleFunction {
  return (target, name) =>
    target.sub(name, (args, want) => body(target.runtime, args, want), options);
}

/** A function that gets the caller's variables. */
export function aliasing(body: FunctionBody<Box>, options?: SubOptions): ModuleFunction {
  return (target, name) =>
    target.aliasingSub(name, (args, want) => body(target.runtime, args, want), options);
}

/** A named unary operator on a string. */
export function onText(body: (text: string) => Value): ModuleFunction {
  return plain((_, [text]) => body(toText(text)), { prototype: "$" });
}

export function constants(values: Readonly<Record<string, Value>>): FunctionTable {
  return Object.fromEntries(
    Object.entries(values).map(([key, value]): [string, ModuleFunction] => [
      key,
      (target, name) => target.constant(name, value),
    ]),
  );
}

export function defineFunctions(target: PackageBuilder, functions: FunctionTable): void {
  for (const [name, define] of Object.entries(functions)) define(target, name);
}

/** A module that exports any of its functions on request. `:all` asks for every one. */
export function moduleOf(functions: FunctionTable, details: Partial<NativeModule>): NativeModule {
  const names = Object.keys(functions);
  return {
    ...details,
    optionalExports: [...names, ...details.optionalExports ?? []],
    tags: { all: names, ...details.tags },
    install(target, runtime): void {
      defineFunctions(target, functions);
      details.install?.(target, runtime);
    },
  };
}

/** What an array gives: its items, or in scalar context their number. */
export function listOrCount(items: Value[], want: Want): Result {
  return want === LIST ? items : items.length;
}
