/** `my`, `our` and `state`, `package`, and `use` and `no`. */

import type { Declaration, Expression, List, Sigil, Statement, Variable } from "./ast.ts";
import { eatCommas, parseOptionalExpression } from "./expressions.ts";
import { blockOf, builtinNode, listNode, stringNode } from "./nodes.ts";
import type { Parser } from "./parser.ts";
import { expectStatementEnd, parseBareBlock, type StatementStart } from "./statements.ts";
import { plainSubroutine } from "./subroutines.ts";

type Declarator = Declaration["declarator"];

const VERSION = /v?\d[\d_]*(?:\.[\d_]*)*(?=[\s;{}]|$)(?!\s*(?:,|=>))/y;
const SHARED_ATTRIBUTE = /\s*:\s*shared\b/y;
const SPECIAL_NAME = /\d+|\^\w|[^\s\w]/y;

export function parseDeclaration(parser: Parser, declarator: Declarator, at: number): Declaration {
  // A class before the variable has no effect.
  if (parser.peekWord() !== "") {
    const name = parser.takeName();
    if (name !== "__PACKAGE__" && !parser.names.isPackage(name)) {
      parser.failNear(`No such class ${name}`);
    }
  }
  const target = parser.scanner.peek() === "("
    ? parseDeclaredList(parser, declarator)
    : parseDeclaredVariable(parser, declarator);
  parser.scanner.take(SHARED_ATTRIBUTE);
  return { kind: "declaration", at, declarator, target };
}

function parseDeclaredList(parser: Parser, declarator: Declarator): List {
  const { scanner } = parser;
  const at = scanner.offset;
  const items: Expression[] = [];
  parser.expect("(");
  while (scanner.peek() !== ")") {
    const itemAt = scanner.offset;
    if (parser.eatWord("undef")) items.push(builtinNode("undef", [], itemAt));
    else items.push(parseDeclaredVariable(parser, declarator));
    if (!eatCommas(parser)) break;
  }
  parser.expect(")");
  return listNode(items, at);
}

export function parseDeclaredVariable(parser: Parser, declarator: Declarator): Variable {
  const { scanner, names } = parser;
  const at = parser.here();
  const sigil = takeSigil(parser);
  const isBraced = scanner.eat("{");
  const special = parser.startsWord() ? undefined : scanner.take(SPECIAL_NAME)?.[0];
  const name = special ?? parser.takeName();
  if (isBraced) parser.expect("}");
  if (name === "") parser.syntaxError();
  if (name.includes("::")) {
    parser.failNear(
      declarator === "our"
        ? `No package name allowed for variable ${sigil}${name} in "our"`
        : `"${declarator}" variable ${sigil}${name} can't be in a package`,
    );
  }
  if (declarator === "our") {
    return { kind: "variable", at, sigil, binding: names.declareOur(sigil, name) };
  }
  if (special !== undefined || name === "_") {
    parser.failNear(`Can't use global ${sigil}${name} in "${declarator}"`);
  }
  return {
    kind: "variable",
    at,
    sigil,
    binding: names.declare(sigil, name, declarator === "state"),
  };
}

export function takeSigil(parser: Parser): Sigil {
  const sigil = parser.scanner.peek();
  if (sigil !== "$" && sigil !== "@" && sigil !== "%") parser.syntaxError();
  parser.scanner.position++;
  return sigil;
}

function takeVersion({ scanner }: Parser): string | undefined {
  scanner.peek();
  return scanner.take(VERSION)?.[0];
}

function takeModuleName(parser: Parser): string {
  parser.scanner.peek();
  return parser.takeName() || parser.syntaxError();
}

export function parsePackage(parser: Parser, start: StatementStart): Statement | undefined {
  const name = takeModuleName(parser).replace(/^(?:main)?::(?=.)/, "");
  const version = takeVersion(parser);
  parser.names.packages.add(name);
  if (version !== undefined) setPackageVersion(parser, name, version, start);
  if (parser.scanner.peek() !== "{") {
    expectStatementEnd(parser);
    parser.packageName = name;
    return undefined;
  }
  return parser.scoped(() => {
    parser.packageName = name;
    return parseBareBlock(parser, start);
  });
}

function setPackageVersion(
  parser: Parser,
  name: string,
  version: string,
  { at, site }: StatementStart,
): void {
  const target: Variable = { kind: "variable", at, sigil: "$", binding: `${name}::VERSION` };
  const body = blockOf({ kind: "assignment", at, target, value: stringNode(version, at) }, site);
  parser.environment.phaseBlock("BEGIN", plainSubroutine(body, site));
}

export function parseUse(parser: Parser, enable: boolean, { at, site }: StatementStart): undefined {
  const perlVersion = takeVersion(parser);
  const module = perlVersion === undefined ? takeModuleName(parser) : undefined;
  const version = perlVersion ?? takeVersion(parser);
  const args = module === undefined ? undefined : parseOptionalExpression(parser);
  expectStatementEnd(parser);
  parser.failIfDeferred();
  parser.pragmas = parser.environment.use({ enable, module, version, args, site, at });
}
