/** Calls of subs and methods. */

import { flattened, holdsVariables, isSingle, variableFor } from "../analysis/shapes.ts";
import { resolveMethod } from "../runtime/methods.ts";
import { subIn, toSub } from "../runtime/references.ts";
import type { Call, Callee, Expression, MethodCall, SubName } from "../syntax/ast.ts";
import { list, listOf, scalar } from "./expression.ts";
import { type Generator, type Js, quote, sequence } from "./generator.ts";
import { slotElements, slots } from "./places.ts";
import { argumentArray } from "./variables.ts";

/** What names the sub: its glob, or a value. */
export function calleeValue(gen: Generator, callee: Callee, at: number): Js {
  if (callee.by === "name") return gen.glob(callee.name);
  return scalar(gen, callee.by === "value" ? callee.value : variableFor(callee.variable, at)).js;
}

/** The `PerlSub` to call. */
export function calleeSub(gen: Generator, callee: Callee, at: number): Js {
  return gen.call(callee.by === "name" ? subIn : toSub, "rt", calleeValue(gen, callee, at));
}

/** The elements of an argument list: variables if `sub` aliases its arguments, and else values. */
function argumentElements(gen: Generator, args: readonly Expression[], sub: Js): Js[] {
  return args.flatMap(flattened).map((item) => {
    const isOne = isSingle(item, gen.analyzer.builtins);
    const spread = isOne ? "" : "...";
    const plain = isOne ? scalar(gen, item).js : list(gen, item);
    if (!holdsVariables(item)) return spread + plain;
    const aliased = isOne ? slotElements(gen, item, true) : slots(gen, item, true);
    return `${spread}(${sub}.aliasesArgs ? ${aliased} : ${plain})`;
  });
}

export function callSub(gen: Generator, node: Call | SubName, want: Js): Js {
  gen.noteHiddenCode();
  const sub = gen.temporary();
  const found = `${sub} = ${calleeSub(gen, node.callee, node.at)}`;
  let args: Js;
  if (node.kind === "subName") {
    args = `${sub}.aliasesArgs ? ${argumentArray(gen)}.boxes() : ${argumentArray(gen)}.values()`;
  } else if (gen.analyzer.knownSub(node.callee)?.aliasesArgs === false) {
    args = listOf(gen, node.args.flatMap(flattened));
  } else {
    args = `[${argumentElements(gen, node.args, sub).join(", ")}]`;
  }
  return sequence(found, `${sub}.call(${args}, ${want})`);
}

export function callMethod(gen: Generator, node: MethodCall, want: Js): Js {
  gen.noteHiddenCode();
  const [invocant, sub] = [gen.temporary(), gen.temporary()];
  const target = node.invocant.kind === "bareword"
    ? quote(node.invocant.name)
    : scalar(gen, node.invocant).js;
  const method = typeof node.method === "string" ? quote(node.method) : scalar(gen, node.method).js;
  const args = [invocant, ...argumentElements(gen, node.args, sub)];
  return sequence(
    `${invocant} = ${target}`,
    `${sub} = ${gen.call(resolveMethod, "rt", invocant, method)}`,
    `${sub}.call([${args.join(", ")}], ${want})`,
  );
}
