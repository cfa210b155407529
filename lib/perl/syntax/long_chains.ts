/**
 * A chain such as `1 + 2 + … + 20000` makes a tree as deep as it is long, which would overflow the
 * stack of whatever walks it. So it is cut into steps that pass their value on in a hidden variable.
 */

import type { Expression, Variable } from "./ast.ts";
import { listNode, numberNode } from "./nodes.ts";

export const OPERATORS_PER_STEP = 200;

export class LongChain {
  private readonly steps: Expression[] = [];
  private readonly carrier: Variable;

  constructor(private readonly at: number) {
    const binding = { sigil: "$", name: "chain", isState: false } as const;
    this.carrier = { kind: "variable", at, sigil: "$", binding };
  }

  /** Makes a step of the chain so far, and gives what stands for its value. */
  cut(value: Expression): Expression {
    const { at, carrier, steps } = this;
    const target: Expression = steps.length > 0
      ? carrier
      : { kind: "declaration", at, declarator: "my", target: carrier };
    steps.push({ kind: "assignment", at, target, value });
    return carrier;
  }

  /** `(STEPS, 1) && rest`, which leaves `rest` in the context of the whole. */
  endWith(rest: Expression): Expression {
    const { at, steps } = this;
    const left = listNode([...steps, numberNode(1, at)], at);
    return { kind: "logical", at, operator: "&&", left, right: rest };
  }
}
