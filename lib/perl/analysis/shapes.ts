/** What the shape of an expression alone says about its context and its value. */

import type { Container, Expression, Lexical, Subroutine, Variable } from "../syntax/ast.ts";
import type { Builtins } from "./signatures.ts";

/** A lexical, or a package variable's sigil and full name. */
export type VariableKey = Lexical | string;

export const TOPIC = "$main::_";
export const ARGUMENTS = "@main::_";

export function keyOf({ sigil, binding }: Variable): VariableKey {
  return typeof binding === "string" ? sigil + binding : binding;
}

/** A lexical as an expression. */
export function variableFor(variable: Lexical, at: number): Variable {
  const sigil = variable.sigil === "&" ? "$" : variable.sigil;
  return { kind: "variable", sigil, binding: variable, at };
}

/** Whether it is `BEGIN`, `END` or their kin, in which a bare `shift` still means `@ARGV`. */
export function isPhaseBlock({ name }: Subroutine): boolean {
  return /::(?:BEGIN|UNITCHECK|CHECK|INIT|END)$/.test(name ?? "");
}

export function isLvalueSub({ attributes }: Subroutine): boolean {
  return attributes.includes("lvalue");
}

/** Without the parentheses around a single item. */
export function unwrapped(node: Expression): Expression {
  return node.kind === "list" && node.items.length === 1 ? unwrapped(node.items[0]) : node;
}

/** The items of nested lists, in order. */
export function flattened(node: Expression): Expression[] {
  return node.kind === "list" ? node.items.flatMap(flattened) : [node];
}

export function isContainer(node: Expression): node is Container {
  const isVariable = node.kind === "variable" || node.kind === "dereference";
  return isVariable && (node.sigil === "@" || node.sigil === "%");
}

/** The sigil of a whole variable, also under `my` or `local`. */
export function sigilOf(node: Expression): string | undefined {
  if (node.kind === "variable" || node.kind === "dereference") return node.sigil;
  if (node.kind === "declaration" || node.kind === "local") return sigilOf(node.target);
  return node.kind === "glob" ? "*" : undefined;
}

export function isAggregate(node: Expression): boolean {
  return sigilOf(node) === "@" || sigilOf(node) === "%";
}

export function isBuiltin(node: Expression, name: string): boolean {
  return node.kind === "builtin" && node.name === name;
}

/** Whether assigning to it is a list assignment. */
export function isListTarget(node: Expression): boolean {
  if (node.kind === "declaration" || node.kind === "local") return isListTarget(node.target);
  if (node.kind === "conditional") {
    return isListTarget(node.whenTrue) && isListTarget(node.whenFalse);
  }
  return node.kind === "list" || node.kind === "slice" || isAggregate(node);
}

/** The built-ins that can be assigned to. */
export const ASSIGNABLE_BUILTINS: ReadonlySet<string> = new Set(["substr", "vec", "pos"]);

/** Whether it stands for one scalar variable. */
export function isPlace(node: Expression): boolean {
  switch (node.kind) {
    case "variable":
    case "dereference":
    case "glob":
      return !isAggregate(node);
    case "element":
    case "lastIndex":
      return true;
    case "declaration":
    case "local":
    case "assignment":
    case "compoundAssignment":
      return !isListTarget(node.target);
    case "increment":
      return node.prefix;
    case "conditional":
      return isPlace(unwrapped(node.whenTrue)) && isPlace(unwrapped(node.whenFalse));
    case "builtin":
      if (node.name === "substr" && node.args.length > 3) return false;
      return ASSIGNABLE_BUILTINS.has(node.name) &&
        node.args.slice(0, 1).map(unwrapped).every(isPlace);
    default:
      return false;
  }
}

/** A place, or a call that may turn out to be of an lvalue sub. */
export function isAssignable(node: Expression): boolean {
  return isPlace(node) || ["call", "methodCall", "subName"].includes(node.kind);
}

/** Whether its list may hold variables rather than temporary values. */
export function holdsVariables(node: Expression): boolean {
  switch (node.kind) {
    case "list":
      return node.items.some(holdsVariables);
    case "conditional":
      return holdsVariables(node.whenTrue) || holdsVariables(node.whenFalse);
    case "iteration":
      return node.name === "grep" && holdsVariables(node.list);
    case "builtin":
      if (node.name === "reverse") return node.args.some(holdsVariables);
      return node.name === "values" || isPlace(node);
    case "slice":
      return !node.pairs;
    case "assignment":
    case "declaration":
    case "local":
      return true;
    default:
      return isAggregate(node) || isPlace(node);
  }
}

/** Whether it gives exactly one value in list context, the same as in scalar context. */
export function isSingle(node: Expression, builtins: Builtins): boolean {
  switch (node.kind) {
    case "variable":
    case "dereference":
      return !isAggregate(node);
    case "declaration":
    case "local":
    case "assignment":
    case "compoundAssignment":
      return !isListTarget(node.target);
    case "list":
      return node.items.length === 1 && isSingle(node.items[0], builtins);
    case "binary":
      return node.operator !== "x" || node.left.kind !== "list";
    case "logical":
      return isSingle(node.right, builtins);
    case "conditional":
      return isSingle(node.whenTrue, builtins) && isSingle(node.whenFalse, builtins);
    case "reference":
      if (node.operand.kind === "list") return false;
      // Any other operand is in list context, as in `"${\f()}"`.
      return isAggregate(node.operand) || node.operand.kind === "subName" ||
        isSingle(node.operand, builtins);
    case "builtin":
      if (node.name === "delete") return deleted(node.args[0]).kind !== "slice";
      return node.name !== "split" && builtins.get(node.name)?.returns !== "context";
    default:
      return !LIST_KINDS.has(node.kind);
  }
}

// deno-fmt-ignore
const LIST_KINDS = new Set<Expression["kind"]>([
  "slice", "listSlice", "range", "subName", "call", "methodCall", "iteration", "sort", "match",
  "do", "evalBlock", "evalString",
]);

/** The element or slice that `delete` or `delete local` is given. */
export function deleted(argument: Expression): Expression {
  const node = unwrapped(argument);
  return node.kind === "local" ? unwrapped(node.target) : node;
}

/** The text of a pattern or string that interpolates nothing. */
export function constantText(parts: readonly Expression[]): string | undefined {
  let text = "";
  for (const part of parts) {
    if (part.kind !== "string") return undefined;
    text += part.value;
  }
  return text;
}
