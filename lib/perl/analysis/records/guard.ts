import type * as Ast from "../../syntax/ast.ts";
import type { Analyzer } from "../analyzer.ts";
import { keyOf, unwrapped } from "../shapes.ts";
import { splitAssignmentOf } from "./fields.ts";
import { expressionOf, isPrintOfTopic, isTopic } from "./statements.ts";

/** A match, or a flip-flop that starts with one. */
export type Guard = Ast.MatchOperation | Ast.Substitution | Ast.Range;

/** A test such that the statements do nothing that lasts for a line that fails it. */
export function guardOf(body: readonly Ast.Statement[], analyzer: Analyzer): Guard | undefined {
  const statements = body.slice(body.length > 0 && isPlainSplit(body[0], analyzer) ? 1 : 0);
  const [first] = statements;
  const node = expressionOf(first);
  const continuesIf = node && conditionToGoOn(node);
  if (continuesIf !== undefined) return requiredTest(continuesIf);
  if (statements.length !== 1) return undefined;
  if (first.kind !== "if") return node && requiredTest(node);
  return first.negated || first.otherwise ? undefined : requiredTest(first.condition);
}

/** The pattern that a line must match for the guard to do anything, while a flip-flop is off. */
export function patternOf(node: Ast.Expression): Ast.PatternSource | undefined {
  const test = unwrapped(node.kind === "range" ? node.from : node);
  if (test.kind !== "match" && test.kind !== "substitution") return undefined;
  return isTopic(test.target) && !test.pattern.flags.includes("r") ? test.pattern : undefined;
}

/** Whether the statements are `print if RANGE` and no more. */
export function onlyPrints(body: readonly Ast.Statement[], range: Ast.Range): boolean {
  const node = body.length === 1 ? expressionOf(body[0]) : undefined;
  return node?.kind === "logical" && unwrapped(node.left) === range &&
    isPrintOfTopic(unwrapped(node.right));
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

/** The test that runs first, and without which the expression is false and does nothing. */
function requiredTest(wrapped: Ast.Expression | undefined): Guard | undefined {
  const node = wrapped && unwrapped(wrapped);
  switch (node?.kind) {
    case "logical":
      return node.operator === "&&" ? requiredTest(node.left) : undefined;
    case "do":
      return node.body.statements.length === 1
        ? requiredTest(expressionOf(node.body.statements[0]))
        : undefined;
    case "match":
    case "substitution":
    case "range":
      return node;
  }
}
