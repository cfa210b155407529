import type { Node } from "../analysis/operands.ts";
import { isPlace, unwrapped, variableFor } from "../analysis/shapes.ts";
import { Box } from "../runtime/box.ts";
import { caughtGoto, caughtValue, offerPlace } from "../runtime/control.ts";
import type * as Ast from "../syntax/ast.ts";
import { blockFunction } from "./blocks.ts";
import { condition, discarded, result, scalar, WANT_VOID } from "./expression.ts";
import { type Generator, type Js, quote, type Sink } from "./generator.ts";
import { jumpStatement, loopControl, pushTarget, returnStatement } from "./jumps.ts";
import { bareBlock, foreachLoop, givenBlock, whileLoop } from "./loops.ts";
import { shortCircuit } from "./operators.ts";
import { slotElements } from "./places.ts";
import { asBoolean, typed } from "./typed.ts";
import { declaration } from "./variables.ts";

/** An expression as a statement. With a `sink`, its value goes there. */
export function effect(gen: Generator, wrapped: Ast.Expression, sink: Sink | undefined): Js {
  const node = unwrapped(wrapped);
  switch (node.kind) {
    case "logical": {
      if (sink === undefined && node.operator !== "//") {
        const test = `${node.operator === "||" ? "!" : ""}${condition(gen, node.left)}`;
        return `if (${test}) {\n${effect(gen, node.right, sink)}\n}`;
      }
      const { decides, left } = shortCircuit(gen, node);
      return `if (${decides}) {\n${sink?.deliver(left.js) ?? ""}\n} else {\n${
        effect(gen, node.right, sink)
      }\n}`;
    }
    case "conditional": {
      const test = condition(gen, node.condition);
      return `if (${test}) {\n${effect(gen, node.whenTrue, sink)}\n} else {\n${
        effect(gen, node.whenFalse, sink)
      }\n}`;
    }
    case "do":
      return block(gen, node.body, sink);
    case "return":
      return returnStatement(gen, node);
    case "jump":
      return jumpStatement(gen, node);
    case "builtin":
      if (node.name === "break") return leaveTopic(gen, node.at);
      if (node.name === "continue") return leaveWhen(gen, node.at);
      break;
    case "list": {
      const leaves = node.items.some(({ kind }) => kind === "jump" || kind === "return");
      if (sink !== undefined && !leaves) break;
      return node.items.map((item) => effect(gen, item, undefined)).join("\n");
    }
  }
  if (sink?.takesPlace && isPlace(node)) {
    return sink.deliver(gen.call(offerPlace, "rt", "frame", slotElements(gen, node, true)));
  }
  return sink === undefined
    ? `${discarded(gen, node)};`
    : sink.deliver(result(gen, node, sink.want));
}

/** Runs `write` as a scope: with its own lexicals, and undoing its `local`s and matches on exit. */
export function scoped(
  gen: Generator,
  scope: Node | undefined,
  write: () => Js,
  keepsMatch = false,
): Js {
  const outer = gen.block;
  const own = gen.block = { hasLocal: false, hasMatch: false };
  const variables = scope === undefined ? [] : gen.layout.declaredIn(scope);
  const after: Js[] = [];
  const statements = write();
  gen.block = outer;
  // An array that a record loop's fields stand in for is never built.
  const needed = variables.filter((variable) => !gen.records?.arrays.has(variable));
  const before = needed.map((variable) => declaration(gen, variable));

  const id = gen.nextId();
  if (own.hasLocal) {
    before.push(`const depth${id} = rt.locals.depth;`);
    after.push(`rt.locals.unwind(depth${id});`);
  }
  if (keepsMatch) outer.hasMatch ||= own.hasMatch;
  else if (own.hasMatch && gen.readsCaptures) {
    before.push(`const match${id} = rt.match;`);
    after.push(`rt.match = match${id};`);
  }
  for (const variable of variables.filter((candidate) => gen.layout.isOpened(candidate))) {
    if (variable.sigil !== "$") continue;
    const isOwner = gen.layout.ownsHandle(variable) && !gen.surroundings.cells.has(variable);
    after.push(`rt.io.release(${scalar(gen, variableFor(variable, 0)).js}, ${isOwner});`);
  }
  const guarded = after.length > 0
    ? `try {\n${statements}\n} finally {\n${after.join("\n")}\n}`
    : statements;
  return `{\n${[...before, guarded].join("\n")}\n}`;
}

/** With `keepsMatch`, as in a loop's body, a match lasts until the enclosing scope ends. */
export function block(
  gen: Generator,
  node: Ast.Block,
  sink: Sink | undefined,
  keepsMatch = false,
): Js {
  const outerSite = gen.site;
  const code = scoped(gen, node, () => {
    const labels = gen.layout.hasGoto ? node.statements.flatMap((entry) => entry.labels) : [];
    if (labels.length > 0) return labelledStatements(gen, node, labels, sink);
    return statementsOf(gen, node, sink).join("\n");
  }, keepsMatch);
  gen.site = outerSite;
  return code;
}

