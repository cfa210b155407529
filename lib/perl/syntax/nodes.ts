/** Builders for the nodes that the parser makes in more than one place. */

import type {
  Block,
  BuiltinCall,
  Expression,
  ExpressionStatement,
  List,
  NumberLiteral,
  Site,
  StringLiteral,
  Unary,
  Variable,
} from "./ast.ts";

export function stringNode(value: string, at: number): StringLiteral {
  return { kind: "string", at, value };
}

export function numberNode(value: number, at: number): NumberLiteral {
  return { kind: "number", at, value, text: String(value) };
}

export function listNode(items: readonly Expression[], at: number): List {
  return { kind: "list", at, items };
}

export function builtinNode(name: string, args: readonly Expression[], at: number): BuiltinCall {
  return { kind: "builtin", at, name, args };
}

export function negation(operand: Expression, at: number): Unary {
  return { kind: "unary", at, operator: "!", operand };
}

/** A punctuation scalar such as `$_`. */
export function specialScalar(name: string, at: number): Variable {
  return { kind: "variable", at, sigil: "$", binding: `main::${name}` };
}

export function expressionStatement(
  expression: Expression,
  site: Site,
  labels: readonly string[] = [],
): ExpressionStatement {
  return { kind: "expression", at: expression.at, site, labels, expression };
}

export function blockOf(expression: Expression, site: Site): Block {
  return { kind: "block", at: expression.at, statements: [expressionStatement(expression, site)] };
}

/** What a block yields: its one expression, or a `do` of it. */
export function blockValue(body: Block): Expression {
  const [first] = body.statements;
  const isSimple = body.statements.length === 1 && first.kind === "expression";
  return isSimple ? first.expression : { kind: "do", at: body.at, body };
}

/** Items that no parentheses enclose: a single one stands for itself. */
export function joinItems(items: readonly Expression[], at: number): Expression {
  return items.length === 1 ? items[0] : listNode(items, items[0]?.at ?? at);
}

export function withoutParentheses(expression: Expression): Expression {
  while (expression.kind === "list" && expression.items.length === 1) {
    expression = expression.items[0];
  }
  return expression;
}

/** The sigil of a whole variable, whether it is named, dereferenced or being declared. */
export function sigilOf(expression: Expression): string | undefined {
  switch (expression.kind) {
    case "variable":
    case "dereference":
      return expression.sigil;
    case "declaration":
    case "local":
      return sigilOf(expression.target);
    case "element":
      return "$";
    case "glob":
      return "*";
    case "subName":
      return "&";
    default:
      return undefined;
  }
}
