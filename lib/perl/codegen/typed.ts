/** Code for one scalar, with what is known of its type, so that needless coercions are left out. */

import { isTrue, toFloat, toInteger, toText } from "../runtime/convert.ts";
import type { Generator, Js } from "./generator.ts";

export type Type = "string" | "number" | "boolean" | "any";

export interface Typed {
  readonly js: Js;
  readonly type: Type;
  readonly span?: Span;
}

/** The value as a part of a record loop's block, for operations that need no string. */
export interface Span {
  /** Says whether it is one this time. Evaluate this in place of `js`, then one of the others. */
  readonly select: Js;
  readonly bounds: readonly [from: Js, to: Js];
  readonly otherwise: Js;
  /** Code for it as a float, or for NaN where that cannot tell. Evaluate it in place of `select`. */
  readonly quickNumber?: () => Js;
  /** The arguments by which a `KeyLookahead` finds the same span in the next lines, where it can. */
  readonly ahead?: readonly Js[];
}

export function typed(js: Js, type: Type = "any"): Typed {
  return { js, type };
}

export function asText(gen: Generator, code: Typed): Js {
  return code.type === "string" ? code.js : gen.call(toText, code.js);
}

export function asFloat(gen: Generator, code: Typed): Js {
  return code.type === "number" ? code.js : gen.call(toFloat, code.js);
}

export function asInteger(gen: Generator, code: Typed): Js {
  return /^\(?-?\d+\)?$/.test(code.js) ? code.js : gen.call(toInteger, code.js);
}

export function asBoolean(gen: Generator, code: Typed): Js {
  if (code.type === "boolean") return code.js;
  return code.type === "number" ? `(${code.js} !== 0)` : gen.call(isTrue, code.js);
}

export function commonType(first: Typed, second: Typed): Type {
  return first.type === second.type ? first.type : "any";
}
