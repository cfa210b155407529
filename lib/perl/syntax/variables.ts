/** What follows a sigil: a name or a reference, and the first subscript, which decides its type. */

import type { Callee, Container, Dereference, Expression, Sigil, Variable } from "./ast.ts";
import { parseToClosingParenthesis } from "./expressions.ts";
import { blockValue } from "./nodes.ts";
import type { Parser } from "./parser.ts";
import { parseArgumentBlock } from "./statements.ts";
import { isSubscriptInPattern } from "./subscript_guess.ts";
import { parseGlobSlot, parsePostfix, parseQuotedPostfix, parseSubscript } from "./subscripts.ts";

/** Where a variable stands. In quotes, space ends it; in a pattern, a bracket may. */
export type Setting = "code" | "string" | "pattern";

/** A name, or an expression that gives a reference. */
type Head = string | Expression;

const LAST_INDEX = /#(?:[A-Za-z_{$+\x80-\uffff-]|::)/y;
const BRACED_NAME =
  /\{\s*(\^\w+|\d+|(?!\d)(?:[\w\x80-\uffff]|::|'(?=[A-Za-z_]))+|[!-/:-@[-`|~])\s*\}/y;
const BRACED_WITH_SUBSCRIPT = /\{\s*(?!sub\b)(\^\w+|(?:[A-Za-z_]|::)(?:\w|::)*)\s*(?=[[{])/y;
const NESTED_SCALAR = /\$(?:[\w${]|::)/y;
const SPECIAL_NAME = /\d+|\^[A-Z[\\\]^_?]|[!-~]/y;
const SPACE = /\s/y;

/** A term that starts with `$`, `@` or `%`. */
export function parseVariable(parser: Parser, setting: Setting): Expression {
  const { scanner } = parser;
  const at = scanner.offset;
  const sigil = scanner.text[scanner.position++] as Sigil;
  if (sigil === "$" && scanner.sees(LAST_INDEX)) {
    scanner.position++;
    return { kind: "lastIndex", at, array: resolve(parser, "@", parseHead(parser), at) };
  }
  const inside = scanner.take(BRACED_WITH_SUBSCRIPT);
  if (inside !== null) {
    const element = parsePostfix(parser, parseFirstSubscript(parser, sigil, inside[1], at));
    parser.expect("}");
    return element;
  }
  // In quotes, braces round a name are the way to say that no subscript follows.
  const isBraced = setting !== "code" && scanner.sees(BRACED_NAME);
  const head = parseHead(parser);
  if (isBraced) return resolve(parser, sigil, head, at);
  const variable = subscriptFollows(parser, setting)
    ? parseFirstSubscript(parser, sigil, head, at)
    : resolve(parser, sigil, head, at);
  return setting === "code" || sigil !== "$" ? variable : parseQuotedPostfix(parser, variable);
}

/** A scalar with no subscript: a loop variable, a handle, the name of a method. */
export function parseSimpleScalar(parser: Parser): Variable | Dereference {
  const at = parser.here();
  parser.expect("$");
  return resolve(parser, "$", parseHead(parser), at);
}

export function parseAmpersand(parser: Parser): Expression {
  const { scanner } = parser;
  const at = scanner.offset;
  if (scanner.ahead(1) === "&") parser.syntaxError();
  scanner.position++;
  const head = parseHead(parser);
  const callee: Callee = typeof head === "string"
    ? parser.names.callee(head)
    : { by: "value", value: head };
  if (!scanner.eat("(")) return { kind: "subName", at, callee };
  return { kind: "call", at, callee, args: parseToClosingParenthesis(parser) };
}

export function parseGlob(parser: Parser): Expression {
  const { scanner, names } = parser;
  const at = scanner.offset;
  scanner.position++;
  const head = parseHead(parser);
  const glob: Expression = typeof head === "string"
    ? { kind: "glob", at, name: names.qualify(head) }
    : { kind: "dereference", at, sigil: "*", reference: head };
  if (glob.kind === "glob") names.mention(glob.name, at);
  return scanner.peek() === "{" ? parseGlobSlot(parser, glob) : glob;
}

function parseHead(parser: Parser): Head {
  const { scanner } = parser;
  if (scanner.sees(SPACE)) scanner.peek();
  if (scanner.ahead(0) === "{") {
    const braced = scanner.take(BRACED_NAME);
    if (braced !== null) return parser.decode(braced[1]).replace(/'(?=.)/g, "::");
    const block = parseArgumentBlock(parser);
    if (block.statements.length === 0) parser.failNear("syntax error", scanner.position - 1);
    return blockValue(block);
  }
  const isNested = scanner.ahead(0) === "$" && parser.startsWord(scanner.position + 1);
  if (isNested || scanner.sees(NESTED_SCALAR)) {
    parser.descend();
    const reference = parseSimpleScalar(parser);
    parser.ascend();
    return reference;
  }
  return parser.takeName() || (scanner.take(SPECIAL_NAME)?.[0] ?? parser.syntaxError());
}

function resolve(parser: Parser, sigil: Sigil, head: Head, at: number): Container {
  if (typeof head === "string") return parser.names.variable(sigil, head, at);
  return { kind: "dereference", at, sigil, reference: head };
}

function subscriptFollows(parser: Parser, setting: Setting): boolean {
  const next = setting === "code" ? parser.scanner.peek() : parser.scanner.ahead(0);
  if (next !== "[" && next !== "{") return false;
  return setting !== "pattern" || isSubscriptInPattern(parser);
}

function parseFirstSubscript(parser: Parser, sigil: Sigil, head: Head, at: number): Expression {
  const container = resolve(parser, parser.scanner.peek() === "[" ? "@" : "%", head, at);
  const subscripted = parseSubscript(parser, sigil, container);
  if (sigil === "@" && typeof head === "string" && subscripted.kind === "slice") {
    warnOfSingleSlice(parser, head, container, subscripted.keys);
  }
  return subscripted;
}

function warnOfSingleSlice(
  parser: Parser,
  name: string,
  container: Container,
  key: Expression,
): void {
  const isLiteral = key.kind === "number" || key.kind === "string";
  if (!isLiteral && !(key.kind === "variable" && key.sigil === "$")) return;
  const shown = key.kind === "number" ? key.text : key.kind === "string" ? `"${key.value}"` : "...";
  const element = container.sigil === "@" ? `${name}[${shown}]` : `${name}{${shown}}`;
  parser.warn("syntax", `Scalar value @${element} better written as $${element}`, container.at);
}
