/**
 * Loops. Each is `loopN: for (…) { roundN: { body } step }`, so that `last` is `break loopN` and
 * `next` is `break roundN`.
 */

import { sigilOf, unwrapped } from "../analysis/shapes.ts";
import { Box, boxOf } from "../runtime/box.ts";
import { caughtJump } from "../runtime/control.ts";
import type * as Ast from "../syntax/ast.ts";
import { condition, discarded, list, range } from "./expression.ts";
import { type Generator, type Js, type JumpTarget, quote, type Sink } from "./generator.ts";
import { pushTarget } from "./jumps.ts";
import { box, slots } from "./places.ts";
import { recordLoop } from "./records/record_loop.ts";
import { fieldsFor, fieldSpan, standIn, withTopic } from "./records/spans.ts";
import { needsTopicVariable, recordLoopOf } from "../analysis/records/loop.ts";
import { block, boundVariable, enterSite, scoped } from "./statements.ts";
import { container } from "./variables.ts";

export const POLL_INTERRUPT = "if (rt.interrupt !== undefined) rt.interrupt();";

/** One round of a loop's body, with what its loop controls need. */
export function round(gen: Generator, target: JumpTarget, body: Js): Js {
  const { id } = target;
  if (!target.isThrownAt && !target.hasRedo) return `round${id}: ${body}`;
  if (!target.isThrownAt) return `round${id}: for (;;) {\n${body}\nbreak;\n}`;
  return `const frame${id} = rt.frame;
round${id}: for (;;) {
try ${body} catch (thrown) {
const jump = ${gen.call(caughtJump, "rt", `frame${id}`, "thrown", quote(target.labels))};
if (jump === "last") break loop${id};
if (jump === "redo") continue;
}
break;
}`;
}

/** Whether a match in one round is still there in the next. A `continue` block ends it. */
export function keepsMatch(node: Ast.While | Ast.Foreach): boolean {
  return node.step === undefined || (node.kind === "while" && node.initial !== undefined);
}

/** The `continue` block, in which `next` starts that block again. */
export function step(gen: Generator, target: JumpTarget, node: Ast.Block | undefined): Js {
  if (node === undefined) return "";
  const body = block(gen, node, undefined, true);
  return `{\n${round(gen, target, body)}\n}`;
}

export function whileLoop(gen: Generator, node: Ast.While): Js {
  return scoped(gen, undefined, () => {
    const records = gen.surroundings.optimize ? recordLoopOf(node, gen.analyzer) : undefined;
    if (records !== undefined) return recordLoop(gen, records);
    const initial = node.initial === undefined ? "" : `${discarded(gen, node.initial)};\n`;
    const test = (): Js => {
      if (node.condition === undefined) return POLL_INTERRUPT;
      return `${POLL_INTERRUPT}\n${enterSite(gen, node.site)}\nif (!${
        condition(gen, node.condition)
      }) break;`;
    };
    if (node.form !== "block") {
      const parts = [test, () => block(gen, node.body, undefined, true)];
      const ordered = node.form === "doWhile" ? parts.reverse() : parts;
      return `for (;;) {\n${ordered.map((part) => part()).join("\n")}\n}`;
    }
    const target = pushTarget(gen, "loop", node.labels);
    const rounds = scoped(gen, node, () => {
      const head = test();
      const body = round(gen, target, block(gen, node.body, undefined, keepsMatch(node)));
      return `${head}\n${body}\n${step(gen, target, node.step)}`;
    }, true);
    gen.jumpTargets.pop();
    return `${initial}loop${target.id}: for (;;) ${rounds}`;
  });
}

/** The items of a `foreach`, in a form that `get(index)` or `[index]` reads. */
function itemSource(
  gen: Generator,
  node: Ast.Foreach,
  aliases: boolean,
): { items: Js; at(owner: Js, index: Js): Js } {
  const source = unwrapped(node.list);
  if (source.kind === "range") {
    return {
      items: range(gen, source.from, source.to),
      at: (owner, index) => `${owner}.get(${index})`,
    };
  }
  // A loop over one array sees the items that its body adds.
  if (sigilOf(source) === "@" && node.variables.length === 1) {
    return {
      items: container(gen, source, true),
      at: (owner, index) => `${owner}.${aliases ? "box" : "get"}(${index})`,
    };
  }
  return {
    items: (aliases ? slots : list)(gen, source),
    at: (owner, index) => `${owner}[${index}]`,
  };
}

