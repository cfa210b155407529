/** The children of each node, and what the node does with each. Every analysis walks by this. */

import type { ParameterKind } from "../runtime/builtin.ts";
import type * as Ast from "../syntax/ast.ts";
import type { Analyzer } from "./analyzer.ts";
import { constantText, isAggregate, unwrapped, variableFor } from "./shapes.ts";
import { bindArguments, topicAt } from "./signatures.ts";

export type Node = Ast.Expression | Ast.Statement | Ast.Block;

export type Access =
  | "read"
  /** Read as a file handle, which does not let the handle escape. */
  | "handle"
  /** Read along with its match position, which lives in a box. */
  | "position"
  | "write"
  /** Given a new handle. */
  | "open"
  /** An array gains or loses items, and none is changed. */
  | "resize"
  /** Seen as a variable by something that may change or keep it. */
  | "alias";

export type Operand = readonly [Node | undefined, Access];

export function isChange(access: Access): boolean {
  return access !== "read" && access !== "handle" && access !== "position";
}

const PARAMETER_ACCESS: Partial<Record<ParameterKind, Access>> = {
  variable: "alias",
  variables: "alias",
  anyVariable: "alias",
  array: "resize",
  handle: "handle",
  handleOrScalar: "handle",
  newHandle: "open",
};

function read(...nodes: (Node | undefined)[]): Operand[] {
  return each(nodes, "read");
}

function each(nodes: readonly (Node | undefined)[], access: Access): Operand[] {
  return nodes.map((node) => [node, access]);
}

function calleeOperands(callee: Ast.Callee, at: number): Operand[] {
  if (callee.by === "name") return [];
  return read(callee.by === "value" ? callee.value : variableFor(callee.variable, at));
}

function patternOperands({ parts, codeBlocks }: Ast.PatternSource): Operand[] {
  return each([...parts, ...codeBlocks], "read");
}

/** Whether the match reads or moves its subject's position. */
export function usesPosition(
  node: Ast.MatchOperation | Ast.Substitution,
  analyzer: Analyzer,
): boolean {
  const { parts, flags } = node.pattern;
  if (node.kind === "match" && flags.includes("g")) return true;
  if (node.kind === "substitution" && analyzer.summary(node.replacement).builtins.has("pos")) {
    return true;
  }
  return parts.some((part) => constantText([part])?.includes("\\G"));
}

function changesTarget(node: Ast.Transliteration): boolean {
  if (node.flags.includes("r")) return false;
  return node.replacement.length > 0 || /[ds]/.test(node.flags);
}

/** `access` is what the node's own parent does with it. */
export function operandsOf(node: Node, access: Access, analyzer: Analyzer): Operand[] {
  /** For a child that the node changes and then hands on. */
  const changed: Access = access === "alias" || access === "position" ? "alias" : "write";
  switch (node.kind) {
    case "number":
    case "string":
    case "bareword":
    case "variable":
    case "glob":
      return [];
    case "interpolation":
      return each(node.parts, "read");
    case "dereference":
      // Changing what an undefined variable points at makes it a reference.
      return [[node.reference, isChange(access) && node.sigil !== "*" ? "write" : "read"]];
    case "element":
      return [[node.container, isChange(access) ? "write" : "read"], [node.key, "read"]];
    case "slice":
      return [[node.container, isChange(access) ? "write" : "read"], [node.keys, "read"]];
    case "listSlice":
      return read(node.list, node.keys);
    case "lastIndex":
      return [[node.array, isChange(access) ? "resize" : "read"]];
    case "globSlot":
      return read(node.glob, node.slot);
    case "declaration":
      return [[node.target, access]];
    case "local":
      return [[node.target, "write"]];
    case "list":
      return each(node.items, access);
    case "unary":
      return read(node.operand);
    case "increment":
      return [[node.target, changed]];
    case "binary":
    case "logical":
      return read(node.left, node.right);
    case "chain":
      return each(node.operands, "read");
    case "conditional":
      return [[node.condition, "read"], [node.whenTrue, access], [node.whenFalse, access]];
    case "range":
      return read(node.from, node.to);
    case "assignment":
    case "compoundAssignment":
      return [[node.value, "read"], [node.target, changed]];
    case "reference":
      return [[node.operand, "alias"]];
    case "anonymous":
      return read(node.content);
    case "subroutine":
      return [...(node.signature ?? []).flatMap((entry) => parameterOperands(entry, node.at)), [
        node.body,
        analyzer.returnAccess,
      ]];
    case "subName":
      return calleeOperands(node.callee, node.at);
    case "call": {
      const argumentAccess = analyzer.knownSub(node.callee)?.aliasesArgs === false
        ? "read"
        : "alias";
      return [...calleeOperands(node.callee, node.at), ...each(node.args, argumentAccess)];
    }
    case "methodCall":
      return [
        [node.invocant, "handle"],
        [typeof node.method === "string" ? undefined : node.method, "read"],
        ...each(node.args, "alias"),
      ];
    case "builtin":
      return builtinOperands(node, access, analyzer);
    case "print":
      return [
        [node.handle, "handle"],
        ...each(node.args.length > 0 ? node.args : [topicAt(node.at)], "read"),
      ];
    case "iteration": {
      const isAliased = analyzer.aliasesItems(node) || (node.name === "grep" && isChange(access));
      return [[node.list, isAliased ? "alias" : "read"], [node.body, "read"]];
    }
    case "sort":
      if (node.comparator === undefined || "kind" in node.comparator) {
        return read(node.list, node.comparator);
      }
      return [[node.list, "read"], ...calleeOperands(node.comparator, node.at)];
    case "fileTest":
      return [[node.operand ?? topicAt(node.at), "handle"]];
    case "match":
      return [
        [node.target ?? topicAt(node.at), usesPosition(node, analyzer) ? "position" : "read"],
        ...patternOperands(node.pattern),
      ];
    case "substitution": {
      const target = node.target ?? topicAt(node.at);
      return [
        [target, node.pattern.flags.includes("r") ? "read" : "write"],
        [
          usesPosition(node, analyzer) && target.kind === "variable" ? target : undefined,
          "position",
        ],
        ...patternOperands(node.pattern),
        [node.replacement, "read"],
      ];
    }
    case "transliteration":
      return [[node.target ?? topicAt(node.at), changesTarget(node) ? "write" : "read"]];
    case "quotedRegex":
      return patternOperands(node.pattern);
    case "do":
    case "evalBlock":
    case "defer":
      return read(node.body);
    case "evalString":
      return [
        [node.source, "read"],
        ...each(
          visibleLexicals(node.scope).map((variable) => variableFor(variable, node.at)),
          "alias",
        ),
      ];
    case "return":
      return [[node.value, analyzer.returnAccess]];
    case "jump":
      return typeof node.label === "string" ? [] : read(node.label);
    default:
      return statementOperands(node, access, analyzer);
  }
}

