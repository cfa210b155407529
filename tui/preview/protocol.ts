/** What the screen and the preview's worker say to each other. */

/** The most that a sample takes from all of its inputs together. */
export const SAMPLE = { lines: 5000, characters: 500_000, files: 20 } as const;

/** What has been read of standard input. */
export interface HeldInput {
  readonly head: Uint8Array;
  /** A file with what came after the head. */
  readonly spoolPath?: string;
  readonly spoolSize: number;
  readonly isComplete: boolean;
}

export interface Job {
  readonly args: readonly string[];
  /** The index of the first input to show. Up to `SAMPLE.files` are shown. */
  readonly firstFile: number;
  readonly scope: "sample" | "whole";
}

export type Request =
  | { readonly kind: "run"; readonly job: Job }
  | { readonly kind: "input"; readonly input: HeldInput }
  | { readonly kind: "warm up" };

/** The data at one step: the input itself, or after a stage. */
export interface Snapshot {
  /** Tells the snapshots of one worker apart. */
  readonly id: number;
  /** The first lines, where `count` is too many to keep. */
  readonly lines: readonly string[];
  readonly count: number;
  /** For each line: which input line it came from, as `origins.ts` has it. */
  readonly origins: Float64Array;
  /** By line index, the markers that are set. */
  readonly markers: ReadonlyMap<number, string>;
  /** Where the stage's regex matches: a line index, a start and an end for each match, in order. */
  readonly matches: Int32Array;
  readonly linesIn: number;
  readonly seconds: number;
  /** Perl's variables, as lines to show. */
  readonly variables: readonly string[];
  /** The first lines that the stage printed, error messages included. */
  readonly printed: readonly string[];
  /** What the stage tried and the preview did not do, such as "write to out.txt". */
  readonly blocked: readonly string[];
}

export interface FileTrack<Step = Snapshot> {
  readonly label: string;
  readonly size?: number;
  /** The input goes on after the lines that were run. */
  readonly isCut: boolean;
  /** The input, then each stage that ran. From `--merge` on, all files have the same ones. */
  readonly steps: readonly Step[];
}

export interface Preview<Step = Snapshot> {
  readonly files: readonly FileTrack<Step>[];
  readonly fileCount: number;
  /** The step of `--merge`. */
  readonly mergeStep?: number;
  /** The first step that was not run because it is JavaScript. */
  readonly heldStep?: number;
  /** The step at which the run failed or called `exit`. */
  readonly stop?: { readonly step: number; readonly message: string };
  readonly warnings: readonly string[];
  /** What a real run would or might do besides printing, such as "write to out.txt". */
  readonly effects: readonly string[];
}

export interface Complaint {
  readonly message: string;
  /** The index of the argument at fault. */
  readonly word?: number;
  /** Only the preview is at a loss; a real run may work. */
  readonly onlyInPreview?: boolean;
}

export interface Progress {
  readonly step: number;
  readonly bytesRead?: number;
  readonly bytesInAll?: number;
}

export type Outcome<Step = Snapshot> =
  | { readonly kind: "preview"; readonly preview: Preview<Step> }
  | { readonly kind: "complaint"; readonly complaint: Complaint };

/** A snapshot that was in the last preview too is sent as its id. */
export type Reply =
  | { readonly kind: "progress"; readonly progress: Progress }
  | Outcome<Snapshot | number>;

export function mapSteps<From, To>(preview: Preview<From>, map: (step: From) => To): Preview<To> {
  const files = preview.files.map((file) => ({ ...file, steps: file.steps.map(map) }));
  return { ...preview, files };
}
