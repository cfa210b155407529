/**
 * The preview of the whole input. It streams as a real run does, and a tap after each stage counts
 * the lines and keeps the first of them.
 */

import type { Host, Stream } from "../../lib/host.ts";
import type { Batch, Batches } from "../../lib/ptp/batch.ts";
import { UsageError } from "../../lib/ptp/errors.ts";
import { listInputs, STANDARD_STREAM } from "../../lib/ptp/io/input_files.ts";
import { failureMessage } from "../../lib/ptp/main.ts";
import type { CommandLine, StageSpec } from "../../lib/ptp/options/parse.ts";
import { initialModes } from "../../lib/ptp/options/settings.ts";
import { type SavedVariables, saveVariables } from "../../lib/ptp/perl/saved_variables.ts";
import { runCommandLine } from "../../lib/ptp/run.ts";
import { Session } from "../../lib/ptp/session.ts";
import { type Input, type Stage, type StageContext, streaming } from "../../lib/ptp/stage.ts";
import { harmlessHost, readThrough, replayedInput } from "./harmless_host.ts";
import { patternToHighlight } from "./matches.ts";
import { originsAfterMerge, originsInFile, type Tracer } from "./origins.ts";
import { type HeldInput, type Preview, type Progress, SAMPLE, type Snapshot } from "./protocol.ts";
import { SnapshotBuilder } from "./snapshots.ts";
import { noteAction, numbered, WatchedPipeline } from "./watched_pipeline.ts";

const SECONDS_BETWEEN_REPORTS = 0.1;
const MAX_PRINTED_LENGTH = 100_000;
const MERGED = 0;

/** What one step has done on one input. */
class Tap {
  readonly lines: SnapshotBuilder;
  linesIn = 0;
  seconds = 0;
  printed = "";
  variables: SavedVariables | undefined = undefined;

  constructor(readonly step: number, share: number) {
    this.lines = new SnapshotBuilder(share);
  }
}

export class WholeRun {
  /** By the input's number, then by step. */
  private readonly taps = new Map<number, Tap[]>();
  private readonly blocked: string[][] = [];
  private current = new Tap(0, 0);
  private failedStep: number | undefined = undefined;
  private mergeStep = Infinity;
  private mergesHeaders = false;
  private specs: readonly StageSpec[] = [];
  private share = 1;
  private bytesRead = 0;
  private bytesInAll = 0;
  private lastSwitch = 0;
  private lastReport = 0;

  constructor(
    private readonly system: Host,
    private readonly held: HeldInput,
    private readonly firstFile: number,
    private readonly report: (progress: Progress) => void,
  ) {}

  async run(typed: CommandLine): Promise<Preview> {
    const pipeline = new WatchedPipeline(typed, (...watched) => this.tapped(...watched));
    const { commandLine } = pipeline;
    this.specs = commandLine.stages;
    const host = this.host();
    const inputs = await listInputs(await Session.start(host, commandLine.settings, true));
    const shown = inputs.slice(this.firstFile, this.firstFile + SAMPLE.files);
    const pipeSize = this.held.head.length + this.held.spoolSize;
    for (const { path, status } of inputs) {
      this.bytesInAll += path === STANDARD_STREAM ? pipeSize : status?.size ?? 0;
    }
    this.share = 1 / shown.length;
    this.mergeStep = commandLine.stages.findIndex(({ option }) => option.merges) + 1 || Infinity;
    const stop = await this.runToEnd(commandLine, host).finally(() => host.stdin.close());

    const steps: Snapshot[][] = [];
    for (const [index, { number }] of shown.entries()) {
      steps.push(await this.snapshots(number, commandLine, originsInFile(index)));
    }
    const ends = this.firstFile === 0 ? steps.flatMap((own) => own.slice(-1)) : [];
    const headerLines = this.mergesHeaders ? 1 : 0;
    const merged = await this.snapshots(MERGED, commandLine, originsAfterMerge(ends, headerLines));
    return {
      ...pipeline.summary((step) => this.blocked[step] ?? []),
      files: shown.map(({ path, label, status }, index) => ({
        label,
        size: status?.kind === "file" ? status.size : undefined,
        isCut: path === STANDARD_STREAM && !this.held.isComplete,
        steps: steps[index].length === this.mergeStep ? [...steps[index], ...merged] : steps[index],
      })),
      fileCount: inputs.length,
      stop,
      warnings: [],
    };
  }

  private host(): Host {
    const counting = (stream: Stream): Stream =>
      readThrough(stream, (buffer) => {
        const count = stream.read(buffer);
        this.bytesRead += count;
        return count;
      });
    return harmlessHost(this.system, {
      stdin: replayedInput(this.system, this.held),
      watch: counting,
      onBlocked: (action) => noteAction(this.blocked[this.current.step] ??= [], action),
      onMessage: (text) => {
        if (this.current.printed.length < MAX_PRINTED_LENGTH) this.current.printed += text;
      },
    });
  }

