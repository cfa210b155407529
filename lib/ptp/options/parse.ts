/** Arguments to settings and stage specs, by the rules of Perl's Getopt::Long. */

import { parseJobs } from "../../parallel/survey.ts";
import { UsageError } from "../errors.ts";
import { type Option, type Parameter, parameterNames, safeLevel } from "./option.ts";
import {
  initialModes,
  initialSettings,
  type Modes,
  type Settings,
  type Variables,
} from "./settings.ts";
import { findOption } from "./table.ts";

/** One argument, and what it turned out to be. */
export interface Word {
  readonly text: string;
  readonly role: "option" | "argument" | "input" | "end of options";
  /** For an option and its arguments. */
  readonly option?: Option;
}

export interface StageSpec {
  readonly option: Option;
  /** The option as typed. */
  readonly name: string;
  readonly args: readonly string[];
  readonly modes: Modes;
  /** The arguments that it came from; `end` is exclusive. */
  readonly words: { readonly start: number; readonly end: number };
  /** It is the first stage under `--csv`, so it has lines joined into CSV records first. */
  readonly startsCsv: boolean;
  /** Its code is JavaScript, which no Host can confine. */
  readonly isJavaScript?: boolean;
}

export interface CommandLine {
  readonly settings: Settings;
  readonly stages: readonly StageSpec[];
  readonly words: readonly Word[];
}

const INTEGER = /^[-+]?\d+$/;
const CR_ESCAPE = /(?<!\\)(?:\\\\)*\\(?:[rR]|x0?d(?![\da-f])|x0d|x\{0*d\}|015|o\{0*15\}|cM)/;

/** Whether a regex or code mentions the carriage return. */
export function namesCr(source: string): boolean {
  const hexInLowerCase = source.replace(/\\x\{?[\dA-F]+/g, (escape) => escape.toLowerCase());
  return source.includes("\r") || CR_ESCAPE.test(hexInLowerCase);
}

/** Throws a `UsageError`. It touches no file and compiles nothing. */
export function parseCommandLine(args: readonly string[], environment: Variables): CommandLine {
  return new Parser(args, environment).parse();
}

class Parser {
  readonly settings = initialSettings();
  readonly modes: Modes;
  private readonly stages: StageSpec[] = [];
  private readonly words: Word[] = [];

  constructor(private readonly args: readonly string[], environment: Variables) {
    this.modes = initialModes(environment);
    this.settings.safe = safeLevel("PTP_DEFAULT_SAFE", environment.get("PTP_DEFAULT_SAFE") || "0");
    const jobs = environment.get("PTP_JOBS");
    if (jobs) this.settings.jobs = parseJobs("PTP_JOBS", jobs, (why) => new UsageError(why));
  }

  parse(): CommandLine {
    const { args, words, settings, stages } = this;
    let optionsEnded = false;
    while (words.length < args.length) {
      const start = words.length;
      const text = args[start];
      if (optionsEnded || text === "-" || !text.startsWith("-")) {
        settings.inputs.push(text);
        words.push({ text, role: "input" });
      } else if (text === "--") {
        optionsEnded = true;
        words.push({ text, role: "end of options" });
      } else {
        try {
          this.readOption(start);
        } catch (error) {
          if (error instanceof UsageError) error.word = start;
          throw error;
        }
      }
    }
    settings.inPlace ||= settings.diff;
    if (settings.header) {
      settings.headerModes = stages.find(({ modes }) => modes.fields.kind !== "default")?.modes;
    }
    if (settings.page === undefined) this.checkCombinations();
    return { settings, stages, words };
  }

  private readOption(start: number): void {
    const text = this.args[start];
    const equals = text.indexOf("=");
    const name = equals < 0 ? text : text.slice(0, equals);
    const { option, enabled } = findOption(name);
    this.words.push({ text, role: "option", option });
    const args = this.readArguments(name, option, equals < 0 ? undefined : text.slice(equals + 1));
    option.apply?.(this, args, enabled);
    if (option.command === undefined) return;
    if (option.merges && this.stages.some((stage) => stage.option.merges)) {
      throw new UsageError("--merge can be given only once");
    }
    const startsCsv = this.modes.fields.kind === "csv" && !this.settings.readsCsv;
    this.settings.readsCsv ||= startsCsv;
    const words = { start, end: this.words.length };
    const modes = { ...this.modes };
    const isJavaScript = option.inJavaScript !== undefined &&
      (option.parameters ? modes.javaScript : modes.comparatorIsJavaScript);
    this.stages.push({ option, name, args, modes, words, startsCsv, isJavaScript });
  }

  private readArguments(name: string, option: Option, attached: string | undefined): string[] {
    const { parameters = [] } = option;
    if (attached !== undefined && parameters.length === 0) {
      throw new UsageError(`${name} takes no value, but was given '${attached}'`);
    }
    return parameters.map((parameter, index) => {
      const value = (index === 0 ? attached : undefined) ?? this.takeWord(option, parameter);
      if (value === undefined) {
        const usage = [name, ...parameterNames(option)].join(" ");
        throw new UsageError(`${name} is missing its ${parameter.name}; write ${usage}`);
      }
      this.inspect(name, parameter, value);
      return value;
    });
  }

  private takeWord(option: Option, { fallback }: Parameter): string | undefined {
    const text = this.args.at(this.words.length);
    if (fallback !== undefined && !INTEGER.test(text ?? "")) return fallback;
    if (text !== undefined) this.words.push({ text, role: "argument", option });
    return text;
  }

  private inspect(name: string, { kind }: Parameter, value: string): void {
    if (kind === "integer" && !INTEGER.test(value)) {
      throw new UsageError(`${name} takes a whole number, not '${value}'`);
    }
    if (kind === "pattern" && this.modes.quotesRegex) {
      this.settings.namesCr ||= value.includes("\r");
    } else if (kind === "pattern" || kind === "code") this.settings.namesCr ||= namesCr(value);
  }

  private checkCombinations(): void {
    const { safe, inPlace, backupSuffix } = this.settings;
    const js = this.words.findIndex(({ role, text }) => role === "option" && /^--?js$/.test(text));
    if (safe > 0 && js >= 0) {
      throw new UsageError("--safe refuses --js, since JavaScript cannot be confined", js);
    }
    if (inPlace) this.checkInPlace();
    else if (backupSuffix !== undefined) throw new UsageError("--backup needs -i");
  }

  private checkInPlace(): void {
    const { output, inputs, diff } = this.settings;
    const flag = diff ? "--diff" : "-i";
    if (output !== undefined) throw new UsageError(`${flag} cannot be combined with -o or -a`);
    if (this.stages.some(({ option }) => option.merges)) {
      throw new UsageError(`${flag} cannot be combined with --merge`);
    }
    if (inputs.length === 0 || inputs.includes("-")) {
      throw new UsageError(`${flag} needs files to edit; it cannot edit standard input`);
    }
  }
}
