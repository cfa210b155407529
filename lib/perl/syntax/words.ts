/** Terms that start with a word: tells keywords, built-ins and subs apart. */

import type { Expression, Jump } from "./ast.ts";
import { parseBuiltinCall, parseRequire } from "./builtin_calls.ts";
import { parseCall, parseNamedTerm } from "./calls.ts";
import { parseDeclaration } from "./declarations.ts";
import type { BuiltinSyntax } from "./environment.ts";
import {
  ASSIGNMENT,
  FAT_COMMA,
  parseCommaItems,
  parseListArguments,
  parseOperand,
  parseUnaryArguments,
  SHIFT,
  startsTerm,
  TERM,
} from "./expressions.ts";
import { parseIteration, parsePrint, parseSort } from "./list_operators.ts";
import {
  builtinNode,
  joinItems,
  negation,
  numberNode,
  specialScalar,
  stringNode,
} from "./nodes.ts";
import { versionString } from "./numbers.ts";
import type { Parser } from "./parser.ts";
import {
  parseMatch,
  parseQuotedRegex,
  parseSubstitution,
  parseTransliteration,
} from "./patterns.ts";
import { parseQuote, parseWordList } from "./quotes.ts";
import { parseBlock } from "./statements.ts";
import { parseSubroutine } from "./subroutines.ts";

/** Parses what follows a keyword that stood at `at`. */
type Form = (parser: Parser, at: number) => Expression;

const FORMS = new Map<string, Form>([
  ["q", (parser, at) => parseQuote(parser, "q", at)],
  ["qq", (parser, at) => parseQuote(parser, "qq", at)],
  ["qx", (parser, at) => parseQuote(parser, "qx", at)],
  ["qw", parseWordList],
  ["qr", parseQuotedRegex],
  ["m", parseMatch],
  ["s", parseSubstitution],
  ["tr", parseTransliteration],
  ["y", parseTransliteration],
  ["print", (parser, at) => parsePrint(parser, "print", at)],
  ["printf", (parser, at) => parsePrint(parser, "printf", at)],
  ["say", (parser, at) => parsePrint(parser, "say", at)],
  ["map", (parser, at) => parseIteration(parser, "map", at)],
  ["grep", (parser, at) => parseIteration(parser, "grep", at)],
  ["sort", parseSort],
  ["my", (parser, at) => parseDeclaration(parser, "my", at)],
  ["our", (parser, at) => parseDeclaration(parser, "our", at)],
  ["state", (parser, at) => parseDeclaration(parser, "state", at)],
  ["local", (parser, at) => ({ kind: "local", at, target: parseOperand(parser, TERM) })],
  ["sub", (parser, at) => parseSubroutine(parser, undefined, at)],
  ["do", parseDo],
  ["eval", parseEval],
  ["evalbytes", (parser, at) => parser.fail("evalbytes is not supported by ptp", at)],
  ["require", parseRequire],
  ["return", parseReturn],
  ["next", (parser, at) => parseJump(parser, "next", at)],
  ["last", (parser, at) => parseJump(parser, "last", at)],
  ["redo", (parser, at) => parseJump(parser, "redo", at)],
  ["goto", (parser, at) => parseJump(parser, "goto", at)],
  ["break", (parser, at) => builtinNode("break", parseNoArguments(parser), at)],
  ["continue", (parser, at) => builtinNode("continue", parseNoArguments(parser), at)],
  ["not", (parser, at) => negation(joinItems(parseListArguments(parser), at), at)],
  ["__FILE__", (parser, at) => constant(parser, stringNode(parser.siteAt(at).file, at))],
  ["__LINE__", (parser, at) => constant(parser, numberNode(parser.siteAt(at).line, at))],
  ["__PACKAGE__", (parser, at) => constant(parser, stringNode(parser.packageName, at))],
]);

/** Keywords that begin no term. */
const RESERVED = new Set(
  ("if unless else elsif while until for foreach and or xor lt gt le ge eq ne cmp isa " +
    "package use no format given when default try catch finally defer").split(" "),
);

const FEATURES = new Map([
  ["say", "say"],
  ["state", "state"],
  ["evalbytes", "evalbytes"],
  ["isa", "isa"],
  ["defer", "defer"],
  ["try", "try"],
  ["catch", "try"],
  ["finally", "try"],
  ["given", "switch"],
  ["when", "switch"],
  ["default", "switch"],
  ["break", "switch"],
]);

export const QUOTE_OPERATOR = /^(?:q[qwxr]?|[msy]|tr)$/;
const CORE_PREFIX = /CORE::(?=\w+\b(?!::))/y;
const PACKAGE_SEPARATOR = /::/y;
const VERSION = /v\d[\d_]*(?:(?:\.\d[\d_]*)+|(?!\w|::|\s*=>))/y;
const EMPTY_PARENTHESES = /\s*\(\s*\)/y;

function isSyntaxWord(parser: Parser, word: string): boolean {
  if (!FORMS.has(word) && !RESERVED.has(word)) return false;
  const feature = FEATURES.get(word);
  return feature === undefined || parser.has(feature);
}

