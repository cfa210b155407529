/** The backslash operator. */

import {
  ASSIGNABLE_BUILTINS,
  flattened,
  isAggregate,
  isSingle,
  sigilOf,
} from "../analysis/shapes.ts";
import { boxOf, ScalarRef, type Slot } from "../runtime/box.ts";
import { subReference } from "../runtime/references.ts";
import type { Expression } from "../syntax/ast.ts";
import { calleeValue } from "./calls.ts";
import type { Generator, Js } from "./generator.ts";
import { box, slots } from "./places.ts";
import { container, globOf } from "./variables.ts";

export function referenceTo(gen: Generator, operand: Expression): Js {
  if (isAggregate(operand)) return container(gen, operand, true);
  if (sigilOf(operand) === "*") return globOf(gen, operand);
  if (operand.kind === "subName") {
    return gen.call(subReference, "rt", calleeValue(gen, operand.callee, operand.at));
  }
  return gen.call(
    ScalarRef.to,
    box(gen, operand),
    `${operand.kind === "builtin" && ASSIGNABLE_BUILTINS.has(operand.name)}`,
  );
}

function referencesTo(items: readonly Slot[]): ScalarRef[] {
  return items.map((item) => ScalarRef.to(boxOf(item)));
}

/** `\(…)`: a reference to each item. Only a lone array is taken apart. */
export function referenceList(gen: Generator, operand: Expression): Js {
  const items = flattened(operand);
  const elements = items.map((item) => {
    const isWhole = isSingle(item, gen.analyzer.builtins) || item.kind === "subName" ||
      (isAggregate(item) && items.length > 1);
    return isWhole ? referenceTo(gen, item) : `...${gen.call(referencesTo, slots(gen, item))}`;
  });
  return `[${elements.join(", ")}]`;
}
