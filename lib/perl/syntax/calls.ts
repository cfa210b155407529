/** A word that is no keyword: a call of a sub, an indirect method call or a bareword. */

import type { Expression } from "./ast.ts";
import { checkArgumentCount } from "./builtin_calls.ts";
import {
  FAT_COMMA,
  parseCommaItems,
  parseListArguments,
  parseUnaryArguments,
} from "./expressions.ts";
import type { NamedSub } from "./names.ts";
import {
  blockValue,
  builtinNode,
  sigilOf,
  specialScalar,
  stringNode,
  withoutParentheses,
} from "./nodes.ts";
import type { Parser } from "./parser.ts";
import { parseBlock } from "./statements.ts";
import { parseBlockAsSubroutine } from "./subroutines.ts";
import { parseSimpleScalar } from "./variables.ts";
import { takePlainName } from "./words.ts";

const PROTOTYPE_SLOT = /\\\[[^\]]*\]|\\?./g;
const UNARY_PROTOTYPE = /^;*(?:[$_*+]|\\\[[^\]]*\]|\\.)$/;
const TYPE_NAMES: Readonly<Record<string, string>> = {
  "$": "scalar",
  "@": "array",
  "%": "hash",
  "&": "subroutine",
  "*": "symbol",
};

export function parseNamedTerm(parser: Parser, at: number): Expression {
  const { scanner, names } = parser;
  const name = parser.takeName();
  if (name === "") parser.syntaxError();
  if (name.endsWith("::")) return stringNode(name.slice(0, -2), at);
  if (scanner.sees(FAT_COMMA)) return stringNode(name, at);
  const known = names.knownSub(name);
  if (scanner.peek() === "(") {
    const unknown = { callee: names.callee(name), prototype: undefined, overridesBuiltin: false };
    return parseCall(parser, known ?? unknown, at);
  }
  const invocant = parser.has("indirect") ? parseInvocant(parser, name, known) : undefined;
  if (invocant !== undefined) {
    return { kind: "methodCall", at, invocant, method: name, args: parseListArguments(parser) };
  }
  if (known !== undefined) return parseCall(parser, known, at);
  if (/^[a-z]+$/.test(name) && scanner.peek() !== "-" && !names.isPackage(name)) {
    parser.warn("reserved", `Unquoted string "${name}" may clash with future reserved word`, at);
  }
  return { kind: "bareword", at, name };
}

/** The `Class` of `new Class(…)`, if what follows `method` looks like one. */
function parseInvocant(
  parser: Parser,
  method: string,
  known: NamedSub | undefined,
): Expression | undefined {
  const { scanner, names } = parser;
  if (names.handles.has(method) || known?.prototype?.startsWith("*")) return undefined;
  if (known === undefined && scanner.peek() === "$") return parseSimpleScalar(parser);
  if (known === undefined && scanner.peek() === "{") return blockValue(parseBlock(parser));
  const start = scanner.position;
  const at = scanner.offset;
  const name = takePlainName(parser);
  if (name.endsWith("::")) return stringNode(name.slice(0, -2), at);
  if (name !== "" && names.knownSub(name) === undefined) {
    const isClass = known === undefined || names.isPackage(name) || names.handles.has(name);
    if (isClass) return { kind: "bareword", at, name };
  }
  scanner.position = start;
  return undefined;
}

/** The arguments of a sub, read and then adapted as its prototype says. */
export function parseCall(parser: Parser, { callee, prototype }: NamedSub, at: number): Expression {
  if (prototype === undefined) {
    return { kind: "call", at, callee, args: parseListArguments(parser) };
  }
  const shape = prototype.replace(/\s/g, "");
  const name = callee.by === "name"
    ? callee.name
    : callee.by === "lexical"
    ? callee.variable.name
    : "";
  const args = applyPrototype(parser, name, shape, parsePrototypedArguments(parser, shape), at);
  return { kind: "call", at, callee, args };
}

function parsePrototypedArguments(parser: Parser, prototype: string): Expression[] {
  const next = parser.scanner.peek();
  if (prototype === "" && next !== "(") return [];
  if (UNARY_PROTOTYPE.test(prototype)) return parseUnaryArguments(parser);
  if (next !== "{" || !/^;*&/.test(prototype)) return parseListArguments(parser);
  return [parseBlockAsSubroutine(parser), ...parseCommaItems(parser)];
}

function applyPrototype(
  parser: Parser,
  name: string,
  prototype: string,
  written: readonly Expression[],
  at: number,
): Expression[] {
  const args = [...written];
  let count = 0;
  let minimum = 0;
  let isOptional = false;
  for (const slot of prototype.match(PROTOTYPE_SLOT) ?? []) {
    if (slot === ";") isOptional = true;
    else if (slot === "@" || slot === "%") count = Infinity;
    else if (count < Infinity) {
      if (count < args.length) args[count] = adaptArgument(parser, name, slot, args[count], count);
      else if (slot === "_" && count === args.length) args.push(specialScalar("_", at));
      count++;
      if (!isOptional) minimum = count;
    }
  }
  checkArgumentCount(parser, name, args.length, minimum, count);
  return args;
}

function adaptArgument(
  parser: Parser,
  name: string,
  slot: string,
  argument: Expression,
  index: number,
): Expression {
  const { at, kind } = argument;
  const operand = withoutParentheses(argument);
  const sigil = sigilOf(operand.kind === "assignment" ? operand.target : operand);
  if (slot.startsWith("\\")) {
    const allowed = slot.replace(/[\\[\]]/g, "");
    if (sigil === undefined ? !allowed.includes("$") : !allowed.includes(sigil)) {
      const type = TYPE_NAMES[allowed] ?? `one of [${allowed}]`;
      parser.failNear(`Type of arg ${index + 1} to ${name} must be ${type}`);
    }
    return { kind: "reference", at, operand };
  }
  if (slot === "+" && (sigil === "@" || sigil === "%")) return { kind: "reference", at, operand };
  if (slot === "*" && kind === "bareword") return stringNode(argument.name, at);
  const isScalar = slot === "&" || sigil === "$" || kind === "number" || kind === "string";
  return isScalar ? argument : builtinNode("scalar", [argument], at);
}