  private async runToEnd(commandLine: CommandLine, host: Host): Promise<Preview["stop"]> {
    const stages = [this.inputStage(host), ...commandLine.stages];
    let message = "exit";
    try {
      await runCommandLine({ ...commandLine, stages }, host, { optimize: true });
    } catch (error) {
      const failure = error instanceof UsageError ? undefined : failureMessage(error);
      if (failure === undefined) throw error;
      message = failure;
      this.failedStep ??= 0;
    }
    return this.failedStep === undefined ? undefined : { step: this.failedStep, message };
  }

  /** Step 0, which shows the lines as they were read. */
  private inputStage({ environment }: Host): StageSpec {
    const stage = streaming((lines, { input }) => numbered(lines, input.skippedLines));
    const command = ({ session }: { session: Session }): Stage =>
      streaming(this.tapped(stage, 0, session));
    return {
      option: { names: ["input"], summary: "", command: () => Promise.resolve(command) },
      name: "input",
      args: [],
      modes: initialModes(environment),
      words: { start: 0, end: 0 },
      startsCsv: false,
    };
  }

  private tapped(stage: Stage, step: number, session: Session): Stage["run"] {
    return (input, context) => {
      const tap = this.newTap(context.input, step);
      const noteVariables = (): void => {
        tap.variables ??= session.perl && step > 0 ? saveVariables(session.perl, []) : undefined;
      };
      this.showHeader(tap, stage, context);
      const counted = seeing(input, (batch) => tap.linesIn += batch.length);
      // A stage that stopped early would leave the counts before it short.
      const output = this.asStep(
        tap,
        () => stage.run(counted, { ...context, mayStopEarly: false }),
      );
      if (stage.pace !== "streaming") noteVariables();
      return seeing(this.timed(tap, output, noteVariables), (batch) => tap.lines.add(batch));
    };
  }

  /** The line of `--header` goes round most stages, and so round their taps. */
  private showHeader(tap: Tap, stage: Stage, context: StageContext): void {
    const { header, skippedLines } = context.input;
    const treatment = this.specs[tap.step - 1]?.option.header;
    if (header === undefined || treatment === "included") return;
    tap.linesIn++;
    this.mergesHeaders ||= tap.step === this.mergeStep;
    if (treatment === "dropped") return;
    const [text] = header.lines();
    const shown = header.withContent([stage.headerFor?.(text, context) ?? text]);
    tap.lines.add(shown.withColumns({ origins: skippedLines }));
  }

  private newTap({ number }: Input, step: number): Tap {
    const isShown = number > this.firstFile && number <= this.firstFile + SAMPLE.files;
    const isMerged = step >= this.mergeStep;
    const tap = new Tap(step, isMerged ? 1 : isShown ? this.share : 0);
    const key = isMerged ? MERGED : number;
    if (isMerged || isShown) this.taps.set(key, [...this.taps.get(key) ?? [], tap]);
    return tap;
  }

  private *timed(tap: Tap, batches: Batches, atEnd: () => void): Generator<Batch> {
    const iterator = batches[Symbol.iterator]();
    for (;;) {
      const next = this.asStep(tap, () => iterator.next());
      if (next.done) return atEnd();
      yield next.value;
    }
  }

  /** Stages pull lines from each other, so time and messages go to the innermost one at work. */
  private asStep<Result>(tap: Tap, work: () => Result): Result {
    const outer = this.current;
    this.switchTo(tap);
    try {
      return work();
    } catch (error) {
      this.failedStep ??= tap.step;
      throw error;
    } finally {
      this.switchTo(outer);
    }
  }

  private switchTo(tap: Tap): void {
    const now = this.system.clock.now();
    this.current.seconds += now - this.lastSwitch;
    [this.current, this.lastSwitch] = [tap, now];
    const hasReadAll = this.bytesRead >= this.bytesInAll && tap.lines.count === 0;
    if (now - this.lastReport < SECONDS_BETWEEN_REPORTS && !hasReadAll) return;
    this.lastReport = now;
    this.report({ step: tap.step, bytesRead: this.bytesRead, bytesInAll: this.bytesInAll });
  }

  private async snapshots(
    key: number,
    { stages }: CommandLine,
    trace: Tracer,
  ): Promise<Snapshot[]> {
    const snapshots: Snapshot[] = [];
    for (const tap of this.taps.get(key) ?? []) {
      const pattern = tap.step > 0 ? await patternToHighlight(stages[tap.step - 1]) : undefined;
      snapshots.push(tap.lines.finish(trace, { ...tap, blocked: this.blocked[tap.step], pattern }));
    }
    return snapshots;
  }
}

function* seeing(batches: Batches, see: (batch: Batch) => void): Generator<Batch> {
  for (const batch of batches) {
    see(batch);
    yield batch;
  }
}
