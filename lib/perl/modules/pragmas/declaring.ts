/** The pragmas that declare names, parents and places to look, and Exporter. */

import { isTrue, toInteger, toText } from "../../runtime/convert.ts";
import { PerlError } from "../../runtime/errors.ts";
import { exportSymbols } from "../../runtime/exporter.ts";
import { PerlHash } from "../../runtime/hash.ts";
import { type NativeModule, nativeSub, type PackageBuilder } from "../../runtime/native_module.ts";
import { overloadsOf } from "../../runtime/overloads.ts";
import { globNamed, subReference, toArray } from "../../runtime/references.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { PerlSub } from "../../runtime/sub.ts";
import { LIST, Referent, type Value, VOID } from "../../runtime/value.ts";

function importing(
  action: (runtime: Runtime, args: Value[]) => void,
  extend?: (target: PackageBuilder) => void,
): NativeModule {
  return {
    install(target, runtime) {
      target.sub("import", ([, ...args]) => void action(runtime, args), { effects: ["unknown"] });
      extend?.(target);
    },
  };
}

function pathOf(module: string): string {
  return `${module.replaceAll("::", "/")}.pm`;
}

function defineConstant(runtime: Runtime, name: string, values: Value[]): void {
  const glob = globNamed(runtime, name);
  const body = nativeSub(glob.fullName, (_, want) => {
    if (values.length === 1) return values[0];
    return want === LIST ? [...values] : values.length;
  }, { prototype: "" });
  runtime.symbols.install(glob, body);
}

export const constant: NativeModule = importing((runtime, [first, ...values]) => {
  if (first instanceof PerlHash) {
    for (const name of first.keys()) defineConstant(runtime, name, [first.get(name)]);
  } else if (first !== undefined) defineConstant(runtime, toText(first), values);
});

export const vars: NativeModule = importing((runtime, names) => {
  for (const name of names.map(toText)) globNamed(runtime, name.slice(1)).imported += name[0];
});

export const subs: NativeModule = importing((runtime, names) => {
  for (const name of names) {
    subReference(runtime, name);
    globNamed(runtime, toText(name)).imported += "&";
  }
});

export const lib: NativeModule = importing((runtime, folders) => {
  runtime.symbols.glob("main::INC").array.unshift(folders);
});

export const parent: NativeModule = importing((runtime, args) => {
  const classes = args.map(toText).filter((name) => name !== "-norequire");
  if (classes.length === args.length) {
    classes.forEach((name) => runtime.loader.require(pathOf(name)));
  }
  globNamed(runtime, "ISA").array.pushAll(classes);
});

export const base: NativeModule = importing((runtime, args) => {
  for (const name of args.map(toText)) {
    try {
      runtime.loader.require(pathOf(name));
    } catch (thrown) {
      // A class that is defined in the same file has none of its own.
      if (!(thrown instanceof PerlError) || runtime.symbols.stash(name).globs.size === 0) {
        throw thrown;
      }
    }
  }
  globNamed(runtime, "ISA").array.pushAll(args);
});

export const conditional: NativeModule = importing((runtime, [condition, module, ...args]) => {
  if (!isTrue(condition)) return;
  runtime.loader.require(pathOf(toText(module)));
  runtime.symbols.stash(toText(module)).findMethod("import")?.call([module, ...args], VOID);
});

export const overload: NativeModule = importing((runtime, pairs) => {
  const { symbols, site } = runtime;
  const operators = PerlHash.fromPairs(pairs);
  runtime.usesOverloading = true;
  for (const operator of operators.keys()) {
    const value = operators.get(operator);
    const glob = symbols.glob(`${site.packageName}::(${operator === "fallback" ? ")" : operator}`);
    if (operator === "fallback") glob.scalar.set(value);
    symbols.install(glob, operator === "fallback" ? undefined : overloadingSub(runtime, value));
  }
}, (target) => {
  target.sub("StrVal", ([value]) => value instanceof Referent ? value.plainText() : value);
  target.sub("Overloaded", ([value]) => overloadsOf(value) !== undefined);
  target.sub("Method", ([value, operator]) => overloadsOf(value)?.method(toText(operator)));
});

/** An operator may be given as the name of a method. */
function overloadingSub(runtime: Runtime, value: Value): PerlSub {
  return value instanceof PerlSub ? value : subReference(runtime, value);
}

export const exporter: NativeModule = {
  version: "5.77",
  install(target, runtime) {
    const exportTo = (into: string, from: Value, names: Value[]): undefined => {
      exportSymbols(runtime, toText(from), into, names.map(toText));
    };
    target.glob("EXPORT_OK").array.push("import");
    target.sub("import", ([from, ...names]) => exportTo(runtime.site.packageName, from, names));
    target.sub("export", ([from, into, ...names]) => exportTo(toText(into), from, names));
    target.sub("export_to_level", ([from, level, , ...names]) => {
      let frame = runtime.frame;
      for (let depth = 1; depth < toInteger(level); depth++) frame = frame?.outer;
      return exportTo(frame?.site.packageName ?? "main", from, names);
    });
    for (const [name, list] of [["export_tags", "EXPORT"], ["export_ok_tags", "EXPORT_OK"]]) {
      target.sub(name, (wanted) => {
        const tags = globNamed(runtime, "EXPORT_TAGS").hash;
        const chosen = wanted.length > 0 ? wanted.map(toText) : tags.keys();
        return globNamed(runtime, list).array.pushAll(
          chosen.flatMap((tag) => toArray(runtime, tags.get(tag)).values()),
        );
      });
    }
  },
};
