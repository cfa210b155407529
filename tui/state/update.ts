/** From a state and an event to the next state. */

import { complete, cycle } from "../line/completion.ts";
import {
  type EditName,
  type Editor,
  EDITS,
  insert,
  newEditor,
  rewrite,
  type,
} from "../line/editor.ts";
import { deleteStage, toggleStage } from "../line/stage_edits.ts";
import {
  commandIn,
  toggleWholeRun,
  withEditor,
  withFreshSample,
  withJob,
  withOutcome,
  withPipeStatus,
} from "./jobs.ts";
import { type Action, ACTIONS, type ControlName } from "./keymap.ts";
import { accept, answer } from "./leaving.ts";
import {
  moveBy,
  scrollPages,
  scrollSideways,
  stepBy,
  switchFile,
  toggleFollow,
  toggleView,
} from "./navigation.ts";
import { findNext, withSearch } from "./search.ts";
import { editStage, moveStage } from "./stage_keys.ts";
import type { Event, Setting, Size, State } from "./state.ts";
import { AT_START } from "./viewport.ts";

type Control = (state: State) => State;

const CONTROLS: Readonly<Record<ControlName, Control>> = {
  accept,
  back,
  quit: (state) => ({ ...state, exit: "quit" }),
  help: (state) => toggleView(state, "help"),
  previousStage: (state) => stepBy(state, -1),
  nextStage: (state) => stepBy(state, 1),
  changes: (state) => toggleView(state, "changes"),
  follow: toggleFollow,
  variables: (state) => toggleView(state, "variables"),
  toggleStage: (state) => editStage(state, toggleStage),
  deleteStage: (state) => editStage(state, deleteStage),
  moveStageUp: (state) => moveStage(state, -1),
  moveStageDown: (state) => moveStage(state, 1),
  pageUp: (state) => scrollPages(state, -1),
  pageDown: (state) => scrollPages(state, 1),
  rowUp: (state) => moveBy(state, -1),
  rowDown: (state) => moveBy(state, 1),
  scrollLeft: (state) => scrollSideways(state, -1),
  scrollRight: (state) => scrollSideways(state, 1),
  top: (state) => moveBy(state, -Infinity),
  bottom: (state) => moveBy(state, Infinity),
  search: (state) => ({ ...state, search: newEditor() }),
  nextFile: (state) => switchFile(state, 1),
  previousFile: (state) => switchFile(state, -1),
  runAll: toggleWholeRun,
  complete: (state) => completeWord(state, 1),
  completeBackwards: (state) => completeWord(state, -1),
};

const WHILE_SEARCHING: Partial<Record<ControlName, Control>> = {
  accept: back,
  search: (state) => findNext(state, 1),
  nextStage: (state) => findNext(state, 1),
  previousStage: (state) => findNext(state, -1),
};

const IN_HELP: Partial<Record<ControlName, Control>> = {
  accept: back,
  nextStage: CONTROLS.rowDown,
  previousStage: CONTROLS.rowUp,
};

export function initialState(setting: Setting, text: string, size: Size): State {
  const at = AT_START;
  const viewports = { lines: at, changes: at, follow: at, variables: at, help: at };
  const [editor, command] = [newEditor(text), commandIn(text, setting)];
  return withJob({ setting, size, editor, command, file: 0, view: "lines", viewports }, "sample");
}

export function update(state: State, event: Event): State {
  if (state.exit !== undefined) return state;
  const next = react(state, event);
  if (next.isAccepting) return accept(next);
  return next.question === undefined ? withFreshSample(next) : next;
}

function react(state: State, event: Event): State {
  switch (event.kind) {
    case "resize":
      return { ...state, size: event.size };
    case "outcome":
      return withOutcome(state, event.job, event.outcome);
    case "progress":
      return event.job === state.job ? { ...state, progress: event.progress } : state;
    case "pipe":
      return withPipeStatus(state, event.status);
  }
  const action = event.kind === "key" ? ACTIONS.get(event.name) : undefined;
  if (state.question !== undefined && action !== "quit") return answer(state, event);
  const keepsMenu = action === "back" || action?.startsWith("complete");
  const menu = keepsMenu ? state.menu : undefined;
  state = { ...state, menu, notice: undefined, isAccepting: false };
  if (event.kind === "key") return action === undefined ? state : act(state, action);
  if (event.kind === "character") return edit(state, (editor) => type(editor, event.text));
  const pasted = event.text.replace(/\r\n?/g, "\n").replace(/\n+$/, "");
  return edit(state, (editor) => insert(editor, pasted));
}

function act(state: State, action: Action): State {
  if (isEdit(action)) return edit(state, EDITS[action]);
  const special = state.search ? WHILE_SEARCHING : state.view === "help" ? IN_HELP : {};
  return (special[action] ?? CONTROLS[action])(state);
}

function isEdit(action: Action): action is EditName {
  return action in EDITS;
}

function edit(state: State, change: (editor: Editor) => Editor): State {
  if (state.search !== undefined) return withSearch(state, change(state.search));
  // The help screen hides the input line.
  if (state.view === "help") return { ...state, view: "lines" };
  return withEditor(state, change(state.editor));
}

/** Closes the innermost thing that is open, and at last the explorer. */
function back(state: State): State {
  if (state.search !== undefined) return { ...state, search: undefined };
  if (state.menu !== undefined) return { ...state, menu: undefined };
  if (state.view !== "lines") return { ...state, view: "lines" };
  const runsAll = state.isSpooling || (state.job?.scope === "whole" && state.result === undefined);
  return runsAll ? withJob(state, "sample") : { ...state, exit: "quit" };
}

function completeWord(state: State, direction: -1 | 1): State {
  const { menu, editor, setting, search, view } = state;
  if (search !== undefined || view === "help") return state;
  const completion = menu ? cycle(menu, direction) : complete(editor, setting.listDirectory);
  if (completion === undefined) return { ...state, notice: "Nothing to complete here." };
  return { ...withEditor(state, rewrite(editor, completion.draft)), menu: completion.menu };
}
