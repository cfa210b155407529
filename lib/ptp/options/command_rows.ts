/** The commands: options that add a stage. Each family's code loads when it is first used. */

import type { Command } from "../stage.ts";
import type { Option, OptionGroup, Parameter } from "./option.ts";

function family<Module>(
  load: () => Promise<Module>,
): (pick: (module: Module) => Command) => Option["command"] {
  return (pick) => async () => pick(await load());
}

const matching = family(() => import("../commands/matching.ts"));
const code = family(() => import("../commands/code.ts"));
const sorting = family(() => import("../commands/sorting.ts"));
const lines = family(() => import("../commands/lines.ts"));
const globalUnique = family(() => import("../commands/global_unique.ts"));
const markers = family(() => import("../commands/markers.ts"));
const fields = family(() => import("../commands/fields.ts"));
const sideFiles = family(() => import("../commands/side_files.ts"));
const sortBy = family(() => import("../commands/sort_by.ts"));
const tally = family(() => import("../commands/tally.ts"));
const table = family(() => import("../commands/table.ts"));
const javaScript = family(() => import("../javascript/commands.ts"));
const shell = family(() => import("../commands/shell.ts"));

const REGEX: Parameter = { name: "REGEX", kind: "pattern" };
const CODE: Parameter = { name: "CODE", kind: "code" };
const TEXT: Parameter = { name: "TEXT", kind: "text" };
const FILE: Parameter = { name: "FILE", kind: "path" };
const FIELDS: Parameter = { name: "FIELDS", kind: "text" };
const COUNT: Parameter = { name: "N", kind: "integer", fallback: "10" };
const OFFSET: Parameter = { name: "OFFSET", kind: "integer" };

