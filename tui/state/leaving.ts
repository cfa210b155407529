/** Enter, and the question before anything is written or run. */

import type { Event, State } from "./state.ts";

const UNKNOWN_EFFECTS = "do what the preview did not get to see, such as write files";

/** Acts on Enter as soon as enough is known about the command. */
export function accept(state: State): State {
  const { command, result, progress, preview, setting } = state;
  const settled = { ...state, isAccepting: false };
  if (command.problem || (result?.problem && !result.onlyInPreview)) {
    return { ...settled, notice: "This command cannot run yet. Mend it, or quit with Esc." };
  }
  if (result === undefined && progress === undefined) return { ...state, isAccepting: true };
  const isKnown = preview !== undefined && !result?.problem &&
    JSON.stringify(preview.job.args) === JSON.stringify(command.args);
  const effects = isKnown ? preview.effects : [UNKNOWN_EFFECTS];
  if (effects.length > 0) return { ...settled, question: effects };
  return { ...settled, exit: setting.hasPipedOutput ? "run" : "print" };
}

/** Enter is no answer, so that pressing it twice cannot change a file. */
export function answer(state: State, event: Event): State {
  const key = event.kind === "character" ? event.text.toLowerCase() : "name" in event && event.name;
  if (key === "y") return { ...state, exit: "run" };
  if (key === "n") return { ...state, exit: "print" };
  return key === "escape" ? { ...state, question: undefined } : state;
}
