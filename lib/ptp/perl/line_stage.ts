/** A stage that runs Perl for each line, with `$_`, `$n`, `$.` and the markers in place. */

import { Box } from "../../perl/runtime/box.ts";
import { toText } from "../../perl/runtime/convert.ts";
import { LoopJump } from "../../perl/runtime/errors.ts";
import type { Value } from "../../perl/runtime/value.ts";
import { Batch, type Batches } from "../batch.ts";
import { type BlockForm, ByteResults } from "../block_form.ts";
import { Failure } from "../errors.ts";
import { combine, FILES, type Footprint } from "../footprint.ts";
import { asRebuilt, type Stage, type StageContext, streaming } from "../stage.ts";
import type { Code } from "./code.ts";
import { MARKER_ARRAY } from "./code_footprint.ts";
import type { Cursor } from "./cursor.ts";
import type { PerlEnvironment } from "./environment.ts";
import { LineLoop, type Outcome } from "./line_loop.ts";
import { LineResults } from "./line_results.ts";
import { isLinewise } from "./linewise.ts";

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
  /** Present if `step` only runs the one code for this, which a compiled loop can do too. */
  readonly outcome?: Outcome;
}

/** The quicker ways, if any, to run a task. */
interface Shortcuts {
  readonly block?: BlockForm;
  readonly loop?: LineLoop;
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

  const byteResults = new ByteResults();
  let shortcuts: Shortcuts | undefined;
  let seen = 0;
  function shortcutsFor(batch: Batch): Shortcuts {
    seen += batch.lent ? SHORTCUT_THRESHOLD : batch.content.length;
    return seen < SHORTCUT_THRESHOLD ? {} : shortcuts ??= findShortcuts(task);
  }

  const stage = streaming(function* (input, context): Batches {
    const runner = new LineRunner(perl, task, context, byteResults);
    const isSeenOutside = footprint().writes?.includes(FILES);
    const asOneBatch = footprint().needsAllLines && reachesAllMarkers(task);
    for (const code of task.codes) code.restoreDefinitions();
    for (const batch of asOneBatch ? [Batch.concat(Array.from(input))] : input) {
      if (isSeenOutside) perl.session.outputs.flush();
      const result = runner.run(batch, asOneBatch ? {} : shortcutsFor(batch));
      yield task.rebuildsLines ? asRebuilt(result, perl.session) : result;
    }
  }, footprint);
  return { ...stage, isLinewise: () => !task.setsMarkers && task.codes.every(isLinewise) };
}

function findShortcuts({ codes, blockForm, outcome }: LineTask): Shortcuts {
  if (!codes.every((code) => code.isOptimizable)) return {};
  const loops = outcome !== undefined && LineLoop.suits(codes[0]);
  return { block: blockForm?.(), loop: loops ? new LineLoop(codes[0], outcome) : undefined };
}

/** A line as code sees it: what earlier code left there, if it is still unchanged. */
export function lineValue(line: string, batch: Batch, index: number): Value {
  const value = batch.values?.[index];
  return value !== undefined && toText(value) === line ? value : line;
}

function reachesAllMarkers({ codes }: LineTask): boolean {
  return codes.some(({ effects: { reads, writes, actions } }) =>
    reads.has(MARKER_ARRAY) || writes.has(MARKER_ARRAY) || actions.has("unknown")
  );
}

/** One stage's way through one input. */
class LineRunner {
  private linesDone = 0;

  constructor(
    private readonly perl: PerlEnvironment,
    private readonly task: LineTask,
    private readonly context: StageContext,
    private readonly byteResults: ByteResults,
  ) {}

  run(batch: Batch, { block, loop }: Shortcuts): Batch {
    const { perl } = this;
    // A shortcut sees only the text of each line.
    const whole = (block ?? loop) && !batch.values ? batch.inBlockForm() : undefined;
    const done = whole?.isBlock ? block?.(whole) : undefined;
    if (done !== undefined) {
      this.linesDone += batch.length;
      return done;
    }
    const { topic } = perl.runtime;
    const outerTopic = topic.scalar;
    const results = new LineResults(batch, loop?.lines);
    perl.enter(this.context, batch);
    try {
      const loops = loop && whole?.isBlock && !whole.isEmpty;
      const doneCount = loops ? this.runLoop(loop, whole, batch, results) : 0;
      const lines = doneCount === batch.length ? [] : batch.lines();
      for (let index = doneCount; index < lines.length; index++) {
        results.add(index, this.runLine(lines[index], index, batch));
      }
    } finally {
      topic.scalar = outerTopic;
      perl.flush();
    }
    return results.toBatch(perl.cursor.changedMarkers ?? batch.markers, this.byteResults);
  }

  /** `whole` is `batch` as a block. Returns how many lines it has done: all, unless one fails. */
  private runLoop(loop: LineLoop, whole: Batch, batch: Batch, results: LineResults): number {
    const { perl, perl: { cursor, runtime } } = this;
    const { lines } = loop;
    const topic = runtime.topic.scalar = new Box();
    perl.moveTo(0, this.linesDone);
    runtime.match = undefined;
    cursor.loop = lines;
    try {
      loop.run(whole, results);
      this.linesDone += lines.lineCount;
    } catch (thrown) {
      const { index } = lines;
      this.linesDone += index + 1;
      results.add(index, this.recover(thrown, batch.lines()[index], index, batch, topic));
    } finally {
      cursor.loop = undefined;
    }
    batch.noteLength(lines.lineCount);
    return lines.index + 1;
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
