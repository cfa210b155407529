/** Turns the commands of a command line into stages, and chains them. */

import { type Batch, type Batches, lineCount } from "./batch.ts";
import { UsageError } from "./errors.ts";
import type { StageSpec } from "./options/parse.ts";
import { type Plan, plan, type PlanOptions, type Step } from "./plan.ts";
import type { Session } from "./session.ts";
import type { Input, Stage } from "./stage.ts";

export interface BuiltStage {
  readonly spec: StageSpec;
  readonly stage: Stage;
  /** Runs ahead of the stage, to make records of lines. */
  readonly regroup: Stage["run"] | undefined;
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
      const stage = await (await spec.option.command!())(call);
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

  constructor(readonly stages: readonly BuiltStage[], options: PlanOptions) {
    this.plan = plan(stages.map(({ stage }) => stage), options);
  }

  /** Some of the work may remain, to be done as the result is read. */
  run(batches: Batches, input: Input, observe?: StageObserver): Batches {
    for (const [index, built] of this.stages.entries()) {
      batches = runStage(built, this.plan.steps[index], batches, input);
      if (observe) observe(built.spec, input, batches = Array.from(batches));
    }
    return this.plan.outputWaits ? Array.from(batches) : batches;
  }
}

export function runStage(built: BuiltStage, step: Step, batches: Batches, input: Input): Batches {
  const { mayStopEarly, hasMarkers } = step;
  const context = { input, mayStopEarly, hasMarkers, lineCount: undefined };
  if (built.regroup) batches = built.regroup(batches, context);
  if (!step.waits) return built.stage.run(batches, context);
  const held = Array.from(batches);
  return built.stage.run(held, { ...context, lineCount: lineCount(held) });
}
