/** Expressions as things to change or to alias. */

import {
  flattened,
  holdsVariables,
  isAggregate,
  isAssignable,
  isListTarget,
  isPlace,
  isSingle,
  sigilOf,
  unwrapped,
} from "../analysis/shapes.ts";
import { topicAt } from "../analysis/signatures.ts";
import { Box, ReadOnlyBox, ScalarRef } from "../runtime/box.ts";
import { substringBox } from "../runtime/builtins/substr.ts";
import { vectorBox } from "../runtime/builtins/vec.ts";
import { takePlace } from "../runtime/control.ts";
import { positionBox } from "../runtime/core/program.ts";
import { globBox, toBox } from "../runtime/references.ts";
import { deferredBox, hashSlots, lastIndexBox, sliceBoxes } from "../runtime/slices.ts";
import type { BuiltinCall, Element, Expression } from "../syntax/ast.ts";
import { assignList, changedPlace } from "./assignment.ts";
import { condition, list, result, scalar, WANT_SCALAR } from "./expression.ts";
import { type Generator, type Js, sequence } from "./generator.ts";
import { iteration } from "./iteration.ts";
import { asInteger } from "./typed.ts";
import { container, globOf, keyFor, localized, onElement, vivified } from "./variables.ts";

/** A scalar variable. After `setup`, the others can be used any number of times. */
export interface Place {
  readonly setup: readonly Js[];
  readonly get: Js;
  /** Gives the value. */
  set(value: Js): Js;
  /** Undefined where the variable has no box. */
  readonly box: Js | undefined;
}

const DESCRIPTIONS: Partial<Record<Expression["kind"], string>> = {
  number: "constant item",
  string: "constant item",
  bareword: "constant item",
  interpolation: "string",
};

export function refuseChange(gen: Generator, node: Expression, operation: string): never {
  const what = node.kind === "builtin" ? node.name : DESCRIPTIONS[node.kind] ?? "this expression";
  return gen.fail(`Can't modify ${what} in ${operation}`, node.at);
}

function inBox(gen: Generator, box: Js): Place {
  const isName = /^\w+$/.test(box);
  const held = isName ? box : gen.temporary();
  const setup = isName ? [] : [`${held} = ${box}`];
  return { setup, get: `${held}.get()`, set: (value) => `${held}.set(${value})`, box: held };
}

/** `isBrief` promises that no other code runs while it is in use, so an element needs no box. */
export function place(gen: Generator, wrapped: Expression, isBrief: boolean): Place {
  const node = unwrapped(wrapped);
  if (!isAssignable(node)) refuseChange(gen, node, "scalar assignment");
  switch (node.kind) {
    case "variable": {
      if (typeof node.binding === "string") return inBox(gen, `${gen.glob(node.binding)}.scalar`);
      const name = gen.nameOf(node.binding);
      if (gen.isBoxed(node.binding)) return inBox(gen, name);
      return { setup: [], get: name, set: (value) => `(${name} = ${value})`, box: undefined };
    }
    case "declaration":
      return place(gen, node.target, isBrief);
    case "element":
      return elementPlace(gen, node, isBrief && gen.surroundings.optimize);
    case "assignment":
    case "compoundAssignment":
    case "increment":
      return changedPlace(gen, node);
    case "conditional":
      return conditionalPlace(gen, node.condition, node.whenTrue, node.whenFalse);
    case "call":
    case "methodCall":
    case "subName": {
      // The context is evaluated after the arguments, which may call lvalue subs themselves.
      const call = result(gen, node, sequence("rt.returnedPlace = undefined", WANT_SCALAR));
      return inBox(gen, sequence(call, gen.call(takePlace, "rt")));
    }
    default:
      return inBox(gen, boxOfPlace(gen, node));
  }
}

function elementPlace(gen: Generator, node: Element, isBrief: boolean): Place {
  const owner = container(gen, node.container, true);
  if (!isBrief) return inBox(gen, `${owner}.box(${keyFor(gen, node)})`);
  const [held, entry] = [gen.temporary(), gen.temporary()];
  const isHash = node.container.sigil === "%";
  const [getter, setter] = isHash ? ["getAt", "setAt"] : ["get", "set"];
  return {
    setup: [
      `${held} = ${owner}`,
      `${entry} = ${onElement(gen, node, held, "locate")}`,
    ],
    get: `${held}.${getter}(${entry})`,
    set: (value) => `${held}.${setter}(${entry}, ${value})`,
    box: undefined,
  };
}

