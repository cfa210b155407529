/** How a built-in function is declared: once, for the parser, the analysis and the generator. */

import type { PerlArray } from "./array.ts";
import type { Box } from "./box.ts";
import type { Effect } from "./effects.ts";
import type { Glob } from "./glob.ts";
import type { PerlHash } from "./hash.ts";
import type { Runtime } from "./runtime.ts";
import type { Numeric, Result, Value, Want } from "./value.ts";

/** What the generated code passes for each kind of parameter. */
interface ParameterTypes {
  scalar: Value;
  string: string;
  float: number;
  integer: number;
  /** All the remaining arguments, in a list that the function may keep. */
  list: Value[];
  /** These three are variables that it may change. `variables` takes all that remain. */
  variable: Box;
  variables: Box[];
  array: PerlArray;
  /** An array or a hash that it only reads. */
  container: PerlArray | PerlHash;
  /** Any kind of variable, which it may change. */
  anyVariable: Box | PerlArray | PerlHash | Glob;
  /** A bareword, glob, reference or name. */
  handle: Glob;
  /** The same, but an undefined variable is given a new glob, as by `open`. */
  newHandle: Glob;
  /** A bareword arrives as its `Glob`; anything else as it is. */
  handleOrScalar: Value;
  /** Takes no argument: the context of the call. */
  want: Want;
}

export type ParameterKind = keyof ParameterTypes;

/** With `?` an omitted argument is undefined; with `_` it is `$_`, or for an array `@_` or `@ARGV`. */
export type Parameter = ParameterKind | `${ParameterKind}?` | `${ParameterKind}_`;

type TypeOf<P> = P extends `${infer Kind extends ParameterKind}?` ? ParameterTypes[Kind] | undefined
  : P extends `${infer Kind extends ParameterKind}_` ? ParameterTypes[Kind]
  : P extends ParameterKind ? ParameterTypes[P]
  : never;

interface ReturnTypes {
  string: string;
  /** Never a bigint. */
  number: number;
  numeric: Numeric;
  boolean: boolean;
  scalar: Value;
  /** A new list in list context, or one value. Needs a `want` parameter. */
  context: Result;
}

export type Returns = keyof ReturnTypes;

export interface Builtin<
  Parameters extends readonly Parameter[] = readonly Parameter[],
  R extends Returns = Returns,
> {
  /** One parameter (not a list) makes a named unary operator; `want` does not count. */
  readonly parameters: Parameters;
  readonly returns: R;
  /** None means pure. */
  readonly effects?: readonly Effect[];
  /** The feature that must be on for the bare name to mean it. */
  readonly feature?: string;
  run(
    runtime: Runtime,
    ...args: { -readonly [Index in keyof Parameters]: TypeOf<Parameters[Index]> }
  ): ReturnTypes[R];
}

export type BuiltinTable = Readonly<Record<string, Builtin>>;

/**
 * Declares a built-in, and infers the types of its arguments from `parameters`.
 *
 * ```ts ignore
 * builtin({ parameters: ["string_"], returns: "number", run: (_, text) => text.codePointAt(0) ?? 0 })
 * ```
 */
export function builtin<const Parameters extends readonly Parameter[], R extends Returns>(
  declaration: Builtin<Parameters, R>,
): Builtin {
  return declaration as unknown as Builtin;
}

/** Sets up a special variable when its glob is first named. Keyed by full name: `main::/`. */
export type SpecialVariables = Readonly<Record<string, (runtime: Runtime, glob: Glob) => void>>;