function statementsOf(gen: Generator, { statements }: Ast.Block, sink: Sink | undefined): Js[] {
  return statements.map((node, index) =>
    `${enterSite(gen, node.site)}\n${
      statement(gen, node, index === statements.length - 1 ? sink : undefined)
    }`
  );
}

export function enterSite(gen: Generator, site: Ast.Site): Js {
  gen.site = site;
  return `rt.site = ${gen.constant(site, "site")};`;
}

/** A block that `goto` may enter at a label: a `switch` within a loop. */
function labelledStatements(
  gen: Generator,
  node: Ast.Block,
  labels: string[],
  sink: Sink | undefined,
): Js {
  const { id } = pushTarget(gen, "labels", labels);
  const cases = statementsOf(gen, node, sink).map((code, index) => {
    const entries = node.statements[index].labels.map((label) => `case ${labels.indexOf(label)}:`);
    return `${entries.join(" ")} {\n${code}\n}`;
  });
  gen.jumpTargets.pop();
  return `let entry${id} = -1;
const frame${id} = rt.frame;
labels${id}: for (;;) try {
switch (entry${id}) {\ncase -1:\n${cases.join("\n")}\n}
break;
} catch (thrown) {
entry${id} = ${gen.call(caughtGoto, "rt", `frame${id}`, "thrown", quote(labels))};
}`;
}

export function statement(gen: Generator, node: Ast.Statement, sink: Sink | undefined): Js {
  switch (node.kind) {
    case "expression":
      return effect(gen, node.expression, sink);
    case "if":
      return ifStatement(gen, node, sink);
    case "while":
      return whileLoop(gen, node);
    case "foreach":
      return foreachLoop(gen, node);
    case "bareBlock":
      return bareBlock(gen, node, sink);
    case "try":
      return tryStatement(gen, node, sink);
    case "defer":
      gen.block.hasLocal = true;
      return `rt.locals.onExit(${blockFunction(gen, node.body, WANT_VOID, true)});`;
    case "given":
      return givenBlock(gen, node, sink);
    case "when":
      return whenBlock(gen, node, sink);
    case "lexicalSub": {
      const target = variableFor(node.variable, node.at);
      return effect(
        gen,
        { kind: "assignment", target, value: node.definition, at: node.at },
        undefined,
      );
    }
  }
}

function whenBlock(gen: Generator, node: Ast.When, sink: Sink | undefined): Js {
  const test = node.condition === undefined ? "true" : condition(gen, node.condition);
  const { id } = pushTarget(gen, "when", []);
  const body = block(gen, node.body, sink);
  gen.jumpTargets.pop();
  return `loop${id}: if (${test}) {\n${body}\n${leaveTopic(gen, node.at)}\n}`;
}

function leaveWhen(gen: Generator, at: number): Js {
  const target = gen.jumpTargets.findLast(({ kind }) => kind === "when");
  if (target?.scope !== gen.scope) gen.fail(`Can't "continue" outside a when block`, at);
  return loopControl(target, "last");
}

function leaveTopic(gen: Generator, at: number): Js {
  const target = gen.jumpTargets.findLast(({ topicalizes }) => topicalizes);
  if (target?.scope !== gen.scope) gen.fail(`Can't "when" outside a topicalizer`, at);
  return loopControl(target, target.kind === "given" ? "last" : "next");
}

function ifStatement(gen: Generator, node: Ast.If, sink: Sink | undefined): Js {
  const not = node.negated ? "!" : "";
  if (sink === undefined || node.otherwise !== undefined) {
    const head = `if (${not}${condition(gen, node.condition)}) ${block(gen, node.then, sink)}`;
    return node.otherwise === undefined ? head : `${head} else ${block(gen, node.otherwise, sink)}`;
  }
  // With no branch taken, the value is the condition's.
  const [held, test] = [gen.temporary(), scalar(gen, node.condition)];
  const kept = asBoolean(gen, typed(`(${held} = ${test.js})`, test.type));
  return `if (${not}${kept}) ${block(gen, node.then, sink)} else {\n${sink.deliver(held)}\n}`;
}

/** Declares a variable that a construct gives its value: a loop's, or that of `catch`. */
export function boundVariable(gen: Generator, variable: Ast.Lexical, value: Js): Js {
  return `let ${gen.nameOf(variable)} = ${
    gen.isBoxed(variable) ? gen.construct(Box, value) : value
  };`;
}

function tryStatement(gen: Generator, node: Ast.Try, sink: Sink | undefined): Js {
  const frame = `frame${gen.nextId()}`;
  let code = `const ${frame} = rt.frame;\ntry ${block(gen, node.body, sink)}`;
  if (node.handler !== undefined) {
    const error = gen.call(caughtValue, "rt", "thrown");
    const bound = node.variable === undefined
      ? `${error};`
      : boundVariable(gen, node.variable, error);
    code += ` catch (thrown) {\n${bound}\nrt.frame = ${frame};\n${
      block(gen, node.handler, sink)
    }\n}`;
  }
  return `{\n${code} finally ${
    node.cleanup === undefined ? "{}" : block(gen, node.cleanup, undefined)
  }\n}`;
}
