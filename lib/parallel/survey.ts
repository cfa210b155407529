/** Whether a run's input could be shared among threads. Small runs of ptp load no more than this. */

import { canReadTwice, type FoundInput } from "../found_input.ts";
import { type Host, HostError } from "../host.ts";
import type { MainOptions, Threads } from "../main_options.ts";

const DEFAULT_CHUNK_SIZE = 1 << 20;
/** Opening a file takes about as long as working through this many bytes. */
const OPENING_WEIGHT = 16 << 10;
/** On fewer chunks, even slow code is done before a worker has started. */
const FEWEST_CHUNKS = 4;
/** Beyond this, the main thread cannot write out what the workers make. */
const MOST_AUTOMATIC_THREADS = 8;
const MOST_THREADS = 64;
/** Of more listed files than this, only this many are examined, as long as they are small. */
const SAMPLE_SIZE = 500;

export interface SharedFile {
  readonly path: string;
  readonly size: number;
  /** By which a worker knows that the path still leads to the same file. */
  readonly inode: number;
}

export interface Survey {
  readonly threads: Threads;
  readonly files: readonly SharedFile[];
  readonly chunkSize: number;
  readonly mostWorkers: number;
  /** The user chose the number, so the workers start at once. */
  readonly isForced: boolean;
}

export function weightOf({ size }: SharedFile): number {
  return size + OPENING_WEIGHT;
}

/** The number in `--jobs` or `PTP_JOBS`, which `source` names. `reject` makes the error. */
export function parseJobs(source: string, text: string, reject: (why: string) => Error): number {
  const jobs = /^\+?\d+$/.test(text) ? Number(text) : 0;
  if (jobs >= 1 && jobs <= MOST_THREADS) return jobs;
  throw reject(`${source} takes a number of threads from 1 to ${MOST_THREADS}, not '${text}'`);
}

export function survey(
  inputs: readonly FoundInput[],
  jobs: number | undefined,
  host: Host,
  { threads, optimize }: Pick<MainOptions, "threads" | "optimize">,
): Survey | undefined {
  if (threads === undefined || !optimize || jobs === 1) return undefined;
  if (!inputs.every(canReadTwice)) return undefined;
  const presumesSmall = jobs === undefined && seemSmall(inputs.filter(({ isListed }) => isListed));
  const files = inputs.map((input): SharedFile => {
    const { size = 0, inode = 0 } = presumesSmall && input.isListed ? {} : input.status!;
    return { path: input.path, size, inode };
  });
  const { chunkSize = DEFAULT_CHUNK_SIZE } = threads;
  const weight = files.reduce((total, file) => total + weightOf(file), 0);
  if (weight < FEWEST_CHUNKS * chunkSize || readsOwnOutput(inputs, host)) return undefined;
  const mostWorkers = (jobs ?? Math.min(threads.cores(), MOST_AUTOMATIC_THREADS)) - 1;
  if (mostWorkers === 0) return undefined;
  return { threads, files, chunkSize, mostWorkers, isForced: jobs !== undefined };
}

function seemSmall(listed: readonly FoundInput[]): boolean {
  if (listed.length <= SAMPLE_SIZE) return false;
  let bytes = 0;
  for (let count = 0; count < SAMPLE_SIZE; count++) {
    bytes += listed[Math.floor(count * listed.length / SAMPLE_SIZE)].status!.size;
  }
  return bytes / SAMPLE_SIZE < OPENING_WEIGHT;
}

function readsOwnOutput(inputs: readonly FoundInput[], host: Host): boolean {
  try {
    const { kind, device, inode } = host.stdout.stat();
    return kind === "file" &&
      inputs.some(({ status }) => status?.inode === inode && status.device === device);
  } catch (error) {
    if (error instanceof HostError) return true;
    throw error;
  }
}
