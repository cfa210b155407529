/** The settings: options that hold for the whole run, wherever they stand. */

import { parseJobs } from "../../parallel/survey.ts";
import { UsageError } from "../errors.ts";
import { type Option, type OptionGroup, type Parameter, safeLevel } from "./option.ts";
import type { Page, Settings } from "./settings.ts";

function sets(changes: Partial<Settings>): Option["apply"] {
  return ({ settings }) => Object.assign(settings, changes);
}

function sendsOutput(appends: boolean): Option["apply"] {
  return ({ settings }, [path]) => {
    if (settings.output !== undefined) throw new UsageError("-o or -a can be given only once");
    settings.output = { path, appends };
  };
}

/** A word that starts with a dash is an option, which the missing suffix would swallow. */
function backupSuffix(text: string): string {
  if (/^[^-/][^/]*$/.test(text)) return text;
  throw new UsageError(`--backup takes an ending for file names, such as .bak, not '${text}'`);
}

const SHELLS: readonly Page[] = ["bash", "zsh", "fish"];

function shellPage(name: string): Page {
  const page = SHELLS.find((shell) => shell === name);
  if (page !== undefined) return page;
  throw new UsageError(`--completions takes bash, zsh or fish, not '${name}'`);
}

const FILE: Parameter = { name: "FILE", kind: "path" };
const ENCODING: Parameter = {
  name: "NAME",
  kind: "text",
  choices: ["UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "ascii", "latin1", "cp1252", "shift_jis"],
};

export const SETTING_GROUPS: readonly OptionGroup[] = [{
  title: "Input and output",
  options: [{
    names: ["output", "o"],
    parameters: [FILE],
    summary: "Write the result to FILE",
    apply: sendsOutput(false),
  }, {
    names: ["append", "a"],
    parameters: [FILE],
    summary: "Add the result to the end of FILE",
    apply: sendsOutput(true),
  }, {
    names: ["in-place", "i"],
    summary: "Write each result back to its file, atomically",
    negatable: true,
    apply: ({ settings }, _, enabled) => settings.inPlace = enabled,
  }, {
    names: ["diff"],
    summary: "Print what -i would change, and write nothing",
    isExtension: true,
    apply: sets({ diff: true }),
  }, {
    names: ["backup"],
    parameters: [{ name: "SUFFIX", kind: "text" }],
    summary: "Have -i keep each original under its name + SUFFIX",
    isExtension: true,
    apply: ({ settings }, [suffix]) => settings.backupSuffix = backupSuffix(suffix),
  }, {
    names: ["header"],
    summary: "Take the first line as the names of the columns",
    isExtension: true,
    apply: sets({ header: true }),
  }, {
    names: ["recursive", "R", "r"],
    summary: "Read all files under each directory",
    negatable: true,
    apply: ({ settings }, _, enabled) => settings.recursive = enabled,
  }, {
    names: ["gitignore"],
    summary: "Have -R skip .git, ignored files and binary files",
    isExtension: true,
    apply: sets({ gitignore: true }),
  }, {
    names: ["input-filter"],
    parameters: [{ name: "CODE", kind: "text" }],
    summary: "Have -R read only paths ($_) for which CODE is true",
    apply: ({ settings }, [code]) => settings.inputFilter = code,
  }, {
    names: ["input-encoding", "in-encoding"],
    parameters: [ENCODING],
    summary: "Read this encoding instead of UTF-8",
    apply: ({ settings }, [name]) => settings.inputEncoding = name,
  }, {
    names: ["output-encoding", "out-encoding"],
    parameters: [ENCODING],
    summary: "Write this encoding instead of UTF-8",
    apply: ({ settings }, [name]) => settings.outputEncoding = name,
  }],
}, {
  title: "Line separators",
  options: [{
    names: ["input-separator", "in-separator"],
    parameters: [{ name: "REGEX", kind: "pattern" }],
    summary: "End input lines at REGEX",
    apply: ({ settings }, [source]) => settings.inputSeparator = source,
  }, {
    names: ["output-separator", "out-separator"],
    parameters: [{ name: "TEXT", kind: "text" }],
    summary: "End output lines with TEXT, taken as it is",
    apply: ({ settings }, [text]) => settings.outputSeparator = text,
  }, {
    names: ["preserve-input-separator", "eol"],
    summary: "Leave its separator in each line, and add none",
    apply: sets({ keepsSeparator: true, outputSeparator: "" }),
  }, {
    names: ["fix-final-separator"],
    summary: "End the last line even if the input does not",
    negatable: true,
    apply: ({ settings }, _, enabled) => settings.fixFinalSeparator = enabled,
  }, {
    names: ["0"],
    summary: "Split at NUL and add nothing: a text file is one line",
    apply: sets({ inputSeparator: "\0", outputSeparator: "" }),
  }, {
    names: ["00"],
    summary: "End output lines with NUL, for xargs -0",
    apply: sets({ outputSeparator: "\0" }),
  }],
}, {
  title: "The run",
  options: [{
    names: ["tui"],
    summary: "Build the pipeline on screen, with a live preview",
    isExtension: true,
    apply: sets({ explores: true }),
  }, {
    names: ["preserve-perl-env"],
    summary: "Keep Perl's variables from one input to the next",
    negatable: true,
    apply: ({ settings }, _, enabled) => settings.preservePerlEnv = enabled,
  }, {
    names: ["safe"],
    parameters: [{ name: "LEVEL", kind: "integer", fallback: "2" }],
    summary: "1 refuses -M; 2 also keeps code from the system",
    apply: ({ settings }, [level]) => settings.safe = safeLevel("--safe", level),
  }, {
    names: ["jobs"],
    parameters: [{ name: "N", kind: "integer" }],
    summary: "Use N threads where lines are independent",
    isExtension: true,
    apply: ({ settings }, [count]) =>
      settings.jobs = parseJobs("--jobs", count, (why) => new UsageError(why)),
  }, {
    names: ["debug", "d"],
    summary: "Trace the run; twice, also print each line's marker",
    apply: ({ settings }) => settings.debug++,
  }, {
    names: ["explain"],
    summary: "Say what each stage would do, and run nothing",
    isExtension: true,
    apply: sets({ explains: true }),
  }, {
    names: ["abort"],
    summary: "Check the command line, and stop",
    negatable: true,
    apply: ({ settings }, _, enabled) => settings.abort = enabled,
  }],
}, {
  title: "About ptp",
  options: [{
    names: ["help", "h", "helplong"],
    summary: "Print the options, with examples",
    apply: sets({ page: "help" }),
  }, {
    names: ["cheat", "helpshort"],
    summary: "Print a one-page summary",
    apply: sets({ page: "summary" }),
  }, {
    names: ["man"],
    summary: "Print the manual page, for man -l -",
    isExtension: true,
    apply: sets({ page: "man" }),
  }, {
    names: ["completions"],
    parameters: [{ name: "SHELL", kind: "text", choices: SHELLS }],
    summary: "Print completions for bash, zsh or fish",
    isExtension: true,
    apply: ({ settings }, [shell]) => settings.page = shellPage(shell),
  }, {
    names: ["version"],
    summary: "Print the version",
    apply: sets({ page: "version" }),
  }],
}];
