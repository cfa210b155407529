/** Subscripts, slices and everything that follows an arrow. */

import type { Container, Dereference, Expression, List, Sigil } from "./ast.ts";
import { parseExpression, parseItems, parseToClosingParenthesis } from "./expressions.ts";
import { builtinNode, joinItems, specialScalar, stringNode } from "./nodes.ts";
import type { Parser } from "./parser.ts";
import { parseSimpleScalar } from "./variables.ts";

const BARE_KEY = /\{[ \t]*(-?[A-Za-z_\x80-\uffff][\w\x80-\uffff]*)[ \t]*\}/y;
const WHOLE_DEREFERENCE = /(\$#|[$@%&*])\*/y;
const SLICE_SIGIL = /[@%*](?=\s*[[{])/y;
const QUOTED_SUBSCRIPT = /->(?=[[{])/y;
const QUOTED_DEREFERENCE = /->(?=\$#?\*|@[*[{])/y;

/** Applies every subscript, call and method call that follows `term`. */
export function parsePostfix(parser: Parser, term: Expression): Expression {
  const { scanner } = parser;
  // The arrow may be left out between subscripts.
  let afterSubscript = term.kind === "element" || term.kind === "listSlice" ||
    term.kind === "globSlot";
  for (;;) {
    const hasArrow = scanner.eat("->");
    const next = scanner.peek();
    const isBracket = next === "[" || next === "{" || next === "(";
    if (!hasArrow && !(afterSubscript && isBracket)) return term;
    if (next === "(") {
      scanner.position++;
      const args = parseToClosingParenthesis(parser);
      term = { kind: "call", at: term.at, callee: { by: "value", value: term }, args };
    } else if (isBracket) term = parseReferenceSubscript(parser, "$", term);
    else term = parsePostfixDereference(parser, term) ?? parseMethodCall(parser, term);
    afterSubscript = isBracket;
  }
}

/** The same inside quotes, where nothing is called and space ends the term. */
export function parseQuotedPostfix(parser: Parser, term: Expression): Expression {
  const { scanner } = parser;
  for (;;) {
    const next = scanner.ahead(0);
    const isChained = term.kind === "element" && (next === "[" || next === "{");
    if (!isChained && scanner.take(QUOTED_SUBSCRIPT) === null) break;
    term = parseReferenceSubscript(parser, "$", term);
  }
  if (!parser.has("postderef_qq") || scanner.take(QUOTED_DEREFERENCE) === null) return term;
  return parsePostfixDereference(parser, term) ?? term;
}

/** An element or a slice of `container`, as `sigil` says. */
export function parseSubscript(parser: Parser, sigil: Sigil, container: Container): Expression {
  const { at } = container;
  const keys = container.sigil === "@" ? parseIndexes(parser) : parseKeys(parser);
  if (sigil !== "$") return { kind: "slice", at, container, keys, pairs: sigil === "%" };
  const isJoined = container.sigil === "%" && keys.kind === "list" && keys.items.length > 1;
  const key = isJoined ? builtinNode("join", [specialScalar(";", at), ...keys.items], at) : keys;
  return { kind: "element", at, container, key };
}

export function parseListSlice(parser: Parser, list: List): Expression {
  if (parser.scanner.peek() !== "[") return list;
  return { kind: "listSlice", at: list.at, list, keys: parseIndexes(parser, true) };
}

export function parseGlobSlot(parser: Parser, glob: Expression): Expression {
  return { kind: "globSlot", at: glob.at, glob, slot: parseKeys(parser) };
}

function parseIndexes(parser: Parser, mayBeEmpty = false): Expression {
  const at = parser.here();
  parser.expect("[");
  const items = parseItems(parser);
  if (items.length === 0 && !mayBeEmpty) parser.syntaxError(true);
  parser.expect("]");
  return joinItems(items, at);
}

function parseKeys(parser: Parser): Expression {
  const at = parser.here();
  const bare = parser.scanner.take(BARE_KEY);
  if (bare !== null) return stringNode(parser.decode(bare[1]), at + 1);
  parser.expect("{");
  const keys = parseExpression(parser);
  parser.scanner.eat(";");
  parser.expect("}");
  return keys;
}

function dereference(sigil: Sigil | "*", reference: Expression): Dereference {
  return { kind: "dereference", at: reference.at, sigil, reference };
}

function parseReferenceSubscript(parser: Parser, sigil: Sigil, reference: Expression): Expression {
  if (reference.kind === "variable" && reference.sigil !== "$") {
    const what = reference.sigil === "@" ? "an array" : "a hash";
    parser.fail(`Can't use ${what} as a reference`, reference.at);
  }
  const container = dereference(parser.scanner.peek() === "[" ? "@" : "%", reference);
  return parseSubscript(parser, sigil, container);
}

/** `->@*`, `->$#*`, `->@[…]` and their kin. */
function parsePostfixDereference(parser: Parser, reference: Expression): Expression | undefined {
  const { at } = reference;
  const whole = parser.scanner.take(WHOLE_DEREFERENCE)?.[1];
  if (whole === "$#") return { kind: "lastIndex", at, array: dereference("@", reference) };
  if (whole === "&") return { kind: "subName", at, callee: { by: "value", value: reference } };
  if (whole !== undefined) return dereference(whole as Sigil | "*", reference);
  const sigil = parser.scanner.take(SLICE_SIGIL)?.[0];
  if (sigil === "*") return parseGlobSlot(parser, dereference(sigil, reference));
  if (sigil === "@" || sigil === "%") return parseReferenceSubscript(parser, sigil, reference);
  return undefined;
}

function parseMethodCall(parser: Parser, invocant: Expression): Expression {
  const { scanner } = parser;
  const at = scanner.offset;
  const method = scanner.peek() === "$" ? parseSimpleScalar(parser) : parser.takeName();
  if (method === "") parser.syntaxError();
  const args = scanner.eat("(") ? parseToClosingParenthesis(parser) : [];
  return { kind: "methodCall", at, invocant, method, args };
}
