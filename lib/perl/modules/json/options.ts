import { ReadOnlyBox, ScalarRef } from "../../runtime/box.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import type { PerlSub } from "../../runtime/sub.ts";
import type { Value } from "../../runtime/value.ts";

/** The on-off options, named as their methods are. */
export const SWITCHES = [
  "ascii",
  "latin1",
  "utf8",
  "indent",
  "space_before",
  "space_after",
  "canonical",
  "relaxed",
  "allow_nonref",
  "allow_unknown",
  "allow_blessed",
  "convert_blessed",
  "allow_singlequote",
  "allow_barekey",
  "allow_bignum",
  "loose",
  "escape_slash",
  "shrink",
] as const;

export type Switch = typeof SWITCHES[number];

export const BOOLEAN_CLASS = "JSON::PP::Boolean";

export const TOO_DEEP =
  "json text or perl structure exceeds maximum nesting level (max_depth set too low?)";

export type Booleans = readonly [no: Value, yes: Value];

/** How one JSON object reads and writes. */
export class JsonOptions {
  readonly switches = new Set<Switch>(["allow_nonref"]);
  maxDepth = 512;
  /** 0 is no limit. */
  maxSize = 0;
  indentLength = 3;
  compareKeys: ((left: string, right: string) => number) | undefined = undefined;
  objectFilter: PerlSub | undefined = undefined;
  readonly singleKeyFilters = new Map<string, PerlSub>();

  constructor(public booleans: Booleans) {}
}

const booleansByRuntime = new WeakMap<Runtime, Booleans>();

/** `JSON::PP::false` and `JSON::PP::true`. */
export function standardBooleans(runtime: Runtime): Booleans {
  let booleans = booleansByRuntime.get(runtime);
  if (booleans === undefined) {
    const [no, yes] = [0, 1].map((truth) => ScalarRef.to(new ReadOnlyBox(truth)));
    no.blessedInto = yes.blessedInto = runtime.symbols.stash(BOOLEAN_CLASS);
    booleansByRuntime.set(runtime, booleans = [no, yes]);
  }
  return booleans;
}
