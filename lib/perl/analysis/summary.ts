import type { Effect, Effects } from "../runtime/effects.ts";
import type { Binary, Call, CompoundAssignment, Expression, Lexical } from "../syntax/ast.ts";
import type { Analyzer } from "./analyzer.ts";
import { type Access, isChange, type Node } from "./operands.ts";
import { ARGUMENTS, constantText, keyOf, unwrapped, type VariableKey } from "./shapes.ts";

/** What running a node may do. It covers the closures inside it and the known subs that it calls. */
export interface Summary {
  readonly reads: Set<VariableKey>;
  readonly writes: Set<VariableKey>;
  readonly actions: Set<Effect>;
  /** The lexicals that it declares. */
  readonly declares: Set<Lexical>;
  writesIndirectly: boolean;
  /** It may change or keep the items of `@_`. */
  aliasesArgs: boolean;
  readonly kinds: Set<Node["kind"]>;
  readonly jumps: Set<string>;
  /** A pattern in it may be empty, and so stand for the last one that matched. */
  mayReuseLastPattern: boolean;
  hasMatch: boolean;
  readsCaptures: boolean;
  /** The names of the built-ins that it calls. */
  readonly builtins: Set<string>;
}

const CAPTURE_NAME = /^main::(?:[1-9]\d*|[&`'+-]|\^(?:N|MATCH|PREMATCH|POSTMATCH|CAPTURE))$/;
const FAULTING_OPERATORS = new Set(["/", "%"]);

export function summarize(root: Node, analyzer: Analyzer): Summary {
  const summary: Summary = {
    reads: new Set(),
    writes: new Set(),
    actions: new Set(),
    declares: new Set(),
    writesIndirectly: false,
    aliasesArgs: false,
    kinds: new Set(),
    jumps: new Set(),
    mayReuseLastPattern: false,
    hasMatch: false,
    readsCaptures: false,
    builtins: new Set(),
  };
  const listRanges = new Set<Node>();
  let indexesArgs = false;
  analyzer.walk(root, (node, access) => {
    indexesArgs ||= node.kind === "element" && node.container.kind === "variable" &&
      keyOf(node.container) === ARGUMENTS;
    summary.kinds.add(node.kind);
    noteListRanges(node, listRanges);
    if (!listRanges.has(node)) note(summary, node, access, analyzer);
  });
  // `$_[0]` shows what became of the caller's variable, be it `$1` or a global.
  const changesGlobals = [...summary.writes].some((key) =>
    typeof key === "string" && key !== ARGUMENTS
  );
  summary.aliasesArgs ||= indexesArgs && (summary.hasMatch || changesGlobals);
  return summary;
}

/** Whether evaluating it may change any variable. */
export function mutates(summary: Summary): boolean {
  return summary.writes.size > 0 || summary.writesIndirectly || summary.actions.has("unknown");
}

/** The part of a summary that shows outside the code itself. */
export function effectsOf({ reads, writes, actions, declares }: Summary): Effects {
  const isGlobal = (key: VariableKey): key is string =>
    typeof key === "string" && key !== ARGUMENTS;
  const isOuter = (key: VariableKey): boolean => typeof key !== "string" && !declares.has(key);
  const seesOuter = [...reads, ...writes].some(isOuter);
  return {
    reads: new Set([...reads].filter(isGlobal)),
    writes: new Set([...writes].filter(isGlobal)),
    actions: seesOuter ? new Set([...actions, "state", "indirect"]) : actions,
  };
}

/** A range is a flip-flop, with its state, unless it plainly stands in list context. */
function noteListRanges(node: Node, ranges: Set<Node>): void {
  const mark = (list: Expression): void => {
    if (list.kind === "range") ranges.add(list);
    if (list.kind === "list") list.items.forEach(mark);
  };
  if (node.kind === "foreach" || node.kind === "iteration" || node.kind === "sort") mark(node.list);
  else if (node.kind === "slice" || node.kind === "listSlice") mark(node.keys);
  else if (node.kind === "anonymous") mark(node.content);
  else if (node.kind === "print" || node.kind === "call") node.args.forEach(mark);
  else if (node.kind === "builtin" && ["join", "reverse", "push"].includes(node.name)) {
    node.args.forEach(mark);
  }
}

function note(summary: Summary, node: Node, access: Access, analyzer: Analyzer): void {
  const { actions } = summary;
  switch (node.kind) {
    case "variable":
      return noteVariable(summary, keyOf(node), access);
    case "declaration":
      if (node.declarator === "state") actions.add("state");
      for (const item of node.target.kind === "list" ? node.target.items : [node.target]) {
        if (item.kind === "variable" && typeof item.binding !== "string") {
          summary.declares.add(item.binding);
        }
      }
      return;
    case "foreach":
      for (const { binding } of node.variables) {
        if (typeof binding !== "string") summary.declares.add(binding);
      }
      return;
    case "subroutine":
      for (const { variable } of node.signature ?? []) if (variable) summary.declares.add(variable);
      return;
    case "dereference":
      actions.add(node.sigil === "*" ? "unknown" : "indirect");
      summary.writesIndirectly ||= isChange(access);
      return;
    case "glob":
      if (isChange(access)) actions.add("unknown");
      return;
    case "binary":
    case "compoundAssignment":
      if (mayDivideByZero(node)) actions.add("fault");
      if (node.operator === "~~") actions.add("unknown");
      return;
    case "range":
      actions.add("state");
      summary.reads.add("$main::.");
      return;
    case "match":
    case "substitution":
    case "quotedRegex":
      summary.hasMatch ||= node.kind !== "quotedRegex";
      summary.mayReuseLastPattern ||= !node.pattern.parts.some((part) => constantText([part]));
      if (constantText(node.pattern.parts) === undefined) actions.add("fault");
      if (node.kind === "match" && node.once) actions.add("state");
      if (node.pattern.flags.includes("o")) actions.add("state");
      return;
    case "jump":
      summary.jumps.add(node.name);
      return;
    case "print":
      actions.add("output");
      return;
    case "fileTest":
      actions.add("system");
      return;
    case "builtin":
      summary.builtins.add(node.name);
      for (const effect of analyzer.builtins.get(node.name)?.effects ?? []) actions.add(effect);
      return;
    case "call":
      return noteCall(summary, node, analyzer);
    case "sort":
      if (node.comparator !== undefined && !("kind" in node.comparator)) actions.add("unknown");
      return;
    case "evalBlock":
      summary.writes.add("$main::@");
      return;
    case "subName":
    case "evalString":
      summary.aliasesArgs = summary.readsCaptures = true;
      summary.reads.add(ARGUMENTS);
      actions.add("unknown");
      return;
    case "methodCall":
      actions.add("unknown");
      return;
  }
}

function mayDivideByZero(node: Binary | CompoundAssignment): boolean {
  const divisor = unwrapped(node.kind === "binary" ? node.right : node.value);
  const isSafe = divisor.kind === "number" && Number(divisor.value) >= 1;
  return FAULTING_OPERATORS.has(node.operator) && !isSafe;
}

function noteVariable(summary: Summary, key: VariableKey, access: Access): void {
  summary.reads.add(key);
  if (isChange(access)) summary.writes.add(key);
  if (typeof key !== "string") return;
  if (key === ARGUMENTS && isChange(access) && access !== "resize") summary.aliasesArgs = true;
  if (CAPTURE_NAME.test(key.slice(1))) summary.readsCaptures = true;
  if (key === "%main::ENV") summary.actions.add("system");
}

function noteCall(summary: Summary, node: Call, analyzer: Analyzer): void {
  const sub = analyzer.knownSub(node.callee);
  const runsHiddenBlock = sub?.prototype?.startsWith("&") && node.args[0]?.kind !== "subroutine";
  if (sub?.effects === undefined || runsHiddenBlock) return void summary.actions.add("unknown");
  for (const key of sub.effects.reads) noteVariable(summary, key, "read");
  for (const key of sub.effects.writes) noteVariable(summary, key, "write");
  for (const effect of sub.effects.actions) summary.actions.add(effect);
  summary.writesIndirectly ||= sub.effects.actions.has("indirect");
}
