/** What the worker is asked to run, and what becomes of its answers. */

import type { PipeStatus } from "../input/piped_input.ts";
import { locate, readCommand } from "../line/command.ts";
import type { Editor } from "../line/editor.ts";
import { type Job, type Outcome, SAMPLE } from "../preview/protocol.ts";
import { AT_START } from "./viewport.ts";
import type { State } from "./state.ts";

const NO_INPUT = "Type the name of a file (Tab completes it), or pipe some text into ptp --tui.";

export function withEditor(state: State, editor: Editor): State {
  if (editor.text === state.editor.text) return { ...state, editor };
  const command = commandIn(editor.text, state.setting);
  const keepsStages = command.stages.length === state.command.stages.length;
  const next = { ...state, editor, command, selected: keepsStages ? state.selected : undefined };
  const isSame = JSON.stringify(command.args) === JSON.stringify(state.job?.args);
  const keepsJob = isSame && !command.problem && !state.result?.problem;
  return keepsJob ? next : withJob(next, "sample");
}

export function commandIn(text: string, setting: State["setting"]): State["command"] {
  const command = readCommand(text, setting.files, setting.environment);
  const lacksInput = command.readsStandardInput && !setting.hasPipedInput;
  return lacksInput ? { ...command, problem: { message: NO_INPUT } } : command;
}

export function withJob(state: State, scope: Job["scope"]): State {
  const { command: { args, problem }, file } = state;
  const job = problem ? undefined : { args, scope, firstFile: file - file % SAMPLE.files };
  const afresh = {
    result: undefined,
    progress: undefined,
    isSampleNewer: false,
    isSpooling: false,
  };
  return { ...state, ...afresh, job };
}

export function withOutcome(state: State, job: Job, outcome: Outcome): State {
  // While keys come faster than previews, an overtaken one is still the newest there is.
  if (outcome.kind === "preview" && (job === state.job || job.scope === "sample")) {
    state = { ...state, preview: { ...outcome.preview, job } };
  }
  if (job !== state.job) return state;
  if (outcome.kind === "complaint") {
    const { complaint } = outcome;
    const problem = locate(complaint, state.command);
    return { ...state, progress: undefined, result: { ...complaint, problem } };
  }
  if (state.file > 0 && state.file >= outcome.preview.fileCount) return withFile(state, 0, true);
  return { ...state, progress: undefined, result: {} };
}

/** Runs again if more of the pipe has come, but never at the cost of a job under way. */
export function withFreshSample(state: State): State {
  const { isSampleNewer, isSpooling, result, job } = state;
  const isIdle = result !== undefined && !result.problem && job?.scope === "sample" && !isSpooling;
  return isSampleNewer && isIdle ? withJob(state, "sample") : state;
}

export function withPipeStatus(state: State, pipe: PipeStatus): State {
  const isSampleNewer = state.isSampleNewer || (state.pipe?.bytes ?? 0) < SAMPLE.characters;
  const next = { ...state, pipe, isSampleNewer };
  return state.isSpooling && hasAll(pipe) ? withJob(next, "whole") : next;
}

function hasAll(pipe: PipeStatus | undefined): boolean {
  return pipe !== undefined && (pipe.isComplete || pipe.obstacle !== undefined);
}

export function toggleWholeRun(state: State): State {
  const { job, result, command, pipe, isSpooling } = state;
  if (job === undefined) return state;
  if (job.scope === "whole" && result === undefined) return withJob(state, "sample");
  const needsMore = command.readsStandardInput && !hasAll(pipe) && !isSpooling;
  return needsMore ? { ...state, isSpooling: true } : withJob(state, "whole");
}

export function withFile(state: State, file: number, runsAgain = false): State {
  const next = { ...state, file, viewports: { ...state.viewports, lines: AT_START } };
  const isAtHand = file - file % SAMPLE.files === state.job?.firstFile;
  return isAtHand && !runsAgain ? next : withJob(next, "sample");
}
