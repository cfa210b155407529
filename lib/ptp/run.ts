/** Takes each input through the pipeline to the output. */

import type { Host } from "../host.ts";
import type { Batch, Batches } from "./batch.ts";
import { EarlyExit, InputFailure } from "./errors.ts";
import { OUTPUT } from "./footprint.ts";
import { type Destination, openDestination } from "./io/destination.ts";
import { FileReader } from "./io/file_reader.ts";
import { type InputFile, listInputs } from "./io/input_files.ts";
import type { CommandLine } from "./options/parse.ts";
import { buildStages, type BuiltStage, Pipeline, type StageObserver } from "./pipeline.ts";
import { Session } from "./session.ts";
import type { Input } from "./stage.ts";

export interface RunOptions {
  readonly optimize: boolean;
  readonly observe?: StageObserver;
}

/** Returns the exit status, or throws a `Failure`. */
export async function runCommandLine(
  commandLine: CommandLine,
  host: Host,
  options: RunOptions,
): Promise<number> {
  const session = await Session.start(host, commandLine.settings, options.optimize);
  let status = 1;
  try {
    const stages = await buildStages(commandLine.stages, session);
    const files = await listInputs(session);
    const run = new Run(session, stages, files, options.observe);
    if (!session.settings.abort) run.processAll();
    status = session.hasFailed ? 1 : 0;
  } catch (error) {
    if (!(error instanceof EarlyExit)) throw error;
    status = error.status;
  } finally {
    session.outputs.close();
    status = session.perl?.finish(status) ?? status;
  }
  return status;
}

/** The stages that run on each input, and those from `--merge` on, if it is there. */
export function splitAtMerge(stages: readonly BuiltStage[]): [BuiltStage[], BuiltStage[]] {
  const merge = stages.findIndex(({ spec }) => spec.option.merges);
  return merge < 0 ? [[...stages], []] : [stages.slice(0, merge), stages.slice(merge)];
}

export function mergedInput(isTerminated: () => boolean): Input {
  return { path: "-", label: "<merged input>", number: 1, isTerminated };
}

class Run {
  private readonly perInput: Pipeline;
  private readonly merged: Pipeline | undefined;
  private readonly tracesLines: boolean;
  private destination!: Destination;
  private lastReader: FileReader | undefined = undefined;

  constructor(
    private readonly session: Session,
    stages: readonly BuiltStage[],
    private readonly files: readonly InputFile[],
    private readonly observe: StageObserver | undefined,
  ) {
    const { settings, outputs } = session;
    const [before, after] = splitAtMerge(stages);
    outputs.protect(files, settings);
    // Under `ptp log >> log`, a reader that streamed would never reach the end.
    const optimize = session.optimize && !outputs.stdoutIsInput();
    const keepsVariables = settings.preservePerlEnv;
    const output = settings.inPlace ? {} : { writes: [OUTPUT] };
    const merges = after.length > 0;
    this.perInput = new Pipeline(before, {
      optimize,
      keepsVariables,
      output: merges ? {} : output,
    });
    this.merged = merges ? new Pipeline(after, { optimize, keepsVariables, output }) : undefined;
    // Messages name a line of the file, which only the first stage can get by counting.
    this.tracesLines = before.some(({ stage, regroup }, index) =>
      regroup === undefined
        ? index > 0 && stage.footprint?.().mayFail
        : index > 0 || stage.footprint?.().mayFail
    );
    this.trace();
  }

  processAll(): void {
    this.destination = openDestination(this.session);
    if (this.merged !== undefined) return this.processMerged(this.merged);
    for (const file of this.files) {
      try {
        this.processOne(file);
      } catch (error) {
        this.skip(error);
      }
      this.session.outputs.inputDone(file);
    }
  }

  private processOne(file: InputFile): void {
    const reader = this.open(file);
    try {
      const result = this.perInput.run(reader.batches(), reader, this.observe);
      this.destination.write(result, reader, reader);
    } finally {
      reader.close();
    }
  }

  private processMerged(merged: Pipeline): void {
    let batches: Batches = this.allInputs();
    if (!this.mergeStreams()) batches = Array.from(batches);
    const input = mergedInput(() => this.lastInputIsTerminated());
    this.session.perl?.startInput(input);
    this.destination.write(merged.run(batches, input, this.observe), input);
    this.lastReader?.close();
    for (const file of this.files) this.session.outputs.inputDone(file);
  }

  /** The two halves may interleave if the first touches nothing, Perl's variables included. */
  private mergeStreams(): boolean {
    return this.session.optimize && this.observe === undefined &&
      this.perInput.stages.every(({ stage }) => stage.footprint === undefined);
  }

  private *allInputs(): Generator<Batch> {
    const resetsPerl = !this.mergeStreams();
    for (const file of this.files) {
      try {
        const reader = this.open(file, resetsPerl);
        for (const batch of this.perInput.run(reader.batches(), reader, this.observe)) {
          yield batch.withColumns({ origins: undefined });
        }
      } catch (error) {
        this.skip(error);
      }
    }
  }

  /** The merged stages may have stopped before the last input was opened. */
  private lastInputIsTerminated(): boolean {
    const last = this.files.at(-1);
    if (last === undefined) return true;
    try {
      const reader = this.lastReader?.file === last ? this.lastReader : this.open(last, false);
      return reader.isTerminated();
    } catch (error) {
      if (error instanceof InputFailure) return true;
      throw error;
    }
  }

  private open(file: InputFile, resetsPerl = true): FileReader {
    this.session.trace(`reading ${file.label}`);
    this.lastReader?.close();
    const reader = this.lastReader = new FileReader(file, this.session, {
      tracesLines: this.tracesLines,
      beforeWaiting: (midRecord) => this.destination.catchUp(midRecord),
    });
    if (resetsPerl) this.session.perl?.startInput(reader);
    return reader;
  }

  private skip(error: unknown): void {
    if (!(error instanceof InputFailure)) throw error;
    this.session.fail(error.message);
  }

  private trace(): void {
    const { session } = this;
    if (session.settings.debug === 0) return;
    session.trace(`settings ${JSON.stringify(session.settings)}`);
    session.trace(`inputs ${JSON.stringify(this.files.map(({ path }) => path))}`);
    for (const { stages, plan } of [this.perInput, ...this.merged ? [this.merged] : []]) {
      stages.forEach(({ spec, stage }, index) => {
        const pace = plan.steps[index].waits ? `${stage.pace}, after a barrier` : stage.pace;
        session.trace(`stage ${spec.name} ${JSON.stringify(spec.args)} (${pace})`);
        session.trace(`  modes ${JSON.stringify(spec.modes)}`);
      });
    }
  }
}
