/**
 * Perl's scalars, as JavaScript values.
 *
 * - `undefined` is undef, and `true` and `false` are what comparisons return.
 * - A whole `number` below 1e15 is an integer; any other is a float. Integers from 1e15 up, where
 *   the two begin to print differently, are `bigint`s within 64 bits.
 * - A reference to an array, hash, sub or glob is that object itself.
 */

import type { Stash } from "./stash.ts";

export type Value = undefined | boolean | string | number | bigint | PerlObject;
export type Numeric = number | bigint;

/** The context of a call. */
export const VOID = 0;
export const SCALAR = 1;
export const LIST = 2;
export type Want = typeof VOID | typeof SCALAR | typeof LIST;

/** What a call returns. An array comes only in list context, where a lone value is a list of one. */
export type Result = Value | Value[];

export function asList(result: Result): Value[] {
  return Array.isArray(result) ? result : [result];
}

/** A list in scalar context is its last item. */
export function asScalar(result: Result): Value {
  return Array.isArray(result) ? result[result.length - 1] : result;
}

/** Any value that is not a JavaScript primitive. */
export abstract class PerlObject {
  abstract toText(): string;
  abstract toNumeric(): Numeric;
  abstract toBoolean(): boolean;
}

/** A number and a text in one, such as `$!`. */
export class Dual extends PerlObject {
  constructor(readonly numeric: Numeric, readonly text: string) {
    super();
  }

  toText(): string {
    return this.text;
  }

  toNumeric(): Numeric {
    return this.numeric;
  }

  toBoolean(): boolean {
    return this.text !== "" && this.text !== "0";
  }
}

const addresses = new WeakMap<object, number>();
let nextAddress = 0x55d0c0de1000;

/** Something that a reference points at; as a `Value`, the reference. */
export abstract class Referent extends PerlObject {
  blessedInto: Stash | undefined = undefined;

  /** `ARRAY`, `HASH`, `CODE` and so on. */
  abstract get type(): string;

  get address(): number {
    let address = addresses.get(this);
    if (address === undefined) addresses.set(this, address = nextAddress += 24);
    return address;
  }

  /** The text without overloading: `Class=HASH(0x…)`. */
  plainText(): string {
    const prefix = this.blessedInto === undefined ? "" : `${this.blessedInto.name}=`;
    return `${prefix}${this.type}(0x${this.address.toString(16)})`;
  }

  toText(): string {
    return this.blessedInto?.overloads?.toText(this) ?? this.plainText();
  }

  toNumeric(): Numeric {
    return this.blessedInto?.overloads?.toNumeric(this) ?? this.address;
  }

  toBoolean(): boolean {
    return this.blessedInto?.overloads?.toBoolean(this) ?? true;
  }
}

/** What `ref` returns. */
export function refName(value: Value): string {
  return value instanceof Referent ? value.blessedInto?.name ?? value.type : "";
}
