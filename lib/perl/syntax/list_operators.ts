/** The list operators whose first argument has no comma after it: `print`, `map`, `sort`. */

import type { Block, Callee, Expression, Iteration, Print } from "./ast.ts";
import { checkArgumentCount } from "./builtin_calls.ts";
import {
  FILE_TEST,
  parseCommaItems,
  parseToClosingParenthesis,
  startsTerm,
} from "./expressions.ts";
import { blockOf, blockValue, joinItems } from "./nodes.ts";
import type { Parser } from "./parser.ts";
import { parseArgumentBlock, startsAnonymousHash } from "./statements.ts";
import { parseSimpleScalar } from "./variables.ts";
import { takePlainName } from "./words.ts";

/** A scalar with no subscript: named, dereferenced or special. */
const SIMPLE_SCALAR =
  /\$+(?:\d+|(?:\w|::|'(?=[A-Za-z_]))+|\{(?:[^{}"']|\{[^{}"']*\})*\})|\$(?:\^[A-Z]|[^\w\s#{])/y;
const DEREFERENCE = /^\$(?:\$.|\{(?!\w+\}))/;
/** What can only be a term. */
const PLAIN_TERM = /[$@"'`(\\\d]|!(?![=~])|~(?!~)/y;
/** What could be an operator, but is taken for a term with space before it and none inside. */
const SPACED_TERM = /[&*<%][A-Za-z_]|\.\d|[-+][^\s=>]|\/[^\s=/]|<<[^\s=]/y;
const REPETITION = /x(?!\w)/y;
/** After a plain variable, Perl takes `x2` for a word and the variable for a handle. */
const COUNTED_REPETITION = /x(?![A-Za-z_])/y;
const AFTER_CALL = /[;&|})\]!=\w]/y;
const END_OF_ARGUMENTS = /[;)\]}:]|$|(?:if|unless|while|until|for|foreach|and|or|xor)\b/y;

export interface IndirectArguments<First> {
  readonly object: First | undefined;
  readonly args: Expression[];
}

/** Arguments, in parentheses or not, that may begin with what `parseObject` recognises. */
export function parseIndirectArguments<First extends Expression | Block | Callee>(
  parser: Parser,
  parseObject: (parser: Parser) => First | undefined,
): IndirectArguments<First> {
  const isParenthesized = parser.scanner.eat("(");
  const object = parseObject(parser);
  const isBareword = object !== undefined && "kind" in object && object.kind === "bareword";
  if (object !== undefined && !isBareword && !startsTerm(parser)) parser.syntaxError();
  const args = isParenthesized ? parseToClosingParenthesis(parser) : parseCommaItems(parser);
  return { object, args };
}

function parseLeadingBlock(parser: Parser): Block | undefined {
  if (parser.scanner.peek() !== "{" || startsAnonymousHash(parser)) return undefined;
  return parseArgumentBlock(parser);
}

/** A block, or a scalar that a term follows: the `$fh` of `print $fh -1` but not of `$fh - 1`. */
export function parseIndirectObject(parser: Parser): Expression | undefined {
  const block = parseLeadingBlock(parser);
  if (block !== undefined) return blockValue(block);
  const { scanner } = parser;
  const start = scanner.position;
  const scalar = scanner.take(SIMPLE_SCALAR)?.[0];
  if (scalar === undefined) return undefined;
  const end = scanner.position;
  scanner.peek();
  const isSpaced = scanner.position > end;
  const spaceDecides = isSpaced && !DEREFERENCE.test(scalar);
  const termFollows = parser.startsWord()
    ? isSpaced && !scanner.sees(spaceDecides ? REPETITION : COUNTED_REPETITION) &&
      startsTerm(parser)
    : scanner.sees(PLAIN_TERM) || scanner.sees(FILE_TEST) ||
      (spaceDecides && scanner.sees(SPACED_TERM));
  scanner.position = start;
  return termFollows ? parseSimpleScalar(parser) : undefined;
}

export function parsePrint(parser: Parser, name: Print["name"], at: number): Expression {
  const { scanner } = parser;
  const looksLikeGrouping = scanner.ahead(0) === " " && scanner.ahead(1) === "(";
  const { object: handle, args } = parseIndirectArguments(parser, parseHandle);
  if (looksLikeGrouping && scanner.peek() !== "" && !scanner.sees(AFTER_CALL)) {
    parser.warn("syntax", `${name} (...) interpreted as function`, at);
  }
  return { kind: "print", at, name, handle, args };
}

function parseHandle(parser: Parser): Expression | undefined {
  const { scanner, names } = parser;
  const at = parser.here();
  const start = scanner.position;
  const name = takePlainName(parser);
  if (name === "") return parseIndirectObject(parser);
  if (scanner.ahead(0) !== "(" && !name.endsWith("::") && names.knownSub(name) === undefined) {
    if (scanner.peek() === ",") parser.fail("No comma allowed after filehandle");
    const isHandle = startsTerm(parser)
      ? !isIndirectMethod(parser, name)
      : scanner.sees(END_OF_ARGUMENTS);
    if (isHandle) return { kind: "bareword", at, name };
  }
  scanner.position = start;
  return undefined;
}

/** Tells `print new Class` from `print HANDLE Class->new`. */
function isIndirectMethod(parser: Parser, word: string): boolean {
  const { scanner, names } = parser;
  if (!parser.has("indirect") || names.handles.has(word) || !/[a-z]/.test(word)) return false;
  const start = scanner.position;
  const name = takePlainName(parser);
  scanner.position = start;
  return name !== "" && names.knownSub(name) === undefined;
}

export function parseIteration(parser: Parser, name: Iteration["name"], at: number): Expression {
  const site = parser.siteAt(at);
  const { object: block, args } = parseIndirectArguments(parser, parseLeadingBlock);
  if (block !== undefined) {
    return { kind: "iteration", at, name, body: block, list: joinItems(args, at) };
  }
  checkArgumentCount(parser, name, args.length, 1, Infinity);
  const [first, ...rest] = args;
  return { kind: "iteration", at, name, body: blockOf(first, site), list: joinItems(rest, at) };
}

export function parseSort(parser: Parser, at: number): Expression {
  const isParenthesized = parser.scanner.peek() === "(";
  const { object: comparator, args } = parseIndirectArguments(
    parser,
    () => parseComparator(parser, isParenthesized),
  );
  return { kind: "sort", at, comparator, list: joinItems(args, at) };
}

/** Any name before a term compares, even in `sort name(@list)`; `sort(name(@list))` calls it. */
function parseComparator(parser: Parser, isParenthesized: boolean): Block | Callee | undefined {
  const { scanner } = parser;
  if (scanner.peek() === "{") return parseArgumentBlock(parser);
  const start = scanner.position;
  const name = takePlainName(parser);
  if (name === "") {
    const value = parseIndirectObject(parser);
    return value && { by: "value", value };
  }
  const isCall = isParenthesized && scanner.ahead(0) === "(";
  if (!isCall && startsTerm(parser)) return parser.names.callee(name);
  scanner.position = start;
  return undefined;
}
