/** Operators, by precedence climbing. */

import type { BinaryOperator, Expression, LogicalOperator } from "./ast.ts";
import { LongChain, OPERATORS_PER_STEP } from "./long_chains.ts";
import { joinItems, negation, stringNode, withoutParentheses } from "./nodes.ts";
import type { Parser } from "./parser.ts";
import { bindPattern } from "./patterns.ts";
import { parseTerm } from "./terms.ts";

export const ASSIGNMENT = 1;
const CONDITIONAL = 2;
const RANGE = 3;
const EQUALITY = 8;
const RELATION = 9;
/** What a named unary operator takes: this level and all that bind tighter. */
export const SHIFT = 10;
const BINDING = 13;
const POWER = 14;
export const TERM = 15;

/** From `ASSIGNMENT` up to `POWER`. */
const LEVELS = [
  "=",
  "?",
  ".. ...",
  "|| //",
  "&&",
  "| ^ |. ^.",
  "& &.",
  "== != eq ne <=> cmp ~~",
  "< > <= >= lt gt le ge isa",
  "<< >>",
  "+ - .",
  "* / % x",
  "=~ !~",
  "**",
];
const PRECEDENCE = new Map(
  LEVELS.flatMap((level, index) => level.split(" ").map((symbol) => [symbol, index + 1] as const)),
);
const UNCHAINED = new Set(["<=>", "cmp", "~~", "isa"]);

const OPERATOR =
  /<=>|\.\.\.?|[=!][=~]|~~|(?:\*\*|\|\||&&|\/\/|<<|>>|[-+*/%.&|^<>])=?|=(?!>)|\?|x(?:=(?!>)|(?![A-Za-z_]))|(?:[lg][te]|eq|ne|cmp|isa)\b/y;
const STRING_BITWISE = /[&|^]\.=?/y;
export const FILE_TEST = /-([rwxoRWXOezsfdlpSbctugkTBMAC])(?!\w|\s*=>)/y;
const COMMA = /,|=>/y;
const OPERATOR_OR_TERM = /\/\/|~~/y;
export const FAT_COMMA = /\s*=>/y;
const NO_TERM = /[)\]},;?=>|^]|:(?!:)|\.(?!\d)|->|![=~]|&&|$/y;
const INFIX_WORD =
  /(?:if|unless|while|until|for|foreach|and|or|xor|[lg][te]|eq|ne|cmp|(isa|when))(?!\w|::|\s*=>)/y;

/** Whether a term is next, where one is optional: after `print`, a comma or `return`. */
export function startsTerm(parser: Parser): boolean {
  const { scanner } = parser;
  scanner.peekPastPod();
  if (scanner.sees(NO_TERM)) return false;
  const infix = scanner.match(INFIX_WORD);
  if (infix === null) return true;
  return infix[1] !== undefined && !parser.has(infix[1] === "isa" ? "isa" : "switch");
}

export function parseExpression(parser: Parser): Expression {
  const items = parseItems(parser);
  if (items.length === 0) parser.syntaxError();
  return joinItems(items, items[0].at);
}

export function parseOptionalExpression(parser: Parser): Expression | undefined {
  return startsTerm(parser) ? parseExpression(parser) : undefined;
}

/** A whole expression or none, as the items between its commas. `and` or `or` make it one item. */
export function parseItems(parser: Parser): Expression[] {
  let items = parseConjunction(parser);
  while (items.length > 0) {
    const word = parser.peekWord();
    if (word !== "or" && word !== "xor") break;
    const at = parser.here();
    parser.eatWord(word);
    const right = required(parser, parseConjunction(parser));
    items = [combine(word === "or" ? "||" : word, joinItems(items, at), right, at)];
  }
  return items;
}

function parseConjunction(parser: Parser): Expression[] {
  let items = parseCommaItems(parser);
  while (items.length > 0) {
    const at = parser.here();
    if (!parser.eatWord("and")) break;
    items = [combine("&&", joinItems(items, at), required(parser, parseCommaItems(parser)), at)];
  }
  return items;
}

