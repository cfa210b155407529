/**
 * Threads. The input is divided into chunks (`chunks.ts`), and the main thread goes through them
 * in order, as it would alone. Workers (`helper.ts`) do some of the chunks ahead of it and leave
 * the output in shared memory (`exchange.ts`), which the main thread writes when it gets there.
 * A worker that meets anything unusual leaves its chunk undone, so every message, error and exit
 * comes from the main thread. Enter at `survey.ts`, and then with a `Team`.
 */

import { type Clock, HostRefusal } from "../host.ts";
import type { Thread } from "../threads.ts";
import { type Chunk, planChunks } from "./chunks.ts";
import { Exchange, type ExchangeMemory, type Outcome } from "./exchange.ts";
import type { SharedFile, Survey } from "./survey.ts";

/**
 * The work that must be left for each worker. Loading and compiling take it a third as long, and slow
 * the main thread meanwhile.
 */
const WORK_PER_WORKER_SECONDS = 0.8;
/** The first moments of a run say little of its speed, as its code is still being compiled. */
const TRIAL_SECONDS = 0.12;
const SLOTS_PER_THREAD = 8;
const MOST_SLOTS = 128;
/** A chunk whose output is larger than this many times its input is left to the main thread. */
const MOST_GROWTH = 6;
const SMALLEST_SLOT = 4096;

export interface Task<Details> {
  /** The command line, whose worker has the same name. */
  readonly name: string;
  readonly args: readonly string[];
  /** Whatever else that worker needs to know. */
  readonly details: Details;
}

/** The one message that a worker gets. */
export interface Job<Details> extends Omit<Task<Details>, "name"> {
  readonly files: readonly SharedFile[];
  readonly chunkSize: number;
  readonly memory: ExchangeMemory;
}

/** The main thread's side. */
export class Team<Details = unknown> {
  readonly chunks: readonly Chunk[];
  private readonly workers: Thread<Job<Details>>[] = [];
  private exchange: Exchange | undefined = undefined;
  private mayRecruit = true;
  private nextChunk = 0;
  /** The chunk whose outcome is still in use. */
  private borrowed: number | undefined = undefined;
  private readonly startTime: number;
  private lastTime: number;
  private quickestChunk = Infinity;

  constructor(
    private readonly task: Task<Details>,
    private readonly survey: Survey,
    private readonly clock: Clock,
  ) {
    this.chunks = planChunks(survey.files, survey.chunkSize);
    this.startTime = this.lastTime = clock.now();
  }

  /** What a worker made of the chunk, or undefined if the caller must do it. Ask in order. */
  take(chunk: number): Outcome | undefined {
    if (this.mayRecruit) this.recruit(chunk);
    const { exchange } = this;
    if (this.borrowed !== undefined) exchange?.release(this.borrowed);
    let outcome: Outcome | undefined;
    while (this.nextChunk <= chunk) {
      outcome = exchange?.take(this.nextChunk);
      this.borrowed = outcome && this.nextChunk === chunk ? chunk : undefined;
      if (this.borrowed === undefined) exchange?.release(this.nextChunk);
      this.nextChunk++;
    }
    return outcome;
  }

  dismiss(): void {
    this.exchange?.close();
    for (const worker of this.workers) worker.terminate();
  }

  private recruit(chunk: number): void {
    const { threads, files, chunkSize, mostWorkers, isForced } = this.survey;
    const wanted = isForced ? mostWorkers : Math.min(mostWorkers, this.workersThatPay(chunk));
    try {
      while (this.workers.length < wanted) {
        const worker = threads.start<Job<Details>, unknown>(this.task.name);
        // Whatever a worker fails to do, the main thread does.
        worker.onError(() => {});
        const { memory } = this.exchange ??= this.newExchange();
        worker.post({ ...this.task, files, chunkSize, memory });
        this.workers.push(worker);
      }
      this.mayRecruit = wanted < mostWorkers;
    } catch (error) {
      if (!(error instanceof HostRefusal)) throw error;
      this.mayRecruit = false;
    }
  }

  /** Judged by the work that is left, at the best speed that the main thread has reached. */
  private workersThatPay(chunk: number): number {
    const now = this.clock.now();
    const last = this.borrowed === undefined ? this.chunks[chunk - 1] : undefined;
    const mayBeShort = last?.isPart && last.end === Infinity;
    if (last !== undefined && !mayBeShort) {
      const seconds = (now - this.lastTime) / (chunk - this.nextChunk + 1);
      this.quickestChunk = Math.min(this.quickestChunk, seconds);
    }
    this.lastTime = now;
    if (now - this.startTime < TRIAL_SECONDS || this.quickestChunk === Infinity) return 0;
    return Math.floor((this.chunks.length - chunk) * this.quickestChunk / WORK_PER_WORKER_SECONDS);
  }

  private newExchange(): Exchange {
    const { chunkSize, mostWorkers } = this.survey;
    const slotCount = Math.min(SLOTS_PER_THREAD * (mostWorkers + 1), MOST_SLOTS);
    const slotSize = Math.max(MOST_GROWTH * chunkSize, SMALLEST_SLOT);
    return Exchange.create(this.nextChunk, slotCount, slotSize);
  }
}
