/** What `use` and `no` have put in force at one place in the source. Immutable. */
export interface Pragmas {
  readonly strictVars: boolean;
  readonly strictRefs: boolean;
  readonly strictSubs: boolean;
  /** Warning categories that were switched on or off; `all` stands for the others. Empty: `$^W` decides. */
  readonly warnings: ReadonlyMap<string, boolean>;
  readonly features: ReadonlySet<string>;
  /** The source is UTF-8, so the parser decodes its literals and names. */
  readonly utf8: boolean;
  readonly integer: boolean;
  readonly bytes: boolean;
  /** Default modifiers from `use re '/…'`. */
  readonly regexFlags: string;
  /** Default layers from `use open`. */
  readonly inputLayers: string;
  readonly outputLayers: string;
  /** The built-ins that die of a failure, from `use autodie`. */
  readonly autodie: ReadonlySet<string>;
  /** Under `bigint` and its kin: the full name of the sub that makes a number from a literal's text. */
  readonly numberMaker: string | undefined;
  /** From `use English`: `$ARG` to `_`, `@LAST_MATCH_START` to `-`. */
  readonly variableSynonyms: ReadonlyMap<string, string>;
}

export const DEFAULT_PRAGMAS: Pragmas = {
  strictVars: false,
  strictRefs: false,
  strictSubs: false,
  warnings: new Map(),
  features: new Set(["indirect"]),
  utf8: false,
  integer: false,
  bytes: false,
  regexFlags: "",
  inputLayers: "",
  outputLayers: "",
  autodie: new Set(),
  numberMaker: undefined,
  variableSynonyms: new Map(),
};

/** Whether the pragmas switch `category` on or off; undefined where they leave it to `$^W`. */
export function warningSetting(pragmas: Pragmas, category: string): boolean | undefined {
  return pragmas.warnings.get(category) ?? pragmas.warnings.get("all");
}