export const COMMAND_GROUPS: readonly OptionGroup[] = [{
  title: "Matching",
  options: [{
    names: ["grep", "g"],
    parameters: [REGEX],
    summary: "Keep the lines that match",
    command: matching((it) => it.grep),
  }, {
    names: ["substitute", "s"],
    parameters: [REGEX, TEXT],
    summary: "Replace each match; TEXT is a Perl string, with $1",
    command: matching((it) => it.substitute),
  }],
}, {
  title: "Perl code",
  options: [{
    names: ["perl", "p"],
    parameters: [CODE],
    summary: "Run CODE on each line; it may change or undefine $_",
    command: code((it) => it.edit),
    inJavaScript: javaScript((it) => it.edit),
  }, {
    names: ["n"],
    parameters: [CODE],
    summary: "Replace each line by CODE's value; undef drops it",
    command: code((it) => it.replace),
    header: "rebuilt",
    inJavaScript: javaScript((it) => it.replace),
  }, {
    names: ["filter", "f"],
    parameters: [CODE],
    summary: "Keep the lines for which CODE is true",
    command: code((it) => it.filter),
    inJavaScript: javaScript((it) => it.filter),
  }, {
    names: ["execute", "e"],
    parameters: [CODE],
    summary: "Run CODE once for each input",
    command: code((it) => it.execute),
    inJavaScript: javaScript((it) => it.execute),
  }, {
    names: ["load", "l"],
    parameters: [FILE],
    summary: "Run the Perl in FILE once for each input",
    command: code((it) => it.load),
    inJavaScript: javaScript((it) => it.load),
  }, {
    names: ["M"],
    parameters: [{ name: "MODULE", kind: "text" }],
    summary: "Use a Perl module, with an import list if need be",
    command: code((it) => it.useModule),
    inJavaScript: javaScript((it) => it.useModule),
  }],
}, {
  title: "Order",
  options: [{
    names: ["sort"],
    summary: "Sort by code point, or by the comparator of -C",
    command: sorting((it) => it.sort),
    inJavaScript: javaScript((it) => it.customSort),
  }, {
    names: ["numeric-sort", "ns"],
    summary: "Sort by the number that starts each line",
    command: sorting((it) => it.numericSort),
  }, {
    names: ["locale-sort", "ls"],
    summary: "Sort as the locale's language does",
    command: sorting((it) => it.localeSort),
  }, {
    names: ["custom-sort", "cs"],
    parameters: [CODE],
    summary: "Sort by CODE, which compares $a with $b",
    command: sorting((it) => it.customSort),
    inJavaScript: javaScript((it) => it.customSort),
  }, {
    names: ["sort-by"],
    parameters: [FIELDS],
    summary: "Sort by fields, as in 2,3:n:r (numeric, reversed)",
    isExtension: true,
    command: sortBy((it) => it.sortBy),
  }, {
    names: ["reverse", "tac"],
    summary: "Put the last line first",
    command: lines((it) => it.reverse),
  }, {
    names: ["shuffle"],
    summary: "Put the lines in random order",
    command: sorting((it) => it.shuffle),
  }],
}, {
  title: "Lines",
  options: [{
    names: ["unique", "u", "uniq"],
    summary: "Keep one of each run of equal lines",
    command: lines((it) => it.unique),
  }, {
    names: ["global-unique", "gu", "guniq"],
    summary: "Keep the first of all equal lines",
    command: globalUnique((it) => it.globalUnique),
  }, {
    names: ["count"],
    summary: "Count each distinct line, most frequent first",
    isExtension: true,
    command: tally((it) => it.tally),
    header: "rebuilt",
  }, {
    names: ["head"],
    parameters: [COUNT],
    summary: "Keep the first N lines (10); -N drops the last N",
    command: lines((it) => it.head),
  }, {
    names: ["tail"],
    parameters: [COUNT],
    summary: "Keep the last N lines (10); -N drops the first N",
    command: lines((it) => it.tail),
  }, {
    names: ["eat"],
    summary: "Drop every line",
    command: lines((it) => it.eat),
    header: "dropped",
  }, {
    names: ["number-lines", "nl"],
    summary: "Put its number in front of each line",
    command: lines((it) => it.numberLines),
  }, {
    names: ["line-count", "lc"],
    summary: "Replace the lines by their count",
    command: lines((it) => it.count),
    header: "dropped",
  }, {
    names: ["file-name", "fn"],
    summary: "Replace the lines, if any, by the input's name",
    command: lines((it) => it.fileName),
    header: "dropped",
  }, {
    names: ["prefix-file-name", "pfn"],
    summary: "Add the input's name as a first line",
    command: lines((it) => it.prefixFileName),
  }, {
    names: ["merge", "m"],
    summary: "Treat all inputs as one from here on",
    command: lines((it) => it.merge),
    merges: true,
  }],
}, {
  title: "Markers",
  options: [{
    names: ["mark-line", "ml"],
    parameters: [CODE],
    summary: "Set each line's marker to CODE's value",
    command: code((it) => it.mark),
    inJavaScript: javaScript((it) => it.mark),
  }, {
    names: ["set-all-markers"],
    summary: "Mark every line",
    command: markers((it) => it.setAll),
  }, {
    names: ["clear-markers"],
    summary: "Unmark every line",
    command: markers((it) => it.clear),
  }, {
    names: ["delete-marked"],
    summary: "Drop the marked lines",
    command: markers((it) => it.deleteMarked),
  }, {
    names: ["delete-before"],
    summary: "Drop the line before each marked one",
    command: markers((it) => it.deleteBefore),
  }, {
    names: ["delete-after"],
    summary: "Drop the line after each marked one",
    command: markers((it) => it.deleteAfter),
  }, {
    names: ["delete-at-offset"],
    parameters: [OFFSET],
    summary: "Drop the line OFFSET lines after each marked one",
    command: markers((it) => it.deleteAtOffset),
  }, {
    names: ["insert-before"],
    parameters: [TEXT],
    summary: "Add a line before each marked one",
    command: markers((it) => it.insertBefore),
  }, {
    names: ["insert-after"],
    parameters: [TEXT],
    summary: "Add a line after each marked one",
    command: markers((it) => it.insertAfter),
  }, {
    names: ["insert-at-offset"],
    parameters: [OFFSET, TEXT],
    summary: "As --insert-after, but OFFSET lines further on",
    command: markers((it) => it.insertAtOffset),
  }],
}, {
  title: "Fields",
  options: [{
    names: ["cut"],
    parameters: [FIELDS],
    summary: "Keep these fields, as in 3,1,-1 (the last) or by name",
    command: fields((it) => it.cut),
    header: "included",
  }, {
    names: ["paste"],
    parameters: [FILE],
    summary: "Add to each line the same line of FILE",
    command: sideFiles((it) => it.paste),
    header: "included",
  }, {
    names: ["pivot"],
    summary: "Join all lines into one",
    command: fields((it) => it.pivot),
    header: "dropped",
  }, {
    names: ["anti-pivot"],
    summary: "Give each field a line of its own",
    command: fields((it) => it.antiPivot),
    header: "dropped",
  }, {
    names: ["transpose"],
    summary: "Swap rows and columns",
    command: fields((it) => it.transpose),
    header: "included",
  }, {
    names: ["table"],
    summary: "Align the fields in columns",
    isExtension: true,
    command: table((it) => it.table),
    header: "included",
  }, {
    names: ["drop-header"],
    summary: "Leave out the line of --header from here on",
    isExtension: true,
    command: lines((it) => it.dropHeader),
    header: "dropped",
  }],
}, {
  title: "Copies along the way",
  options: [{
    names: ["tee"],
    parameters: [FILE],
    summary: "Also write the lines to FILE, a Perl string, or to -",
    command: sideFiles((it) => it.tee),
    header: "included",
  }, {
    names: ["shell"],
    parameters: [{ name: "COMMAND", kind: "text" }],
    summary: "Also feed the lines to COMMAND, a Perl string",
    command: shell((it) => it.shell),
    header: "included",
  }],
}];
