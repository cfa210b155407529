/** Comparisons. Each has a quick path for primitives, and one that consults overloading. */

import { compareText, wideText } from "./characters.ts";
import { isTrue, toFloat, toNumeric, toText } from "./convert.ts";
import { applyBinary, NOT_OVERLOADED, tryBinary } from "./overloads.ts";
import type { Value } from "./value.ts";

function areObjects(left: Value, right: Value): boolean {
  return typeof left === "object" || typeof right === "object";
}

/** `<=>`: undefined if either is NaN. */
export function compareNumbers(left: Value, right: Value): number | undefined {
  if (areObjects(left, right)) {
    const result = applyBinary("<=>", left, right);
    if (result !== NOT_OVERLOADED) return result === undefined ? undefined : toFloat(result);
  }
  const first = toNumeric(left);
  const second = toNumeric(right);
  if (first < second) return -1;
  if (first > second) return 1;
  return first <= second ? 0 : undefined;
}

/** `cmp` */
export function compareStrings(left: Value, right: Value): number {
  if (areObjects(left, right)) {
    const result = applyBinary("cmp", left, right);
    if (result !== NOT_OVERLOADED) return toFloat(result);
  }
  return compareText(toText(left), toText(right));
}

/** The order of two values, or the verdict of a class's own `symbol` as `yes` or `no`. */
function order(symbol: string, left: Value, right: Value, yes: number, no: number): number {
  const result = tryBinary(symbol, left, right);
  if (result !== NOT_OVERLOADED) return isTrue(result) ? yes : no;
  return /\w/.test(symbol) ? compareStrings(left, right) : compareNumbers(left, right) ?? NaN;
}

export function numericEqual(left: Value, right: Value): boolean {
  if (areObjects(left, right)) return order("==", left, right, 0, 1) === 0;
  // Loose, because a bigint may equal a float.
  return toNumeric(left) == toNumeric(right);
}

export function numericUnequal(left: Value, right: Value): boolean {
  if (areObjects(left, right)) return order("!=", left, right, 1, 0) !== 0;
  return toNumeric(left) != toNumeric(right);
}

export function numericLess(left: Value, right: Value): boolean {
  if (areObjects(left, right)) return order("<", left, right, -1, 0) < 0;
  return toNumeric(left) < toNumeric(right);
}

export function numericGreater(left: Value, right: Value): boolean {
  if (areObjects(left, right)) return order(">", left, right, 1, 0) > 0;
  return toNumeric(left) > toNumeric(right);
}

export function numericAtMost(left: Value, right: Value): boolean {
  if (areObjects(left, right)) return order("<=", left, right, 0, 1) <= 0;
  return toNumeric(left) <= toNumeric(right);
}

export function numericAtLeast(left: Value, right: Value): boolean {
  if (areObjects(left, right)) return order(">=", left, right, 0, -1) >= 0;
  return toNumeric(left) >= toNumeric(right);
}

export function stringEqual(left: Value, right: Value): boolean {
  if (areObjects(left, right)) return order("eq", left, right, 0, 1) === 0;
  return toText(left) === toText(right);
}

export function stringUnequal(left: Value, right: Value): boolean {
  if (areObjects(left, right)) return order("ne", left, right, 1, 0) !== 0;
  return toText(left) !== toText(right);
}

function isPlainText(left: Value, right: Value): boolean {
  return !areObjects(left, right) && !wideText.possible;
}

export function stringLess(left: Value, right: Value): boolean {
  if (isPlainText(left, right)) return toText(left) < toText(right);
  return order("lt", left, right, -1, 0) < 0;
}

export function stringGreater(left: Value, right: Value): boolean {
  if (isPlainText(left, right)) return toText(left) > toText(right);
  return order("gt", left, right, 1, 0) > 0;
}

export function stringAtMost(left: Value, right: Value): boolean {
  if (isPlainText(left, right)) return toText(left) <= toText(right);
  return order("le", left, right, 0, 1) <= 0;
}

export function stringAtLeast(left: Value, right: Value): boolean {
  if (isPlainText(left, right)) return toText(left) >= toText(right);
  return order("ge", left, right, 0, -1) >= 0;
}
