/** A stage that runs Perl for each line, with `$_`, `$n`, `$.` and the markers in place. */

import { Box } from "../../perl/runtime/box.ts";
import { toText } from "../../perl/runtime/convert.ts";
import { LoopJump } from "../../perl/runtime/errors.ts";
import type { Value } from "../../perl/runtime/value.ts";
import { Batch, type Batches } from "../batch.ts";
import { Failure } from "../errors.ts";
import { combine, FILES, type Footprint } from "../footprint.ts";
import { asRebuilt, type Stage, type StageContext, streaming } from "../stage.ts";
import type { BlockForm } from "./block_forms.ts";
import type { Code } from "./code.ts";
import { MARKER_ARRAY } from "./code_footprint.ts";
import type { Cursor } from "./cursor.ts";
import type { PerlEnvironment } from "./environment.ts";
import { FieldLoop } from "./field_loop.ts";
import { isLinewise } from "./linewise.ts";

/** What a line becomes, given the value of the code; undefined drops it. */
export type Conclude = (value: Value, topic: Box, cursor: Cursor) => Value;

export interface LineTask {
  /** The option, for messages. */
  readonly name: string;
  /** All the code that `step` may run. */
  readonly codes: readonly Code[];
  /** Returns the new line, or undefined to drop it. `topic` is `$_`. */
  step(line: string, topic: Box, cursor: Cursor): Value;
  /** The same after an error. By default the line stays as it was. */
  recover?(line: string, topic: Box): Value;
  /** An error is reported, and does not end the run. */
  readonly goesOn?: boolean;
  readonly setsMarkers?: boolean;
  readonly rebuildsLines?: boolean;
  /** Finds a way to do the same to a whole block. */
  readonly blockForm?: () => BlockForm | undefined;
  /** Present if `step` only runs the one code and concludes, which a compiled loop can do too. */
  readonly inLoop?: { readonly conclude: Conclude; readonly usesValue: boolean };
}

/** The quicker ways, if any, to run a task. */
interface Shortcuts {
  readonly block?: BlockForm;
  readonly loop?: FieldLoop;
}

/** For fewer characters than this, finding and compiling a shortcut takes longer than it saves. */
const SHORTCUT_THRESHOLD = 8192;

export function lineStage(perl: PerlEnvironment, task: LineTask): Stage {
  const use = task.goesOn ? "per line, going on after errors" : "per line";
  let known: Footprint | undefined;
  const footprint = (): Footprint =>
    known ??= task.codes.map((code) => code.footprint(use))
      .reduce((all, one) => combine(all, one), { setsMarkers: task.setsMarkers });
  perl.lineFootprints.push(footprint);

  let shortcuts: Shortcuts | undefined;
  let seen = 0;
  function shortcutsFor({ content }: Batch): Shortcuts {
    seen += content.length;
    return seen < SHORTCUT_THRESHOLD ? {} : shortcuts ??= findShortcuts(task);
  }

  const stage = streaming(function* (input, context): Batches {
    const runner = new LineRunner(perl, task, context);
    const isSeenOutside = footprint().writes?.includes(FILES);
    const asOneBatch = footprint().needsAllLines && reachesAllMarkers(task);
    for (const code of task.codes) code.restoreDefinitions();
    for (const batch of asOneBatch ? [Batch.concat(Array.from(input))] : input) {
      if (isSeenOutside) perl.session.outputs.flush();
      const result = runner.run(batch, shortcutsFor(batch));
      yield task.rebuildsLines ? asRebuilt(result, perl.session) : result;
    }
  }, footprint);
  return { ...stage, isLinewise: () => !task.setsMarkers && task.codes.every(isLinewise) };
}

function findShortcuts({ codes, blockForm, inLoop }: LineTask): Shortcuts {
  if (!codes.every((code) => code.isOptimizable)) return {};
  const loops = inLoop !== undefined && FieldLoop.suits(codes[0]);
  return {
    block: blockForm?.(),
    loop: loops ? new FieldLoop(codes[0], inLoop.usesValue) : undefined,
  };
}

/** A line as code sees it: what earlier code left there, if it is still unchanged. */
export function lineValue(line: string, batch: Batch, index: number): Value {
  const value = batch.values?.[index];
  return value !== undefined && toText(value) === line ? value : line;
}

function isMoreThanText(value: Value): boolean {
  return typeof value === "number" ? !Number.isInteger(value) : typeof value === "object";
}

