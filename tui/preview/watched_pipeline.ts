/** A command line as the preview runs it: each stage watched, and none that cannot be confined. */

import type { Batch, Batches } from "../../lib/ptp/batch.ts";
import { FILES, SOURCE } from "../../lib/ptp/footprint.ts";
import type { CommandLine, StageSpec } from "../../lib/ptp/options/parse.ts";
import type { Session } from "../../lib/ptp/session.ts";
import type { Command, Stage } from "../../lib/ptp/stage.ts";
import { joinWords } from "../line/shell_words.ts";
import type { Preview } from "./protocol.ts";

const MAX_ACTIONS = 20;

/** Returns what runs in the stage's place. Steps count from 1, since step 0 is the input. */
export type Watcher = (stage: Stage, step: number, session: Session) => Stage["run"];

export class WatchedPipeline {
  readonly commandLine: CommandLine;
  private readonly heldStage: number | undefined;
  private readonly built: Stage[] = [];

  constructor(private readonly typed: CommandLine, watch: Watcher) {
    const { settings, stages, words } = typed;
    // No Host confines JavaScript, so the preview ends at the first stage that holds some.
    const held = stages.findIndex(({ isJavaScript }) => isJavaScript);
    this.heldStage = held < 0 ? undefined : held;
    const watched = stages.slice(0, this.heldStage).map((spec, index): StageSpec => {
      const command: Command = async (call) => {
        const stage = this.built[index] = await (await spec.option.command!())(call);
        const run = watch(spec.option.merges ? renumbering(stage) : stage, index + 1, call.session);
        // Each stage's result is shown, so none may leave out what later ones would drop.
        return { ...stage, run, wants: undefined };
      };
      return { ...spec, option: { ...spec.option, command: () => Promise.resolve(command) } };
    });
    const unwritten = {
      inPlace: false,
      diff: false,
      backupSuffix: undefined,
      output: undefined,
      abort: false,
      debug: 0,
    };
    this.commandLine = { words, stages: watched, settings: { ...settings, ...unwritten } };
  }

  /** Ask after the run. `blocked` is what each step was seen to try. */
  summary(
    blocked: (step: number) => readonly string[],
  ): Pick<Preview, "mergeStep" | "heldStep" | "effects"> {
    const { stages } = this.commandLine;
    const merge = stages.findIndex(({ option }) => option.merges);
    const effects = stages.flatMap((spec, index) => {
      const seen = blocked(index + 1);
      const isAccountedFor = !isCode(spec) && seen.length > 0 && seen.length < MAX_ACTIONS;
      if (isAccountedFor || !mayAct(spec, this.built[index])) return seen;
      const words = joinWords([spec.name, ...spec.args]);
      return [`run a stage that can write files or run commands: ${words}`, ...seen];
    });
    const { inPlace, diff, output, inputFilter } = this.typed.settings;
    if (this.heldStage !== undefined) effects.push("run JavaScript, which can do anything");
    if (inputFilter !== undefined) effects.push("run the code of --input-filter");
    if (output !== undefined) effects.push(`${output.appends ? "add" : "write"} to ${output.path}`);
    if (inPlace && !diff) effects.push("edit the input files in place");
    return {
      mergeStep: merge < 0 ? undefined : merge + 1,
      heldStep: this.heldStage === undefined ? undefined : this.heldStage + 1,
      effects: [...new Set([...blocked(0), ...effects])],
    };
  }
}

/** Adds to a list of blocked actions, unless it is there already or the list is long. */
export function noteAction(actions: string[], action: string): void {
  const plain = action.replace(/^run \S*sh -c (?:-- )?/, "run ");
  if (actions.length < MAX_ACTIONS && !actions.includes(plain)) actions.push(plain);
}

/** Code may act on a line that the sample lacks. Code that only prints leaves the source alone. */
function mayAct(spec: StageSpec, stage: Stage | undefined): boolean {
  const { writes = [] } = stage?.footprint?.() ?? {};
  return writes.includes(FILES) && (!isCode(spec) || writes.includes(SOURCE));
}

function isCode({ option }: StageSpec): boolean {
  return option.parameters?.some(({ kind }) => kind === "code") ?? false;
}

/** Gives the lines the origins 1, 2, 3 and so on, after `skipped` others. */
export function* numbered(batches: Batches, skipped = 0): Generator<Batch> {
  let next = skipped + 1;
  for (const batch of batches) {
    yield batch.withColumns({ origins: next });
    next += batch.length;
  }
}

/** Line numbers from different files would clash. */
function renumbering(stage: Stage): Stage {
  return { ...stage, run: (input, context) => stage.run(numbered(input), context) };
}
