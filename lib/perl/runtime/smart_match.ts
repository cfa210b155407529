import { PerlArray } from "./array.ts";
import { numericEqual, stringEqual } from "./compare.ts";
import { isTrue, toText } from "./convert.ts";
import { PerlHash } from "./hash.ts";
import { match } from "./matching.ts";
import { looksLikeNumber } from "./number_parse.ts";
import { NOT_OVERLOADED, tryBinary } from "./overloads.ts";
import { PerlRegex } from "./regex_value.ts";
import type { Runtime } from "./runtime.ts";
import { PerlSub } from "./sub.ts";
import type { Value } from "./value.ts";

/** `~~`. The right operand decides what kind of test it is. */
export function smartMatch(runtime: Runtime, left: Value, right: Value): boolean {
  const result = tryBinary("~~", left, right);
  if (result !== NOT_OVERLOADED) return isTrue(result);
  if (right === undefined) return left === undefined;
  if (right instanceof PerlSub) {
    return members(left).every((item) => isTrue(right.callScalar(item)));
  }
  if (right instanceof PerlRegex) {
    return members(left).some((item) => match(runtime, right, toText(item)));
  }
  if (right instanceof PerlHash) return matchesHash(runtime, left, right);
  if (right instanceof PerlArray) return matchesArray(runtime, left, right);
  if (left === undefined) return false;
  const isNumeric = typeof right === "number" ||
    (typeof left === "number" && looksLikeNumber(toText(right)));
  return isNumeric ? numericEqual(left, right) : stringEqual(left, right);
}

function members(value: Value): Value[] {
  if (value instanceof PerlHash) return value.keys();
  return value instanceof PerlArray ? value.values() : [value];
}

function matchesHash(runtime: Runtime, left: Value, hash: PerlHash): boolean {
  if (left instanceof PerlRegex) return smartMatch(runtime, hash, left);
  const isKey = (item: Value): boolean => item !== undefined && hash.has(toText(item));
  if (left instanceof PerlHash) return left.size === hash.size && left.keys().every(isKey);
  return members(left).some(isKey);
}

function matchesArray(runtime: Runtime, left: Value, array: PerlArray): boolean {
  if (left instanceof PerlRegex || left instanceof PerlHash) {
    return smartMatch(runtime, array, left);
  }
  const items = array.values();
  if (!(left instanceof PerlArray)) return items.some((item) => smartMatch(runtime, left, item));
  return left.length === items.length &&
    items.every((item, index) => smartMatch(runtime, left.get(index), item));
}
