/** Each feature, with the first minor version whose bundle has it and the first that drops it. */
const BUNDLED: readonly (readonly [name: string, since: number, until?: number])[] = [
  ["indirect", 0, 36],
  ["multidimensional", 0, 36],
  ["bareword_filehandles", 0],
  ["say", 10],
  ["state", 10],
  ["switch", 10, 36],
  ["unicode_strings", 12],
  ["unicode_eval", 16],
  ["evalbytes", 16],
  ["current_sub", 16],
  ["fc", 16],
  ["postderef_qq", 24],
  ["bitwise", 28],
  ["isa", 36],
  ["signatures", 36],
];

const UNBUNDLED = ["try", "defer", "postderef", "lexical_subs", "refaliasing", "declared_refs"];

export const ALL_FEATURES: readonly string[] = [...BUNDLED.map(([name]) => name), ...UNBUNDLED];

/** The features of `use feature ":5.36"` and its kin. */
export function featureBundle(version: string): Set<string> {
  const minor = Number(version.split(".")[1] ?? 0);
  const included = BUNDLED.filter(([, since, until = Infinity]) => minor >= since && minor < until);
  return new Set(included.map(([name]) => name));
}
