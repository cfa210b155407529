import type { Block, Expression } from "../syntax/ast.ts";
import type { Analyzer } from "./analyzer.ts";
import { unwrapped } from "./shapes.ts";
import { mutates } from "./summary.ts";

/** One comparison in a sort block, of the same function of `$a` and of `$b`. */
export interface SortKey {
  /** Gives an item's key when both `$a` and `$b` hold that item. */
  readonly key: Expression;
  readonly isNumeric: boolean;
  readonly isDescending: boolean;
}

/** The keys of a block such as `$n{$b} <=> $n{$a} or $a cmp $b`; undefined for any other. */
export function sortKeysOf({ statements }: Block, analyzer: Analyzer): SortKey[] | undefined {
  const [statement] = statements;
  if (statements.length !== 1 || statement.kind !== "expression") return undefined;
  const summary = analyzer.summary(statement);
  if (mutates(summary) || [...summary.actions].some((action) => action !== "indirect")) {
    return undefined;
  }
  // A match in one operand could leave its captures to the other.
  if (summary.readsCaptures || summary.kinds.has("call")) return undefined;
  const keys = alternatives(statement.expression).map((test) =>
    keyOf(test, statement.site.packageName, analyzer)
  );
  return keys.every((key) => key !== undefined) ? keys : undefined;
}

function alternatives(wrapped: Expression): Expression[] {
  const node = unwrapped(wrapped);
  if (node.kind !== "logical" || node.operator !== "||") return [node];
  return [...alternatives(node.left), ...alternatives(node.right)];
}

function keyOf(test: Expression, packageName: string, analyzer: Analyzer): SortKey | undefined {
  if (test.kind !== "binary" || (test.operator !== "<=>" && test.operator !== "cmp")) {
    return undefined;
  }
  const names = [`${packageName}::a`, `${packageName}::b`];
  const { reads } = analyzer.summary(test.left);
  const [readsFirst, readsSecond] = names.map((name) => reads.has(`$${name}`));
  if (readsFirst === readsSecond) return undefined;
  const [own, other] = readsFirst ? names : names.toReversed();
  if (analyzer.summary(test.right).reads.has(`$${own}`)) return undefined;
  if (shapeOf(test.left, own) !== shapeOf(test.right, other)) return undefined;
  return { key: test.left, isNumeric: test.operator === "<=>", isDescending: readsSecond };
}

/** The tree as text, without its positions and with the scalar `name` left nameless. */
function shapeOf(node: Expression, name: string): string {
  return JSON.stringify(node, (field, value) => {
    if (field === "at" || field === "site") return undefined;
    if (value?.kind === "variable" && value.sigil === "$" && value.binding === name) return "item";
    return typeof value === "bigint" ? `${value}` : value;
  });
}
