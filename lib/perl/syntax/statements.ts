/** Blocks and statements: labels, and which kind of statement comes next. */

import type { Block, Site, Statement } from "./ast.ts";
import {
  parseContinue,
  parseDefer,
  parseFor,
  parseGiven,
  parseIf,
  parseModifier,
  parseTry,
  parseWhen,
  parseWhile,
} from "./control_flow.ts";
import { parsePackage, parseUse } from "./declarations.ts";
import { parseExpression } from "./expressions.ts";
import { builtinNode, expressionStatement, listNode, stringNode } from "./nodes.ts";
import type { Parser } from "./parser.ts";
import { parseFormat, parseSubDefinition } from "./subroutines.ts";
import { isKeyword, QUOTE_OPERATOR } from "./words.ts";

/** What every statement node has. */
export interface StatementStart {
  readonly at: number;
  readonly site: Site;
  readonly labels: readonly string[];
}

/** Parses what follows a statement's keyword. Declarations leave no statement. */
type StatementForm = (parser: Parser, start: StatementStart) => Statement | undefined;

const FORMS = new Map<string, StatementForm>([
  ["if", (parser, start) => parseIf(parser, false, start)],
  ["unless", (parser, start) => parseIf(parser, true, start)],
  ["while", (parser, start) => parseWhile(parser, false, start)],
  ["until", (parser, start) => parseWhile(parser, true, start)],
  ["for", parseFor],
  ["foreach", parseFor],
  ["try", parseTry],
  ["defer", parseDefer],
  ["given", parseGiven],
  ["when", (parser, start) => parseWhen(parser, true, start)],
  ["default", (parser, start) => parseWhen(parser, false, start)],
  ["package", parsePackage],
  ["use", (parser, start) => parseUse(parser, true, start)],
  ["no", (parser, start) => parseUse(parser, false, start)],
  ["format", parseFormat],
]);

