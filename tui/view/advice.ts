/** The two rows under the input line. */

import type { Menu } from "../line/completion.ts";
import { hintAt } from "../line/hint.ts";
import { problemOf } from "../state/shown.ts";
import type { State } from "../state/state.ts";
import { breakLine, clip, widthOf } from "../text/columns.ts";
import type { Span } from "../text/spans.ts";

const INDENT: Span = { text: " " };

/** `caret` is the column of the error, if that is in sight. */
export function adviceRows(state: State, caret: number | undefined): Span[][] {
  const { command, editor, menu, notice, search, size: { columns } } = state;
  const hint = [INDENT, ...hintAt(command.clauses, editor.cursor)];
  if (menu !== undefined) return menuRows(menu, hint, columns);
  const second: Span[] = notice && !search ? [INDENT, { text: notice, style: "warning" }] : [];
  const problem = problemOf(state);
  if (problem === undefined) return [hint, second];
  const [first, rest] = errorRows(problem.message, caret, columns);
  return [first, second.length > 0 ? second : rest ?? hint];
}

/** The message goes after the caret, or before it, or else on to the next row. */
function errorRows(message: string, caret: number | undefined, columns: number): Span[][] {
  const error = (text: string): Span[] => [{ text, style: "error" }];
  const width = widthOf(error(message));
  if (caret === undefined) {
    return breakLine(message, columns - 1).filter(Boolean).map((part) => error(` ${part}`));
  }
  if (width < caret) return [error(`${" ".repeat(caret - width - 1)}${message} ^`)];
  const pointer = `${" ".repeat(caret)}^`;
  if (caret + 2 + width <= columns) return [error(`${pointer} ${message}`)];
  return [error(pointer), error(` ${message}`)];
}

function menuRows({ candidates, chosen }: Menu, hint: Span[], columns: number): Span[][] {
  const names = candidates.map((candidate, index): Span[] => [
    INDENT,
    { text: candidate.replace(/^.*\/(?=.)/, ""), style: index === chosen ? "cursor" : "accent" },
    INDENT,
  ]);
  const left = Math.max(0, widthOf(names.slice(0, chosen + 1).flat()) - Math.floor(columns * 0.7));
  const invitation: Span = { text: `Tab goes through these ${candidates.length}.`, style: "faint" };
  return [clip(names.flat(), columns, left), chosen < 0 ? [INDENT, invitation] : hint];
}