function required(parser: Parser, items: readonly Expression[]): Expression {
  if (items.length === 0) parser.syntaxError();
  return joinItems(items, items[0].at);
}

/** What a list operator takes: any number of items, up to a closing bracket or an `or`. */
export function parseCommaItems(parser: Parser): Expression[] {
  const items: Expression[] = [];
  while (startsTerm(parser)) {
    items.push(parseOperand(parser, ASSIGNMENT));
    if (!eatCommas(parser)) break;
  }
  return items;
}

export function eatCommas(parser: Parser): boolean {
  const { scanner } = parser;
  let found = false;
  while (scanner.peek() !== "" && scanner.take(COMMA) !== null) found = true;
  return found;
}

/** The rest of a parenthesised list, after its `(`. */
export function parseToClosingParenthesis(parser: Parser): Expression[] {
  const items = parseItems(parser);
  parser.expect(")");
  return items;
}

/** A list operator's arguments: parentheses right after its name hold them all. */
export function parseListArguments(parser: Parser): Expression[] {
  return parser.scanner.eat("(") ? parseToClosingParenthesis(parser) : parseCommaItems(parser);
}

/** A named unary operator's argument. Where one is often left out, `//` and `~~` are infix. */
export function parseUnaryArguments(parser: Parser, prefersOperator = false): Expression[] {
  if (parser.scanner.eat("(")) return parseToClosingParenthesis(parser);
  const operand = parseOptionalOperand(parser, prefersOperator);
  return operand === undefined ? [] : [operand];
}

function parseOptionalOperand(parser: Parser, prefersOperator: boolean): Expression | undefined {
  if (!startsTerm(parser) || (prefersOperator && parser.scanner.sees(OPERATOR_OR_TERM))) {
    return undefined;
  }
  return parseOperand(parser, SHIFT);
}

/** An expression of the operators that bind at least as tightly as `minimum`. */
export function parseOperand(parser: Parser, minimum: number): Expression {
  parser.descend();
  let left = parsePrefixed(parser);
  let chain: LongChain | undefined;
  for (let count = 1;; count++) {
    const symbol = peekOperator(parser);
    if (symbol === undefined) break;
    const precedence = PRECEDENCE.get(symbol) ?? ASSIGNMENT;
    if (precedence < minimum) break;
    const at = parser.scanner.offset;
    parser.scanner.position += symbol.length;
    if (count % OPERATORS_PER_STEP === 0 && precedence > RANGE) {
      left = (chain ??= new LongChain(at)).cut(left);
    }
    left = parseInfix(parser, left, symbol, precedence, at);
  }
  parser.ascend();
  return chain?.endWith(left) ?? left;
}

function peekOperator(parser: Parser): string | undefined {
  const { scanner } = parser;
  const next = scanner.peek();
  if (next === ";" || next === "," || next === ")" || next === "}") return undefined;
  if (next === "-" && scanner.sees(FILE_TEST)) return undefined;
  const bitwise = parser.has("bitwise") ? scanner.match(STRING_BITWISE) : null;
  const symbol = (bitwise ?? scanner.match(OPERATOR))?.[0];
  return symbol === "isa" && !parser.has("isa") ? undefined : symbol;
}

function precedenceAhead(parser: Parser): number | undefined {
  return PRECEDENCE.get(peekOperator(parser) ?? "");
}