const LABEL_COLON = /\s*:(?!:)/y;
const KEYWORD = /(CORE::)?([a-z]+)\b(?!::|\s*=>)/y;
const NAMED_SUB =
  /(?:(?:CORE::)?(my|our|state)\s+)?sub\b(?=(?:\s|#[^\n]*\n)*(?:[A-Za-z_'\x80-\uffff]|::))/y;
const SPECIAL_SUB =
  /(?:BEGIN|UNITCHECK|CHECK|INIT|END|AUTOLOAD|DESTROY)(?:\s|#[^\n]*\n)*(?:\{|\(\)\s*\{)/y;
const QUOTED_KEY = /"[^\\"]*(?:\\.[^\\"]*)*"|'[^\\']*(?:\\.[^\\']*)*'|`[^`]*`/sy;
const QUOTE_OPERATOR_KEY = /q[qx]?\s*(?:\([^)]*\)|\{[^}]*\}|\[[^\]]*\]|<[^>]*>|([^\s\w=]).*?\1)/sy;
/** A lower-case word before a comma is more likely a function. */
const WORD_KEY = /[A-Z\d_q]\w*|\w+(?=\s*=>)/y;
const KEY_SEPARATOR = /\s*(?:,|=>)/y;

/** Perl's guess, from the first token inside, at whether the `{` ahead opens a hash or a block. */
export function startsAnonymousHash({ scanner }: Parser): boolean {
  const start = scanner.position++;
  const isEmpty = scanner.peek() === "}";
  const key = scanner.take(QUOTED_KEY) ?? scanner.take(QUOTE_OPERATOR_KEY) ??
    scanner.take(WORD_KEY);
  const isHash = isEmpty || (key !== null && scanner.sees(KEY_SEPARATOR));
  scanner.position = start;
  return isHash;
}

export function parseBlock(parser: Parser, bracesStartHash = false): Block {
  parser.scanner.peekPastPod();
  const at = parser.scanner.offset;
  parser.expect("{");
  parser.descend();
  const statements = parser.scoped(() => parseStatements(parser, bracesStartHash));
  parser.ascend();
  parser.expect("}");
  return { kind: "block", at, statements };
}

/** The block of `map` or `@{…}`, where a `{` right inside always opens a hash. */
export function parseArgumentBlock(parser: Parser): Block {
  return parseBlock(parser, true);
}

/** Statements up to the end of the scanner's text. */
export function parseWholeText(parser: Parser): Block {
  const { scanner } = parser;
  const at = scanner.offset;
  const statements = parseStatements(parser, false);
  if (scanner.peek() !== "") {
    parser.defer("Unmatched right curly bracket", scanner.offset, ", at end of line");
    parser.syntaxError();
  }
  return { kind: "block", at, statements };
}

function parseStatements(parser: Parser, bracesStartHash: boolean): Statement[] {
  const { scanner } = parser;
  const statements: Statement[] = [];
  if (bracesStartHash && scanner.peek() === "{") {
    statements.push(parseSimpleStatement(parser, startHere(parser, [])));
  }
  for (;;) {
    parser.names.introduce();
    while (scanner.peekPastPod() === ";") scanner.position++;
    if (atBlockEnd(parser)) return statements;
    const start = startHere(parser, takeLabels(parser));
    const statement = parseStatement(parser, start);
    if (statement !== undefined) statements.push(statement);
    else if (start.labels.length > 0) {
      statements.push(expressionStatement(listNode([], start.at), start.site, start.labels));
    }
  }
}

function atBlockEnd({ scanner }: Parser): boolean {
  const next = scanner.peekPastPod();
  return next === "" || next === "}";
}

function startHere(parser: Parser, labels: readonly string[]): StatementStart {
  parser.scanner.peekPastPod();
  const at = parser.scanner.offset;
  return { at, site: parser.siteAt(at), labels };
}

function takeLabels(parser: Parser): string[] {
  const { scanner } = parser;
  const labels: string[] = [];
  for (let word = parser.peekWord(); word !== ""; word = parser.peekWord()) {
    const colon = scanner.match(LABEL_COLON, scanner.position + word.length);
    if (colon === null || word === "sub" || QUOTE_OPERATOR.test(word)) break;
    scanner.position += word.length + colon[0].length;
    labels.push(parser.decode(word));
  }
  return labels;
}

function parseStatement(parser: Parser, start: StatementStart): Statement | undefined {
  const { scanner } = parser;
  const next = scanner.peek();
  if (next === ";" || atBlockEnd(parser)) return undefined;
  if (next === "{" && !startsAnonymousHash(parser)) return parseBareBlock(parser, start);
  if (scanner.eat("...")) {
    expectStatementEnd(parser);
    const call = builtinNode("die", [stringNode("Unimplemented", start.at)], start.at);
    return expressionStatement(call, start.site, start.labels);
  }
  if (!parser.startsWord()) return parseSimpleStatement(parser, start);

  const keyword = scanner.match(KEYWORD);
  const form = keyword && FORMS.get(keyword[2]);
  if (form && (keyword[1] !== undefined || isKeyword(parser, keyword[2]))) {
    scanner.position += keyword[0].length;
    return form(parser, start);
  }
  const named = scanner.take(NAMED_SUB);
  if (named !== null || scanner.sees(SPECIAL_SUB)) {
    return parseSubDefinition(parser, named?.[1], start);
  }
  return parseSimpleStatement(parser, start);
}

export function parseBareBlock(parser: Parser, start: StatementStart): Statement {
  return { kind: "bareBlock", ...start, body: parseBlock(parser), step: parseContinue(parser) };
}

function parseSimpleStatement(parser: Parser, start: StatementStart): Statement {
  const statement = parseModifier(parser, parseExpression(parser), start);
  expectStatementEnd(parser);
  return statement;
}

export function expectStatementEnd(parser: Parser): void {
  if (!atBlockEnd(parser)) parser.expect(";");
}
