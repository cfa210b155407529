/** pl's options: the one table for the parser, the help and completions. */

import { parseSwitches, type Switch, type SwitchTable, UsageError } from "../switches/parse.ts";
import { defaultSettings, type Settings } from "../switches/settings.ts";
import { PERL_SWITCHES } from "../switches/switch_table.ts";

export const COLOR_CHOICES = ["auto", "always", "never"] as const;
export type ColorChoice = typeof COLOR_CHOICES[number];

/** `-o` or `-O`. */
export interface ArgumentLoop {
  readonly variable: "$_" | "$ARGV";
  readonly groupSize: number | undefined;
}

export interface Printing {
  /** `-P` rather than `-p`. */
  readonly onlyIfTrue: boolean;
  readonly limit: number | undefined;
}

export interface PlSettings extends Settings {
  /** `-A` and `-B`, in the order given. */
  readonly preparations: { readonly letter: "A" | "B"; readonly code: string }[];
  /** The code of `-b`, `-e` and `-E`. */
  readonly hooks: { b?: string; e?: string; E?: string };
  argumentLoop?: ArgumentLoop;
  printing?: Printing;
  /** `-n` itself was given. */
  asksForRecords: boolean;
  resetsPerFile: boolean;
  color: ColorChoice;
}

export interface CommandLine {
  readonly settings: PlSettings;
  /** Undefined where the shell takes its place. */
  readonly program: string | undefined;
  readonly loop: "records" | "arguments" | "none";
  readonly operands: readonly string[];
}

const UNSUPPORTED_STATUS = 255;
/** A leading zero is the `-0` switch, so that `-p0` and `-p0777` mean what they do to perl. */
const COUNT = /^[1-9]\d*/;

function count(digits: string): number | undefined {
  return digits === "" ? undefined : Number(digits);
}

function codeOption(letter: "A" | "B" | "b" | "e" | "E", help: string): Switch<PlSettings> {
  return {
    argument: " CODE",
    help,
    apply(settings, cursor): void {
      const code = cursor.takeValue(`No code specified for -${letter}.`);
      if (letter === "A" || letter === "B") settings.preparations.push({ letter, code });
      else settings.hooks[letter] = code;
      if (letter === "b" || letter === "e") settings.loops = true;
    },
  };
}

function argumentLoop(variable: ArgumentLoop["variable"], help: string): Switch<PlSettings> {
  return {
    argument: "[N]",
    help,
    apply(settings, cursor): void {
      settings.argumentLoop = { variable, groupSize: count(cursor.take(COUNT)) };
    },
  };
}

function printing(onlyIfTrue: boolean, help: string): Switch<PlSettings> {
  return {
    argument: "[N]",
    help,
    apply(settings, cursor): void {
      settings.printing = { onlyIfTrue, limit: count(cursor.take(COUNT)) };
      settings.loops = true;
    },
  };
}

function needsPerl(letter: string, what: string): Switch<PlSettings> {
  return {
    apply(): never {
      const message = `-${letter} (${what}) concerns a real perl binary, and this pl runs none.`;
      throw new UsageError(message, UNSUPPORTED_STATUS);
    },
  };
}

const COLOR_OPTION: Switch<PlSettings> = {
  argument: "color[=WHEN]",
  help: "colour undef and the keydiff: always, never, or auto (the default)",
  apply(settings, cursor): void {
    const written = cursor.takeRest();
    const [name, when = "always"] = written.split(/=(.*)/s);
    if (name !== "color") {
      throw new UsageError(`Unrecognized switch: --${written}  (-h will show valid options).`);
    }
    const choice = COLOR_CHOICES.find((candidate) => candidate === when);
    if (choice === undefined) {
      throw new UsageError(`--color takes always, never or auto, not '${when}'.`);
    }
    settings.color = choice;
  },
};

/** The row for `-` is the one long option, `--color`. */
export const PL_SWITCHES: SwitchTable<PlSettings> = {
  A: codeOption("A", "replace @ARGV by mapping CODE over it; with { CODE }, grep"),
  B: codeOption("B", "run CODE first; { CODE } is a BEGIN block"),
  b: codeOption("b", "run CODE before each file; implies -n"),
  e: codeOption("e", "run CODE after each file; implies -n"),
  E: codeOption("E", "run CODE at the end"),
  n: {
    help: "run the program for each record; `last` goes on to the next file",
    apply: (settings) => settings.loops = settings.asksForRecords = true,
  },
  o: argumentLoop("$_", "run the program for each argument, or each N of them, in $_"),
  O: argumentLoop("$ARGV", "as -o, but in $ARGV"),
  p: printing(false, "print $_ after each round, at most N times; implies -n"),
  P: printing(true, "as -p, but only where the program is true"),
  r: {
    help: "restart $. and the count of -p and -P for each file; implies -n",
    apply: (settings) => settings.loops = settings.resetsPerFile = true,
  },
  "-": COLOR_OPTION,
  ...Object.fromEntries([..."0aCcFfIilMmWwXhv?"].map((letter) => [letter, PERL_SWITCHES[letter]])),
  D: needsPerl("D", "debugging output"),
  d: needsPerl("d", "the debugger"),
  T: needsPerl("T", "taint checks"),
  t: needsPerl("t", "taint warnings"),
  U: needsPerl("U", "unsafe operations"),
  u: needsPerl("u", "dumping core"),
  V: needsPerl("V", "another version of perl"),
};

export function parseCommandLine(args: readonly string[]): CommandLine {
  const settings: PlSettings = {
    ...defaultSettings(),
    allFeatures: true,
    preparations: [],
    hooks: {},
    asksForRecords: false,
    resetsPerFile: false,
    color: "auto",
  };
  const operands = parseSwitches(args, PL_SWITCHES, settings);
  const loop = chooseLoop(settings);
  const program = operands.shift() ?? (loop === "none" ? undefined : "");
  return { settings, program, loop, operands };
}

function chooseLoop({ argumentLoop, asksForRecords, loops }: PlSettings): CommandLine["loop"] {
  if (argumentLoop === undefined) return loops ? "records" : "none";
  if (!asksForRecords) return "arguments";
  throw new UsageError("-n loops over records, and -o and -O over arguments: give only one.");
}
