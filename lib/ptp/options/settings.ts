/** What options set: `Settings` hold for the whole run, and `Modes` for the commands after them. */

export type Page = "help" | "summary" | "version" | "man" | "bash" | "zsh" | "fish";

export interface Settings {
  inputs: string[];
  output?: { readonly path: string; readonly appends: boolean };
  /** Also true under `diff`, which does all that `-i` does but the writing. */
  inPlace: boolean;
  diff: boolean;
  backupSuffix?: string;
  recursive: boolean;
  gitignore: boolean;
  header: boolean;
  /** Those of the first stage that chooses how fields are split, for finding the header. */
  headerModes?: Modes;
  inputFilter?: string;
  inputEncoding?: string;
  outputEncoding?: string;
  /** A regex. */
  inputSeparator?: string;
  outputSeparator?: string;
  keepsSeparator: boolean;
  fixFinalSeparator: boolean;
  /** Some pattern or code mentions CR, and so expects to see it. */
  namesCr: boolean;
  /** Some stage runs under `--csv`. */
  readsCsv: boolean;
  preservePerlEnv: boolean;
  safe: number;
  /** The number of threads, if the user chose one. */
  jobs?: number;
  debug: number;
  abort: boolean;
  explains: boolean;
  /** Print this instead of running. */
  page?: Page;
  explores: boolean;
}

/** How a line falls into fields. Only a `regex` is subject to `-Q` and `-I`. */
export type FieldSyntax =
  | { readonly kind: "default" | "tabs" | "characters" | "none" }
  | { readonly kind: "csv"; readonly delimiter: string }
  | { readonly kind: "regex"; readonly source: string };

export interface Modes {
  ignoreCase: boolean;
  quotesRegex: boolean;
  firstMatchOnly: boolean;
  inverse: boolean;
  engine: string;
  /** Undefined until an option says; errors then do not end the run. */
  fatalErrors?: boolean;
  javaScript: boolean;
  comparator?: string;
  /** `javaScript` as it was where the comparator stood. */
  comparatorIsJavaScript?: boolean;
  fields: FieldSyntax;
  fieldSeparator: string;
  /** For `'`, `"` and `$`, the text that stands for it in code. */
  standIns: Readonly<Record<string, string>>;
}

export interface Variables {
  get(name: string): string | undefined;
}

export function initialSettings(): Settings {
  return {
    inputs: [],
    inPlace: false,
    diff: false,
    recursive: false,
    gitignore: false,
    header: false,
    keepsSeparator: false,
    fixFinalSeparator: false,
    namesCr: false,
    readsCsv: false,
    preservePerlEnv: false,
    safe: 0,
    debug: 0,
    abort: false,
    explains: false,
    explores: false,
  };
}

export function initialModes(environment: Variables): Modes {
  const isOn = (name: string): boolean =>
    !/^0?$/.test(environment.get(`PTP_DEFAULT_${name}`) ?? "");
  return {
    ignoreCase: isOn("CASE_INSENSITIVE"),
    quotesRegex: isOn("QUOTE_REGEX"),
    firstMatchOnly: isOn("LOCAL_MATCH"),
    inverse: isOn("INVERSE_MATCH"),
    engine: environment.get("PTP_DEFAULT_REGEX_ENGINE") || "perl",
    fatalErrors: isOn("FATAL_ERROR") || undefined,
    javaScript: false,
    fields: { kind: "default" },
    fieldSeparator: "\t",
    standIns: {},
  };
}

/** Whether the records are lines, without their ends. */
export function readsPlainLines({ inputSeparator, keepsSeparator }: Settings): boolean {
  return inputSeparator === undefined && !keepsSeparator;
}

/** Whether CRLF and CR end lines as LF does, unseen by the stages. */
export function hidesLineEnds(settings: Settings): boolean {
  return readsPlainLines(settings) && settings.outputSeparator === undefined && !settings.namesCr;
}
