/**
 * Runs a pipeline one stage at a time over lines in memory, and keeps each stage's result. On the
 * next command line it starts again from the last stage that has not changed.
 */

import type { Host } from "../host.ts";
import { Batch } from "./batch.ts";
import { EarlyExit } from "./errors.ts";
import { loadGzipFor } from "./io/compression.ts";
import { failureMessage } from "./main.ts";
import type { CommandLine, StageSpec } from "./options/parse.ts";
import type { SavedVariables } from "./perl/saved_variables.ts";
import { buildStages, type BuiltStage, Pipeline, runStage } from "./pipeline.ts";
import { mergedInput, splitAtMerge } from "./run.ts";
import { Session } from "./session.ts";
import type { Input } from "./stage.ts";

/** All of an input, or its start. Give the batches origins to follow lines through the stages. */
export interface Sample {
  readonly input: Input;
  readonly batches: readonly Batch[];
}

export interface StageResult {
  /** The text, markers, endings and origins of the lines after the stage. */
  readonly lines: Batch;
  /** The first of `lines` is that of `--header`. */
  readonly hasHeader: boolean;
  readonly linesIn: number;
  readonly seconds: number;
  /** Perl's variables after the stage; undefined in a pipeline without code. */
  readonly variables: SavedVariables | undefined;
  /** What the stage wrote to standard output and standard error. */
  readonly printed: string;
  /** It comes from an earlier run. */
  readonly isReused: boolean;
}

/** One input's way through the stages before `--merge`, or the way of all through the rest. */
export interface Track {
  readonly input: Input;
  /** The index, among the command line's stages, of the first result. */
  readonly firstStage: number;
  /** Shorter than the stages if the run ended early. */
  readonly results: readonly StageResult[];
}

export interface SteppedRun {
  readonly tracks: readonly Track[];
  /** Why the run ended early, and the index of the stage. */
  readonly stop?: { readonly stage: number; readonly message: string };
}

interface Remembered {
  /** Covers the settings, this stage and all before it. */
  readonly key: string;
  readonly result: StageResult;
}

const JAVASCRIPT_REFUSAL = "JavaScript cannot be confined, so it does not run in a preview";

export class Stepper {
  private readonly memory = new Map<Sample | "merged", Remembered[]>();
  private printed: Uint8Array[] = [];
  private readonly host: Host;

  /** Nothing reaches the Host's standard output or error, and `-o` and `-i` are not acted on. */
  constructor(host: Host, private readonly samples: readonly Sample[]) {
    const capturing = (stream: Host["stdout"]): Host["stdout"] =>
      Object.create(stream, {
        write: { value: (bytes: Uint8Array) => this.printed.push(bytes.slice()) },
      });
    const { stdin, files, processes, environment, clock } = host;
    const [stdout, stderr] = [capturing(host.stdout), capturing(host.stderr)];
    const random = (): number => host.random();
    this.host = { stdin, stdout, stderr, files, processes, environment, clock, random };
  }

  /**
   * Throws a `UsageError`, with the index of the argument, if a stage cannot be built. It stops
   * before any JavaScript.
   */
  async run(commandLine: CommandLine): Promise<SteppedRun> {
    const session = await Session.start(this.host, commandLine.settings, true);
    const refused = commandLine.stages.findIndex(({ isJavaScript }) => isJavaScript);
    const specs = refused < 0 ? commandLine.stages : commandLine.stages.slice(0, refused);
    const [before, after] = splitAtMerge(await buildStages(specs, session));
    await loadGzipFor([], session, false);
    const saving = session.perl && await import("./perl/saved_variables.ts");
    const walk: Walk = { session, saving, tracks: [], key: JSON.stringify(session.settings) };
    try {
      const ends = this.samples.map((sample) =>
        this.follow(walk, sample, withHeaderApart(sample, session), before, 0)
      );
      if (after.length > 0) {
        const input = mergedInput(() => this.samples.at(-1)?.input.isTerminated() ?? true);
        const key = walk.key + before.map(({ spec }) => keyOf(spec)).join("");
        for (const end of ends) session.headers?.merge(end.input, input);
        const batches = ends.flatMap((end) => end.batches);
        this.follow({ ...walk, key }, "merged", { input, batches }, after, before.length);
      }
      if (refused < 0) return { tracks: walk.tracks };
      return { tracks: walk.tracks, stop: { stage: refused, message: JAVASCRIPT_REFUSAL } };
    } catch (error) {
      const message = error instanceof EarlyExit ? `exit ${error.status}` : failureMessage(error);
      if (message === undefined) throw error;
      const { firstStage, results } = walk.tracks.at(-1)!;
      return { tracks: walk.tracks, stop: { stage: firstStage + results.length, message } };
    } finally {
      session.outputs.close();
      this.printed = [];
    }
  }

