/** Conditionals, loops, `try` and `given`, and the statement modifiers. */

import type { Block, Expression, If, Lexical, Statement, Variable, While } from "./ast.ts";
import { parseDeclaration } from "./declarations.ts";
import { combine, parseExpression, parseOptionalExpression } from "./expressions.ts";
import {
  blockOf,
  builtinNode,
  negation,
  sigilOf,
  specialScalar,
  withoutParentheses,
} from "./nodes.ts";
import type { Parser } from "./parser.ts";
import { parseBlock, type StatementStart } from "./statements.ts";
import { parseSimpleScalar } from "./variables.ts";

const READERS = new Set(["readline", "readdir", "glob", "each"]);
const BOOLEAN_BUILTINS = new Set(["defined", "exists", "eof"]);
const BOOLEAN_OPERATOR = /^(?:[<>]=?|[=!]=|[lg][te]|eq|ne|xor|isa|~~)$/;
const CONTINUE_BLOCK = /continue(?:\s|#[^\n]*\n)*\{/y;
const LOOP_DECLARATOR = /(?:CORE::)?(my|our|state)\b/y;

/** An expression and `closer`. What it declares is visible from there on. */
function parseClause(parser: Parser, closer: string): Expression | undefined {
  const expression = parseOptionalExpression(parser);
  parser.expect(closer);
  parser.names.introduce();
  return expression;
}

function parseCondition(parser: Parser): Expression {
  parser.expect("(");
  if (parser.scanner.peek() === ")") parser.syntaxError();
  return checkedCondition(parser, parseClause(parser, ")") ?? parser.syntaxError());
}

function checkedCondition(parser: Parser, condition: Expression): Expression {
  const test = withoutParentheses(condition);
  if (test.kind === "assignment" && sigilOf(test.target) === "$") {
    if (test.value.kind === "number" || test.value.kind === "string") {
      parser.warn("syntax", "Found = in conditional, should be ==", test.at);
    }
  }
  return condition;
}

function eatClauseWord(parser: Parser, word: string): boolean {
  parser.scanner.peekPastPod();
  return parser.eatWord(word);
}

export function parseIf(parser: Parser, negated: boolean, start: StatementStart): Statement {
  return parser.scoped(() => {
    const parseBranch = (from: StatementStart, isNegated: boolean): Omit<If, "otherwise"> => {
      const condition = parseCondition(parser);
      return { kind: "if", ...from, negated: isNegated, condition, then: parseBlock(parser) };
    };
    const first = parseBranch(start, negated);
    const others: Omit<If, "otherwise">[] = [];
    while (eatClauseWord(parser, "elsif")) {
      const at = parser.here();
      others.push(parseBranch({ at, site: parser.siteAt(at), labels: [] }, false));
    }
    let otherwise = eatClauseWord(parser, "else") ? parseBlock(parser) : undefined;
    for (const branch of others.reverse()) {
      otherwise = { kind: "block", at: branch.at, statements: [{ ...branch, otherwise }] };
    }
    return { ...first, otherwise };
  });
}

export function parseContinue(parser: Parser): Block | undefined {
  parser.scanner.peekPastPod();
  if (!parser.scanner.sees(CONTINUE_BLOCK)) return undefined;
  parser.eatWord("continue");
  return parseBlock(parser);
}

function isReader(expression: Expression): boolean {
  const call = withoutParentheses(expression);
  return call.kind === "builtin" && READERS.has(call.name);
}

/** Spells out what `while (<FH>)` and `while ($line = <FH>)` imply. */
function loopCondition(condition: Expression, negated: boolean): Expression {
  const test = withoutParentheses(condition);
  const { at } = test;
  if (negated) return negation(condition, at);
  if (isReader(test)) {
    const target = specialScalar("_", at);
    return builtinNode("defined", [{ kind: "assignment", at, target, value: test }], at);
  }
  const assignsRead = test.kind === "assignment" && sigilOf(test.target) === "$" &&
    isReader(test.value);
  return assignsRead ? builtinNode("defined", [test], at) : condition;
}

export function parseWhile(parser: Parser, negated: boolean, start: StatementStart): Statement {
  return parser.scoped((): While => {
    parser.expect("(");
    const written = parseClause(parser, ")");
    if (negated && written === undefined) parser.syntaxError();
    const condition = written && loopCondition(checkedCondition(parser, written), negated);
    const body = parseBlock(parser);
    const step = parseContinue(parser);
    return { kind: "while", ...start, initial: undefined, condition, body, step, form: "block" };
  });
}

export function parseFor(parser: Parser, start: StatementStart): Statement {
  return parser.scoped(() => {
    const named = parser.scanner.peek() === "(" ? undefined : parseLoopVariables(parser);
    parser.expect("(");
    const list = parseOptionalExpression(parser);
    if (named === undefined && parser.scanner.eat(";")) {
      return parseThreePartFor(parser, list, start);
    }
    if (list === undefined) parser.syntaxError();
    parser.expect(")");
    parser.names.introduce();
    const variables = named ?? [specialScalar("_", start.at)];
    const body = parseBlock(parser);
    return { kind: "foreach", ...start, variables, list, body, step: parseContinue(parser) };
  });
}

function parseLoopVariables(parser: Parser): Variable[] {
  const at = parser.here();
  const declarator = parser.scanner.take(LOOP_DECLARATOR)?.[1];
  if (declarator === undefined) {
    const variable = parseSimpleScalar(parser);
    if (variable.kind !== "variable") parser.syntaxError();
    if (typeof variable.binding === "string") return [variable];
    return [{ ...variable, binding: parser.names.declare("$", variable.binding.name) }];
  }
  const { target } = parseDeclaration(parser, declarator === "our" ? "our" : "my", at);
  const items = target.kind === "list" ? target.items : [target];
  const variables = items.filter((item): item is Variable => sigilOf(item) === "$");
  if (variables.length === 0 || variables.length < items.length) {
    parser.fail("Missing $ on loop variable", at);
  }
  return variables;
}

function parseThreePartFor(
  parser: Parser,
  initial: Expression | undefined,
  start: StatementStart,
): Statement {
  parser.names.introduce();
  const test = parseClause(parser, ";");
  const advance = parseClause(parser, ")");
  const condition = test && loopCondition(test, false);
  const step = advance && blockOf(advance, parser.siteAt(advance.at));
  const body = parseBlock(parser);
  return { kind: "while", ...start, initial, condition, body, step, form: "block" };
}

export function parseTry(parser: Parser, start: StatementStart): Statement {
  const body = parseBlock(parser);
  let variable: Lexical | undefined;
  if (!eatClauseWord(parser, "catch")) parser.syntaxError();
  const handler = parser.scoped(() => {
    parser.expect("(");
    parser.expect("$");
    variable = parser.names.declare("$", parser.takeName() || parser.syntaxError());
    parser.expect(")");
    parser.names.introduce();
    return parseBlock(parser);
  });
  const cleanup = eatClauseWord(parser, "finally") ? parseBlock(parser) : undefined;
  return { kind: "try", ...start, body, variable, handler, cleanup };
}

export function parseDefer(parser: Parser, start: StatementStart): Statement {
  return { kind: "defer", ...start, body: parseBlock(parser) };
}

export function parseGiven(parser: Parser, start: StatementStart): Statement {
  return parser.scoped(() => {
    const topic = parseCondition(parser);
    return { kind: "given", ...start, topic, body: parseBlock(parser) };
  });
}

export function parseWhen(parser: Parser, hasCondition: boolean, start: StatementStart): Statement {
  return parser.scoped(() => {
    const condition = hasCondition ? whenCondition(parseCondition(parser)) : undefined;
    return { kind: "when", ...start, condition, body: parseBlock(parser) };
  });
}

/** `when` smart-matches `$_` against anything that does not look like a test. */
function whenCondition(written: Expression): Expression {
  if (looksLikeTest(written)) return written;
  return combine("~~", specialScalar("_", written.at), withoutParentheses(written), written.at);
}

function looksLikeTest(expression: Expression): boolean {
  let test = withoutParentheses(expression);
  for (; test.kind === "logical"; test = withoutParentheses(test.left)) {
    if (test.operator === "&&" && !looksLikeTest(test.right)) return false;
  }
  switch (test.kind) {
    case "binary":
      return BOOLEAN_OPERATOR.test(test.operator);
    case "unary":
      return test.operator === "!";
    case "builtin":
      return BOOLEAN_BUILTINS.has(test.name);
    case "fileTest":
      return !"sMAC".includes(test.test);
    case "iteration":
      return test.name === "grep";
    default:
      return ["match", "chain", "range", "call", "subName", "methodCall"].includes(test.kind);
  }
}

/** The statement that `expression` makes, with the modifier that follows it, if any. */
export function parseModifier(
  parser: Parser,
  expression: Expression,
  start: StatementStart,
): Statement {
  const word = parser.peekWord();
  const at = parser.scanner.offset;
  const parseOperand = (): Expression => {
    parser.eatWord(word);
    return parseExpression(parser);
  };
  if (word === "if" || word === "unless") {
    const condition = checkedCondition(parser, parseOperand());
    const guarded = combine(word === "if" ? "&&" : "||", condition, expression, at);
    return { kind: "expression", ...start, expression: guarded };
  }
  if (word === "while" || word === "until") {
    const condition = loopCondition(parseOperand(), word === "until");
    const [body, form]: [Block, While["form"]] = expression.kind === "do"
      ? [expression.body, "doWhile"]
      : [blockOf(expression, start.site), "modifier"];
    return { kind: "while", ...start, initial: undefined, condition, body, step: undefined, form };
  }
  if (word === "for" || word === "foreach") {
    const variables = [specialScalar("_", at)];
    const body = blockOf(expression, start.site);
    return { kind: "foreach", ...start, variables, list: parseOperand(), body, step: undefined };
  }
  if (word === "when" && parser.has("switch")) {
    const condition = whenCondition(parseOperand());
    return { kind: "when", ...start, condition, body: blockOf(expression, start.site) };
  }
  return { kind: "expression", ...start, expression };
}
