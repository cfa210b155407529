/** A stage that runs Perl for each line, with `$_`, `$n`, `$.` and the markers in place. */

import { Box } from "../../perl/runtime/box.ts";
import { toText } from "../../perl/runtime/convert.ts";
import { LoopJump } from "../../perl/runtime/errors.ts";
import type { Value } from "../../perl/runtime/value.ts";
import { Batch, type Batches } from "../batch.ts";
import { Failure } from "../errors.ts";
import { combine, FILES, type Footprint } from "../footprint.ts";
import { asRebuilt, type Stage, type StageContext, streaming } from "../stage.ts";
import type { Code } from "./code.ts";
import { MARKER_ARRAY } from "./code_footprint.ts";
import type { Cursor } from "./cursor.ts";
import type { PerlEnvironment } from "./environment.ts";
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
}

export function lineStage(perl: PerlEnvironment, task: LineTask): Stage {
  const use = task.goesOn ? "per line, going on after errors" : "per line";
  let known: Footprint | undefined;
  const footprint = (): Footprint =>
    known ??= task.codes.map((code) => code.footprint(use))
      .reduce((all, one) => combine(all, one), { setsMarkers: task.setsMarkers });
  perl.lineFootprints.push(footprint);

  const stage = streaming(function* (input, context): Batches {
    const runner = new LineRunner(perl, task, context);
    const isSeenOutside = footprint().writes?.includes(FILES);
    const asOneBatch = footprint().needsAllLines && reachesAllMarkers(task);
    for (const code of task.codes) code.restoreDefinitions();
    for (const batch of asOneBatch ? [Batch.concat(Array.from(input))] : input) {
      if (isSeenOutside) perl.session.outputs.flush();
      const result = runner.run(batch);
      yield task.rebuildsLines ? asRebuilt(result, perl.session) : result;
    }
  }, footprint);
  return { ...stage, isLinewise: () => !task.setsMarkers && task.codes.every(isLinewise) };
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

/** One stage's way through one input. */
class LineRunner {
  private linesDone = 0;

  constructor(
    private readonly perl: PerlEnvironment,
    private readonly task: LineTask,
    private readonly context: StageContext,
  ) {}

  run(batch: Batch): Batch {
    const { perl } = this;
    const { topic } = perl.runtime;
    const outerTopic = topic.scalar;
    const lines = batch.lines();
    const results: string[] = [];
    const kept: number[] = [];
    let values: Value[] | undefined;
    const split = batch.withContent(lines);
    perl.enter(this.context, split);
    try {
      for (let index = 0; index < lines.length; index++) {
        const result = this.runLine(lines[index], index, batch);
        if (result === undefined) continue;
        if (isMoreThanText(result)) (values ??= new Array(lines.length))[index] = result;
        results.push(toText(result));
        kept.push(index);
      }
    } finally {
      topic.scalar = outerTopic;
      perl.flush();
    }
    const marked = batch.withColumns({
      markers: perl.cursor.changedMarkers ?? batch.markers,
      values,
    });
    return kept.length === lines.length
      ? marked.withContent(results)
      : marked.select(kept, results);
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
      const skipsLine = thrown instanceof LoopJump && thrown.name === "next" && !thrown.label;
      const counted = this.linesDone + (this.context.input.skippedLines ?? 0);
      if (!skipsLine) this.report(thrown, batch.originAt(index) || counted);
      return task.recover === undefined ? line : task.recover(line, topic);
    }
  }

  private report(thrown: unknown, lineNumber: number): void {
    const { perl, task, context } = this;
    const place = `${context.input.label} line ${lineNumber}`;
    const message = perl.describeError(thrown, place, task.name);
    if (!task.goesOn) throw new Failure(message);
    perl.session.report(message);
  }
}
