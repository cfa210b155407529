import { flagOf, type Option, parameterNames } from "../options/option.ts";
import { OPTION_GROUPS } from "../options/table.ts";
import {
  type Entry,
  ENVIRONMENT,
  EXAMPLES,
  INTRODUCTION,
  TAGLINE,
  USAGE,
  VARIABLES,
} from "./topics.ts";

const EXIT_STATUSES: readonly Entry[] = [
  ["0", "Success, whether or not any line matched"],
  ["1", "Something failed during the run"],
  ["2", "The command line is wrong, and nothing was touched"],
];

/** Text that roff prints as it is. */
function escaped(text: string): string {
  const safe = text.replaceAll("\\", "\\e").replaceAll("-", "\\-").replaceAll("'", "\\(aq");
  return safe.startsWith(".") ? `\\&${safe}` : safe;
}

function list(entries: readonly Entry[]): string[] {
  return entries.flatMap((
    [term, meaning],
  ) => [".TP", `\\fB${escaped(term)}\\fR`, escaped(meaning)]);
}

function optionEntry(option: Option): Entry {
  const flags = option.names.map(flagOf);
  if (option.negatable) flags.push(`--no-${option.names[0]}`);
  return [[flags.join(", "), ...parameterNames(option)].join(" "), option.summary];
}

export function manPage(version: string): string {
  return [
    `.TH PTP 1 "" "ptp ${version}" "User Commands"`,
    ".SH NAME",
    `ptp \\- ${TAGLINE}`,
    ".SH SYNOPSIS",
    USAGE,
    ".SH DESCRIPTION",
    ...INTRODUCTION.map(escaped),
    ".SH OPTIONS",
    ...OPTION_GROUPS.flatMap(({ title, options }) => [
      `.SS ${title}`,
      ...list(options.map(optionEntry)),
    ]),
    ".SH IN PERL CODE AND STRINGS",
    ...list(VARIABLES),
    ".SH EXAMPLES",
    ...list(EXAMPLES),
    ".SH ENVIRONMENT",
    ...list(ENVIRONMENT),
    ".SH EXIT STATUS",
    ...list(EXIT_STATUSES),
    ".SH SEE ALSO",
    "perlre(1), and App::PTP by Mathias Kende, whose command line this is.",
  ].join("\n") + "\n";
}