function parameterOperands({ variable, fallback }: Ast.Parameter, at: number): Operand[] {
  return [[variable && variableFor(variable, at), "write"], [fallback, "read"]];
}

function statementOperands(
  node: Exclude<Ast.Statement, Ast.Defer> | Ast.Block,
  access: Access,
  analyzer: Analyzer,
): Operand[] {
  switch (node.kind) {
    case "block":
      return [...each(node.statements.slice(0, -1), "read"), [node.statements.at(-1), access]];
    case "expression":
      return [[node.expression, access]];
    case "if":
      return [[node.condition, "read"], [node.then, access], [node.otherwise, access]];
    case "while":
      return read(node.initial, node.condition, node.body, node.step);
    case "foreach":
      return [
        [node.list, analyzer.aliasesItems(node) ? "alias" : "read"],
        ...read(node.body, node.step),
      ];
    case "bareBlock":
      return read(node.body, node.step);
    case "try":
      return read(node.body, node.handler, node.cleanup);
    case "given":
      return read(node.topic, node.body);
    case "when":
      return read(node.condition, node.body);
    case "lexicalSub":
      return [[variableFor(node.variable, node.at), "write"], [node.definition, "read"]];
  }
}

function builtinOperands(node: Ast.BuiltinCall, access: Access, analyzer: Analyzer): Operand[] {
  const { name, args, at } = node;
  const [first = topicAt(at), ...rest] = args;
  switch (name) {
    case "defined":
      return [[first, "handle"]];
    case "delete":
    case "undef":
      return each(args, "write");
    case "split":
      return read(args[0], args[1] ?? topicAt(at), args[2]);
    case "pos":
      return [[first, "position"]];
    case "substr":
    case "vec":
      return [
        [first, isChange(access) || args.length > 3 ? "alias" : "read"],
        ...each(rest, "read"),
      ];
    case "values":
      return [[first, isChange(access) && isAggregate(unwrapped(first)) ? "alias" : "read"]];
    case "reverse":
      return args.length > 0 ? each(args, access === "alias" ? access : "read") : read(first);
  }
  const declared = analyzer.builtins.get(name);
  if (declared === undefined) return each(args, "read");
  return bindArguments(node, declared, analyzer.defaultArray)
    .map(({ kind, value }) => [value, PARAMETER_ACCESS[kind] ?? "read"]);
}

/** The lexicals that a string `eval` in this scope can name. */
export function visibleLexicals(scope: Ast.Scope | undefined): Ast.Lexical[] {
  const seen = new Set<string>();
  const lexicals: Ast.Lexical[] = [];
  for (let entry = scope; entry !== undefined; entry = entry.outer) {
    if (!seen.has(entry.name) && typeof entry.meaning !== "string") lexicals.push(entry.meaning);
    seen.add(entry.name);
  }
  return lexicals;
}
