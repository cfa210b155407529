/**
 * Finds the loops that can read a block of lines at a time. The other files here find what such a
 * loop can leave undone: fields that it need not build, lines that it can pass over, and so on.
 */

import type * as Ast from "../../syntax/ast.ts";
import type { Analyzer } from "../analyzer.ts";
import type { Node } from "../operands.ts";
import { isBuiltin, keyOf, TOPIC } from "../shapes.ts";
import { mutates, type Summary } from "../summary.ts";
import {
  argumentsOf,
  assignedToTopic,
  expressionOf,
  isCallOnTopic,
  isJoined,
  isPrintOfTopic,
  isTopic,
  printOf,
} from "./statements.ts";

/** `while (<HANDLE>) { … }`, where nothing else reads input or changes `$/`. */
export interface RecordLoop {
  readonly loop: Ast.While;
  readonly handle: Ast.Expression;
  /** It began with `chomp`, which `statements` leaves out. */
  readonly chomps: boolean;
  readonly statements: readonly Ast.Statement[];
  /** Each round ends by printing `$_`, as under `-p`. */
  readonly printsEachLine: boolean;
  /** A failed print ends the program, as under `-p`. */
  readonly checksPrinting: boolean;
  /** `$_` must be a real variable. */
  readonly needsTopic: boolean;
  /** How many of the statements run before anything may change `$_`. */
  readonly intactCount: number;
  /** It prints only to the selected handle, and nothing in it can tell when. */
  readonly printsAlone: boolean;
}

export function recordLoopOf(loop: Ast.While, analyzer: Analyzer): RecordLoop | undefined {
  const handle = handleRead(loop.condition);
  if (handle === undefined || loop.initial !== undefined || loop.form !== "block") return undefined;
  const step = loop.step?.statements ?? [];
  const checksPrinting = step.length === 1 && isCheckedPrint(expressionOf(step[0]));
  if (step.length > 0 && !checksPrinting) return undefined;
  const summary = analyzer.summary(loop.body);
  const { actions, writes, jumps } = summary;
  if (actions.has("unknown") || actions.has("input") || writes.has("$main::/")) return undefined;
  if (jumps.has("redo") || jumps.has("goto") || mayLeaveTopic(summary)) return undefined;
  if (handle.kind === "variable" && writes.has(keyOf(handle))) return undefined;

  const chomps = isCallOnTopic(expressionOf(loop.body.statements[0]), "chomp");
  const statements = loop.body.statements.slice(chomps ? 1 : 0);
  const printsLast = checksPrinting && !jumps.has("next") && mergePrint(statements, analyzer);
  const changesAt = statements.findIndex((entry) => analyzer.summary(entry).writes.has(TOPIC));
  return {
    loop,
    handle,
    chomps,
    statements,
    printsEachLine: checksPrinting && !printsLast,
    checksPrinting,
    needsTopic: statements.some((entry) => needsTopicVariable(entry, analyzer)),
    intactCount: changesAt < 0 ? statements.length : changesAt,
    printsAlone: !actions.has("system") && printsAlone(loop.body, analyzer),
  };
}

/** These can leave only what is in their own function, and a record loop's body is one by itself. */
export function mayLeaveTopic({ kinds, builtins }: Summary): boolean {
  return kinds.has("when") || builtins.has("break") || builtins.has("continue");
}

/** The handle in `defined($_ = readline HANDLE)`. */
function handleRead(condition: Ast.Expression | undefined): Ast.Expression | undefined {
  const read = assignedToTopic(argumentsOf(condition, "defined")?.[0]);
  const handle = argumentsOf(read, "readline")?.[0];
  return handle?.kind === "bareword" || handle?.kind === "variable" ? handle : undefined;
}

/** `print or die "-p destination: $!\n"`, whose message `ByteOutput` gives in its place. */
function isCheckedPrint(node: Ast.Expression | undefined): boolean {
  if (node?.kind !== "logical" || node.operator !== "||" || !isPrintOfTopic(node.left)) {
    return false;
  }
  const message = argumentsOf(node.right, "die")?.[0];
  const start = message?.kind === "interpolation" ? message.parts[0] : undefined;
  return start?.kind === "string" && start.value === "-p destination: ";
}

/** Turns a last `$_ = "…"` or `$_ .= "…"` into the print that follows it, which builds no line. */
function mergePrint(statements: Ast.Statement[], analyzer: Analyzer): boolean {
  const last = statements.at(-1);
  const line = joinedLineOf(last, analyzer);
  if (last?.kind !== "expression" || line === undefined) return false;
  statements[statements.length - 1] = { ...last, expression: printOf(line) };
  return true;
}

/** The new value of `$_`, where the statement does no more than put that together from pieces. */
export function joinedLineOf(
  statement: Ast.Statement | undefined,
  analyzer: Analyzer,
): Ast.Expression | undefined {
  const line = newLineOf(expressionOf(statement));
  if (line === undefined || mutates(analyzer.summary(line))) return undefined;
  return isJoined(line) || isBuiltin(line, "join") || isBuiltin(line, "sprintf") ? line : undefined;
}

function newLineOf(node: Ast.Expression | undefined): Ast.Expression | undefined {
  if (node?.kind !== "compoundAssignment") return assignedToTopic(node);
  if (node.operator !== "." || !isTopic(node.target)) return undefined;
  return { kind: "binary", operator: ".", left: node.target, right: node.value, at: node.at };
}

/** Whether anything in it uses `$_` other than by reading its value, or may do so unseen. */
export function needsTopicVariable(root: Node, analyzer: Analyzer): boolean {
  return analyzer.summary(root).actions.has("system") || analyzer.some(root, (node, access) => {
    if (node.kind === "variable") return isTopic(node) && access !== "read" && access !== "handle";
    if (node.kind === "dereference") return node.sigil === "$";
    return node.kind === "call" || node.kind === "subroutine" || node.kind === "defer";
  });
}

function printsAlone(body: Ast.Block, analyzer: Analyzer): boolean {
  return !analyzer.some(body, (node) => {
    switch (node.kind) {
      case "print":
        return node.handle !== undefined;
      case "builtin":
        return analyzer.builtins.get(node.name)?.effects?.includes("output") === true;
      case "call":
        return analyzer.knownSub(node.callee)?.effects?.actions.has("output") !== false;
      default:
        return node.kind === "subroutine" && analyzer.summary(node).actions.has("output");
    }
  });
}