  /** Returns what is left after the last stage. */
  private follow(
    walk: Walk,
    slot: Sample | "merged",
    { input, batches }: Sample,
    stages: readonly BuiltStage[],
    firstStage: number,
  ): Sample {
    const { session, saving } = walk;
    const options = { optimize: false, output: {}, keepsVariables: true };
    const { steps } = new Pipeline(stages, options).plan;
    let key = walk.key;
    const keys = stages.map(({ spec }) => key += keyOf(spec));
    const remembered = this.reusable(walk, slot, keys);
    const results = remembered.map(({ result }): StageResult => ({ ...result, isReused: true }));
    this.memory.set(slot, remembered);
    walk.tracks.push({ input, firstStage, results });
    session.perl?.startInput(input);
    const variables = results.at(-1)?.variables;
    if (variables !== undefined) saving?.restoreVariables(session.perl!, variables);

    let lines = Batch.concat(batches);
    const resumed = results.at(-1);
    if (resumed !== undefined) {
      input.header = resumed.hasHeader ? resumed.lines.slice(0, 1) : undefined;
      lines = resumed.lines.slice(resumed.hasHeader ? 1 : 0);
    }
    for (let index = results.length; index < stages.length; index++) {
      const started = this.host.clock.now();
      const linesIn = lines.length + (input.header ? 1 : 0);
      const output = runStage(stages[index], steps[index], [lines], input);
      lines = Batch.concat(Array.from(output));
      session.outputs.flush();
      const result: StageResult = {
        lines: input.header ? Batch.concat([input.header, lines]) : lines,
        hasHeader: input.header !== undefined,
        linesIn,
        seconds: this.host.clock.now() - started,
        variables: saving?.saveVariables(session.perl!, stages.slice(0, index + 1)),
        printed: this.takePrinted(),
        isReused: false,
      };
      results.push(result);
      remembered.push({ key: keys[index], result });
    }
    return { input, batches: [lines] };
  }

  /** The unchanged stages, up to the last one after which Perl's state can be put back. */
  private reusable({ session }: Walk, slot: Sample | "merged", keys: string[]): Remembered[] {
    const carriesOver = session.settings.preservePerlEnv && session.perl !== undefined;
    const earlier = carriesOver ? [] : this.memory.get(slot) ?? [];
    const canResume = ({ key, result }: Remembered, index: number): boolean =>
      key === keys[index] && result.variables?.isComplete !== false;
    return earlier.slice(0, earlier.findLastIndex(canResume) + 1);
  }

  private takePrinted(): string {
    const decoder = new TextDecoder();
    return this.printed.splice(0).map((bytes) => decoder.decode(bytes, { stream: true })).join("");
  }
}

interface Walk {
  readonly session: Session;
  readonly saving: typeof import("./perl/saved_variables.ts") | undefined;
  readonly tracks: Track[];
  readonly key: string;
}

function withHeaderApart(sample: Sample, { headers }: Session): Sample {
  if (headers === undefined) return sample;
  const { path, label, number, size } = sample.input;
  const all = Batch.concat(sample.batches);
  const { header, below } = headers.takeFrom([all], label);
  const isTerminated = (): boolean => sample.input.isTerminated();
  return { input: { path, label, number, size, header, isTerminated }, batches: [below] };
}

function keyOf({ option, args, modes, startsCsv }: StageSpec): string {
  return JSON.stringify([option.names[0], args, modes, startsCsv]);
}
