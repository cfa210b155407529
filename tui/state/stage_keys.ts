/** The keys that switch off, delete and move the selected stage. */

import type { Clause } from "../line/clauses.ts";
import { type Draft, rewrite } from "../line/editor.ts";
import { swapStages } from "../line/stage_edits.ts";
import { withEditor } from "./jobs.ts";
import { selectStage } from "./navigation.ts";
import { selectedRow, selectedStage } from "./shown.ts";
import type { State } from "./state.ts";

const NO_STAGE = "That key works on a stage. Type one, or select one with ↓.";

export function editStage(state: State, edit: (text: string, stage: Clause) => Draft): State {
  const stage = selectedStage(state);
  if (stage === undefined) return { ...state, notice: NO_STAGE };
  return rewritten(state, edit(state.editor.text, stage), selectedRow(state));
}

export function moveStage(state: State, direction: -1 | 1): State {
  const { command: { stages, clauses, problem }, editor } = state;
  const row = selectedRow(state);
  if (row === 0) return { ...state, notice: NO_STAGE };
  const upper = Math.min(row, row + direction) - 1;
  const [first, second] = [stages[upper], stages[upper + 1]];
  if (first === undefined || second === undefined) return state;
  if (problem) return { ...state, notice: "Finish the command before moving its stages." };
  const between = clauses.slice(clauses.indexOf(first) + 1, clauses.indexOf(second));
  const mode = between.find(({ option, isOff }) => option !== undefined && !isOff)?.words[0].value;
  const notice = mode && `${mode} stayed where it was, and holds for the stages after it.`;
  return { ...rewritten(state, swapStages(editor.text, first, second), row + direction), notice };
}

function rewritten(state: State, draft: Draft, row: number): State {
  return selectStage(withEditor(state, rewrite(state.editor, draft)), row);
}
