/** What a command becomes, and what it is given. */

import type { Sieve } from "../text/sieve.ts";
import type { Batch, Batches } from "./batch.ts";
import type { Footprint } from "./footprint.ts";
import type { Columns } from "./header/columns.ts";
import type { Modes } from "./options/settings.ts";
import type { Session } from "./session.ts";

export interface Stage {
  /**
   * When `run` does its work.
   * - `streaming`: as its result is read, a batch at a time.
   * - `once`: before it returns, without looking at the lines.
   * - `gathering`: before it returns, by which time it has finished with its input.
   */
  readonly pace: "streaming" | "once" | "gathering";
  /** Asked after every stage has been built, so it covers subs that are defined later. */
  readonly footprint?: () => Footprint;
  /**
   * Each batch gives one batch, and what a line becomes depends on that line alone. Threads may then
   * share the input. Asked as late as `footprint`.
   */
  readonly isLinewise?: () => boolean;
  /** The only lines of its input that matter, given those of its result that do. */
  readonly wants?: (ofResult: Wanted | undefined) => Wanted | undefined;
  /** Drops only lines that the stage would drop, so a reader may apply it ahead of a first stage. */
  readonly sieve?: Sieve;
  /** The header that suits its result, under `--header`. */
  readonly headerFor?: (header: string, context: StageContext) => string;
  /** Called once for each input. */
  run(input: Batches, context: StageContext): Batches;
}

/** So many lines at one end. */
export interface Wanted {
  readonly end: "first" | "last";
  readonly count: number;
}

/** One input, or all of them after `--merge`. */
export interface Input {
  /** As given, or `-`: the value of `$f`. */
  readonly path: string;
  /** The name in output and in messages. */
  readonly label: string;
  /** Counts from 1. */
  readonly number: number;
  /** In bytes, where it is known. */
  readonly size?: number;
  /** The lines so far that other threads have done, and that a stage which counts must add. */
  readonly skippedLines?: number;
  /** The line of `--header`, as the stages that have started on this input have left it. */
  header?: Batch;
  /** Whether the last record had its separator, which the output then gets too. Ask after reading. */
  isTerminated(): boolean;
}

export interface StageContext {
  readonly input: Input;
  /** Known if the stage's footprint says `needsAllLines`. */
  readonly lineCount: number | undefined;
  /** Nobody can tell if the stage leaves the rest of its input unread. */
  readonly mayStopEarly: boolean;
  /** Present under `--header`, for as long as the input has one. */
  readonly columns?: Columns;
  /** An earlier stage may have set markers. */
  readonly hasMarkers: boolean;
  /** Later stages drop all the rest of the result, so it may be left out. */
  readonly wanted?: Wanted;
}

/** One use of a command on the command line. */
export interface CommandCall {
  /** The option as typed, for messages. */
  readonly name: string;
  readonly args: readonly string[];
  readonly modes: Modes;
  readonly session: Session;
}

export type Command = (call: CommandCall) => Stage | Promise<Stage>;

/** A stage that treats each batch alone. */
export function eachBatch(change: (batch: Batch) => Batch): Stage {
  return {
    pace: "streaming",
    *run(input: Batches): Batches {
      for (const batch of input) yield change(batch);
    },
  };
}

/** The same, for a change that keeps no state and treats each line alone. */
export function linewise(change: (batch: Batch) => Batch): Stage {
  return { ...eachBatch(change), isLinewise: () => true };
}

export function streaming(run: Stage["run"], footprint?: () => Footprint): Stage {
  return { pace: "streaming", run, footprint };
}

export function gathering(run: Stage["run"], footprint?: () => Footprint): Stage {
  return { pace: "gathering", run, footprint };
}

/** For a command that builds each line anew: its ending is forgotten, unless in place. */
export function asRebuilt(batch: Batch, session: Session): Batch {
  return session.settings.inPlace ? batch : batch.withColumns({ endings: undefined });
}
