/** Finds the arrays that a record loop fills by `split` and need never build. */

import type { PerlSub } from "../../runtime/sub.ts";
import type * as Ast from "../../syntax/ast.ts";
import type { Analyzer } from "../analyzer.ts";
import type { Access, Node } from "../operands.ts";
import { keyOf, unwrapped, type VariableKey } from "../shapes.ts";
import { expressionOf } from "./statements.ts";

/** `@array = split …` as a statement. */
export interface SplitAssignment {
  readonly array: Ast.Variable;
  readonly split: Ast.BuiltinCall;
}

export function splitAssignmentOf(statement: Ast.Statement): SplitAssignment | undefined {
  const node = expressionOf(statement);
  if (node?.kind !== "assignment") return undefined;
  const { target } = node;
  if (target.kind === "declaration" && target.declarator === "state") return undefined;
  const array = target.kind === "declaration" ? target.target : target;
  const split = unwrapped(node.value);
  if (array.kind !== "variable" || array.sigil !== "@") return undefined;
  return split.kind === "builtin" && split.name === "split" ? { array, split } : undefined;
}

/** Whether the array that statement `index` fills is used only after it, and only item by item or read. */
export function staysFields(
  statements: readonly Ast.Statement[],
  index: number,
  key: VariableKey,
  analyzer: Analyzer,
): boolean {
  const isArray = (node: Node): boolean => node.kind === "variable" && keyOf(node) === key;
  const mentions = (node: Node): boolean => analyzer.summary(node).reads.has(key);
  const subscripted = new Set<Node>();

  function needsRealArray(node: Node, access: Access): boolean {
    switch (node.kind) {
      case "element":
      case "slice":
        subscripted.add(node.container);
        return isArray(node.container) && (access === "alias" || access === "position");
      case "variable":
        return isArray(node) && access !== "read" && !subscripted.has(node);
      case "call":
        return mayTouch(analyzer.knownSub(node.callee), key);
      case "subroutine":
      case "local":
        return mentions(node);
      case "builtin":
        return node.name === "delete" && mentions(node);
      case "dereference":
        // `@$name` may be this very array.
        return node.sigil === "@" && !analyzer.summary(node.reference).kinds.has("element");
      default:
        return false;
    }
  }

  return !statements.slice(0, index).some(mentions) &&
    !statements.slice(index + 1).some((statement) => analyzer.some(statement, needsRealArray));
}

/** A native sub follows only the references that it is given, and none to the array is taken. */
function mayTouch(sub: PerlSub | undefined, key: VariableKey): boolean {
  if (sub?.effects === undefined) return true;
  const { reads, actions } = sub.effects;
  return (actions.has("indirect") && !sub.isNative) || (typeof key === "string" && reads.has(key));
}
