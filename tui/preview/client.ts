/** Has a worker run the newest job, and ends a worker that is stuck on an older one. */

import type { Thread } from "../../lib/threads.ts";
import {
  type HeldInput,
  type Job,
  mapSteps,
  type Outcome,
  type Progress,
  type Reply,
  type Request,
  type Snapshot,
} from "./protocol.ts";

export interface Patience {
  /** How long an outdated job may run. Ending it costs a process and the results it has cached. */
  readonly graceMs: number;
  /** How long any job on a sample may run, since runaway code may also be eating memory. */
  readonly limitMs: number;
}

export interface PreviewListener {
  onOutcome(job: Job, outcome: Outcome): void;
  /** Only for a job that has outlasted the grace, or that takes the whole input. */
  onProgress(job: Job, progress: Progress): void;
}

interface Worker {
  readonly thread: Thread<Request, Reply>;
  input?: HeldInput;
  snapshots: Map<number, Snapshot>;
}

interface Running {
  readonly job: Job;
  /** Undefined until the worker has begun, which takes a while after its start. */
  progress?: Progress;
  isSlow: boolean;
  readonly timers: ReturnType<typeof setTimeout>[];
}

export class PreviewClient {
  private active: Worker | undefined;
  private spare: Worker | undefined = undefined;
  private running: Running | undefined = undefined;
  private wanted: Job | undefined = undefined;
  private input: HeldInput | undefined = undefined;
  listener: PreviewListener | undefined = undefined;

  constructor(
    private readonly startThread: () => Thread<Request, Reply>,
    private readonly patience: Patience = { graceMs: 250, limitMs: 5000 },
  ) {
    this.active = this.startWorker();
  }

  /** Takes the place of any earlier job. Undefined only cancels. */
  request(job: Job | undefined): void {
    this.wanted = job;
    if (this.running?.isSlow && this.running.job !== job) this.dropWorker();
    this.startWanted();
  }

  /** Holds from the next job on. */
  setInput(input: HeldInput): void {
    this.input = input;
  }

  close(): void {
    this.wanted = undefined;
    this.stopTimers();
    for (const worker of [this.active, this.spare]) worker?.thread.terminate();
    this.active = this.spare = undefined;
  }

  private startWorker(): Worker {
    const worker: Worker = { thread: this.startThread(), snapshots: new Map() };
    worker.thread.onMessage((reply) => worker === this.active && this.receive(worker, reply));
    worker.thread.onError((cause) => {
      if (worker === this.spare) this.spare = undefined;
      if (worker === this.active) this.giveUp(`the preview failed, or ran out of memory: ${cause}`);
    });
    return worker;
  }

  private startWanted(): void {
    const job = this.wanted;
    if (job === undefined || this.running !== undefined) return;
    const worker = this.active ??= this.startWorker();
    if (this.input !== undefined && worker.input !== this.input) {
      worker.thread.post({ kind: "input", input: worker.input = this.input });
    }
    this.running = { job, isSlow: false, timers: [] };
    worker.thread.post({ kind: "run", job });
  }

  private receive(worker: Worker, reply: Reply): void {
    if (reply.kind === "progress") return this.noteProgress(this.running!, reply.progress);
    if (reply.kind === "complaint") this.finish(reply);
    else {
      const known = worker.snapshots;
      worker.snapshots = new Map();
      const preview = mapSteps(reply.preview, (step) => {
        const snapshot = typeof step === "number" ? known.get(step)! : step;
        worker.snapshots.set(snapshot.id, snapshot);
        return snapshot;
      });
      this.finish({ kind: "preview", preview });
    }
    this.keepSpare(worker);
  }

  private noteProgress(running: Running, progress: Progress): void {
    const { job, timers } = running;
    if (running.progress === undefined) {
      const { graceMs, limitMs } = this.patience;
      const overdue = `the preview was stopped after ${limitMs / 1000} s; Ctrl-R has no time limit`;
      timers.push(setTimeout(() => this.noteSlow(running), graceMs));
      if (job.scope === "sample") timers.push(setTimeout(() => this.giveUp(overdue), limitMs));
    }
    running.progress = progress;
    if (running.isSlow || job.scope === "whole") this.listener?.onProgress(job, progress);
  }

  private noteSlow(running: Running): void {
    running.isSlow = true;
    this.keepSpare();
    if (running.job === this.wanted) this.listener?.onProgress(running.job, running.progress!);
    else this.request(this.wanted);
  }

  /** Not before the first preview, which should have the processor to itself. */
  private keepSpare(alsoWarm?: Worker): void {
    if (this.spare !== undefined || this.active === undefined) return;
    this.spare = this.startWorker();
    for (const worker of [this.spare, alsoWarm]) worker?.thread.post({ kind: "warm up" });
  }

  private finish(outcome: Outcome): void {
    const job = this.running?.job;
    this.stopTimers();
    if (job === this.wanted) this.wanted = undefined;
    this.startWanted();
    if (job !== undefined) this.listener?.onOutcome(job, outcome);
  }

  private giveUp(message: string): void {
    this.active?.thread.terminate();
    [this.active, this.spare] = [this.spare, undefined];
    this.finish({ kind: "complaint", complaint: { message, onlyInPreview: true } });
  }

  private dropWorker(): void {
    this.stopTimers();
    this.active?.thread.terminate();
    [this.active, this.spare] = [this.spare, undefined];
  }

  private stopTimers(): void {
    this.running?.timers.forEach(clearTimeout);
    this.running = undefined;
  }
}
