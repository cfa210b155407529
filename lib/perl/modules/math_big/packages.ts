/** What `use` does for the three classes, and for the pragmas that turn literals into their objects. */

import { toText } from "../../runtime/convert.ts";
import { exportSymbols } from "../../runtime/exporter.ts";
import type { NativeModule, PackageBuilder } from "../../runtime/native_module.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import type { Value } from "../../runtime/value.ts";
import { BigNumber, type Kind, NumberClass, type Setting, toRounding } from "./big_number.ts";
import { parseDecimal } from "./decimal.ts";
import { type Fraction, INFINITY, NAN, truncate } from "./fraction.ts";
import { installClasses, parseInRadix, piIn } from "./methods.ts";
import { OPERATIONS } from "./operations.ts";

const SETTING_OPTIONS: ReadonlyMap<string, Setting> = new Map([
  ["a", "accuracy"],
  ["accuracy", "accuracy"],
  ["p", "precision"],
  ["precision", "precision"],
  ["round_mode", "round_mode"],
  ["div_scale", "div_scale"],
  ["upgrade", "upgrade"],
  ["downgrade", "downgrade"],
]);

/** These choose a library to compute with, which changes no result. */
const LIBRARY_OPTIONS: readonly string[] = ["l", "lib", "try", "only", "with"];

/** Applies the options in an import list to the classes, and returns the other words. */
function takeOptions(args: Value[], classes: readonly NumberClass[]): string[] {
  const names: string[] = [];
  while (args.length > 0) {
    const word = toText(args.shift());
    const setting = SETTING_OPTIONS.get(word);
    if (setting === undefined && !LIBRARY_OPTIONS.includes(word)) names.push(word);
    else {
      const value = args.shift();
      if (setting !== undefined) classes.forEach((numberClass) => numberClass.set(setting, value));
    }
  }
  return names;
}

/** Defines the sub that makes a number from a literal's text, and returns its full name. */
function installNumberMaker(target: PackageBuilder, make: (value: Fraction) => BigNumber): string {
  const parsed = new Map<string, Fraction>();
  return target.sub("_from_literal", ([literal]) => {
    const text = toText(literal);
    let value = parsed.get(text);
    if (value === undefined) {
      const digits = text.replaceAll("_", "");
      parsed.set(
        text,
        value = /^0\d+$/.test(digits) ? parseInRadix("o", digits) : parseDecimal(digits),
      );
    }
    return make(value);
  }).name;
}

function creator(numberClass: NumberClass): (value: Fraction) => BigNumber {
  return (value) => numberClass.create(new BigNumber(numberClass, value));
}

function classModule(kind: Kind, version: string, optionalExports: string[]): NativeModule {
  function install(target: PackageBuilder, runtime: Runtime): void {
    installClasses(target, runtime);
    const numberClass = NumberClass.of(runtime, kind);
    const numberMaker = installNumberMaker(target, creator(numberClass));
    target.sub("import", ([, ...args]) => {
      const names = takeOptions(args, [numberClass]);
      if (names.includes(":constant")) target.changePragmas({ numberMaker });
      exportSymbols(
        runtime,
        kind,
        runtime.site.packageName,
        names.filter((name) => name !== ":constant"),
      );
      return undefined;
    });
  }
  return { version, optionalExports, install };
}

function parseLikeOct(text: Value): Fraction {
  return parseInRadix(/^\s*0?([xb])/i.exec(toText(text))?.[1].toLowerCase() ?? "o", text);
}

/** `wider` is the class that takes over where an integer will not do. */
function pragmaModule(kind: Kind, wider?: Kind): NativeModule {
  function install(target: PackageBuilder, runtime: Runtime): void {
    installClasses(target, runtime);
    const classes = [kind, wider ?? kind].map((name) => NumberClass.of(runtime, name));
    const create = creator(classes[0]);
    const make = kind === "Math::BigInt" && !wider
      ? (value: Fraction) => create(truncate(value))
      : create;
    const numberMaker = installNumberMaker(target, make);
    const floats = NumberClass.of(runtime, "Math::BigFloat");
    const inOwnClass = (float: BigNumber): BigNumber =>
      classes[1] === floats ? float : make(float.value);
    const exponential = (power: Value, accuracy: Value): BigNumber =>
      inOwnClass(floats.apply(OPERATIONS.bexp, [floats.create(power)], toRounding([accuracy])));

    // `hex` and `oct` stay imported after the pragma's scope has ended.
    const ifInForce = (number: BigNumber): Value =>
      runtime.site.pragmas.numberMaker === undefined ? number.toNumeric() : number;

    const constant = { prototype: "" };
    target.sub("inf", () => make(INFINITY), constant);
    target.sub("NaN", () => make(NAN), constant);
    target.sub("PI", () => inOwnClass(piIn(floats, {})), constant);
    target.sub("e", () => exponential(1, undefined), constant);
    target.sub("bpi", ([accuracy]) => inOwnClass(piIn(floats, toRounding([accuracy]))), {
      prototype: "$",
    });
    target.sub("bexp", ([power, accuracy]) => exponential(power, accuracy), { prototype: "$$" });
    target.sub("hex", ([text]) => ifInForce(make(parseInRadix("x", text))), { prototype: "_" });
    target.sub("oct", ([text]) => ifInForce(make(parseLikeOct(text))), { prototype: "_" });
    for (const setting of ["accuracy", "precision", "round_mode", "div_scale"] as const) {
      target.sub(setting, ([, ...args]) => {
        takeOptions(args.length > 0 ? [setting, args[0]] : [], classes);
        return classes[0].get(setting);
      }, { effects: ["state"] });
    }
    target.sub("import", ([, ...args]) => {
      if (wider !== undefined) {
        classes[0].set("upgrade", wider);
        classes[1].set("downgrade", kind);
      }
      const names = takeOptions(args, classes);
      exportSymbols(runtime, target.name, runtime.site.packageName, [":DEFAULT", ...names]);
      return void target.changePragmas({ numberMaker });
    });
    target.sub("unimport", () => void target.changePragmas({ numberMaker: undefined }));
  }
  return {
    version: "0.65",
    exports: ["inf", "NaN", "hex", "oct"],
    optionalExports: ["PI", "e", "bpi", "bexp"],
    install,
  };
}

export const MODULES_BY_NAME: Readonly<Record<string, NativeModule>> = {
  "Math::BigInt": classModule("Math::BigInt", "1.999830", ["bgcd", "blcm"]),
  "Math::BigFloat": classModule("Math::BigFloat", "1.999830", ["bpi"]),
  "Math::BigRat": classModule("Math::BigRat", "0.2621", []),
  bigint: pragmaModule("Math::BigInt"),
  bignum: pragmaModule("Math::BigInt", "Math::BigFloat"),
  bigfloat: pragmaModule("Math::BigFloat"),
  bigrat: pragmaModule("Math::BigRat"),
};