function parseInfix(
  parser: Parser,
  left: Expression,
  symbol: string,
  precedence: number,
  at: number,
): Expression {
  switch (precedence) {
    case ASSIGNMENT: {
      const value = parseOperand(parser, ASSIGNMENT);
      if (symbol === "=") return { kind: "assignment", at, target: left, value };
      const operator = symbol.slice(0, -1) as BinaryOperator | LogicalOperator;
      return { kind: "compoundAssignment", at, operator, target: left, value };
    }
    case CONDITIONAL: {
      const whenTrue = parseOperand(parser, ASSIGNMENT);
      parser.expect(":");
      const whenFalse = parseOperand(parser, CONDITIONAL);
      return { kind: "conditional", at, condition: left, whenTrue, whenFalse };
    }
    case RANGE: {
      const to = parseOperand(parser, RANGE + 1);
      if (precedenceAhead(parser) === RANGE) parser.syntaxError();
      return { kind: "range", at, operator: symbol === ".." ? ".." : "...", from: left, to };
    }
    case EQUALITY:
    case RELATION:
      return parseComparisons(parser, left, symbol, precedence, at);
    case BINDING: {
      const bound = bindPattern(parser, left, parseOperand(parser, BINDING + 1), symbol);
      return symbol === "!~" ? negation(bound, at) : bound;
    }
    default:
      return combine(symbol, left, parseOperand(parser, Math.min(precedence + 1, POWER)), at);
  }
}

function parseComparisons(
  parser: Parser,
  left: Expression,
  first: string,
  precedence: number,
  at: number,
): Expression {
  const operators = [first];
  const operands = [left, parseOperand(parser, precedence + 1)];
  while (precedenceAhead(parser) === precedence) {
    const symbol = peekOperator(parser) ?? "";
    if (UNCHAINED.has(first) || UNCHAINED.has(symbol)) parser.syntaxError();
    parser.scanner.position += symbol.length;
    operators.push(symbol);
    operands.push(parseOperand(parser, precedence + 1));
  }
  if (operators.length === 1) return combine(first, left, operands[1], at);
  return { kind: "chain", at, operators: operators as BinaryOperator[], operands };
}

export function combine(
  symbol: string,
  left: Expression,
  right: Expression,
  at: number,
): Expression {
  if (symbol === "&&" || symbol === "||" || symbol === "//") {
    return { kind: "logical", at, operator: symbol, left, right };
  }
  return { kind: "binary", at, operator: symbol as BinaryOperator, left, right };
}

function parsePrefixed(parser: Parser): Expression {
  const { scanner } = parser;
  const symbol = scanner.peekPastPod();
  const at = scanner.offset;
  const increment = takeIncrement(parser);
  if (increment !== undefined) {
    const target = parseOperand(parser, TERM);
    return { kind: "increment", at, operator: increment, prefix: true, target };
  }
  switch (symbol) {
    case "-":
      return parseMinus(parser, at);
    case "+":
      return parsePrefixOperand(parser);
    case "!":
      return negation(parsePrefixOperand(parser), at);
    case "\\":
      return { kind: "reference", at, operand: parsePrefixOperand(parser) };
    case "~": {
      const operator = scanner.ahead(1) === "." && parser.has("bitwise") ? "~." : "~";
      return { kind: "unary", at, operator, operand: parsePrefixOperand(parser, operator.length) };
    }
  }
  const target = parseTerm(parser);
  const operator = takeIncrement(parser);
  return operator === undefined
    ? target
    : { kind: "increment", at, operator, prefix: false, target };
}

function parsePrefixOperand(parser: Parser, operatorLength = 1): Expression {
  parser.scanner.position += operatorLength;
  return parseOperand(parser, POWER);
}

function takeIncrement({ scanner }: Parser): "++" | "--" | undefined {
  const sign = scanner.peek();
  if ((sign !== "+" && sign !== "-") || scanner.ahead(1) !== sign) return undefined;
  scanner.position += 2;
  return sign === "+" ? "++" : "--";
}

function parseMinus(parser: Parser, at: number): Expression {
  const test = parser.scanner.take(FILE_TEST)?.[1];
  if (test !== undefined) {
    const written = parseOptionalOperand(parser, true);
    const isAbsent = written === undefined ||
      (written.kind === "list" && written.items.length === 0);
    return {
      kind: "fileTest",
      at,
      test,
      operand: isAbsent ? undefined : withoutParentheses(written),
    };
  }
  const operand = parsePrefixOperand(parser);
  if (operand.kind === "bareword") return stringNode(`-${operand.name}`, at);
  return { kind: "unary", at, operator: "-", operand };
}
