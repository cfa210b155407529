/** Subs, with their prototypes, attributes and signatures; phase blocks and formats. */

import type { Block, Expression, Lexical, Parameter, Site, Statement, Subroutine } from "./ast.ts";
import { takeSigil } from "./declarations.ts";
import type { Phase } from "./environment.ts";
import { ASSIGNMENT, eatCommas, parseItems, parseOperand, startsTerm } from "./expressions.ts";
import { lexicalPrototypes } from "./names.ts";
import { builtinNode, expressionStatement, stringNode } from "./nodes.ts";
import type { Parser } from "./parser.ts";
import { takeQuoted } from "./quotes.ts";
import { expectStatementEnd, parseBlock, type StatementStart } from "./statements.ts";

const PHASE = /^(?:BEGIN|UNITCHECK|CHECK|INIT|END)$/;
const PROTOTYPE_ATTRIBUTE = /^prototype\((.*)\)$/s;
const FORMAT_START = /=[ \t\r]*(?:#.*)?\n/y;
const FORMAT_END = /\.[ \t\r]*(?:\n|$)/y;
const ARGUMENT_BRACE = /[ \t]*\{/y;

interface Heading {
  readonly prototype: string | undefined;
  readonly attributes: readonly string[];
}

const NO_HEADING: Heading = { prototype: undefined, attributes: [] };

export function plainSubroutine(body: Block, site: Site): Subroutine {
  const { at } = body;
  return {
    kind: "subroutine",
    at,
    name: undefined,
    signature: undefined,
    ...NO_HEADING,
    body,
    site,
  };
}

export function parseBlockAsSubroutine(parser: Parser): Subroutine {
  const site = parser.siteAt(parser.here());
  return plainSubroutine(parseBlock(parser), site);
}

/** What follows `sub` and any name. */
export function parseSubroutine(
  parser: Parser,
  name: string | undefined,
  at: number,
  heading: Heading = parseHeading(parser),
): Subroutine {
  const site = parser.siteAt(at);
  return parser.scoped(() => {
    const signature = parser.has("signatures") && parser.scanner.eat("(")
      ? parseSignature(parser)
      : undefined;
    return { kind: "subroutine", at, name, ...heading, signature, body: parseBlock(parser), site };
  });
}

function parseHeading(parser: Parser): Heading {
  const { scanner } = parser;
  let prototype = scanner.peek() === "(" && !parser.has("signatures")
    ? takeQuoted(parser, { unterminated: "Prototype not terminated" }).body.text
    : undefined;
  const attributes: string[] = [];
  while (scanner.eat(":")) {
    while (parser.peekWord() !== "") {
      const attribute = takeAttribute(parser);
      const declared = PROTOTYPE_ATTRIBUTE.exec(attribute);
      if (declared === null) attributes.push(attribute);
      else prototype = declared[1];
    }
  }
  return { prototype, attributes };
}

function takeAttribute(parser: Parser): string {
  const name = parser.takeName();
  if (parser.scanner.ahead(0) !== "(") return name;
  const unterminated = "Unterminated attribute parameter in attribute list";
  return `${name}(${takeQuoted(parser, { unterminated }).body.text})`;
}

function parseSignature(parser: Parser): Parameter[] {
  const parameters: Parameter[] = [];
  while (parser.scanner.peek() !== ")") {
    const previous = parameters.at(-1);
    const parameter = parseParameter(parser);
    if (previous !== undefined && previous.sigil !== "$") {
      parser.failNear("Slurpy parameter not last");
    }
    if (previous?.optional && parameter.sigil === "$" && !parameter.optional) {
      parser.failNear("Mandatory parameter follows optional parameter");
    }
    parameters.push(parameter);
    if (!eatCommas(parser)) break;
  }
  parser.expect(")");
  return parameters;
}

function parseParameter(parser: Parser): Parameter {
  const sigil = takeSigil(parser);
  const variable = parser.peekWord() === ""
    ? undefined
    : parser.names.declare(sigil, parser.takeName());
  const optional = parser.scanner.eat("=");
  if (optional && sigil !== "$") parser.failNear("A slurpy parameter may not have a default value");
  const hasFallback = optional && (variable !== undefined || startsTerm(parser));
  const fallback = hasFallback ? parseOperand(parser, ASSIGNMENT) : undefined;
  parser.names.introduce();
  return { variable, sigil, optional, fallback };
}

/** A named sub or a phase block, from its name on. Only a lexical sub leaves a statement. */
export function parseSubDefinition(
  parser: Parser,
  declarator: string | undefined,
  start: StatementStart,
): Statement | undefined {
  const { scanner, names, environment } = parser;
  scanner.peek();
  const name = parser.takeName() || parser.syntaxError();
  if (declarator === "our") {
    names.declareOur("&", name);
    names.introduce();
  }
  const meaning = declarator === "my" || declarator === "state"
    ? names.declare("&", name, declarator === "state")
    : names.lookUp(`&${name}`) ?? names.qualify(name);
  const heading = parseHeading(parser);
  const hasBody = scanner.peekPastPod() === "{" || scanner.peek() === "(";
  if (!hasBody) expectStatementEnd(parser);
  if (typeof meaning !== "string") return parseLexicalSub(parser, meaning, heading, hasBody, start);
  if (!hasBody) {
    environment.declareSub(meaning, heading.prototype);
    return undefined;
  }
  const isPhase = PHASE.test(name);
  const definition = parseSubroutine(parser, isPhase ? undefined : meaning, start.at, heading);
  parser.failIfDeferred();
  if (isPhase) environment.phaseBlock(name as Phase, definition);
  else environment.defineSub(definition);
  return undefined;
}

function parseLexicalSub(
  parser: Parser,
  variable: Lexical,
  heading: Heading,
  hasBody: boolean,
  start: StatementStart,
): Statement | undefined {
  lexicalPrototypes.set(variable, heading.prototype);
  if (!hasBody) return undefined;
  const definition = parseSubroutine(parser, undefined, start.at, heading);
  return { kind: "lexicalSub", ...start, variable, definition };
}

export function parseFormat(parser: Parser, { at, site }: StatementStart): undefined {
  const { scanner } = parser;
  scanner.peek();
  const name = parser.names.qualify(parser.takeName() || "STDOUT");
  scanner.peek();
  if (scanner.take(FORMAT_START) === null) parser.syntaxError();
  const statements: Statement[] = [];
  parser.scoped(() => {
    while (scanner.take(FORMAT_END) === null) {
      const lineAt = scanner.offset;
      const picture = parser.decode(takeFormatLine(parser));
      if (picture.startsWith("#")) continue;
      const values = /[@^]/.test(picture) ? parseFormatValues(parser) : [];
      statements.push(pictureStatement(picture, values, lineAt, parser.siteAt(lineAt)));
      parser.names.introduce();
    }
  });
  parser.failIfDeferred();
  parser.environment.defineFormat(name, { kind: "block", at, statements }, site);
}

/** A picture with `~~` repeats, and evaluates its values anew, until it has nothing to show. */
function pictureStatement(
  picture: string,
  values: readonly Expression[],
  at: number,
  site: Site,
): Statement {
  const args = [stringNode(picture, at), ...values];
  if (!picture.includes("~~")) return expressionStatement(builtinNode("formline", args, at), site);
  return {
    kind: "while",
    at,
    site,
    labels: [],
    initial: undefined,
    condition: builtinNode("formlineOnce", args, at),
    body: { kind: "block", at, statements: [] },
    step: undefined,
    form: "modifier",
  };
}

function takeFormatLine(parser: Parser): string {
  const { scanner } = parser;
  const start = scanner.position;
  if (scanner.lineEnd() === scanner.text.length) {
    parser.fail("Format not terminated", scanner.offset, ", at end of line");
  }
  scanner.position = scanner.lineEnd() + 1;
  return scanner.text.slice(start, scanner.position);
}

/** The line after a picture, or several lines in braces. */
function parseFormatValues(parser: Parser): Expression[] {
  const { scanner } = parser;
  if (scanner.sees(FORMAT_END)) return [];
  if (scanner.take(ARGUMENT_BRACE) !== null) {
    const values = parseItems(parser);
    parser.expect("}");
    takeFormatLine(parser);
    return values;
  }
  const start = scanner.position;
  takeFormatLine(parser);
  return parser.within(scanner.excerpt(start, scanner.position), () => {
    const values = parseItems(parser);
    parser.scanner.eat(";");
    if (parser.scanner.peek() !== "") parser.syntaxError();
    return values;
  });
}
