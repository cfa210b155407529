/**
 * The preview's worker, a process of its own so that runaway code can be ended. `client.ts` is the
 * screen's end. `sample_run.ts` answers a keystroke and `whole_run.ts` takes the whole input; both
 * run on `harmless_host.ts` and give a snapshot of the data after each stage.
 */

import type { Host } from "../../lib/host.ts";
import { UsageError } from "../../lib/ptp/errors.ts";
import { failureMessage } from "../../lib/ptp/main.ts";
import { parseCommandLine } from "../../lib/ptp/options/parse.ts";
import type { Port } from "../../lib/threads.ts";
import { PreviewLimit } from "./harmless_host.ts";
import {
  type Complaint,
  type HeldInput,
  type Job,
  mapSteps,
  type Preview,
  type Progress,
  type Reply,
  type Request,
} from "./protocol.ts";
import { SampleRunner } from "./sample_run.ts";

/** Loads and exercises the regex engine and the compiler. */
const WARM_UP = ["-g", "\\w+", "-s", "(a)", "$1b", "-p", "$h{$_}++ if /b/", "--cut", "1", "--sort"];

function completeInput(text: string): HeldInput {
  return { head: new TextEncoder().encode(text), spoolSize: 0, isComplete: true };
}

export function serve(port: Port<Reply, Request>, host: Host): void {
  let held = completeInput("");
  let samples = new SampleRunner(host, held);
  let sentIds = new Set<number>();
  const report = (progress: Progress): void => port.post({ kind: "progress", progress });

  async function preview({ args, firstFile, scope }: Job): Promise<Preview> {
    const commandLine = parseCommandLine(args, host.environment);
    if (scope === "sample") return await samples.run(commandLine, firstFile, report);
    const { WholeRun } = await import("./whole_run.ts");
    return await new WholeRun(host, held, firstFile, report).run(commandLine);
  }

  async function answer(job: Job): Promise<Reply> {
    report({ step: 0 });
    try {
      const result = await preview(job);
      const known = sentIds;
      sentIds = new Set(result.files.flatMap(({ steps }) => steps.map(({ id }) => id)));
      const brief = mapSteps(result, (step) => known.has(step.id) ? step.id : step);
      return { kind: "preview", preview: brief };
    } catch (error) {
      return { kind: "complaint", complaint: complaintAbout(error) };
    }
  }

  async function handle(request: Request): Promise<void> {
    if (request.kind === "run") port.post(await answer(request.job));
    else if (request.kind === "input") samples = new SampleRunner(host, held = request.input);
    else {
      const runner = new SampleRunner(host, completeInput("a b\n".repeat(500)));
      await runner.run(parseCommandLine(WARM_UP, new Map()), 0, () => {});
    }
  }

  let queue = Promise.resolve();
  port.onMessage((request) => queue = queue.then(() => handle(request)));
}

function complaintAbout(error: unknown): Complaint {
  const message = failureMessage(error);
  if (message === undefined) {
    return { message: `the preview failed: ${error}`, onlyInPreview: true };
  }
  const word = error instanceof UsageError ? error.word : undefined;
  return { message, word, onlyInPreview: error instanceof PreviewLimit };
}
