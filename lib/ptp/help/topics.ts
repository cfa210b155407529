/** What the help and the man page say besides the options. */

import { flagOf, type Option } from "../options/option.ts";

export type Entry = readonly [term: string, meaning: string];

export const TAGLINE = "change text with a pipeline of commands and Perl one-liners";
export const USAGE = "ptp [FILE...] [COMMAND | MODE | SETTING]...";

export const INTRODUCTION = [
  "Each FILE, or else standard input, goes through the commands from left to right.",
  "A mode affects the commands after it. Files and settings may stand anywhere.",
  "Options take one dash or two, and any prefix that is unique; -- ends them.",
  "With --as pl or --as perl first, ptp takes that program's command line instead.",
];

export const VARIABLES: readonly Entry[] = [
  ["$_", "The line"],
  ["$n, $.", "Its number in this stage's input"],
  ["$N", "The number of lines in this stage's input"],
  ["$m, @m", "Its marker; $m[-1] and $m[1] are its neighbours'"],
  ["$f, $F, $I", "The input's name, absolute path and number"],
  ["$c{NAME}", "Its field in that column, under --header"],
  ["ss START, LENGTH, TEXT", "A part of TEXT or $_; LENGTH is optional too"],
  ["spf FORMAT, LIST", "As sprintf"],
  ["pf FORMAT, LIST", "The same, stored in $_"],
];

export const ENVIRONMENT: readonly Entry[] = [
  ["PTP_DEFAULT_CASE_INSENSITIVE", "1 starts with -I"],
  ["PTP_DEFAULT_QUOTE_REGEX", "1 starts with -Q"],
  ["PTP_DEFAULT_LOCAL_MATCH", "1 starts with -L"],
  ["PTP_DEFAULT_INVERSE_MATCH", "1 starts with -V"],
  ["PTP_DEFAULT_FATAL_ERROR", "1 starts with -X"],
  ["PTP_DEFAULT_REGEX_ENGINE", "The default for --re"],
  ["PTP_DEFAULT_SAFE", "The default for --safe"],
  ["PTP_JOBS", "The default for --jobs"],
  ["PTP_OPTIMIZE", "0 runs each stage to its end before the next"],
];

export const EXAMPLES: readonly Entry[] = [
  ["ptp access.log -g ' 404 ' -F ' ' --cut 7 --sort -u", "List the missing pages, once each"],
  [
    "ptp -R src --input-filter '/\\.c$/' -i -s '(\\w+)_old\\b' '${1}_new'",
    "Rename in every C file, in place",
  ],
  ["ptp access.log -F ' ' --cut 7 --count --head 3", "Find the three most requested pages"],
  ["ptp stock.csv --csv --header --sort-by 2:n:r --table", "Show a table, largest first"],
  ["ptp sizes.txt -p '$sum += $_' -n 'spf \"%.1f%%\", 100 * $_ / $sum'", "Show each share"],
  ["ptp app.ini --ml '/^\\[/' --insert-before ''", "Put a blank line before each section"],
];

/** The short name, if there is one, and then the long one. */
export function shownFlags({ names }: Option): string[] {
  return names.slice(0, 2).sort((left, right) => left.length - right.length).map(flagOf);
}
