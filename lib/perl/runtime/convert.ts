/** Coercions between Perl's scalar types. The common case of each comes first, so V8 inlines it. */

import { formatNumber } from "./number_format.ts";
import { INT64_MAX, INT64_MIN, INTEGER_LIMIT, parseNumber, UINT64_MAX } from "./number_parse.ts";
import type { Numeric, Value } from "./value.ts";

export function toText(value: Value): string {
  return typeof value === "string" ? value : nonStringToText(value);
}

function nonStringToText(value: Exclude<Value, string>): string {
  if (typeof value === "number") return formatNumber(value);
  if (value === undefined || value === false) return "";
  if (value === true) return "1";
  return typeof value === "bigint" ? value.toString() : value.toText();
}

/** The exact number: a `bigint` for a large integer. */
export function toNumeric(value: Value): Numeric {
  if (typeof value === "number") return value;
  return typeof value === "string" ? parseNumber(value) : otherToNumeric(value);
}

function otherToNumeric(value: Exclude<Value, string | number>): Numeric {
  if (value === undefined || value === false) return 0;
  if (value === true) return 1;
  return typeof value === "bigint" ? value : value.toNumeric();
}

export function toFloat(value: Value): number {
  if (typeof value === "number") return value;
  const numeric = toNumeric(value);
  return typeof numeric === "number" ? numeric : Number(numeric);
}

/** Truncated towards zero, for counts and offsets. NaN is 0. */
export function toInteger(value: Value): number {
  return Math.trunc(toFloat(value)) || 0;
}

/** Truncated and clamped as Perl does, so within INT64_MIN to UINT64_MAX. */
export function toBigInteger(value: Value): bigint {
  const numeric = toNumeric(value);
  if (typeof numeric === "bigint") return numeric;
  if (numeric >= 2 ** 64) return UINT64_MAX;
  if (numeric <= -(2 ** 63)) return INT64_MIN;
  return Number.isNaN(numeric) ? 0n : BigInt(Math.trunc(numeric));
}

/** The same, wrapped into a signed 64-bit integer. */
export function toSigned(value: Value): bigint {
  const integer = toBigInteger(value);
  return integer > INT64_MAX ? BigInt.asIntN(64, integer) : integer;
}

/** The same, wrapped into an unsigned 64-bit integer. */
export function toUnsigned(value: Value): bigint {
  return BigInt.asUintN(64, toBigInteger(value));
}

/** A whole float as the integer that it equals, where one fits 64 bits. */
export function wholeToNumeric(whole: number): Numeric {
  if (Math.abs(whole) < INTEGER_LIMIT) return whole + 0;
  return whole >= -(2 ** 63) && whole < 2 ** 64 ? BigInt(whole) : whole;
}

export function isTrue(value: Value): boolean {
  if (typeof value === "string") return value !== "" && value !== "0";
  if (typeof value === "number") return value !== 0;
  return typeof value === "object" ? value.toBoolean() : Boolean(value);
}

export function joinValues(separator: string, values: readonly Value[]): string {
  if (values.length === 0) return "";
  let joined = toText(values[0]);
  for (let index = 1; index < values.length; index++) joined += separator + toText(values[index]);
  return joined;
}
