/**
 * Code that splits its line is compiled a second time, as the body of a `while (<INPUT>)` loop.
 * There the compiler finds only the fields that are used, and builds no string for the others.
 */

import { bareStatus } from "../../file_status.ts";
import type { FileStatus } from "../../host.ts";
import { TOPIC } from "../../perl/analysis/shapes.ts";
import { Box } from "../../perl/runtime/box.ts";
import type { Effect } from "../../perl/runtime/effects.ts";
import { GlobValue } from "../../perl/runtime/glob.ts";
import { Channel } from "../../perl/runtime/io/channel.ts";
import { OpenFile } from "../../perl/runtime/io/descriptors.ts";
import { ScalarStream } from "../../perl/runtime/io/scalar_stream.ts";
import { PackageBuilder } from "../../perl/runtime/native_module.ts";
import type { Value } from "../../perl/runtime/value.ts";
import type * as Ast from "../../perl/syntax/ast.ts";
import type { Code } from "./code.ts";

const PACKAGE = "ptp::loop";
/** Each of these could tell a loop's body from a sub, or one copy of the code from the other. */
const TELLING_ACTIONS: readonly Effect[] = ["state", "input", "definition", "unknown"];
const TELLING_KINDS = ["jump", "return", "reference", "subroutine"] as const;

let loopCount = 0;

/** It says that it is a file, so that the loop does not prepare to wait for it. */
class BlockStream extends ScalarStream {
  override stat(): FileStatus {
    return bareStatus("file");
  }
}

export class FieldLoop {
  private readonly loop: Code;
  private onValue: (value: Value) => void = () => {};

  constructor(private readonly code: Code, usesValue: boolean) {
    const { runtime, linesGlob } = code.environment;
    const support = new PackageBuilder(runtime, PACKAGE);
    const name = `keep${++loopCount}`;
    support.sub(name, ([value]) => void this.onValue(value), { reads: [TOPIC] });
    support.glob("lines").scalar.set(new GlobValue(linesGlob));
    this.loop = code.recompile((tree) => asLoop(tree, `${PACKAGE}::${name}`, usesValue));
  }

  static suits({ snippet: { tree, analyzer }, effects }: Code): boolean {
    const { builtins, kinds } = analyzer.summary(tree);
    return builtins.has("split") && !builtins.has("wantarray") && !builtins.has("caller") &&
      !TELLING_ACTIONS.some((action) => effects.actions.has(action)) &&
      !TELLING_KINDS.some((kind) => kinds.has(kind)) && !effects.writes.has("$main::.") &&
      !effects.writes.has("$main::/");
  }

  /** Runs the code on each line of an ASCII block, and calls `onValue` after each. */
  run(block: string, onValue: (value: Value) => void): void {
    const { runtime, linesGlob } = this.code.environment;
    const handle = runtime.io.handleOf(linesGlob);
    const file = new OpenFile(new BlockStream(new Box(block), false));
    handle.attach(new Channel(runtime, file, -1, { read: true }, linesGlob.name));
    this.onValue = onValue;
    try {
      this.loop.value();
    } finally {
      handle.attach(undefined);
    }
  }
}

/** `while (defined($_ = readline $lines)) { chomp; CODE; keep(VALUE) } continue {}` */
function asLoop(tree: Ast.Block, keep: string, usesValue: boolean): Ast.Block {
  const last = tree.statements[tree.statements.length - 1];
  const { site, at } = last;
  const block = (statements: readonly Ast.Statement[]): Ast.Block => ({ ...tree, statements });
  const scalar = (binding: string): Ast.Variable => ({ kind: "variable", sigil: "$", binding, at });
  const builtin = (name: string, operand: Ast.Expression): Ast.Expression => ({
    kind: "builtin",
    name,
    args: [operand],
    at,
  });
  const statement = (expression: Ast.Expression): Ast.Statement => ({
    kind: "expression",
    expression,
    site,
    labels: [],
    at,
  });

  const value: Ast.Expression = last.kind === "expression"
    ? last.expression
    : { kind: "do", body: block([last]), at };
  const args = usesValue ? [builtin("scalar", value)] : [];
  const topic = scalar("main::_");
  const line = builtin("readline", scalar(`${PACKAGE}::lines`));
  const body = block([
    statement(builtin("chomp", topic)),
    ...usesValue ? tree.statements.slice(0, -1) : tree.statements,
    statement({ kind: "call", callee: { by: "name", name: keep }, args, at }),
  ]);
  const condition = builtin("defined", { kind: "assignment", target: topic, value: line, at });
  // An empty `continue` block makes each round forget the captures of the one before.
  const step = block([]);
  return block([
    {
      kind: "while",
      form: "block",
      initial: undefined,
      condition,
      body,
      step,
      site,
      labels: [],
      at,
    },
  ]);
}
