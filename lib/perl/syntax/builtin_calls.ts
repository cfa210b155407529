/** Calls of the built-in functions that the environment describes. */

import type { Expression } from "./ast.ts";
import type { BuiltinSyntax } from "./environment.ts";
import {
  parseListArguments,
  parseToClosingParenthesis,
  parseUnaryArguments,
} from "./expressions.ts";
import { parseIndirectArguments, parseIndirectObject } from "./list_operators.ts";
import { builtinNode, listNode, numberNode, specialScalar, stringNode } from "./nodes.ts";
import type { Parser } from "./parser.ts";
import { takePlainName } from "./words.ts";

/** After these, `//` is the operator and not an empty pattern. */
const BEFORE_DEFINED_OR = new Set(
  ["shift", "pop", "getc", "pos", "readline", "readlink", "readpipe", "undef", "umask"],
);
/** Named unary operators that take a whole list when it is in parentheses. */
const UNARY_WITH_LIST = new Set(["chomp", "chop", "scalar"]);
const DOTTED_VERSION = /v\d+(?:\.\d+)*\b|\d+(?:\.\d+){2,}/y;

export function parseBuiltinCall(
  parser: Parser,
  name: string,
  syntax: BuiltinSyntax,
  at: number,
): Expression {
  if (name === "system" || name === "exec") {
    const { object, args } = parseIndirectArguments(parser, parseIndirectObject);
    if (object !== undefined) return builtinNode(`${name}As`, [object, ...args], at);
    return builtinNode(name, args, at);
  }
  const args = parseArguments(parser, name, syntax, at);
  checkArgumentCount(parser, name, args.length, syntax.minArgs, syntax.maxArgs);
  if (name === "readline" && args.length === 0) args.push({ kind: "bareword", at, name: "ARGV" });
  const [first] = args;
  if (syntax.takesHandle && first?.kind === "bareword") parser.names.handles.add(first.name);
  return builtinNode(name, args, at);
}

function parseArguments(
  parser: Parser,
  name: string,
  { maxArgs }: BuiltinSyntax,
  at: number,
): Expression[] {
  const { scanner } = parser;
  if (maxArgs === 0) return scanner.eat("(") ? parseToClosingParenthesis(parser) : [];
  const isUnary = maxArgs === 1 ? name !== "glob" : UNARY_WITH_LIST.has(name);
  if (!isUnary) return parseListArguments(parser);
  const isParenthesized = scanner.peek() === "(";
  const args = parseUnaryArguments(parser, BEFORE_DEFINED_OR.has(name));
  const isEmptyEof = name === "eof" && isParenthesized && args.length === 0;
  const isOneList = args.length > maxArgs && UNARY_WITH_LIST.has(name);
  return isEmptyEof || isOneList ? [listNode(args, at)] : args;
}

export function checkArgumentCount(
  parser: Parser,
  name: string,
  count: number,
  minimum: number,
  maximum: number,
): void {
  if (count >= minimum && count <= maximum) return;
  const { text, position } = parser.scanner;
  const problem = count < minimum ? "Not enough" : "Too many";
  parser.failNear(
    `${problem} arguments for ${name}`,
    position - Number(text[position - 1] === ")"),
  );
}

export function parseRequire(parser: Parser, at: number): Expression {
  const { scanner } = parser;
  scanner.peek();
  const start = scanner.position;
  const version = scanner.take(DOTTED_VERSION)?.[0];
  if (version !== undefined) {
    const [major, minor = 0, patch = 0] = version.replace("v", "").split(".").map(Number);
    const decimal = (major * 1e6 + minor * 1e3 + patch) / 1e6;
    return builtinNode("require", [numberNode(decimal, at)], at);
  }
  const module = takePlainName(parser);
  if (module !== "" && scanner.peek() !== "(" && !scanner.eat("->")) {
    parser.names.packages.add(module);
    return builtinNode("require", [moduleFile(module, at)], at);
  }
  scanner.position = start;
  const args = parseUnaryArguments(parser);
  checkArgumentCount(parser, "require", args.length, 0, 1);
  const [file = specialScalar("_", at)] = args;
  return builtinNode("require", [file.kind === "bareword" ? moduleFile(file.name, at) : file], at);
}

function moduleFile(module: string, at: number): Expression {
  return stringNode(`${module.replaceAll("::", "/")}.pm`, at);
}