function enabledBuiltin(parser: Parser, word: string): BuiltinSyntax | undefined {
  const builtin = parser.environment.builtin(word);
  return builtin?.feature === undefined || parser.has(builtin.feature) ? builtin : undefined;
}

export function isKeyword(parser: Parser, word: string): boolean {
  return isSyntaxWord(parser, word) || word === "x" || enabledBuiltin(parser, word) !== undefined;
}

/**
 * Consumes a name that could be a handle, a label, a class or a user's sub.
 * Gives "" and consumes nothing where a keyword, a version or a quoted word is next.
 */
export function takePlainName(parser: Parser): string {
  const { scanner } = parser;
  const word = parser.peekWord();
  const end = scanner.position + word.length;
  if (word === "" && !scanner.sees(PACKAGE_SEPARATOR)) return "";
  if (QUOTE_OPERATOR.test(word) || scanner.sees(FAT_COMMA, end)) return "";
  if (scanner.sees(VERSION) || scanner.sees(CORE_PREFIX)) return "";
  if (!scanner.sees(PACKAGE_SEPARATOR, end) && isKeyword(parser, word)) return "";
  return parser.takeName();
}

export function parseWord(parser: Parser): Expression {
  const { scanner } = parser;
  const at = scanner.offset;
  const version = scanner.ahead(0) === "v" ? scanner.match(VERSION)?.[0] : undefined;
  if (version !== undefined && parser.names.knownSub(version) === undefined) {
    scanner.position += version.length;
    return versionString(parser, version, at);
  }
  const isCore = scanner.take(CORE_PREFIX) !== null;
  const word = parser.peekWord();
  const start = scanner.position;
  scanner.position += word.length;
  if (!isCore && scanner.sees(FAT_COMMA)) return stringNode(parser.decode(word), at);
  if (!scanner.sees(PACKAGE_SEPARATOR) || QUOTE_OPERATOR.test(word)) {
    const term = isCore ? parseCoreKeyword(parser, word, at) : parseKeyword(parser, word, at);
    if (term !== undefined) return term;
  }
  scanner.position = start;
  return parseNamedTerm(parser, at);
}

function parseCoreKeyword(parser: Parser, word: string, at: number): Expression {
  const form = FORMS.get(word);
  if (form !== undefined) return form(parser, at);
  const builtin = parser.environment.builtin(word);
  if (builtin === undefined) parser.fail(`CORE::${word} is not a keyword`, at);
  return parseBuiltinCall(parser, word, builtin, at);
}

function parseKeyword(parser: Parser, word: string, at: number): Expression | undefined {
  const { names, scanner } = parser;
  if (isSyntaxWord(parser, word) && names.lookUp(`&${word}`) === undefined) {
    const form = FORMS.get(word) ?? parser.failNear("syntax error", scanner.position - word.length);
    return form(parser, at);
  }
  const builtin = enabledBuiltin(parser, word);
  if (builtin === undefined || names.knownSub(word)?.overridesBuiltin) return undefined;
  const replacement = names.knownSub(`CORE::GLOBAL::${word}`);
  if (replacement !== undefined) return parseCall(parser, replacement, at);
  return parseBuiltinCall(parser, word, builtin, at);
}

function parseNoArguments(parser: Parser): Expression[] {
  parser.scanner.take(EMPTY_PARENTHESES);
  return [];
}

function constant(parser: Parser, value: Expression): Expression {
  parseNoArguments(parser);
  return value;
}

function parseDo(parser: Parser, at: number): Expression {
  if (parser.scanner.peek() === "{") return { kind: "do", at, body: parseBlock(parser) };
  return builtinNode("do", [parseOperand(parser, SHIFT)], at);
}

function parseEval(parser: Parser, at: number): Expression {
  if (parser.scanner.peek() === "{") return { kind: "evalBlock", at, body: parseBlock(parser) };
  const args = parseUnaryArguments(parser);
  const source = args.length === 0 ? specialScalar("_", at) : joinItems(args, at);
  return { kind: "evalString", at, source, scope: parser.names.visible };
}

function parseReturn(parser: Parser, at: number): Expression {
  const items = parseCommaItems(parser);
  return { kind: "return", at, value: items.length === 0 ? undefined : joinItems(items, at) };
}

function parseJump(parser: Parser, name: Jump["name"], at: number): Expression {
  const { scanner } = parser;
  if (!startsTerm(parser)) return { kind: "jump", at, name, label: undefined };
  const start = scanner.position;
  const plain = takePlainName(parser);
  if (plain !== "" && scanner.peek() !== "(" && scanner.ahead(0) !== "-") {
    return { kind: "jump", at, name, label: plain };
  }
  scanner.position = start;
  const target = parseOperand(parser, ASSIGNMENT);
  const isEmpty = target.kind === "list" && target.items.length === 0;
  const label = target.kind === "string" ? target.value : isEmpty ? undefined : target;
  return { kind: "jump", at, name, label };
}
