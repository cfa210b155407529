/** The statement shapes that the analyses of record loops look for. */

import type * as Ast from "../../syntax/ast.ts";
import { keyOf, TOPIC, unwrapped } from "../shapes.ts";

/** An omitted operand is `$_` too. */
export function isTopic(node: Ast.Expression | undefined): boolean {
  const inner = node && unwrapped(node);
  return inner === undefined || (inner.kind === "variable" && keyOf(inner) === TOPIC);
}

/** The expression of a statement that is nothing more, and has no label. */
export function expressionOf(statement: Ast.Statement | undefined): Ast.Expression | undefined {
  if (statement?.kind !== "expression" || statement.labels.length > 0) return undefined;
  return unwrapped(statement.expression);
}

/** The arguments, if the node calls this built-in. */
export function argumentsOf(
  node: Ast.Expression | undefined,
  name: string,
): readonly Ast.Expression[] | undefined {
  return node?.kind === "builtin" && node.name === name ? node.args.map(unwrapped) : undefined;
}

/** Whether the node calls this built-in on `$_` alone. */
export function isCallOnTopic(node: Ast.Expression | undefined, name: string): boolean {
  const args = argumentsOf(node, name);
  return args !== undefined && args.length <= 1 && isTopic(args[0]);
}

/** The value in `$_ = VALUE`. */
export function assignedToTopic(node: Ast.Expression | undefined): Ast.Expression | undefined {
  if (node?.kind !== "assignment" || node.target.kind !== "variable") return undefined;
  return isTopic(node.target) ? unwrapped(node.value) : undefined;
}

export function isPrintOfTopic(node: Ast.Expression | undefined): boolean {
  if (node?.kind !== "print" || node.name !== "print" || node.handle !== undefined) return false;
  return node.args.length <= 1 && isTopic(node.args[0]);
}

export function printOf(value: Ast.Expression): Ast.Print {
  return { kind: "print", name: "print", handle: undefined, args: [value], at: value.at };
}

/** An interpolation or a concatenation. */
export function isJoined(node: Ast.Expression): boolean {
  return node.kind === "interpolation" || (node.kind === "binary" && node.operator === ".");
}
