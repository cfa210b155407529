/** perl's switches: one table for the parser, the help and the shell's completions. */

import { type Switch, type SwitchCursor, type SwitchTable, UsageError } from "./parse.ts";
import type { Settings } from "./settings.ts";
import { parseUnicodeFlags } from "./unicode_flags.ts";

const UNSUPPORTED_STATUS = 255;

/** `text` as a Perl string literal. */
export function quote(text: string): string {
  return `'${text.replace(/['\\]/g, "\\$&")}'`;
}

function setInputSeparator(settings: Settings, cursor: SwitchCursor): void {
  const hexadecimal = cursor.take(/^x[\da-f]+$/i);
  if (hexadecimal !== "") {
    const code = parseInt(hexadecimal.slice(1), 16);
    if (code > 0x10ffff) throw new UsageError(`-0${hexadecimal} is not a character.`);
    settings.inputSeparator = String.fromCodePoint(code);
    return;
  }
  const digits = cursor.take(/^[0-7]{0,3}/);
  const code = parseInt(`0${digits}`, 8);
  if (code > 0xff) settings.inputSeparator = undefined;
  else settings.inputSeparator = code === 0 && digits !== "" ? "" : String.fromCharCode(code);
}

function setLineEnding(settings: Settings, cursor: SwitchCursor): void {
  const digits = cursor.take(/^0?[0-7]{0,3}/);
  settings.chomps = true;
  if (digits !== "") settings.outputSeparator = String.fromCharCode(parseInt(digits, 8) & 0xff);
  else settings.outputSeparator = settings.inputSeparator === "" ? "\n\n" : settings.inputSeparator;
}

function setSplitPattern(settings: Settings, cursor: SwitchCursor): void {
  const pattern = cursor.takeWord();
  const isQuoted = /^(["'/]).*\1/s.test(pattern);
  settings.splitArguments = isQuoted ? pattern : quote(pattern);
  settings.loops = true;
}

function importStatement(letter: "M" | "m", written: string): string {
  if (written === "") throw new UsageError(`Missing argument to -${letter}.`);
  const [, minus, name, rest] = /^(-?)([\w:]*)(.*)$/s.exec(written) ?? [];
  if (name === "") throw new UsageError(`Module name required with -${letter} option.`);
  if (name.replaceAll("::", "").includes(":")) {
    throw new UsageError(
      `Invalid module name ${name} with -${letter} option: contains single ':'.`,
    );
  }
  const start = `${minus ? "no" : "use"} ${name}`;
  if (rest.startsWith("=")) return `${start} split(/,/, ${quote(rest.slice(1))});`;
  if (letter === "M") return `${start}${rest};`;
  if (rest !== "") throw new UsageError(`Can't use '${rest[0]}' after -mname.`);
  return `${start} ();`;
}

function showConfiguration(settings: Settings, cursor: SwitchCursor): void {
  const name = cursor.take(/^:/) === "" ? undefined : cursor.takeRest();
  const call = name === undefined
    ? "print Config::myconfig()"
    : `Config::config_vars(${quote(name)})`;
  settings.code.push(`use Config; ${call};`);
}

function unsupported(letter: string, what: string): Switch<Settings> {
  return {
    apply(): never {
      throw new UsageError(`-${letter} (${what}) is not supported by ptp.`, UNSUPPORTED_STATUS);
    },
  };
}

export const PERL_SWITCHES: SwitchTable<Settings> = {
  "0": {
    argument: "[OCTAL|xHEX]",
    help: "end records at this character (NUL if none); -00 paragraphs, -0777 whole files",
    apply: setInputSeparator,
  },
  a: {
    help: "split each record into @F; implies -n",
    apply(settings): void {
      settings.splitArguments ??= "' '";
      settings.loops = true;
    },
  },
  C: {
    argument: "[FLAGS]",
    help: "use UTF-8 for I, O, E (S: all three), i, o (D: both) and A, the arguments",
    apply: (settings, cursor) => settings.unicode = parseUnicodeFlags(cursor.takeWord()),
  },
  c: { help: "compile the program and stop", apply: (settings) => settings.checkOnly = true },
  e: {
    argument: " CODE",
    help: "a line of the program; may be repeated",
    apply: (settings, cursor) => settings.code.push(cursor.takeValue("No code specified for -e.")),
  },
  E: {
    argument: " CODE",
    help: "as -e, with say, state, signatures and the other features of 5.36",
    apply(settings, cursor): void {
      settings.code.push(cursor.takeValue("No code specified for -E."));
      settings.allFeatures = true;
    },
  },
  F: { argument: "PATTERN", help: "split on this pattern; implies -a", apply: setSplitPattern },
  // It skips a site's start-up script, and there is none.
  f: { apply(): void {} },
  g: { help: "read each file whole", apply: (settings) => settings.inputSeparator = undefined },
  h: { help: "show this help", apply: (settings) => settings.request = "help" },
  I: {
    argument: " DIRECTORY",
    help: "look for modules here first",
    apply(settings, cursor): void {
      settings.libraries.push(cursor.takeValue("No directory specified for -I."));
    },
  },
  i: {
    argument: "[SUFFIX]",
    help: "edit the files in place; with a suffix, or a name with *, keep a backup",
    apply: (settings, cursor) => settings.backupPattern = cursor.takeWord(),
  },
  l: {
    argument: "[OCTAL]",
    help: "chomp each record, and end each print with $/ or this character",
    apply: setLineEnding,
  },
  M: {
    argument: "[-]MODULE[=A,B]",
    help: "use the module (with -: no), importing these names or its defaults",
    apply: (settings, cursor) => settings.imports.push(importStatement("M", cursor.takeRest())),
  },
  m: {
    argument: "[-]MODULE[=A,B]",
    help: "as -M, but import nothing by default",
    apply: (settings, cursor) => settings.imports.push(importStatement("m", cursor.takeRest())),
  },
  n: { help: "run the program for each record", apply: (settings) => settings.loops = true },
  p: {
    help: "as -n, and print $_ after each",
    apply: (settings) => settings.loops = settings.prints = true,
  },
  S: { help: "look for the script in PATH", apply: (settings) => settings.searchesPath = true },
  s: {
    help: "turn -name and -name=value after the program into variables",
    apply: (settings) => settings.argumentsSetVariables = true,
  },
  V: { argument: "[:NAME]", help: "show the configuration", apply: showConfiguration },
  v: { help: "show the version", apply: (settings) => settings.request = "version" },
  W: { help: "give every warning", apply: (settings) => settings.warnings = "always" },
  w: {
    help: "give warnings where the code does not choose",
    apply(settings): void {
      if (settings.warnings === "default") settings.warnings = "on";
    },
  },
  X: { help: "give no warnings", apply: (settings) => settings.warnings = "never" },
  x: {
    argument: "[DIRECTORY]",
    help: "skip the text before the #!perl line, and change to the directory",
    apply: (settings, cursor) => settings.extractTo = cursor.takeRest(),
  },
  "?": { apply: (settings) => settings.request = "help" },
  D: unsupported("D", "perl's debugging output"),
  d: unsupported("d", "the debugger"),
  T: unsupported("T", "taint mode"),
  t: unsupported("t", "taint warnings"),
  U: unsupported("U", "unsafe operations"),
  u: unsupported("u", "dumping core"),
};
