/** `=`, `+=` and its kin, `++` and `--`. */

import {
  isAggregate,
  isAssignable,
  isBuiltin,
  isListTarget,
  sigilOf,
  unwrapped,
} from "../analysis/shapes.ts";
import { mutates } from "../analysis/summary.ts";
import { assignWith, decrement, increment } from "../runtime/arithmetic.ts";
import { repeatList } from "../runtime/concatenation.ts";
import { isTrue } from "../runtime/convert.ts";
import { assignBoxes } from "../runtime/slices.ts";
import type { Assignment, CompoundAssignment, Expression, Increment } from "../syntax/ast.ts";
import { list, scalar } from "./expression.ts";
import { type Generator, type Js, quote, sequence } from "./generator.ts";
import { applyOperator, assignedOperand, operand } from "./operators.ts";
import { type Place, place, refuseChange, slots } from "./places.ts";
import { split } from "./special_forms.ts";
import { type Typed, typed } from "./typed.ts";
import { container, localized, onElement } from "./variables.ts";
import { checkedPairs } from "./warnings.ts";

/** A change to a place: `steps` make it, and `value` is then the place's value. */
interface Change {
  readonly target: Place;
  readonly steps: Js[];
  readonly value: Typed;
}

function valueOfChange({ steps, value }: Change): Typed {
  return typed(sequence(...steps, value.js), value.type);
}

/** An assignment or a prefix increment, which itself stands for its variable. */
export function changedPlace(
  gen: Generator,
  node: Assignment | CompoundAssignment | Increment,
): Place {
  let change: Change;
  if (node.kind === "assignment") change = plainChange(gen, node, false);
  else if (node.kind === "increment") change = incrementChange(gen, node, false);
  else change = compoundChange(gen, node, false);
  return { ...change.target, setup: [valueOfChange(change).js] };
}

/** Whether the target is a `state` declaration, which is assigned only the first time. */
function isState(target: Expression): boolean {
  return target.kind === "declaration" && target.declarator === "state";
}

function firstTimeOnly(gen: Generator, assignment: Js): Js {
  const done = gen.persistent("false");
  return `(${done} || (${done} = true, ${assignment}))`;
}

export function assignScalar(gen: Generator, node: Assignment): Typed {
  const target = unwrapped(node.target);
  // `keys %h = 100` only reserves room.
  if (isBuiltin(target, "keys")) return scalar(gen, node.value);
  if (target.kind !== "element") return valueOfChange(plainChange(gen, node, true));
  const value = scalar(gen, node.value);
  const held = gen.temporary();
  const store = onElement(gen, target, container(gen, target.container, true), "set", held);
  return typed(sequence(`${held} = ${value.js}`, store), value.type);
}

function plainChange(gen: Generator, node: Assignment, isBrief: boolean): Change {
  const value = scalar(gen, node.value);
  const target = place(gen, node.target, isBrief);
  if (isState(node.target)) {
    return {
      target,
      steps: [...target.setup, firstTimeOnly(gen, target.set(value.js))],
      value: typed(target.get),
    };
  }
  if (target.setup.length === 0) {
    return { target, steps: [], value: typed(target.set(value.js), value.type) };
  }
  const held = gen.temporary();
  return {
    target,
    steps: [`${held} = ${value.js}`, ...target.setup],
    value: typed(target.set(held), value.type),
  };
}

export function compoundAssignment(gen: Generator, node: CompoundAssignment): Typed {
  const target = unwrapped(node.target);
  if (node.operator === "x" && sigilOf(target) === "@") {
    const array = gen.temporary();
    const repeated = gen.call(repeatList, `${array}.values()`, scalar(gen, node.value).js);
    return typed(
      sequence(
        `${array} = ${container(gen, target, true)}`,
        `${array}.assign(${repeated})`,
        `${array}.length`,
      ),
    );
  }
  return valueOfChange(compoundChange(gen, node, !mutates(gen.analyzer.summary(node.value))));
}

