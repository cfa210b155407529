/** Which data the state has on show. */

import { changesDocument } from "../documents/changes.ts";
import { type Document, documentOf } from "../documents/document.ts";
import { followDocument } from "../documents/follow.ts";
import { helpDocument } from "../documents/help.ts";
import { linesDocument } from "../documents/lines.ts";
import { variablesDocument } from "../documents/variables.ts";
import type { Clause } from "../line/clauses.ts";
import type { Problem } from "../line/command.ts";
import type { FileTrack, Progress, Snapshot } from "../preview/protocol.ts";
import type { State } from "./state.ts";

export type ShownDocument = Document & { readonly tally?: string };

export function selectedRow({ selected = Infinity, command }: State): number {
  return Math.min(selected, command.stages.length);
}

export function selectedStage(state: State): Clause | undefined {
  return state.command.stages[selectedRow(state) - 1];
}

/** Stages that are switched off have a row in the list, but no step in the run. */
export function stepOfRow({ command }: State, row: number): number {
  return command.stages.slice(0, row).filter(({ isOff }) => !isOff).length;
}

export function rowOfStep({ command: { stages } }: State, step: number): number {
  return stages.indexOf(stages.filter(({ isOff }) => !isOff)[step - 1]) + 1;
}

export function problemOf({ command, result }: State): Problem | undefined {
  return command.problem ?? result?.problem;
}

/** A run on the whole input counts as under way even before its worker has begun. */
export function progressOf({ progress, job, result }: State): Progress | undefined {
  return progress ?? (job?.scope === "whole" && result === undefined ? { step: 0 } : undefined);
}

/** The preview is of an earlier command, and no newer one is about to come. */
export function isStale(state: State): boolean {
  return problemOf(state) !== undefined || progressOf(state) !== undefined;
}

export function shownTrack({ preview, file }: State): FileTrack | undefined {
  return preview?.files[file - preview.job.firstFile] ?? preview?.files[0];
}

/** The selected step, or the last before it that has data. */
export function shownStep(state: State): number {
  const last = (shownTrack(state)?.steps.length ?? 1) - 1;
  return Math.min(stepOfRow(state, selectedRow(state)), last);
}

export function shownSnapshot(state: State): Snapshot | undefined {
  return shownTrack(state)?.steps[shownStep(state)];
}

export function wordsOf({ editor }: State, { start, end }: Clause): string {
  return editor.text.slice(start, end);
}

let latest: { readonly key: readonly unknown[]; readonly document: ShownDocument } | undefined;

/** Kept from call to call, since a diff of many lines is too costly to make for each frame. */
export function shownDocument(state: State): ShownDocument {
  const { view, preview, file, followed, command } = state;
  const key = [view, preview, file, shownStep(state), view === "follow" && command, followed];
  if (latest?.key.every((part, index) => part === key[index])) return latest.document;
  latest = { key, document: makeDocument(state) };
  return latest.document;
}

function makeDocument(state: State): ShownDocument {
  const { view, preview, followed, command } = state;
  if (view === "help") return helpDocument();
  const [step, snapshot] = [shownStep(state), shownSnapshot(state)];
  if (snapshot === undefined) return documentOf([], preview && "There is no file to read.");
  const before = shownTrack(state)?.steps[step - 1];
  if (view === "variables") return variablesDocument(snapshot);
  if (view === "follow") {
    const names = command.stages.flatMap((stage, index) =>
      stage.isOff ? [] : { number: index + 1, words: wordsOf(state, stage) }
    );
    return followDocument(preview!.files, followed!, names);
  }
  if (view === "changes") {
    if (before === undefined) return documentOf([], "This is the input. ↓ selects a stage.");
    return changesDocument(before, snapshot);
  }
  const parameters = command.stages[rowOfStep(state, step) - 1]?.option?.parameters ?? [];
  const replacesMatches = parameters.length > 1 && parameters[0].kind === "pattern";
  return linesDocument(snapshot, replacesMatches ? before : undefined);
}
