/**
 * `return`, the loop controls and `goto`. As a statement in the function that holds its target, a
 * jump is JavaScript's own. From inside an expression or a nested function, it is thrown.
 */

import { jump, nothing, returnEarly } from "../runtime/control.ts";
import type { Jump, Return } from "../syntax/ast.ts";
import { calleeSub } from "./calls.ts";
import { result, text } from "./expression.ts";
import { type Generator, type Js, type JumpTarget, quote, type ReturnTarget } from "./generator.ts";
import { effect } from "./statements.ts";
import { argumentArray } from "./variables.ts";

export function pushTarget(
  gen: Generator,
  kind: JumpTarget["kind"],
  labels: readonly string[],
  topicalizes = false,
): JumpTarget {
  const target = {
    kind,
    labels,
    scope: gen.scope,
    id: gen.nextId(),
    topicalizes,
    isThrownAt: false,
    hasRedo: false,
  };
  gen.jumpTargets.push(target);
  return target;
}

export function returnStatement(gen: Generator, node: Return): Js {
  const { sink, scope } = gen.returnTarget as ReturnTarget;
  if (scope !== gen.scope) return `${thrownReturn(gen, node)};`;
  const none = sink.deliver(gen.call(nothing, sink.want));
  return node.value === undefined ? none : `${effect(gen, node.value, sink)}\n${none}`;
}

export function thrownReturn(gen: Generator, { value }: Return): Js {
  const { want } = (gen.returnTarget as ReturnTarget).sink;
  return throwResult(gen, value === undefined ? gen.call(nothing, want) : result(gen, value, want));
}

function throwResult(gen: Generator, value: Js): Js {
  const target = gen.returnTarget as ReturnTarget;
  target.isThrownAt = true;
  return gen.call(returnEarly, `${target.id}`, value);
}

export function jumpStatement(gen: Generator, node: Jump): Js {
  const { name, label } = node;
  if (typeof label === "object") return `${thrownJump(gen, node)};`;
  const kind = name === "goto" ? "labels" : "loop";
  const target = gen.jumpTargets.findLast((candidate) =>
    candidate.kind === kind && (label === undefined || candidate.labels.includes(label))
  );
  if (target?.scope !== gen.scope) return `${thrownJump(gen, node)};`;
  if (name === "goto") {
    return `entry${target.id} = ${
      target.labels.indexOf(label as string)
    }; continue labels${target.id};`;
  }
  return loopControl(target, name);
}

export function loopControl(target: JumpTarget, name: "next" | "last" | "redo"): Js {
  if (name === "last") return `break loop${target.id};`;
  if (name === "next") return `break round${target.id};`;
  target.hasRedo = true;
  return `continue round${target.id};`;
}

export function thrownJump(gen: Generator, { name, label, at }: Jump): Js {
  gen.noteHiddenCode();
  if (typeof label !== "object") return gen.call(jump, quote(name), quote(label));
  const callee = label.kind === "subName" ? calleeSub(gen, label.callee, at) : undefined;
  if (callee === undefined) return gen.call(jump, quote(name), text(gen, label));
  if (!gen.sub.hasArgs) gen.fail("Can't goto subroutine outside a subroutine", at);
  // `goto &sub` leaves this sub's frame first, so that `caller` does not see it.
  const sub = gen.temporary();
  const args = `${sub}.aliasesArgs ? ${argumentArray(gen)}.boxes() : ${
    argumentArray(gen)
  }.values()`;
  return throwResult(gen, `(${sub} = ${callee}, rt.leave(frame), ${sub}.call(${args}, want))`);
}
