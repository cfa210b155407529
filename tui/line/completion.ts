/** Tab: options and their choices from the option table, and file names. */

import { flagOf, type Parameter } from "../../lib/ptp/options/option.ts";
import { OPTION_GROUPS } from "../../lib/ptp/options/table.ts";
import { placeAt, readClauses } from "./clauses.ts";
import type { Draft } from "./editor.ts";
import { quoteWord } from "./shell_words.ts";

/** The names in a directory, with `/` after each that is a directory itself. */
export type ListDirectory = (path: string) => string[];

/** Several words that could stand between `before` and `after`. */
export interface Menu {
  readonly before: string;
  readonly after: string;
  readonly candidates: readonly string[];
  /** The one in the line now; -1 before the first. */
  readonly chosen: number;
}

export interface Completion {
  readonly draft: Draft;
  readonly menu?: Menu;
}

/** Undefined if nothing fits. */
export function complete({ text, cursor }: Draft, list: ListDirectory): Completion | undefined {
  const place = placeAt(readClauses(text), cursor);
  const { value = "", start = cursor, end = cursor } = place?.word ?? {};
  const parameter = place?.clause.option?.parameters?.[place.parameter];
  const isArgument = parameter !== undefined && (parameter.fallback === undefined || value !== "");
  const choices = isArgument ? valuesFor(parameter, value, list) : clauseStarts(value, list);
  const candidates = choices.filter((choice) => choice.startsWith(value));
  if (candidates.length === 0) return undefined;
  const menu = { before: text.slice(0, start), after: text.slice(end), candidates, chosen: -1 };
  if (candidates.length > 1) return { draft: fill(menu, commonPrefix(candidates)), menu };
  const isFinished = !candidates[0].endsWith("/") && menu.after === "";
  return { draft: fill(menu, candidates[0], isFinished ? " " : "") };
}

export function cycle(menu: Menu, direction: -1 | 1): Completion {
  const { candidates } = menu;
  const from = menu.chosen < 0 && direction < 0 ? 0 : menu.chosen;
  const chosen = (from + direction + candidates.length) % candidates.length;
  return { draft: fill(menu, candidates[chosen]), menu: { ...menu, chosen } };
}

export function flagsStartingWith(typed: string): string[] {
  return OPTION_GROUPS.flatMap(({ options }) => options).flatMap(({ names, negatable }) => {
    const flags = [...names, ...negatable ? [`no-${names[0]}`] : []].map(flagOf);
    return flags.find((flag) => flag.startsWith(typed)) ?? [];
  });
}

function fill({ before, after }: Menu, word: string, space = ""): Draft {
  const head = before + (word === "" ? "" : quoteWord(word)) + space;
  return { text: head + after, cursor: head.length };
}

function clauseStarts(typed: string, list: ListDirectory): string[] {
  return typed === "" || typed.startsWith("-") ? flagsStartingWith(typed) : paths(typed, list);
}

function valuesFor(parameter: Parameter, typed: string, list: ListDirectory): readonly string[] {
  return parameter.kind === "path" ? paths(typed, list) : parameter.choices ?? [];
}

function paths(typed: string, list: ListDirectory): string[] {
  const directory = typed.slice(0, typed.lastIndexOf("/") + 1);
  const showsHidden = typed.startsWith(".", directory.length);
  const names = list(directory || ".").filter((name) => showsHidden || !name.startsWith("."));
  return names.sort().map((name) => directory + name);
}

function commonPrefix(words: readonly string[]): string {
  let prefix = "";
  for (const character of words[0]) {
    if (!words.every((word) => word.startsWith(prefix + character))) break;
    prefix += character;
  }
  return prefix;
}
