/**
 * The code of a record loop (see `analysis/records`). While its body is written, `gen.records`
 * lets the rest of the generator read `$_` and the fields as spans of the block.
 */

import { splitAssignmentOf, staysFields } from "../../analysis/records/fields.ts";
import type { RecordLoop } from "../../analysis/records/loop.ts";
import { printOf } from "../../analysis/records/statements.ts";
import { keyOf } from "../../analysis/shapes.ts";
import { topicAt } from "../../analysis/signatures.ts";
import { ByteOutput } from "../../runtime/records/byte_output.ts";
import { HandleCursor } from "../../runtime/records/handle_cursor.ts";
import type { Variable } from "../../syntax/ast.ts";
import type { Generator, Js } from "../generator.ts";
import { pushTarget } from "../jumps.ts";
import { keepsMatch, round } from "../loops.ts";
import { block, effect, enterSite, scoped, statement } from "../statements.ts";
import { container, globOf } from "../variables.ts";
import { mayWarn } from "../warnings.ts";
import { blockRewrite } from "./block_rewrite.ts";
import { lineSkipping } from "./skipping.ts";
import { fieldsFor, lineSpan, type RecordScope } from "./spans.ts";
import { blockWordCount } from "./word_count.ts";

export function recordLoop(gen: Generator, plan: RecordLoop): Js {
  const id = gen.nextId();
  const records = gen.records = newScope(gen, plan, `lines${id}`);
  const { lines } = records;
  const { rewriting = "", skipping = "" } = chooseShortcut(gen, records, `output${id}`);
  // V8 makes better code of a function that is called for each block than of a loop that never returns.
  const rounds = gen.arrow("", () => roundsOfBlock(gen, records, skipping));
  const counting = blockWordCount(gen, records) ?? "";
  gen.records = undefined;

  return `${records.setup.join("\n")}
try {
const rounds${id} = ${rounds};
do {
${counting}${rewriting}
} while (${lines}.hasMore() && rounds${id}());
} finally {
if (${lines}.hasEnded) rt.topic.scalar.set(undefined);
${plan.needsTopic ? "" : `else ${settingTopic(records)}`}
${records.cleanup.join("\n")}
}`;
}

/** Statements that go through the lines at hand, and return whether the loop goes on. */
function roundsOfBlock(gen: Generator, records: RecordScope, skipping: Js): Js {
  const { plan, plan: { loop }, lines } = records;
  const target = pushTarget(gen, "loop", loop.labels);
  const statements = scoped(gen, loop.body, () => body(gen, records), keepsMatch(loop));
  // The code in a fed loop was not written for one, so a `next` in a sub that it calls is its owner's.
  if (gen.surroundings.feed !== undefined) target.isThrownAt = false;
  const rounds = `${round(gen, target, statements)}\n${printingStep(gen, records)}`;
  gen.jumpTargets.pop();
  return `loop${target.id}: for (;;) {
${skipping}
if (!${lines}.next()) return true;
${plan.needsTopic ? settingTopic(records) : ""}
${rounds}
}
return false;`;
}

function settingTopic({ lines }: RecordScope): Js {
  return `rt.topic.scalar.set(${lines}.line());`;
}

function newScope(gen: Generator, plan: RecordLoop, name: Js): RecordScope {
  const { feed } = gen.surroundings;
  const lines = feed === undefined ? name : gen.constant(feed.lines, "lines");
  const records: RecordScope = {
    plan,
    lines,
    output: undefined,
    topic: lineSpan(lines),
    topicIsLine: true,
    arrays: new Map(),
    columns: new Map(),
    setup: [],
    cleanup: [],
  };
  if (feed === undefined) {
    const cursor = gen.construct(HandleCursor, "rt", globOf(gen, plan.handle), `${plan.chomps}`);
    records.setup.push(`const ${lines} = ${cursor};`);
    records.cleanup.push(`${lines}.close();`);
  }
  return records;
}

/** At most one of these deals with many lines at once. */
interface Shortcut {
  /** Rewrites whole blocks. */
  readonly rewriting?: Js;
  /** Passes over the lines that the body would ignore, or only print. */
  readonly skipping?: Js;
}

/** Also settles how the loop prints. */
function chooseShortcut(gen: Generator, records: RecordScope, output: Js): Shortcut {
  const { plan, lines } = records;
  const canBuffer = plan.printsAlone && gen.surroundings.feed === undefined &&
    !plan.statements.some(({ site }) => mayWarn(gen, site));
  const rewriting = canBuffer ? blockRewrite(gen, records, output) : undefined;
  const skipping = rewriting
    ? undefined
    : lineSkipping(gen, records, canBuffer ? output : undefined);
  // A line that is rebuilt as a string is quicker to print as one.
  const printsSpans = plan.intactCount === plan.statements.length;
  if (canBuffer && (printsSpans || (rewriting ?? skipping) !== undefined)) {
    const buffer = gen.construct(ByteOutput, lines, `${plan.checksPrinting}`);
    records.output = output;
    records.setup.push(`const ${output} = ${buffer};`);
    records.cleanup.push(`${output}.close();`);
  }
  return { rewriting, skipping };
}

function body(gen: Generator, records: RecordScope): Js {
  const { plan } = records;
  return plan.statements.map((entry, index) => {
    if (index === plan.intactCount) [records.topic, records.topicIsLine] = [undefined, false];
    const site = enterSite(gen, entry.site);
    return `${site}\n${lazySplit(gen, records, index) ?? statement(gen, entry, undefined)}`;
  }).join("\n");
}

/** `@F = split`, where `Fields` can stand in for the array until the loop ends. */
function lazySplit(gen: Generator, records: RecordScope, index: number): Js | undefined {
  const { plan, lines } = records;
  const assignment = splitAssignmentOf(plan.statements[index]);
  if (assignment === undefined) return undefined;
  const { array, split } = assignment;
  const isGlobal = typeof array.binding === "string";
  // After the loop, a package array holds the last line's fields, so every line must fill it.
  if (isGlobal ? index > 0 : !livesInRound(gen, plan, array)) return undefined;
  if (!staysFields(plan.statements, index, keyOf(array), gen.analyzer)) return undefined;
  const fields = fieldsFor(gen, split);
  if (fields === undefined) return undefined;
  if (isGlobal) {
    const fill = `${container(gen, array, false)}.assign(${fields}.values());`;
    records.cleanup.unshift(`if (${lines}.lineCount > 0) ${fill}`);
  }
  records.arrays.set(keyOf(array), fields);
  return `${fields}.split();`;
}

function livesInRound(gen: Generator, { loop }: RecordLoop, { binding }: Variable): boolean {
  return typeof binding !== "string" && gen.layout.declaredIn(loop.body).includes(binding) &&
    !gen.surroundings.cells.has(binding);
}

function printingStep(gen: Generator, { plan: { loop, printsEachLine }, output }: RecordScope): Js {
  if (loop.step === undefined || !printsEachLine) return "";
  if (output === undefined) return block(gen, loop.step, undefined);
  return effect(gen, printOf(topicAt(loop.at)), undefined);
}
