import { toText } from "../../runtime/convert.ts";
import type { PackageBuilder } from "../../runtime/native_module.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import type { Referent, Result, Value } from "../../runtime/value.ts";

/** A class whose object is a reference to the variable that holds the data. */
export function defineStandardClass<Variable>(
  target: PackageBuilder,
  constructorName: string,
  create: (args: Value[]) => Referent,
  dereference: (runtime: Runtime, object: Value) => Variable,
  methods: Readonly<Record<string, (variable: Variable, args: Value[]) => Result>>,
): void {
  target.sub(
    constructorName,
    ([name, ...args]) => target.sibling(toText(name)).bless(create(args)),
  );
  for (const [name, method] of Object.entries(methods)) {
    target.sub(name, ([object, ...args]) => method(dereference(target.runtime, object), args), {
      effects: ["indirect"],
    });
  }
}
