/** The loop: events go into the state, and the screen, the worker and the pipe follow it. */

import process from "node:process";
import { setImmediate } from "node:timers";
import { borrowEnvironment } from "./borrowed_environment.ts";
import type { PipedInput } from "./input/piped_input.ts";
import { listenForKeys } from "./keys.ts";
import type { PreviewClient } from "./preview/client.ts";
import type { Event, State } from "./state/state.ts";
import { update } from "./state/update.ts";
import type { Terminal } from "./terminal.ts";
import type { Mounted } from "./view/mount.tsx";

/** What ends the explorer from outside, with the status that a shell would report. */
const SIGNALS = [["SIGHUP", 129], ["SIGINT", 130], ["SIGQUIT", 131], ["SIGTERM", 143]] as const;
const PIPE_REPORT_MS = 100;
/** A preview that comes this soon after its key is drawn in the same frame. */
const PREVIEW_WAIT_MS = 16;

/** The last state, or the exit status after a signal. */
export type Ending = State | number;

export class Interaction {
  private screen: Mounted | undefined = undefined;
  private drawn: State | undefined = undefined;
  private requested: State["job"] = undefined;
  private isSyncDue = false;
  private isPipeReportDue = false;
  private hasEnded = false;
  private end = (_ending: Ending): void => {};
  private crash = (_error: unknown): void => {};

  constructor(
    private state: State,
    private readonly terminal: Terminal,
    private readonly previews: PreviewClient,
    private readonly pipe: PipedInput,
  ) {}

  /** However it ends, the terminal is as it was and nothing is left running. */
  async run(): Promise<Ending> {
    const ended = new Promise<Ending>((resolve, reject) => {
      [this.end, this.crash] = [resolve, reject];
    });
    const handlers = SIGNALS.map(([name, status]) => [name, () => this.end(status)] as const);
    try {
      for (const [name, handler] of handlers) process.on(name, handler);
      this.terminal.takeOver();
      this.connect();
      this.followState();
      this.showScreen().catch(this.crash);
      return await ended;
    } finally {
      this.hasEnded = true;
      this.previews.close();
      this.screen?.unmount();
      this.terminal.handBack();
      this.pipe.release();
      for (const [name, handler] of handlers) process.off(name, handler);
    }
  }

  private connect(): void {
    const { terminal, previews, pipe } = this;
    listenForKeys(terminal.input, (event) => this.send(event));
    terminal.input.on("end", () => this.end(SIGNALS[0][1]));
    terminal.output.on("resize", () => {
      this.send({ kind: "resize", size: terminal.size });
      // Ink is next to hear of it, and must not lay out the old screen at the new size.
      this.guarded(() => this.draw());
    });
    previews.listener = {
      onOutcome: (job, outcome) => this.send({ kind: "outcome", job, outcome }),
      onProgress: (job, progress) => this.send({ kind: "progress", job, progress }),
    };
    pipe.onChange = () => {
      if (!this.isPipeReportDue) setTimeout(() => this.reportPipe(), PIPE_REPORT_MS);
      this.isPipeReportDue = true;
    };
  }

  /** The first preview is made while Ink loads. */
  private async showScreen(): Promise<void> {
    const { mount } = await loadView();
    if (!this.hasEnded) this.screen = mount(this.terminal, this.drawn = this.state, this.crash);
  }

  private reportPipe(): void {
    this.isPipeReportDue = false;
    this.previews.setInput(this.pipe.held);
    this.send({ kind: "pipe", status: this.pipe.status });
  }

  private send(event: Event): void {
    this.guarded(() => {
      this.state = update(this.state, event);
      if (this.state.exit !== undefined) return this.end(this.state);
      // Keys that arrive together make one job and one frame.
      if (!this.isSyncDue) setImmediate(() => this.guarded(() => this.followState()));
      this.isSyncDue = true;
    });
  }

  private followState(): void {
    const { job, command, isSpooling, setting } = this.state;
    this.isSyncDue = false;
    if (setting.hasPipedInput && command.readsStandardInput) {
      this.pipe.want(isSpooling ? "all" : "sample");
    } else this.pipe.want("nothing");
    const isNewJob = job !== this.requested;
    if (isNewJob) this.previews.request(this.requested = job);
    if (isNewJob && job) setTimeout(() => this.guarded(() => this.draw()), PREVIEW_WAIT_MS);
    else this.draw();
  }

  private draw(): void {
    if (this.drawn !== this.state) this.screen?.draw(this.drawn = this.state);
  }

  /** An error has to be told after the screen has closed, or it would vanish with it. */
  private guarded(action: () => void): void {
    try {
      if (!this.hasEnded) action();
    } catch (error) {
      this.crash(error);
    }
  }
}

/** React and Ink look at the environment as they load, and are slow or nosy unless told not to be. */
async function loadView(): Promise<typeof import("./view/mount.tsx")> {
  const restore = borrowEnvironment({ NODE_ENV: "production", DEV: "false" });
  return await import("./view/mount.tsx").finally(restore);
}
