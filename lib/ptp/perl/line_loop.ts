/**
 * Code that runs on many lines is compiled a second time, as the body of a record loop.
 * There the compiler builds no string for a line or a field that nobody reads.
 */

import type { Analyzer } from "../../perl/analysis/analyzer.ts";
import { joinedLineOf, mayLeaveTopic } from "../../perl/analysis/records/loop.ts";
import type { Effect } from "../../perl/runtime/effects.ts";
import { FedCursor, type LineSink } from "../../perl/runtime/records/fed_cursor.ts";
import type * as Ast from "../../perl/syntax/ast.ts";
import type { Batch } from "../batch.ts";
import type { Code } from "./code.ts";

/** What a line becomes, where `undef` drops it. The last also makes the code's value its marker. */
export type Outcome = "value" | "$_" | "$_ if true" | "$_ if false" | "$_, marked";

/** Each of these could tell a loop's body from a sub, or one copy of the code from the other. */
const TELLING_ACTIONS: readonly Effect[] = ["state", "input", "definition", "unknown"];
const TELLING_KINDS = ["jump", "return", "reference", "subroutine", "local", "defer"] as const;

export class LineLoop {
  readonly lines: FedCursor;
  private readonly loop: Code;

  constructor(code: Code, outcome: Outcome) {
    const { runtime, linesGlob } = code.environment;
    const lines = this.lines = new FedCursor(runtime, linesGlob);
    const results = new Set<Ast.Print>();
    const { analyzer } = code.snippet;
    this.loop = code.recompile((tree) => asLoop(tree, outcome, results, analyzer), {
      lines,
      results,
    });
  }

  static suits({ snippet: { tree, analyzer }, effects }: Code): boolean {
    const summary = analyzer.summary(tree);
    const { builtins, kinds } = summary;
    if (mayLeaveTopic(summary)) return false;
    return tree.statements.length > 0 && !builtins.has("wantarray") && !builtins.has("caller") &&
      !TELLING_ACTIONS.some((action) => effects.actions.has(action)) &&
      !TELLING_KINDS.some((kind) => kinds.has(kind)) && !effects.writes.has("$main::.") &&
      !effects.writes.has("$main::/");
  }

  /** Takes a batch in block form. */
  run(batch: Batch, sink: LineSink): void {
    const bytes = batch.ascii ? batch.lent?.bytes : undefined;
    this.lines.feed(bytes ?? batch.block!, batch.ascii, sink);
    this.loop.value();
  }
}

/** `while (defined($_ = readline INPUT)) { chomp; CODE; print OUTCOME } continue {}` */
function asLoop(
  tree: Ast.Block,
  outcome: Outcome,
  results: Set<Ast.Print>,
  analyzer: Analyzer,
): Ast.Block {
  const last = tree.statements[tree.statements.length - 1];
  const { site, at } = last;
  const block = (statements: readonly Ast.Statement[]): Ast.Block => ({ ...tree, statements });
  const scalar = (binding: string): Ast.Variable => ({ kind: "variable", sigil: "$", binding, at });
  const topic = scalar("main::_");

  function builtin(name: string, operand: Ast.Expression): Ast.Expression {
    return { kind: "builtin", name, args: [operand], at };
  }

  function statement(expression: Ast.Expression): Ast.Statement {
    return { kind: "expression", expression, site, labels: [], at };
  }

  function result(value: Ast.Expression): Ast.Print {
    const node: Ast.Print = { kind: "print", name: "print", handle: undefined, args: [value], at };
    results.add(node);
    return node;
  }

  function ending(): Ast.Statement[] {
    if (outcome === "$_") {
      const joined = joinedLineOf(last, analyzer);
      return joined ? [statement(result(joined))] : [last, statement(result(topic))];
    }
    const value: Ast.Expression = last.kind === "expression"
      ? last.expression
      : { kind: "do", body: block([last]), at };
    if (outcome === "value") return [statement(result(value))];
    if (outcome === "$_, marked") {
      const empty: Ast.Expression = { kind: "string", value: "", at };
      return [
        statement({ kind: "assignment", target: scalar("main::m"), value, at }),
        statement(result({ kind: "logical", operator: "//", left: topic, right: empty, at })),
      ];
    }
    const operator = outcome === "$_ if true" ? "&&" : "||";
    return [statement({ kind: "logical", operator, left: value, right: result(topic), at })];
  }

  const line = builtin("readline", { kind: "bareword", name: "INPUT", at });
  const loop: Ast.While = {
    kind: "while",
    form: "block",
    initial: undefined,
    condition: builtin("defined", { kind: "assignment", target: topic, value: line, at }),
    body: block([statement(builtin("chomp", topic)), ...tree.statements.slice(0, -1), ...ending()]),
    // An empty `continue` block makes each round forget the captures of the one before.
    step: block([]),
    site,
    labels: [],
    at,
  };
  return block([loop]);
}
