/** Env: environment variables as Perl variables. */

import { type Box, MagicBox } from "../../runtime/box.ts";
import { toText } from "../../runtime/convert.ts";
import type { NativeModule } from "../../runtime/native_module.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import type { Value } from "../../runtime/value.ts";
import { VirtualArray } from "../../runtime/virtual.ts";

/** A variable such as PATH, as the list that its colons separate. */
class SearchPath extends VirtualArray {
  constructor(private readonly variable: Box) {
    super();
  }

  override values(): Value[] {
    const text = toText(this.variable.get());
    return text === "" ? [] : text.split(":");
  }

  override assign(values: Value[]): void {
    this.variable.set(values.map(toText).join(":"));
  }

  get length(): number {
    return this.values().length;
  }

  get(index: number): Value {
    return this.values().at(index);
  }

  set(index: number, value: Value): Value {
    const values = this.values();
    values[index < 0 ? values.length + index : index] = value;
    this.assign(values);
    return value;
  }

  resize(length: number): void {
    this.assign(this.values().slice(0, length));
  }
}

function importVariables({ symbols, site }: Runtime, requests: string[]): undefined {
  const environment = symbols.glob("main::ENV").hash;
  for (const request of requests.length > 0 ? requests : environment.keys()) {
    const [, sigil, name] = /^([$@]?)([A-Za-z_]\w*)$/.exec(request) ?? [];
    if (name === undefined) continue;
    const variable = new MagicBox(
      () => environment.get(name),
      (value) => value === undefined ? environment.delete(name) : environment.set(name, value),
    );
    const glob = symbols.glob(`${site.packageName}::${name}`);
    if (sigil === "@") glob.array = new SearchPath(variable);
    else glob.scalar = variable;
    glob.imported += sigil || "$";
  }
}

export default {
  version: "1.05",
  install(target, runtime): void {
    target.sub("import", ([, ...requests]) => importVariables(runtime, requests.map(toText)));
  },
} satisfies NativeModule;
