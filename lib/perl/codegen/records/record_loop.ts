/**
 * The code of a record loop (see `analysis/record_loop.ts`). While its body is written,
 * `gen.records` lets the rest of the generator read `$_` and the fields as spans of the block.
 */

import {
  guardOf,
  type RecordLoop,
  splitAssignmentOf,
  staysFields,
} from "../../analysis/record_loop.ts";
import { keyOf } from "../../analysis/shapes.ts";
import { topicAt } from "../../analysis/signatures.ts";
import { ByteOutput } from "../../runtime/records/byte_output.ts";
import { LineCursor } from "../../runtime/records/line_cursor.ts";
import type { Statement } from "../../syntax/ast.ts";
import type { Generator, Js } from "../generator.ts";
import { pushTarget } from "../jumps.ts";
import { keepsMatch, round } from "../loops.ts";
import { block, effect, enterSite, scoped, statement } from "../statements.ts";
import { container, globOf } from "../variables.ts";
import { mayWarn } from "../warnings.ts";
import { blockRewrite } from "./block_rewrite.ts";
import { fieldsFor, lineSpan, type RecordScope, searchFor } from "./spans.ts";

export function recordLoop(gen: Generator, plan: RecordLoop): Js {
  const { loop } = plan;
  const target = pushTarget(gen, "loop", loop.labels);
  const lines = `lines${target.id}`;
  const handle = globOf(gen, plan.handle);
  const isQuiet = plan.statements.every(({ site }) => !mayWarn(gen, site));
  const records: RecordScope = gen.records = {
    plan,
    lines,
    output: undefined,
    topic: lineSpan(lines),
    topicIsLine: true,
    arrays: new Map(),
    setup: [`const ${lines} = ${gen.construct(LineCursor, "rt", handle, `${plan.chomps}`)};`],
    cleanup: [],
  };
  const output = `output${target.id}`;
  const canBuffer = plan.printsAlone && isQuiet;
  const rewrite = canBuffer ? blockRewrite(gen, plan, lines, output) : undefined;
  const skipped = (canBuffer || !plan.printsEachLine) && rewrite === undefined
    ? guardSearch(gen, plan)
    : undefined;
  // A line that is rebuilt as a string is quicker to print as one.
  const printsSpans = plan.intactCount === plan.statements.length;
  if (canBuffer && (printsSpans || rewrite !== undefined || skipped !== undefined)) {
    records.output = output;
    records.setup.push(
      `const ${output} = ${gen.construct(ByteOutput, lines, `${plan.checksPrinting}`)};`,
    );
  }

  const body = round(
    gen,
    target,
    scoped(gen, loop.body, () => statements(gen, records), keepsMatch(loop)),
  );
  const step = printingStep(gen, records);
  gen.records = undefined;
  gen.jumpTargets.pop();

  const topic = "rt.topic.scalar";
  return `${records.setup.join("\n")}
try {
loop${target.id}: for (;;) {
${rewrite ?? ""}
${skipped === undefined ? "" : `${skipped}.skip(${plan.printsEachLine ? output : ""});`}
if (!${lines}.next()) break;
${plan.needsTopic ? `${topic}.set(${lines}.line());` : ""}
${body}
${step}
}
} finally {
if (${lines}.hasEnded) ${topic}.set(undefined);
${plan.needsTopic ? "" : `else ${topic}.set(${lines}.line());`}
${records.cleanup.join("\n")}
${lines}.close();
${records.output === undefined ? "" : `${output}.close();`}
}`;
}

/** The search by which lines that the body would ignore can be passed over. */
function guardSearch(gen: Generator, plan: RecordLoop): Js | undefined {
  const guard = guardOf(
    plan.statements.filter((entry, index) => index > 0 || !isPlainSplit(gen, entry)),
  );
  return guard && searchFor(gen, guard);
}

function isPlainSplit(gen: Generator, entry: Statement): boolean {
  const { writes, actions } = gen.analyzer.summary(entry);
  const assignment = splitAssignmentOf(entry);
  return assignment !== undefined && writes.size === 1 && actions.size === 0 &&
    !gen.analyzer.summary(assignment.split).reads.has(keyOf(assignment.array));
}

function statements(gen: Generator, records: RecordScope): Js {
  const { plan } = records;
  return plan.statements.map((entry, index) => {
    if (index === plan.intactCount) [records.topic, records.topicIsLine] = [undefined, false];
    const site = enterSite(gen, entry.site);
    return `${site}\n${lazySplit(gen, records, index) ?? statement(gen, entry, undefined)}`;
  }).join("\n");
}

/** `@F = split`, where `Fields` can stand in for the array until the loop ends. */
function lazySplit(gen: Generator, records: RecordScope, index: number): Js | undefined {
  const assignment = splitAssignmentOf(records.plan.statements[index]);
  if (assignment === undefined) return undefined;
  const { array, split } = assignment;
  const isLocal = typeof array.binding !== "string";
  if (isLocal && !gen.layout.declaredIn(records.plan.loop.body).includes(array.binding)) {
    return undefined;
  }
  if (isLocal && gen.surroundings.cells.has(array.binding)) return undefined;
  // After the loop, a package array holds the last line's fields, so every line must get this far.
  if (!isLocal && index > 0) return undefined;
  if (!staysFields(records.plan, index, keyOf(array), gen.analyzer)) return undefined;
  const fields = fieldsFor(gen, split);
  if (fields === undefined) return undefined;
  if (!isLocal) {
    records.cleanup.push(
      `if (${records.lines}.text !== "") ${
        container(gen, array, false)
      }.assign(${fields}.values());`,
    );
  }
  records.arrays.set(keyOf(array), fields);
  return `${fields}.split();`;
}

function printingStep(gen: Generator, { plan: { loop, printsEachLine }, output }: RecordScope): Js {
  if (loop.step === undefined || !printsEachLine) return "";
  if (output === undefined) return block(gen, loop.step, undefined);
  return effect(gen, {
    kind: "print",
    name: "print",
    handle: undefined,
    args: [topicAt(loop.at)],
    at: loop.at,
  }, undefined);
}
