/** Symbol. */

import { toText } from "../../runtime/convert.ts";
import { Glob } from "../../runtime/glob.ts";
import { isHandle } from "../../runtime/io/handle.ts";
import { toGlob } from "../../runtime/references.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { Referent, type Value } from "../../runtime/value.ts";
import { moduleOf, plain } from "../function_table.ts";

function gensym({ symbols }: Runtime): Glob {
  const counter = symbols.glob("Symbol::genseq").scalar;
  const number = Number(counter.get() ?? 0);
  counter.set(number + 1);
  return new Glob("Symbol", `GEN${number}`);
}

function qualify({ symbols, site }: Runtime, [name, packageName]: Value[]): Value {
  if (name instanceof Referent || isHandle(name)) return name;
  return symbols.qualify(toText(name), toText(packageName ?? site.packageName));
}

export default moduleOf({
  gensym: plain(gensym, { prototype: "", effects: ["state"] }),
  geniosym: plain((runtime) => runtime.io.handleOf(gensym(runtime)), {
    prototype: "",
    effects: ["state"],
  }),
  // It has done nothing since Perl 5.
  ungensym: plain(() => undefined, { prototype: "$" }),
  qualify: plain(qualify, { prototype: "$;$" }),
  qualify_to_ref: plain((runtime, args) => toGlob(runtime, qualify(runtime, args)), {
    prototype: "$;$",
  }),
}, { version: "1.09", exports: ["gensym", "ungensym", "qualify", "qualify_to_ref"] });
