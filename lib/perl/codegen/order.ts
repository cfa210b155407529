import { isSingle, unwrapped } from "../analysis/shapes.ts";
import { mutates } from "../analysis/summary.ts";
import type { Expression, Variable } from "../syntax/ast.ts";
import type { Generator, Js } from "./generator.ts";
import { type Typed, typed } from "./typed.ts";

/** The scalar variable that an operand yields, rather than a copy of its value. */
function yieldedVariable(gen: Generator, operand: Expression): Variable | undefined {
  const node = unwrapped(operand);
  if (!isSingle(node, gen.analyzer.builtins)) return undefined;
  if (node.kind === "variable") return node;
  const changesIt = node.kind === "assignment" || node.kind === "compoundAssignment" ||
    (node.kind === "increment" && node.prefix);
  return changesIt && node.target.kind === "variable" ? node.target : undefined;
}

/**
 * The operands of one operator or list. Perl reads a variable only when it has all of them, so
 * `($i, $i++)` is (1, 0). Where that can show, `setup` evaluates the others first.
 */
export function inOrder(
  gen: Generator,
  operands: readonly Expression[],
  compile: (operand: Expression) => Typed,
): { setup: Js[]; codes: Typed[] } {
  const variables = operands.map((operand) => yieldedVariable(gen, operand));
  const first = variables.findIndex((variable) => variable !== undefined);
  const last = operands.findLastIndex((operand, index) =>
    first >= 0 && index > first && mutates(gen.analyzer.summary(operand))
  );
  const setup: Js[] = [];
  const codes = operands.map((operand, index) => {
    const variable = variables[index];
    if (index > last) return compile(operand);
    if (variable !== undefined) {
      if (variable !== unwrapped(operand)) setup.push(compile(operand).js);
      return compile(variable);
    }
    const { js, type } = compile(operand);
    const held = gen.temporary();
    setup.push(`${held} = ${js}`);
    return typed(held, type);
  });
  return { setup, codes };
}