function reachesAllMarkers({ codes }: LineTask): boolean {
  return codes.some(({ effects: { reads, writes, actions } }) =>
    reads.has(MARKER_ARRAY) || writes.has(MARKER_ARRAY) || actions.has("unknown")
  );
}

/** What the lines of one batch have become so far. */
class Results {
  /** The lines that are done, dropped or not. */
  count = 0;
  private readonly texts: string[] = [];
  private readonly kept: number[] = [];
  private values: Value[] | undefined = undefined;

  constructor(private readonly batch: Batch) {}

  add(result: Value): void {
    const index = this.count++;
    if (result === undefined) return;
    if (isMoreThanText(result)) (this.values ??= new Array(this.batch.length))[index] = result;
    this.texts.push(toText(result));
    this.kept.push(index);
  }

  toBatch(markers: readonly Value[] | undefined): Batch {
    const { texts, kept, values } = this;
    const marked = this.batch.withColumns({ markers, values });
    const needsPicking = texts.length < this.count && !marked.isBare;
    return needsPicking ? marked.select(kept, texts) : marked.withContent(texts);
  }
}

/** One stage's way through one input. */
class LineRunner {
  private linesDone = 0;

  constructor(
    private readonly perl: PerlEnvironment,
    private readonly task: LineTask,
    private readonly context: StageContext,
  ) {}

  run(batch: Batch, { block, loop }: Shortcuts): Batch {
    const { perl } = this;
    // A shortcut sees only the text of each line.
    const whole = (block ?? loop) && !batch.values ? batch.inBlockForm() : undefined;
    const done = whole?.block === undefined ? undefined : block?.(whole);
    if (done !== undefined) {
      this.linesDone += batch.length;
      return done;
    }
    const { topic } = perl.runtime;
    const outerTopic = topic.scalar;
    const results = new Results(batch);
    perl.enter(this.context, batch);
    try {
      const isLooped = loop && whole?.block && whole.ascii && this.runLoop(loop, whole, results);
      const lines = isLooped ? [] : batch.lines();
      while (results.count < lines.length) {
        results.add(this.runLine(lines[results.count], results.count, batch));
      }
    } finally {
      topic.scalar = outerTopic;
      perl.flush();
    }
    return results.toBatch(perl.cursor.changedMarkers ?? batch.markers);
  }

  /** False if an error has left some lines undone. */
  private runLoop(loop: FieldLoop, batch: Batch, results: Results): boolean {
    const { perl, perl: { cursor, runtime }, task: { inLoop } } = this;
    if (runtime.io.separator.text !== "\n") return false;
    const topic = runtime.topic.scalar = new Box();
    perl.moveTo(0, this.linesDone);
    runtime.match = undefined;
    cursor.number++;
    try {
      loop.run(batch.block!, (value) => {
        results.add(inLoop!.conclude(value, topic, cursor));
        cursor.index++;
        cursor.number++;
      });
      this.linesDone += results.count;
      return true;
    } catch (thrown) {
      const index = results.count;
      this.linesDone += index + 1;
      results.add(this.recover(thrown, batch.lines()[index], index, batch, topic));
      return false;
    }
  }

  private runLine(line: string, index: number, batch: Batch): Value {
    const { perl, task } = this;
    const topic = perl.runtime.topic.scalar = new Box(lineValue(line, batch, index));
    perl.moveTo(index, ++this.linesDone);
    // As in a sub that is called anew, `$1` holds nothing from the line before.
    perl.runtime.match = undefined;
    try {
      return task.step(line, topic, perl.cursor);
    } catch (thrown) {
      return this.recover(thrown, line, index, batch, topic);
    }
  }

  private recover(thrown: unknown, line: string, index: number, batch: Batch, topic: Box): Value {
    const { task, context } = this;
    const skipsLine = thrown instanceof LoopJump && thrown.name === "next" && !thrown.label;
    const counted = this.linesDone + (context.input.skippedLines ?? 0);
    if (!skipsLine) this.report(thrown, batch.originAt(index) || counted);
    return task.recover === undefined ? line : task.recover(line, topic);
  }

  private report(thrown: unknown, lineNumber: number): void {
    const { perl, task, context } = this;
    const place = `${context.input.label} line ${lineNumber}`;
    const message = perl.describeError(thrown, place, task.name);
    if (!task.goesOn) throw new Failure(message);
    perl.session.report(message);
  }
}
