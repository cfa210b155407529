/** What each command does, in words that take in its arguments and modes. */

import type { StageSpec } from "../options/parse.ts";
import type { Modes } from "../options/settings.ts";

type Phrase = (spec: StageSpec) => string;

/** A command that is not here is described well enough by its summary. */
const PHRASES: Readonly<Record<string, Phrase>> = {
  grep: ({ args: [source], modes }) =>
    `Keep the lines that ${modes.inverse ? "do not " : ""}match ${pattern(source, modes)}`,
  substitute: ({ args: [source, text], modes }) =>
    `Replace ${modes.firstMatchOnly ? "the first" : "every"} match of ${pattern(source, modes)} ` +
    `in each line by ${text === "" ? "nothing" : `"${text}"`}`,
  perl: (spec) => `Run the ${language(spec)} code on each line, which it may change`,
  n: (spec) => `Replace each line by the value of the ${language(spec)} code`,
  filter: (spec) => `Keep the lines for which the ${language(spec)} code is ${!spec.modes.inverse}`,
  execute: (spec) => `Run the ${language(spec)} code`,
  load: (spec) => `Run the ${language(spec)} code in ${spec.args[0]}`,
  M: ({ args: [module] }) => `Load the Perl module ${module}`,
  "mark-line": (spec) => `Mark the lines for which the ${language(spec)} code is true`,
  sort: ({ modes: { comparator } }) =>
    `Sort the lines by ${comparator === undefined ? "code point" : comparator}`,
  "custom-sort": (spec) => `Sort the lines by how the ${language(spec)} code compares $a with $b`,
  "sort-by": ({ args: [list], modes }) =>
    `Sort by field ${list.split(",").map(sortKey).join(", then by ")}; ${splitting(modes)}`,
  head: ({ args: [count] }) => oneEnd(Number(count), "first", "last"),
  tail: ({ args: [count] }) => oneEnd(Number(count), "last", "first"),
  "delete-at-offset": ({ args: [offset] }) =>
    `Drop the line at offset ${offset} from each marked one`,
  "insert-at-offset": ({ args: [offset] }) =>
    `Add a line after the one at offset ${offset} from each marked one`,
  cut: ({ args: [list], modes }) =>
    `Keep field${list.includes(",") ? "s" : ""} ${list}; ${splitting(modes)}`,
  paste: ({ args: [path] }) => `Add to each line the same line of ${path}`,
  tee: ({ args: [path] }) => `Also write the lines to ${path === "-" ? "standard output" : path}`,
  shell: () => "Also feed the lines to the shell command",
};

export function phraseFor(spec: StageSpec): string {
  return PHRASES[spec.option.names[0]]?.(spec) ?? spec.option.summary;
}

function pattern(source: string, { quotesRegex, ignoreCase }: Modes): string {
  return (quotesRegex ? `the text "${source}"` : `/${source}/`) +
    (ignoreCase ? " in any case" : "");
}

function language({ isJavaScript }: StageSpec): string {
  return isJavaScript ? "JavaScript" : "Perl";
}

function oneEnd(count: number, end: string, otherEnd: string): string {
  const lines = Math.abs(count) === 1 ? "line" : `${Math.abs(count)} lines`;
  return count < 0 ? `Drop the ${otherEnd} ${lines}` : `Keep the ${end} ${lines}`;
}

function sortKey(item: string): string {
  return item.replace(
    /(?::[nr]+)+$/,
    (flags) =>
      (flags.includes("n") ? " as a number" : "") + (flags.includes("r") ? " in reverse" : ""),
  );
}

function splitting({ fields }: Modes): string {
  switch (fields.kind) {
    case "default":
      return "commas and tabs part the fields";
    case "tabs":
      return "tabs part the fields";
    case "characters":
      return "each character is a field";
    case "none":
      return "the whole line is one field";
    case "csv":
      return "the lines are CSV";
    case "regex":
      return `the regex '${fields.source}' parts the fields`;
  }
}