function compoundChange(gen: Generator, node: CompoundAssignment, isBrief: boolean): Change {
  const { operator } = node;
  const target = place(gen, node.target, isBrief);
  const steps = [...target.setup];
  if (operator === "&&" || operator === "||" || operator === "//") {
    const [held, store] = [gen.temporary(), target.set(scalar(gen, node.value).js)];
    steps.push(`${held} = ${target.get}`);
    const test = operator === "//" ? `${held} !== undefined` : gen.call(isTrue, held);
    const [whenTrue, whenFalse] = operator === "&&" ? [store, held] : [held, store];
    return { target, steps, value: typed(`(${test} ? ${whenTrue} : ${whenFalse})`) };
  }
  let right = operand(gen, node.value, operator);
  if (!isBrief) {
    const held = gen.temporary();
    steps.push(`${held} = ${right.js}`);
    right = typed(held, right.type);
  }
  let combined = applyOperator(
    gen,
    operator,
    assignedOperand(gen, node, operator, target.get),
    right,
  );
  if (gen.runtime.usesOverloading) {
    const plain = `(left, right) => ${
      applyOperator(gen, operator, typed("left"), typed("right")).js
    }`;
    combined = typed(gen.call(assignWith, plain, quote(operator), target.get, right.js));
  }
  return { target, steps, value: typed(target.set(combined.js), combined.type) };
}

function incrementChange(gen: Generator, node: Increment, isBrief: boolean): Change {
  const target = place(gen, node.target, isBrief);
  const step = node.operator === "++" ? increment : decrement;
  if (node.prefix) {
    return {
      target,
      steps: [...target.setup],
      value: typed(target.set(gen.call(step, target.get))),
    };
  }
  const old = gen.temporary();
  const steps = [...target.setup, target.set(gen.call(step, `${old} = ${target.get}`))];
  return { target, steps, value: typed(node.operator === "++" ? `(${old} ?? 0)` : old) };
}

export function incrementation(gen: Generator, node: Increment): Typed {
  return valueOfChange(incrementChange(gen, node, true));
}

/** The targets of a list assignment, each with its own `my` or `local` resolved. */
function targetsOf(node: Expression): Expression[] {
  if (node.kind === "declaration") return targetsOf(node.target);
  if (node.kind === "local") return targetsOf(node.target).map((target) => ({ ...node, target }));
  return node.kind === "list" ? node.items.flatMap(targetsOf) : [node];
}

/** The same targets once they are assigned, when `local` must not apply again. */
function assigned(targets: readonly Expression[], at: number): Expression {
  const items = targets.map((target) => target.kind === "local" ? target.target : target);
  return { kind: "list", items, at };
}

export function assignList(
  gen: Generator,
  node: Assignment,
  gives: "nothing" | "count" | "values" | "slots",
): Js {
  const targets = targetsOf(node.target);
  const [values, count] = [gen.temporary(), gen.temporary()];
  const steps = [`${values} = ${assignedValues(gen, node.value, targets)}`];
  if (gives === "count") steps.push(`${count} = ${values}.length`);
  steps.push(...storeAll(gen, targets, values));
  const assignment = isState(node.target)
    ? firstTimeOnly(gen, sequence(...steps))
    : sequence(...steps);
  if (gives === "nothing") return assignment;
  if (gives === "count") return sequence(assignment, count);
  return sequence(assignment, (gives === "values" ? list : slots)(gen, assigned(targets, node.at)));
}

function assignedValues(gen: Generator, wrapped: Expression, targets: readonly Expression[]): Js {
  const value = unwrapped(wrapped);
  const isSplit = value.kind === "builtin" && value.name === "split";
  // As in Perl, `split` stops one field after the last variable.
  if (isSplit && !targets.some(isListTarget)) return split(gen, value, targets.length + 1);
  return list(gen, value);
}

function storeAll(gen: Generator, targets: readonly Expression[], values: Js): Js[] {
  const steps: Js[] = [];
  /** The next value is at `base + taken`; `base` is known only at run time after a slice. */
  let base = "";
  let taken = 0;
  for (const target of targets) {
    const index = `${base}${taken}`;
    if (isAggregate(target)) {
      const rest = index === "0" ? values : `${values}.slice(${index})`;
      const items = sigilOf(target) === "%" ? checkedPairs(gen, rest, "hash assignment") : rest;
      steps.push(`${container(gen, target, true)}.assign(${items})`);
      if (target !== targets.at(-1)) steps.push(`${values} = []`);
    } else if (isListTarget(target)) {
      const boxes = target.kind === "local"
        ? localized(gen, target.target, false)
        : slots(gen, target);
      const next = gen.temporary();
      steps.push(`${next} = ${gen.call(assignBoxes, boxes, values, index)}`);
      [base, taken] = [`${next} + `, 0];
    } else {
      if (isAssignable(target)) {
        const { setup, set } = place(gen, target, true);
        steps.push(...setup, set(`${values}[${index}]`));
      } else if (!isBuiltin(target.kind === "local" ? target.target : target, "undef")) {
        refuseChange(gen, target, "list assignment");
      }
      taken++;
    }
  }
  return steps;
}
