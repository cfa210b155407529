import type { Host } from "./host.ts";
import type { StartWorker } from "./threads.ts";

/** What the program that embeds a command line tells it, and lends it. */
export interface MainOptions {
  readonly version: string;
  /** False under `PTP_OPTIMIZE=0`. */
  readonly optimize: boolean;
  /** Runs the interactive explorer and returns its exit status. Absent where there is none. */
  readonly explore?: (args: readonly string[], host: Host) => Promise<number>;
  /** Absent where everything must run on one thread. */
  readonly threads?: Threads;
  /** The bytes that a sort may take before it uses temporary files, if not the usual number. */
  readonly memoryBudget?: number;
}

export interface Threads {
  readonly start: StartWorker;
  /** How many can run at the same time. */
  cores(): number;
  /** The bytes of input that a thread takes at a time, if not the usual number. */
  readonly chunkSize?: number;
}

/** The entry point of a command line. It returns the exit status. */
export type Main = (args: readonly string[], host: Host, options: MainOptions) => Promise<number>;
