/**
 * The input line as clauses: an option with its arguments, or a file name. Unlike ptp's parser,
 * this makes what it can of a half-typed line. The folder also has the editor, shell quoting, and
 * what works on clauses: hints, completion, and switching off, moving and deleting a stage.
 */

import { UsageError } from "../../lib/ptp/errors.ts";
import type { Option } from "../../lib/ptp/options/option.ts";
import { findOption } from "../../lib/ptp/options/table.ts";
import { type ShellWord, splitWords } from "./shell_words.ts";

/** In front of an option, it takes the clause out of the command. */
export const OFF_MARK = "#";

export interface Clause {
  /** Never empty. */
  readonly words: readonly ShellWord[];
  readonly start: number;
  readonly end: number;
  readonly kind: "option" | "file";
  /** Undefined for a file, and for a flag that names no option yet. */
  readonly option?: Option;
  /** How many parameters the flag itself fills, as in `--grep=x`. */
  readonly attached: 0 | 1;
  readonly isOff: boolean;
}

export function readClauses(line: string): Clause[] {
  const words = splitWords(line);
  const clauses: Clause[] = [];
  let optionsEnded = false;
  for (let index = 0; index < words.length; index += clauses.at(-1)!.words.length) {
    const { value, start } = words[index];
    const isOff: boolean = !optionsEnded && line.startsWith(`${OFF_MARK}-`, start);
    const flag: string = isOff ? value.slice(OFF_MARK.length) : value;
    const kind = !optionsEnded && flag.startsWith("-") ? "option" : "file";
    const option = kind === "option" ? optionNamed(flag.split("=")[0]) : undefined;
    const attached = flag.includes("=") ? 1 : 0;
    const own = [words[index], ...argumentsOf(option, attached, words.slice(index + 1))];
    clauses.push({ words: own, start, end: own.at(-1)!.end, kind, option, attached, isOff });
    optionsEnded ||= flag === "--";
  }
  return clauses;
}

function optionNamed(flag: string): Option | undefined {
  try {
    return findOption(flag).option;
  } catch (error) {
    if (error instanceof UsageError) return undefined;
    throw error;
  }
}

function argumentsOf(option: Option | undefined, attached: number, rest: ShellWord[]): ShellWord[] {
  let count = 0;
  for (const { fallback } of option?.parameters?.slice(attached) ?? []) {
    if (fallback === undefined || /^[-+]?\d+$/.test(rest[count]?.value ?? "")) count++;
  }
  return rest.slice(0, count);
}

export function isStage({ option }: Clause): boolean {
  return option?.command !== undefined;
}

export function activeWords(clauses: readonly Clause[]): ShellWord[] {
  return clauses.flatMap(({ words, isOff }) => isOff ? [] : words);
}

export interface Place {
  readonly clause: Clause;
  /** Undefined in the space after the clause's words. */
  readonly word?: ShellWord;
  /** Which of the option's parameters the cursor is on, or would start; -1 on the flag. */
  readonly parameter: number;
}

/** The last clause that starts at or before the cursor. */
export function placeAt(clauses: readonly Clause[], cursor: number): Place | undefined {
  const clause = clauses.findLast(({ start }) => start <= cursor);
  if (clause === undefined) return undefined;
  const passed = clause.words.filter(({ end }) => end < cursor).length;
  const word = clause.words.find(({ start, end }) => start <= cursor && cursor <= end);
  return { clause, word, parameter: passed === 0 ? -1 : passed - 1 + clause.attached };
}
