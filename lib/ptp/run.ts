/** Takes each input through the pipeline to the output. */

import type { Host } from "../host.ts";
import type { MainOptions } from "../main_options.ts";
import { survey } from "../parallel/survey.ts";
import type { Progress } from "../progress.ts";
import type { Sieve } from "../text/sieve.ts";
import type { Batch, Batches } from "./batch.ts";
import { EarlyExit, InputFailure } from "./errors.ts";
import { OUTPUT, SOURCE } from "./footprint.ts";
import { loadGzipFor } from "./io/compression.ts";
import { type Destination, openDestination } from "./io/destination.ts";
import { FileReader } from "./io/file_reader.ts";
import { type InputFile, listInputs } from "./io/input_files.ts";
import { ReadInput, SmallFiles } from "./io/small_files.ts";
import type { CommandLine } from "./options/parse.ts";
import type { Settings } from "./options/settings.ts";
import { buildStages, type BuiltStage, hold, Pipeline, type StageObserver } from "./pipeline.ts";
import { Session } from "./session.ts";
import type { SharedInput } from "./sharing/shared_input.ts";
import type { Input } from "./stage.ts";

/** Fewer files than this gain nothing from `SmallFiles`. */
const MANY_FILES = 16;

export interface RunOptions extends Pick<MainOptions, "optimize" | "threads" | "memoryBudget"> {
  readonly observe?: StageObserver;
}

/** Returns the exit status, or throws a `Failure`. */
export async function runCommandLine(
  commandLine: CommandLine,
  host: Host,
  options: RunOptions,
): Promise<number> {
  const { settings } = commandLine;
  const progress = await progressFor(settings, host);
  const session = await Session.start(progress?.host ?? host, settings, options.optimize);
  session.memoryBudget = options.memoryBudget ?? session.memoryBudget;
  let shared: SharedInput | undefined;
  let status = 1;
  try {
    const stages = await buildStages(commandLine.stages, session);
    const files = await listInputs(session);
    if (!settings.abort) await loadGzipFor(files, session, !stages.some(mayActBeforeReading));
    if (settings.diff) session.printedEdits = await import("./diff/printed_edit.ts");
    const run = new Run(session, stages, files, options.observe);
    progress?.expect(files);
    const found = options.observe ? undefined : survey(files, settings.jobs, host, options);
    if (found !== undefined) {
      const { SharedInput } = await import("./sharing/shared_input.ts");
      const args = commandLine.words.map(({ text }) => text);
      shared = new SharedInput(args, found, run.perInput, run.merged !== undefined, session);
    }
    if (!settings.abort) run.process(files, shared);
    status = session.hasFailed ? 1 : 0;
  } catch (error) {
    if (!(error instanceof EarlyExit)) throw error;
    status = error.status;
  } finally {
    shared?.dismiss();
    progress?.finish();
    session.outputs.close();
    status = session.perl?.finish(status) ?? status;
  }
  return status;
}

function mayActBeforeReading({ stage }: BuiltStage): boolean {
  const { writes = [] } = stage.footprint?.() ?? {};
  return writes.includes(SOURCE) || (stage.pace === "once" && writes.includes(OUTPUT));
}

async function progressFor(settings: Settings, host: Host): Promise<Progress | undefined> {
  if (!host.stderr.isTerminal() || settings.debug > 0) return undefined;
  const outputIsSeen = (settings.diff || !settings.inPlace) && !settings.output &&
    host.stdout.isTerminal();
  return outputIsSeen ? undefined : new (await import("../progress.ts")).Progress(host);
}

/** The stages that run on each input, and those from `--merge` on, if it is there. */
export function splitAtMerge(stages: readonly BuiltStage[]): [BuiltStage[], BuiltStage[]] {
  const merge = stages.findIndex(({ spec }) => spec.option.merges);
  return merge < 0 ? [[...stages], []] : [stages.slice(0, merge), stages.slice(merge)];
}

export function mergedInput(isTerminated: () => boolean): Input {
  return { path: "-", label: "<merged input>", number: 1, isTerminated };
}

export class Run {
  readonly perInput: Pipeline;
  readonly merged: Pipeline | undefined;
  private readonly tracesLines: boolean;
  private readonly smallFiles: SmallFiles | undefined;
  private destination!: Destination;
  private shared: SharedInput | undefined = undefined;
  private lastReader: FileReader | undefined = undefined;

