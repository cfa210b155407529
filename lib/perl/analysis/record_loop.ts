/** Finds the loops that can read a block of lines at a time, and what in them can stay unbuilt. */

import type { PerlSub } from "../runtime/sub.ts";
import type * as Ast from "../syntax/ast.ts";
import type { Analyzer } from "./analyzer.ts";
import type { Node } from "./operands.ts";
import { isBuiltin, keyOf, TOPIC, unwrapped, type VariableKey } from "./shapes.ts";
import { mutates } from "./summary.ts";

/** `while (<HANDLE>) { … }`, where nothing else reads input or changes `$/`. */
export interface RecordLoop {
  readonly loop: Ast.While;
  readonly handle: Ast.Expression;
  /** It began with `chomp`, which `statements` leaves out. */
  readonly chomps: boolean;
  readonly statements: readonly Ast.Statement[];
  /** The `continue` block prints the line, as `-p` does. */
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

export function isTopic(node: Ast.Expression | undefined): boolean {
  const inner = node && unwrapped(node);
  return inner === undefined || (inner.kind === "variable" && keyOf(inner) === TOPIC);
}

export function expressionOf(statement: Ast.Statement | undefined): Ast.Expression | undefined {
  if (statement?.kind !== "expression" || statement.labels.length > 0) return undefined;
  return withoutDo(statement.expression);
}

/** Looks through a `do` block that holds one expression and declares nothing. */
function withoutDo(wrapped: Ast.Expression): Ast.Expression {
  const node = unwrapped(wrapped);
  const inner = node.kind === "do" && node.body.statements.length === 1 &&
    expressionOf(node.body.statements[0]);
  return inner && inner.kind === "match" ? inner : node;
}

export function isPrintOfTopic(node: Ast.Expression | undefined): boolean {
  return node?.kind === "print" && node.name === "print" && node.handle === undefined &&
    node.args.length <= 1 && isTopic(node.args[0]);
}

/** The handle in `defined($_ = readline HANDLE)`. */
function handleRead(condition: Ast.Expression | undefined): Ast.Expression | undefined {
  if (condition?.kind !== "builtin" || condition.name !== "defined") return undefined;
  const read = condition.args[0] && unwrapped(condition.args[0]);
  if (read?.kind !== "assignment" || read.target.kind !== "variable" || !isTopic(read.target)) {
    return undefined;
  }
  if (read.value.kind !== "builtin" || read.value.name !== "readline") return undefined;
  const [handle] = read.value.args;
  return handle?.kind === "bareword" || handle?.kind === "variable" ? handle : undefined;
}

/** `print or die "-p destination…"` */
function isPrintingStep({ statements }: Ast.Block): boolean {
  const step = statements.length === 1 ? expressionOf(statements[0]) : undefined;
  if (step?.kind !== "logical" || step.operator !== "||" || !isPrintOfTopic(step.left)) {
    return false;
  }
  const [message] = step.right.kind === "builtin" && step.right.name === "die"
    ? step.right.args
    : [];
  const [text] = message?.kind === "interpolation" ? message.parts : [];
  return text?.kind === "string" && text.value === "-p destination: ";
}

export function recordLoopOf(loop: Ast.While, analyzer: Analyzer): RecordLoop | undefined {
  const handle = handleRead(loop.condition);
  if (handle === undefined || loop.initial !== undefined || loop.form !== "block") return undefined;
  const printsEachLine = loop.step !== undefined && isPrintingStep(loop.step);
  if (!printsEachLine && loop.step?.statements.length) return undefined;
  const { actions, writes, jumps } = analyzer.summary(loop.body);
  if (actions.has("unknown") || actions.has("input") || writes.has("$main::/")) return undefined;
  if (jumps.has("redo") || jumps.has("goto")) return undefined;
  if (handle.kind === "variable" && writes.has(keyOf(handle))) return undefined;

  const first = expressionOf(loop.body.statements[0]);
  const chomps = first?.kind === "builtin" && isBuiltin(first, "chomp") && first.args.length <= 1 &&
    isTopic(first.args[0]);
  const statements = loop.body.statements.slice(chomps ? 1 : 0);
  const printed = printsEachLine && !jumps.has("next")
    ? printOfNewLine(statements.at(-1), analyzer)
    : undefined;
  if (printed !== undefined) statements[statements.length - 1] = printed;
  const changesAt = statements.findIndex((statement) =>
    analyzer.summary(statement).writes.has(TOPIC)
  );
  return {
    loop,
    handle,
    chomps,
    statements,
    printsEachLine: printsEachLine && printed === undefined,
    checksPrinting: printsEachLine,
    needsTopic: statements.some((statement) => needsTopicVariable(statement, analyzer)),
    intactCount: changesAt < 0 ? statements.length : changesAt,
    printsAlone: !actions.has("system") &&
      statements.every((statement) => printsAlone(statement, analyzer)),
  };
}

/** Just before the line is printed, `$_ = "…"` and `$_ .= "…"` need not build the new line at all. */
function printOfNewLine(
  statement: Ast.Statement | undefined,
  analyzer: Analyzer,
): Ast.Statement | undefined {
  const node = expressionOf(statement);
  if (
    statement?.kind !== "expression" ||
    (node?.kind !== "assignment" && node?.kind !== "compoundAssignment")
  ) return undefined;
  const { target, value, at } = node;
  if (target.kind !== "variable" || !isTopic(target) || mutates(analyzer.summary(value))) {
    return undefined;
  }
  const line: Ast.Expression = node.kind === "assignment"
    ? value
    : { kind: "binary", operator: ".", left: target, right: value, at };
  const isText = line.kind === "interpolation" ||
    (line.kind === "binary" && line.operator === ".") ||
    isBuiltin(line, "join") || isBuiltin(line, "sprintf");
  if (!isText || (node.kind === "compoundAssignment" && node.operator !== ".")) return undefined;
  return {
    ...statement,
    expression: { kind: "print", name: "print", handle: undefined, args: [line], at },
  };
}

/** Whether anything in it uses `$_` other than by reading its value, or may do so unseen. */
export function needsTopicVariable(root: Node, analyzer: Analyzer): boolean {
  let needs = analyzer.summary(root).actions.has("system");
  analyzer.walk(root, (node, access) => {
    if (node.kind === "variable") {
      needs ||= keyOf(node) === TOPIC && access !== "read" && access !== "handle";
    } else if (node.kind === "dereference") needs ||= node.sigil === "$";
    else needs ||= node.kind === "call" || node.kind === "subroutine" || node.kind === "defer";
  });
  return needs;
}

function printsAlone(root: Node, analyzer: Analyzer): boolean {
  let isAlone = true;
  analyzer.walk(root, (node) => {
    if (node.kind === "print") isAlone &&= node.handle === undefined;
    else if (node.kind === "builtin") {
      isAlone &&= analyzer.builtins.get(node.name)?.effects?.includes("output") !== true;
    } else if (node.kind === "call") {
      isAlone &&= analyzer.knownSub(node.callee)?.effects?.actions.has("output") === false;
    } else if (node.kind === "subroutine") {
      isAlone &&= !analyzer.summary(node).actions.has("output");
    }
  });
  return isAlone;
}

/** `@array = split …` as a statement. */
export interface SplitAssignment {
  readonly array: Ast.Variable;
  readonly split: Ast.BuiltinCall;
}

export function splitAssignmentOf(statement: Ast.Statement): SplitAssignment | undefined {
  const node = expressionOf(statement);
  if (node?.kind !== "assignment") return undefined;
  if (node.target.kind === "declaration" && node.target.declarator === "state") return undefined;
  const array = node.target.kind === "declaration" ? node.target.target : node.target;
  const split = unwrapped(node.value);
  if (array.kind !== "variable" || array.sigil !== "@") return undefined;
  return split.kind === "builtin" && split.name === "split" ? { array, split } : undefined;
}

/** Whether the array that statement `index` fills is only read, or changed item by item, after it. */
export function staysFields(
  records: RecordLoop,
  index: number,
  key: VariableKey,
  analyzer: Analyzer,
): boolean {
  const isArray = (node: Node): boolean => node.kind === "variable" && keyOf(node) === key;
  let stays = records.statements.slice(0, index).every((earlier) =>
    !analyzer.summary(earlier).reads.has(key)
  );
  const subscripted = new Set<Node>();
  for (const statement of records.statements.slice(index + 1)) {
    analyzer.walk(statement, (node, access) => {
      if ((node.kind === "element" || node.kind === "slice") && isArray(node.container)) {
        subscripted.add(node.container);
        stays &&= access !== "alias" && access !== "position";
      } else if (isArray(node)) stays &&= access === "read" || subscripted.has(node);
      else if (node.kind === "call") {
        stays &&= !touches(analyzer.knownSub(node.callee), key);
      } else if (node.kind === "subroutine") stays &&= !analyzer.summary(node).reads.has(key);
      else if (node.kind === "local" || isBuiltin(node as Ast.Expression, "delete")) {
        stays &&= !analyzer.summary(node).reads.has(key);
      } else if (node.kind === "dereference") {
        stays &&= node.sigil !== "@" || analyzer.summary(node.reference).kinds.has("element");
      }
    });
  }
  return stays;
}

/** A native sub follows only the references that it is given, and none to the array is taken. */
function touches(sub: PerlSub | undefined, key: VariableKey): boolean {
  if (sub?.effects === undefined) return true;
  const { reads, actions } = sub.effects;
  return (actions.has("indirect") && !sub.isNative) || (typeof key === "string" && reads.has(key));
}

/** A match on `$_` such that the loop's body does nothing for a line where it fails. */
export function guardOf(statements: readonly Ast.Statement[]): Ast.PatternSource | undefined {
  const [first] = statements;
  const node = expressionOf(first);
  const isNext = (jump: Ast.Expression): boolean =>
    jump.kind === "jump" && jump.name === "next" && jump.label === undefined;
  if (node?.kind === "logical" && isNext(node.right)) {
    if (node.operator === "||") return requiredMatch(node.left);
    const test = unwrapped(node.left);
    if (node.operator === "&&" && test.kind === "unary" && test.operator === "!") {
      return requiredMatch(test.operand);
    }
  }
  if (statements.length !== 1) return undefined;
  if (first.kind === "if") {
    return first.negated || first.otherwise ? undefined : requiredMatch(first.condition);
  }
  return node && requiredMatch(node);
}

/** The match that runs first, and without which the expression is false and does nothing. */
function requiredMatch(wrapped: Ast.Expression): Ast.PatternSource | undefined {
  const node = withoutDo(wrapped);
  if (node.kind === "logical") return node.operator === "&&" ? requiredMatch(node.left) : undefined;
  if (node.kind !== "match" && node.kind !== "substitution") return undefined;
  return isTopic(node.target) && !node.pattern.flags.includes("r") ? node.pattern : undefined;
}