function conditionalPlace(gen: Generator, test: Expression, ...branches: Expression[]): Place {
  const [chosen, held] = [gen.temporary(), gen.temporary()];
  const choice = `(${chosen} = ${condition(gen, test)})`;
  const [first, second] = branches.map((branch) => place(gen, branch, false));
  return {
    setup: [`${choice} ? ${sequence(...first.setup, "0")} : ${sequence(...second.setup, "0")}`],
    get: `(${chosen} ? ${first.get} : ${second.get})`,
    set: (value) => `(${held} = ${value}, ${chosen} ? ${first.set(held)} : ${second.set(held)})`,
    box: first.box && second.box && `(${chosen} ? ${first.box} : ${second.box})`,
  };
}

function boxOfPlace(gen: Generator, node: Expression): Js {
  if (sigilOf(node) === "*") return gen.call(globBox, "rt", globOf(gen, node));
  if (node.kind === "local") return localized(gen, node.target, false);
  if (node.kind === "lastIndex") return gen.call(lastIndexBox, container(gen, node.array, true));
  if (node.kind !== "dereference") return builtinBox(gen, node as BuiltinCall);
  const created = `${gen.constant(ScalarRef)}.to(${gen.construct(Box)})`;
  return gen.call(toBox, "rt", vivified(gen, node.reference, created));
}

function builtinBox(gen: Generator, { name, args, at }: BuiltinCall): Js {
  const variable = box(gen, args[0] ?? topicAt(at));
  if (name === "pos") return gen.call(positionBox, variable);
  const numbers = args.slice(1).map((argument) => asInteger(gen, scalar(gen, argument)));
  return gen.call(name === "vec" ? vectorBox : substringBox, "rt", variable, ...numbers);
}

/** The variable's box, or a new box that holds any other expression's value. */
export function box(gen: Generator, wrapped: Expression): Js {
  const node = unwrapped(wrapped);
  if (node.kind === "local" && isPlace(node) && sigilOf(node) !== "*") {
    return localized(gen, node.target, true);
  }
  if (!isPlace(node)) {
    const isLiteral = node.kind === "number" || node.kind === "string";
    return gen.construct(isLiteral ? ReadOnlyBox : Box, scalar(gen, node).js);
  }
  const { setup, get, box } = place(gen, node, false);
  return sequence(...setup, box ?? gen.construct(Box, get));
}

/** A list in which each variable is its box. With `defers`, missing elements are not yet created. */
export function slots(gen: Generator, wrapped: Expression, defers = false): Js {
  const node = unwrapped(wrapped);
  if (node.kind === "list") {
    return `[${flattened(node).map((item) => slotElements(gen, item, defers)).join(", ")}]`;
  }
  if (isSingle(node, gen.analyzer.builtins)) return `[${slotElements(gen, node, defers)}]`;
  if (!holdsVariables(node)) return list(gen, node);
  if (isAggregate(node)) {
    const owner = container(gen, node, true);
    return sigilOf(node) === "@" ? `${owner}.boxes()` : gen.call(hashSlots, owner);
  }
  switch (node.kind) {
    case "slice":
      if (defers) {
        return `${list(gen, node.keys)}.map(${gen.constant(deferredBox)}.bind(undefined, ${
          container(gen, node.container, true)
        }))`;
      }
      return gen.call(sliceBoxes, container(gen, node.container, true), list(gen, node.keys));
    case "conditional":
      return `(${condition(gen, node.condition)} ? ${slots(gen, node.whenTrue, defers)} : ${
        slots(gen, node.whenFalse, defers)
      })`;
    case "declaration":
      return slots(gen, node.target);
    case "local":
      return sequence(scalar(gen, node).js, slots(gen, node.target));
    case "iteration":
      return iteration(gen, node, true);
    case "builtin":
      if (node.name === "values") return `${container(gen, node.args[0], true)}.boxes()`;
      return `${slots(gen, { kind: "list", items: node.args, at: node.at })}.reverse()`;
    default:
      return node.kind === "assignment" && isListTarget(node.target)
        ? assignList(gen, node, "slots")
        : list(gen, node);
  }
}

/** What one item adds to an array literal of slots. */
export function slotElements(gen: Generator, item: Expression, defers: boolean): Js {
  if (!isSingle(item, gen.analyzer.builtins)) return `...${slots(gen, item, defers)}`;
  if (!defers || item.kind !== "element") return box(gen, item);
  return gen.call(deferredBox, container(gen, item.container, true), keyFor(gen, item));
}