/** A loop of `$_` over a record's fields, which reads each as a span. */
function loopOverFields(gen: Generator, node: Ast.Foreach): Js | undefined {
  if (gen.records === undefined || node.step !== undefined) return undefined;
  if (node.variables[0].binding !== "main::_" || needsTopicVariable(node.body, gen.analyzer)) {
    return undefined;
  }
  const existing = standIn(gen, node.list);
  const fields = existing ?? fieldsFor(gen, node.list);
  if (fields === undefined) return undefined;
  const target = pushTarget(gen, "loop", node.labels, true);
  const index = `index${target.id}`;
  const body = withTopic(
    gen,
    fieldSpan(gen, fields, index),
    () => block(gen, node.body, undefined, true),
  );
  gen.jumpTargets.pop();
  return `${existing === undefined ? `${fields}.split();` : ""}
loop${target.id}: for (let ${index} = 0; ${index} < ${fields}.length; ${index}++) ${
    round(gen, target, body)
  }`;
}

export function foreachLoop(gen: Generator, node: Ast.Foreach): Js {
  // The list is evaluated before the loop's scope begins, so a match in it outlasts the loop.
  const keepsListMatch = gen.analyzer.summary(node.list).hasMatch;
  return scoped(gen, undefined, () => {
    const overFields = loopOverFields(gen, node);
    if (overFields !== undefined) return overFields;
    const source = itemSource(gen, node, gen.analyzer.aliasesItems(node));
    const items = `items${gen.nextId()}`;
    const loop = scoped(gen, undefined, () => loopOverItems(gen, node, items, source.at));
    return `const ${items} = ${source.items};\n${loop}`;
  }, keepsListMatch);
}

function loopOverItems(
  gen: Generator,
  node: Ast.Foreach,
  items: Js,
  itemAt: (owner: Js, index: Js) => Js,
): Js {
  const aliases = gen.analyzer.aliasesItems(node);
  const target = pushTarget(gen, "loop", node.labels, node.variables[0].binding === "main::_");
  const index = `index${target.id}`;
  const bindings = node.variables.map(({ binding }, offset) => {
    const item = itemAt(items, offset === 0 ? index : `${index} + ${offset}`);
    if (typeof binding === "string") {
      return aliases
        ? `${gen.glob(binding)}.scalar = ${gen.call(boxOf, item)};`
        : `shared${target.id}.set(${item});`;
    }
    return aliases
      ? `let ${gen.nameOf(binding)} = ${gen.call(boxOf, item)};`
      : boundVariable(gen, binding, item);
  });
  const writeBody = (): Js[] => [
    round(gen, target, block(gen, node.body, undefined, keepsMatch(node))),
    step(gen, target, node.step),
  ];
  const { binding } = node.variables[0];
  const body = binding === "main::_" ? withTopic(gen, undefined, writeBody) : writeBody();
  const rounds = [POLL_INTERRUPT, ...bindings, ...body].join("\n");
  gen.jumpTargets.pop();

  const header =
    `let ${index} = 0; ${index} < ${items}.length; ${index} += ${node.variables.length}`;
  const loop = `loop${target.id}: for (${header}) {\n${rounds}\n}`;
  return typeof binding === "string"
    ? withGlobalAs(gen, binding, gen.construct(Box), target.id, loop)
    : loop;
}

/** Runs `body` with a package variable standing for another box, named `sharedN`. */
function withGlobalAs(gen: Generator, fullName: string, replacement: Js, id: number, body: Js): Js {
  const slot = `${gen.glob(fullName)}.scalar`;
  return `const outer${id} = ${slot}, shared${id} = ${slot} = ${replacement};
try {\n${body}\n} finally {\n${slot} = outer${id};\n}`;
}

export function bareBlock(gen: Generator, node: Ast.BareBlock, sink: Sink | undefined): Js {
  const target = pushTarget(gen, "loop", node.labels);
  const body = round(
    gen,
    target,
    block(gen, node.body, node.step === undefined ? sink : undefined),
  );
  const code = `loop${target.id}: {\n${body}\n${step(gen, target, node.step)}\n}`;
  gen.jumpTargets.pop();
  return code;
}

export function givenBlock(gen: Generator, node: Ast.Given, sink: Sink | undefined): Js {
  const topic = box(gen, node.topic);
  const { id } = pushTarget(gen, "given", node.labels, true);
  const body = `loop${id}: ${withTopic(gen, undefined, () => block(gen, node.body, sink))}`;
  gen.jumpTargets.pop();
  return `{\n${withGlobalAs(gen, "main::_", topic, id, body)}\n}`;
}
