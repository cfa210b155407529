/** `--help` and `--cheat`, for a terminal 80 columns wide. */

import { type Option, parameterNames } from "../options/option.ts";
import { OPTION_GROUPS } from "../options/table.ts";
import {
  type Entry,
  ENVIRONMENT,
  EXAMPLES,
  INTRODUCTION,
  shownFlags,
  TAGLINE,
  USAGE,
  VARIABLES,
} from "./topics.ts";

const WIDTH = 80;
const TERM_WIDTH = 22;

function section(title: string, entries: readonly Entry[], termWidth = TERM_WIDTH): string {
  const rows = entries.map(([term, meaning]) =>
    term.length > termWidth
      ? `  ${term}\n  ${" ".repeat(termWidth)}  ${meaning}`
      : `  ${term.padEnd(termWidth)}  ${meaning}`
  );
  return [`${title}:`, ...rows].join("\n");
}

function optionEntry(option: Option): Entry {
  return [[shownFlags(option).join(", "), ...parameterNames(option)].join(" "), option.summary];
}

export function helpText(): string {
  return [
    `ptp: ${TAGLINE}`,
    `Usage: ${USAGE}`,
    INTRODUCTION.join("\n"),
    section("Examples", EXAMPLES, 2),
    ...OPTION_GROUPS.map(({ title, options }) => section(title, options.map(optionEntry))),
    section("In Perl code and strings", VARIABLES),
    section("Environment", ENVIRONMENT, 28),
  ].join("\n\n") + "\n";
}

function wrapped(title: string, items: readonly string[]): string {
  const lines = [`${title}:`];
  for (const item of items) {
    if (lines[lines.length - 1].length + item.length + 2 > WIDTH) lines.push("  ");
    lines[lines.length - 1] += `  ${item}`;
  }
  return lines.join("\n");
}

export function summaryText(): string {
  const brief = (option: Option): string =>
    [shownFlags(option)[0], ...parameterNames(option)].join(" ");
  return [
    `Usage: ${USAGE}    (--help explains each)\n`,
    ...OPTION_GROUPS.map(({ title, options }) => wrapped(title, options.map(brief))),
    wrapped("In Perl", VARIABLES.map(([term]) => term.replace(/ [A-Z].*|,/g, ""))),
  ].join("\n") + "\n";
}
