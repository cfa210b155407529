/** What perl's switches ask for. */
export interface Settings {
  /** The lines given by `-e` and `-E`. */
  readonly code: string[];
  allFeatures: boolean;
  /** `-n`, and `-p` on top of it. */
  loops: boolean;
  prints: boolean;
  chomps: boolean;
  /** Under `-a`: the arguments of `split`, as source. */
  splitArguments: string | undefined;
  /** `$/`, `$\` and `$^I`. */
  inputSeparator: string | undefined;
  outputSeparator: string | undefined;
  backupPattern: string | undefined;
  /** The statements for `-M` and `-m`. */
  readonly imports: string[];
  readonly libraries: string[];
  /** `${^UNICODE}`. */
  unicode: number | undefined;
  warnings: "default" | "on" | "always" | "never";
  checkOnly: boolean;
  /** `-s` */
  argumentsSetVariables: boolean;
  /** `-S` */
  searchesPath: boolean;
  /** Under `-x`: the directory to change to, or the empty string. */
  extractTo: string | undefined;
  /** Something to print in place of running a program. */
  request: "help" | "version" | undefined;
}

export function defaultSettings(): Settings {
  return {
    code: [],
    allFeatures: false,
    loops: false,
    prints: false,
    chomps: false,
    splitArguments: undefined,
    inputSeparator: "\n",
    outputSeparator: undefined,
    backupPattern: undefined,
    imports: [],
    libraries: [],
    unicode: undefined,
    warnings: "default",
    checkOnly: false,
    argumentsSetVariables: false,
    searchesPath: false,
    extractTo: undefined,
    request: undefined,
  };
}
