/** What the input line means, together with the files that the explorer was started on. */

import { UsageError } from "../../lib/ptp/errors.ts";
import { parseCommandLine } from "../../lib/ptp/options/parse.ts";
import type { Variables } from "../../lib/ptp/options/settings.ts";
import type { Complaint } from "../preview/protocol.ts";
import { activeWords, type Clause, isStage, readClauses } from "./clauses.ts";
import { joinWords, type ShellWord } from "./shell_words.ts";

export interface Command {
  readonly clauses: readonly Clause[];
  /** Those that are switched off included. */
  readonly stages: readonly Clause[];
  /** What ptp would be given. */
  readonly args: readonly string[];
  readonly readsStandardInput: boolean;
  /** Why it cannot run, as far as that shows without compiling anything. */
  readonly problem?: Problem;
}

export interface Problem {
  readonly message: string;
  /** Where in the input line the caret goes. */
  readonly offset?: number;
}

/** Parts the arguments into files, which stay as they are, and the text of the input line. */
export function startingPoint(
  args: readonly string[],
  environment: Variables,
): { files: string[]; text: string } {
  const { words } = parseCommandLine(args, environment);
  // A name after `--` may look like an option, so it has to keep its place.
  const keepsOrder = words.some(({ role }) => role === "end of options");
  const files = words.filter(({ role }) => role === "input" && !keepsOrder);
  const rest = joinWords(words.filter((word) => !files.includes(word)).map(({ text }) => text));
  return { files: files.map(({ text }) => text), text: rest === "" ? "" : `${rest} ` };
}

export function readCommand(
  text: string,
  files: readonly string[],
  environment: Variables,
): Command {
  const clauses = readClauses(text);
  const args = [...files, ...activeWords(clauses).map(({ value }) => value)];
  const command = { clauses, stages: clauses.filter(isStage), args, readsStandardInput: false };
  const stray = strayWord(text, clauses);
  if (stray !== undefined) return { ...command, problem: stray };
  try {
    const { settings: { inputs, page, explores } } = parseCommandLine(args, environment);
    if (page !== undefined || explores) {
      const message = "that option has no use in the explorer; F1 lists the keys and the options";
      return { ...command, problem: { message } };
    }
    return { ...command, readsStandardInput: inputs.length === 0 || inputs.includes("-") };
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return { ...command, problem: locate(error, command) };
  }
}

/** Words that ptp would take for files, but that hardly are. */
function strayWord(text: string, clauses: readonly Clause[]): Problem | undefined {
  for (const { start, end } of clauses) {
    const typed = text.slice(start, end);
    const complain = (message: string): Problem => ({ message, offset: start });
    if (typed === "|") return complain("stages follow each other without a |");
    if (/^>>?$/.test(typed)) return complain("to write a file, use -o FILE or -a FILE");
    if (/^--?$/.test(typed) && end === text.length) return complain("Tab lists the options");
  }
  return undefined;
}

/** Moves the caret of one of ptp's messages from under its excerpt to under the input line. */
export function locate({ message, word }: Complaint, command: Command): Problem {
  const [first, ...more] = message.trimEnd().split("\n");
  const words = activeWords(command.clauses);
  const flag: ShellWord | undefined = words[(word ?? -1) - (command.args.length - words.length)];
  const clause = command.clauses.find((clause) => clause.words.includes(flag));
  const [excerpt, caret] = more.slice(-2).map((line) => line.replace(/^ {4}/, ""));
  if (clause === undefined || !caret?.endsWith("^")) return { message: first, offset: flag?.start };
  const culprit = clause.words.slice(1 - clause.attached).find((it) => it.value.includes(excerpt));
  if (culprit === undefined) return { message: first, offset: flag.start };
  const before = Array.from(excerpt).slice(0, caret.length - 1).join("");
  const offset = culprit.offsets[culprit.value.indexOf(excerpt) + before.length];
  return { message: first, offset: offset ?? culprit.end };
}
