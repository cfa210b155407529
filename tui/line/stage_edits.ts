/** Switching off, moving and deleting a stage, each as a change to the input line. */

import { type Clause, OFF_MARK } from "./clauses.ts";
import type { Draft } from "./editor.ts";

export function toggleStage(text: string, { start, isOff }: Clause): Draft {
  const rest = isOff ? text.slice(start + OFF_MARK.length) : OFF_MARK + text.slice(start);
  return withCursorAtEnd(text.slice(0, start) + rest);
}

export function deleteStage(text: string, { start, end }: Clause): Draft {
  return withCursorAtEnd(text.slice(0, start) + text.slice(end).trimStart());
}

/** `first` stands before `second`. Whatever is between them stays there. */
export function swapStages(text: string, first: Clause, second: Clause): Draft {
  const closed = text.slice(second.start, second.end) + (second.words.at(-1)!.openQuote ?? "");
  return withCursorAtEnd(
    text.slice(0, first.start) + closed + text.slice(first.end, second.start) +
      text.slice(first.start, first.end) + text.slice(second.end),
  );
}

function withCursorAtEnd(text: string): Draft {
  return { text, cursor: text.length };
}