  constructor(
    private readonly session: Session,
    stages: readonly BuiltStage[],
    private readonly files: readonly InputFile[],
    private readonly observe?: StageObserver,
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
    }, session);
    this.merged = merges
      ? new Pipeline(after, { optimize, keepsVariables, output }, session)
      : undefined;
    // Messages name a line of the file, which only the first stage can get by counting.
    this.tracesLines = before.some(({ stage, regroup }, index) =>
      regroup === undefined
        ? index > 0 && stage.footprint?.().mayFail
        : index > 0 || stage.footprint?.().mayFail
    );
    const joins = before.every(({ stage, regroup }) =>
      stage.isLinewise?.() && stage.footprint === undefined && regroup === undefined
    );
    const hasMany = files.length >= MANY_FILES;
    this.smallFiles = hasMany && optimize && observe === undefined && SmallFiles.suit(session)
      ? new SmallFiles(session, { joins, tracesLines: this.tracesLines })
      : undefined;
    this.trace();
  }

  /** A worker gives only some of the files at a time. */
  process(files: readonly InputFile[], shared?: SharedInput): void {
    this.shared = shared;
    this.destination = openDestination(this.session);
    if (this.merged !== undefined) return this.processMerged(this.merged);
    for (const some of shared?.remaining(files, this.destination) ?? [files]) {
      for (const input of this.inputsOf(some)) {
        try {
          if (input instanceof ReadInput) this.destination.write(this.resultOfRead(input), input);
          else this.processOne(input);
        } catch (error) {
          this.skip(error);
        }
        this.session.outputs.inputDone(input instanceof ReadInput ? input.file : input);
      }
    }
  }

  private inputsOf(files: readonly InputFile[]): Iterable<ReadInput | InputFile> {
    return (files.length >= MANY_FILES ? this.smallFiles?.read(files) : undefined) ?? files;
  }

  private resultOfRead(input: ReadInput, resetsPerl = true): Batches {
    if (resetsPerl) this.session.perl?.startInput(input);
    return this.perInput.run(input.batches, input);
  }

  private processOne(file: InputFile): void {
    const reader = this.open(file);
    try {
      const above = reader.takeHeader();
      const result = this.resultOf(reader);
      const { headers } = this.session;
      this.destination.write(headers?.complete(result, reader, above) ?? result, reader, reader);
    } finally {
      reader.close();
    }
  }

  private resultOf(reader: FileReader): Batches {
    return this.shared?.run(reader, this.destination) ??
      this.perInput.run(reader.batches(), reader, this.observe);
  }

  private processMerged(merged: Pipeline): void {
    const { headers } = this.session;
    const input = mergedInput(() => this.lastInputIsTerminated());
    let batches: Batches = this.allInputs(input);
    if (!this.mergeStreams()) batches = hold(batches, this.session).batches;
    else if (headers !== undefined) batches = headers.started(batches);
    this.session.perl?.startInput(input);
    const result = merged.run(batches, input, this.observe);
    this.destination.write(headers?.complete(result, input) ?? result, input);
    this.lastReader?.close();
    for (const file of this.files) this.session.outputs.inputDone(file);
  }

  /** The two halves may interleave if the first touches nothing, Perl's variables included. */
  private mergeStreams(): boolean {
    return this.session.optimize && this.observe === undefined &&
      this.perInput.stages.every(({ stage }) => stage.footprint === undefined);
  }

  private *allInputs(merged: Input): Generator<Batch> {
    const resetsPerl = !this.mergeStreams();
    for (const input of this.inputsOf(this.files)) {
      try {
        const result = input instanceof ReadInput
          ? this.resultOfRead(input, resetsPerl)
          : this.resultToMerge(this.open(input, resetsPerl), merged);
        for (const batch of result) yield batch.withColumns({ origins: undefined });
      } catch (error) {
        this.skip(error);
      }
    }
  }

  private resultToMerge(reader: FileReader, merged: Input): Batches {
    reader.takeHeader();
    const result = this.resultOf(reader);
    this.session.headers?.merge(reader, merged);
    return result;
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
      sieve: this.sieve(),
      lends: this.session.optimize && this.observe === undefined,
      beforeWaiting: (midRecord) => this.destination.catchUp(midRecord),
      through: (stream) => this.shared?.sourceFor(file, stream) ?? stream,
    });
    if (resetsPerl) this.session.perl?.startInput(reader);
    return reader;
  }

  private sieve(): Sieve | undefined {
    const [first] = this.perInput.stages;
    const needsAllLines = this.tracesLines || this.observe !== undefined ||
      this.session.headers !== undefined || first?.regroup !== undefined;
    return needsAllLines ? undefined : first?.stage.sieve;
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
