/** The preview after a keystroke: the stages over the samples, from the first one that changed. */

import type { Host } from "../../lib/host.ts";
import type { CommandLine } from "../../lib/ptp/options/parse.ts";
import type { Input } from "../../lib/ptp/stage.ts";
import { Stepper, type Track } from "../../lib/ptp/stepper.ts";
import { harmlessHost } from "./harmless_host.ts";
import { patternToHighlight } from "./matches.ts";
import { originsAfterMerge, originsInFile, type Tracer } from "./origins.ts";
import type { HeldInput, Preview, Progress, Snapshot } from "./protocol.ts";
import { readSamples, type Samples } from "./samples.ts";
import { printedLines, snapshotOf } from "./snapshots.ts";
import { noteAction, WatchedPipeline } from "./watched_pipeline.ts";

/** What holds for as long as the inputs and the settings stay the same. */
interface Bench {
  readonly key: string;
  readonly samples: Samples;
  readonly stepper: Stepper;
  readonly inputs: readonly Snapshot[];
  readonly slots: Map<string, Slot>;
}

/** The last run of one step on one input. */
interface Slot {
  readonly blocked: string[];
  snapshot?: Snapshot;
}

export class SampleRunner {
  private bench: Bench | undefined = undefined;
  /** Where blocked actions go at the moment. */
  private blocked: string[] = [];

  constructor(private readonly system: Host, private readonly held: HeldInput) {}

  async run(
    typed: CommandLine,
    firstFile: number,
    report: (progress: Progress) => void,
  ): Promise<Preview> {
    const pipeline = new WatchedPipeline(typed, (stage, step) => (input, context) => {
      report({ step });
      this.blocked = [];
      bench.slots.set(slotName(context.input, step), { blocked: this.blocked });
      return stage.run(input, context);
    });
    const { commandLine } = pipeline;
    const bench = await this.benchFor(commandLine, firstFile);
    const whileCompiling: string[] = this.blocked = [];
    const { tracks, stop } = await bench.stepper.run(commandLine);

    const { files, fileCount, messages } = bench.samples;
    const steps = bench.inputs.map((input) => [input]);
    for (const [index, track] of tracks.entries()) {
      const isMerged = index === files.length;
      const trace = isMerged
        ? originsAfterMerge(steps.map((own) => own.at(-1)!), track.results[0]?.hasHeader ? 1 : 0)
        : originsInFile(index);
      const snapshots = await snapshotsOf(track, commandLine, bench, trace);
      for (const own of isMerged ? steps : [steps[index]]) own.push(...snapshots);
    }
    const blockedAt = (step: number): readonly string[] =>
      step === 0 ? whileCompiling : steps.flatMap((own) => own[step]?.blocked ?? []);
    return {
      ...pipeline.summary(blockedAt),
      files: files.map(({ input: { label, size }, isCut }, index) => (
        { label, size, isCut, steps: steps[index] }
      )),
      fileCount,
      stop: stop && { step: stop.stage + 1, message: stop.message },
      warnings: printedLines(messages),
    };
  }

  private async benchFor({ settings }: CommandLine, firstFile: number): Promise<Bench> {
    const key = JSON.stringify([settings, firstFile]);
    if (this.bench?.key === key) return this.bench;
    const samples = await readSamples(this.system, settings, this.held, firstFile);
    const onBlocked = (action: string): void => noteAction(this.blocked, action);
    const stepper = new Stepper(harmlessHost(this.system, { onBlocked }), samples.files);
    const inputs = samples.files.map(({ batches: [lines] }, index) =>
      snapshotOf(lines, originsInFile(index))
    );
    return this.bench = { key, samples, stepper, inputs, slots: new Map() };
  }
}

function slotName({ number, label }: Input, step: number): string {
  return `${number} ${label} ${step}`;
}

async function snapshotsOf(
  { input, firstStage, results }: Track,
  { stages }: CommandLine,
  { slots }: Bench,
  trace: Tracer,
): Promise<Snapshot[]> {
  const snapshots: Snapshot[] = [];
  for (const [index, result] of results.entries()) {
    const slot = slots.get(slotName(input, firstStage + index + 1)) ?? { blocked: [] };
    const pattern = await patternToHighlight(stages[firstStage + index]);
    slot.snapshot ??= snapshotOf(result.lines, trace, { ...result, ...slot, pattern });
    snapshots.push(slot.snapshot);
  }
  return snapshots;
}
