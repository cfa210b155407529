/** Turns the commands of a command line into stages, and chains them. */

import { type Batch, type Batches, lineCount } from "./batch.ts";
import { UsageError } from "./errors.ts";
import type { StageSpec } from "./options/parse.ts";
import { type Plan, plan, type PlanOptions, type Step } from "./plan.ts";
import type { Session } from "./session.ts";
import { Spool } from "./spool.ts";
import type { Input, Stage } from "./stage.ts";

export interface BuiltStage {
  readonly spec: StageSpec;
  readonly stage: Stage;
  readonly regroup: Regrouping | undefined;
}

/** Runs ahead of a stage, to make records of lines. */
export interface Regrouping extends Pick<Stage, "run"> {
  /** It holds lines of a record that is not yet complete. */
  isMidRecord(): boolean;
}

/** Sees the whole result of each stage. */
export type StageObserver = (spec: StageSpec, input: Input, result: readonly Batch[]) => void;

/** Compiles all regexes and code, so that a mistake shows before any file is touched. */
export async function buildStages(
  specs: readonly StageSpec[],
  session: Session,
): Promise<BuiltStage[]> {
  const built: BuiltStage[] = [];
  for (const spec of specs) {
    const call = { name: spec.name, args: spec.args, modes: spec.modes, session };
    try {
      const load = spec.isJavaScript ? spec.option.inJavaScript : spec.option.command;
      const plain = await (await load!())(call);
      const stage = await session.headers?.adapt(plain, spec) ?? plain;
      const csv = spec.startsCsv ? await import("./commands/csv_records.ts") : undefined;
      built.push({ spec, stage, regroup: csv?.joinCsvRecords(call) });
    } catch (error) {
      if (error instanceof UsageError) error.word ??= spec.words.start;
      throw error;
    }
  }
  return built;
}

/** Stages that run together: those before `--merge`, or the rest. */
export class Pipeline {
  readonly plan: Plan;

  /** With a `session`, lines that have to wait may do so in a temporary file. */
  constructor(
    readonly stages: readonly BuiltStage[],
    options: PlanOptions,
    private readonly session?: Session,
  ) {
    // Once lines are regrouped, a number of them means something else.
    const planned = stages.map(({ stage, regroup }) =>
      regroup ? { ...stage, wants: undefined } : stage
    );
    this.plan = plan(planned, options);
  }

  /** Some of the work may remain, to be done as the result is read. */
  run(batches: Batches, input: Input, observe?: StageObserver): Batches {
    if (observe === undefined) return this.runFrom(0, batches, input);
    for (const [index, built] of this.stages.entries()) {
      const step = { ...this.plan.steps[index], wanted: undefined };
      observe(built.spec, input, batches = Array.from(runStage(built, step, batches, input)));
    }
    return this.plan.outputWaits ? hold(batches, this.session).batches : batches;
  }

  runFirst(count: number, batches: Batches, input: Input): Batches {
    return this.runStages(0, count, batches, input);
  }

  runFrom(first: number, batches: Batches, input: Input): Batches {
    const result = this.runStages(first, this.stages.length, batches, input);
    return this.plan.outputWaits ? hold(result, this.session).batches : result;
  }

  private runStages(first: number, end: number, batches: Batches, input: Input): Batches {
    for (let index = first; index < end; index++) {
      batches = runStage(this.stages[index], this.plan.steps[index], batches, input, this.session);
    }
    return batches;
  }
}

export function runStage(
  built: BuiltStage,
  step: Step,
  batches: Batches,
  input: Input,
  session?: Session,
): Batches {
  const { mayStopEarly, hasMarkers, wanted } = step;
  const context = { input, mayStopEarly, hasMarkers, wanted, lineCount: undefined };
  if (built.regroup) batches = built.regroup.run(batches, context);
  if (!step.waits) return built.stage.run(batches, context);
  const held = hold(batches, session);
  return built.stage.run(held.batches, { ...context, lineCount: held.lineCount });
}

/** Lets everything before it finish. */
export function hold(input: Batches, session?: Session): { batches: Batches; lineCount: number } {
  if (session === undefined) {
    const batches = Array.from(input);
    return { batches, lineCount: lineCount(batches) };
  }
  const spool = new Spool(input, session);
  return { batches: spool.forwards(), lineCount: spool.lineCount };
}
