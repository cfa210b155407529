import type * as Ast from "../../syntax/ast.ts";
import type { Analyzer } from "../analyzer.ts";
import { keyOf, unwrapped } from "../shapes.ts";
import { splitAssignmentOf } from "./fields.ts";
import { expressionOf, isTopic } from "./statements.ts";

/** A pattern such that the statements do nothing that lasts for a line that it does not match. */
export function guardOf(
  body: readonly Ast.Statement[],
  analyzer: Analyzer,
): Ast.PatternSource | undefined {
  const statements = body.slice(body.length > 0 && isPlainSplit(body[0], analyzer) ? 1 : 0);
  const [first] = statements;
  const node = expressionOf(first);
  const continuesIf = node && conditionToGoOn(node);
  if (continuesIf !== undefined) return requiredMatch(continuesIf);
  if (statements.length !== 1) return undefined;
  if (first.kind !== "if") return node && requiredMatch(node);
  return first.negated || first.otherwise ? undefined : requiredMatch(first.condition);
}

/** A `split` whose result the next line's replaces, and that does nothing else. */
function isPlainSplit(statement: Ast.Statement, analyzer: Analyzer): boolean {
  const assignment = splitAssignmentOf(statement);
  if (assignment === undefined) return false;
  const { reads, writes, actions } = analyzer.summary(assignment.split);
  return writes.size === 0 && actions.size === 0 && !reads.has(keyOf(assignment.array));
}

/** The test in `next unless TEST` and in `next if !TEST`. */
function conditionToGoOn(node: Ast.Expression): Ast.Expression | undefined {
  if (node.kind !== "logical" || node.right.kind !== "jump") return undefined;
  if (node.right.name !== "next" || node.right.label !== undefined) return undefined;
  if (node.operator === "||") return node.left;
  const test = unwrapped(node.left);
  const isNegation = test.kind === "unary" && test.operator === "!";
  return node.operator === "&&" && isNegation ? test.operand : undefined;
}

/** The match that runs first, and without which the expression is false and does nothing. */
function requiredMatch(wrapped: Ast.Expression | undefined): Ast.PatternSource | undefined {
  const node = wrapped && unwrapped(wrapped);
  switch (node?.kind) {
    case "logical":
      return node.operator === "&&" ? requiredMatch(node.left) : undefined;
    case "do":
      return node.body.statements.length === 1
        ? requiredMatch(expressionOf(node.body.statements[0]))
        : undefined;
    case "match":
    case "substitution":
      return isTopic(node.target) && !node.pattern.flags.includes("r") ? node.pattern : undefined;
  }
}
