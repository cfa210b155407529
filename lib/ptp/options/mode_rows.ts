/** The modes: options that change the commands after them. */

import { UsageError } from "../errors.ts";
import type { Option, OptionGroup } from "./option.ts";
import type { Modes } from "./settings.ts";

function sets(changes: Partial<Modes>): Option["apply"] {
  return ({ modes }) => Object.assign(modes, changes);
}

function standsInFor(character: string): Option["apply"] {
  return ({ modes }, [text]) => {
    if (text === "") throw new UsageError(`the stand-in for ${character} cannot be empty`);
    modes.standIns = { ...modes.standIns, [character]: text };
  };
}

/** One character that means itself in a regex, one that is escaped, or a tab. */
const ONE_CHARACTER = /^(?:[^\\.^$|?*+()[{"]|\\[^\w"]|\\t)$/;

/** After `--csv`, a single character only changes the delimiter, and quotes keep their meaning. */
function setFieldRegex(modes: Modes, source: string): void {
  const isDelimiter = modes.quotesRegex ? source.length === 1 : ONE_CHARACTER.test(source);
  modes.fields = modes.fields.kind === "csv" && (isDelimiter || source === "|")
    ? { kind: "csv", delimiter: source === "\\t" ? "\t" : source.slice(-1) }
    : { kind: "regex", source };
}

export const MODE_GROUPS: readonly OptionGroup[] = [{
  title: "Modes for matching",
  options: [{
    names: ["case-insensitive", "I"],
    summary: "Ignore case in -g, -s and -F",
    apply: sets({ ignoreCase: true }),
  }, {
    names: ["case-sensitive", "S"],
    summary: "End -I",
    apply: sets({ ignoreCase: false }),
  }, {
    names: ["quote-regexp", "Q"],
    summary: "Take each REGEX and Perl string as plain text",
    apply: sets({ quotesRegex: true }),
  }, {
    names: ["end-quote-regexp", "E"],
    summary: "End -Q",
    apply: sets({ quotesRegex: false }),
  }, {
    names: ["local-match", "L"],
    summary: "Have -s replace only the first match in a line",
    apply: sets({ firstMatchOnly: true }),
  }, {
    names: ["global-match", "G"],
    summary: "End -L",
    apply: sets({ firstMatchOnly: false }),
  }, {
    names: ["inverse-match", "V"],
    summary: "Have -g and -f keep the other lines",
    apply: sets({ inverse: true }),
  }, {
    names: ["normal-match", "N"],
    summary: "End -V",
    apply: sets({ inverse: false }),
  }, {
    names: ["regex-engine", "re"],
    parameters: [{ name: "ENGINE", kind: "text", choices: ["perl", "RE2"] }],
    summary: "Match -g and -s with perl, or RE2 for linear time",
    apply: ({ modes }, [engine]) => modes.engine = engine,
  }],
}, {
  title: "Modes for fields",
  options: [{
    names: ["input-field-spec", "F", "input-field-separator"],
    parameters: [{ name: "REGEX", kind: "pattern" }],
    summary: "Split fields at REGEX",
    apply: ({ modes }, [source]) => setFieldRegex(modes, source),
  }, {
    names: ["output-field-spec", "P", "output-field-separator"],
    parameters: [{ name: "TEXT", kind: "text" }],
    summary: "Join fields with TEXT, taken as it is",
    apply: ({ modes }, [text]) => modes.fieldSeparator = text,
  }, {
    names: ["default"],
    summary: "Split at commas and tabs; join with tabs",
    apply: sets({ fields: { kind: "default" }, fieldSeparator: "\t" }),
  }, {
    names: ["csv"],
    summary: "Read and write CSV, quotes included",
    apply: sets({ fields: { kind: "csv", delimiter: "," }, fieldSeparator: "," }),
  }, {
    names: ["tsv"],
    summary: "Split at tabs; join with tabs",
    apply: sets({ fields: { kind: "tabs" }, fieldSeparator: "\t" }),
  }, {
    names: ["bytes"],
    summary: "Make each character a field; join with nothing",
    apply: sets({ fields: { kind: "characters" }, fieldSeparator: "" }),
  }, {
    names: ["none"],
    summary: "Make the whole line one field",
    apply: sets({ fields: { kind: "none" } }),
  }],
}, {
  title: "Modes for code",
  options: [{
    names: ["js"],
    summary: "Take CODE as JavaScript, until --no-js",
    isExtension: true,
    negatable: true,
    apply: ({ modes }, _, enabled) => modes.javaScript = enabled,
  }, {
    names: ["comparator", "C"],
    parameters: [{ name: "CODE", kind: "code" }],
    summary: "Have --sort compare $a with $b by CODE",
    apply: ({ modes }, [code]) =>
      Object.assign(modes, { comparator: code, comparatorIsJavaScript: modes.javaScript }),
  }, {
    names: ["fatal-error", "X"],
    summary: "End the run when -p, -n, -f or --ml dies",
    apply: sets({ fatalErrors: true }),
  }, {
    names: ["ignore-error"],
    summary: "End -X: report the error and go on",
    apply: sets({ fatalErrors: false }),
  }, {
    names: ["single-quote-replacement", "sq"],
    parameters: [{ name: "TEXT", kind: "text" }],
    summary: "Read TEXT in code as a single quote",
    apply: standsInFor("'"),
  }, {
    names: ["double-quote-replacement", "dq"],
    parameters: [{ name: "TEXT", kind: "text" }],
    summary: "Read TEXT in code as a double quote",
    apply: standsInFor('"'),
  }, {
    names: ["dollar-sigil-replacement", "ds"],
    parameters: [{ name: "TEXT", kind: "text" }],
    summary: "Read TEXT in code as a dollar sign",
    apply: standsInFor("$"),
  }],
}];
