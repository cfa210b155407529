/** What a stage touches besides its lines. Two stages may interleave unless these conflict. */

/** Standard output and the output file, whose order anyone can see. */
export const OUTPUT = "<output>";
/** Files that stages read and write on the side. */
export const FILES = "<files>";
/** The input while it is being read. */
export const SOURCE = "<source>";
/** Whether and how the run ends early. */
export const STATUS = "<status>";
/** Perl's hidden state: `rand`, flip-flops, `state` variables. It counts as a variable. */
export const HIDDEN_STATE = "hidden state";
/** Stands for every variable. */
export const ANY_VARIABLE = "any variable";

/** Each name is one of the above, or a Perl variable with its sigil and full name. */
export interface Footprint {
  readonly reads?: readonly string[];
  readonly writes?: readonly string[];
  /** It needs the whole input at hand, as `$N` does. */
  readonly needsAllLines?: boolean;
  readonly setsMarkers?: boolean;
  /** It may report an error on some line, which should then be traced to the input. */
  readonly mayFail?: boolean;
  /** It may leave code that runs at the very end. */
  readonly definesCode?: boolean;
}

export function isVariable(name: string): boolean {
  return !name.startsWith("<");
}

export function overlaps(some: readonly string[] = [], others: readonly string[] = []): boolean {
  const covers = (wide: string, name: string): boolean => wide === ANY_VARIABLE && isVariable(name);
  return some.some((one) =>
    others.some((other) => one === other || covers(one, other) || covers(other, one))
  );
}

export function conflicts(first: Footprint, second: Footprint): boolean {
  return overlaps(first.writes, second.reads) || overlaps(first.writes, second.writes) ||
    overlaps(first.reads, second.writes);
}

export function combine(first: Footprint, second: Footprint = {}): Footprint {
  return {
    reads: [...first.reads ?? [], ...second.reads ?? []],
    writes: [...first.writes ?? [], ...second.writes ?? []],
    needsAllLines: first.needsAllLines || second.needsAllLines,
    setsMarkers: first.setsMarkers || second.setsMarkers,
    mayFail: first.mayFail || second.mayFail,
    definesCode: first.definesCode || second.definesCode,
  };
}
