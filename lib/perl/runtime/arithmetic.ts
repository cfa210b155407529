/** Perl's arithmetic: on floats while results stay small, and on exact 64-bit integers beyond. */

import { toNumeric, toSigned } from "./convert.ts";
import { die } from "./errors.ts";
import { fromBigInteger, INTEGER_LIMIT, looksLikeNumber, parseNumber } from "./number_parse.ts";
import { applyBinary, NOT_OVERLOADED, overloadsOf, tryBinary, tryUnary } from "./overloads.ts";
import { Dual, type Numeric, type Value } from "./value.ts";

export type Operator = (left: Value, right: Value) => Value;

/** The operator for any operands: by overloading, or else on their numbers. */
function onAnyValues(symbol: string, compute: (left: Numeric, right: Numeric) => Value): Operator {
  return (left, right) => {
    if (typeof left === "object" || typeof right === "object") {
      const result = applyBinary(symbol, left, right);
      if (result !== NOT_OVERLOADED) return result;
    }
    return compute(toNumeric(left), toNumeric(right));
  };
}

/** Whether Perl would treat it as an integer. */
function isWhole(value: Numeric): boolean {
  return typeof value === "bigint" || Number.isSafeInteger(value);
}

function isSmall(result: number): boolean {
  return result < INTEGER_LIMIT && result > -INTEGER_LIMIT;
}

/** A primitive's number, where that is a plain float; NaN sends the caller down its slow path. */
function quickFloat(value: Value): number {
  if (typeof value === "number") return value;
  if (value === undefined) return 0;
  if (typeof value !== "string") return NaN;
  const numeric = parseNumber(value);
  return typeof numeric === "number" ? numeric : NaN;
}

const addAny = onAnyValues("+", (left, right) => {
  if (isWhole(left) && isWhole(right)) return fromBigInteger(BigInt(left) + BigInt(right));
  return Number(left) + Number(right);
});

export function add(left: Value, right: Value): Value {
  const sum = quickFloat(left) + quickFloat(right);
  return isSmall(sum) ? sum : addAny(left, right);
}

const subtractAny = onAnyValues("-", (left, right) => {
  if (isWhole(left) && isWhole(right)) return fromBigInteger(BigInt(left) - BigInt(right));
  return Number(left) - Number(right);
});

export function subtract(left: Value, right: Value): Value {
  const difference = quickFloat(left) - quickFloat(right);
  return isSmall(difference) ? difference : subtractAny(left, right);
}

const multiplyAny = onAnyValues("*", (left, right) => {
  if (isWhole(left) && isWhole(right)) return fromBigInteger(BigInt(left) * BigInt(right));
  return Number(left) * Number(right);
});

export function multiply(left: Value, right: Value): Value {
  const first = quickFloat(left);
  const second = quickFloat(right);
  const product = first * second;
  // Integers have no negative zero.
  if (product === 0 && Number.isInteger(first + second)) return 0;
  return isSmall(product) ? product : multiplyAny(left, right);
}

const divideAny = onAnyValues("/", (left, right) => {
  if (right === 0) die("Illegal division by zero");
  if (typeof left === "bigint" && Math.abs(Number(left)) >= 2 ** 53 && isWhole(right)) {
    if (left % BigInt(right) === 0n) return fromBigInteger(left / BigInt(right));
  }
  return Number(left) / Number(right);
});

export function divide(left: Value, right: Value): Value {
  const quotient = quickFloat(left) / quickFloat(right);
  return isSmall(quotient) ? quotient : divideAny(left, right);
}

const moduloAny = onAnyValues("%", (left, right) => {
  const [dividend, divisor] = [Number(left), Number(right)];
  if (Math.trunc(divisor) === 0) die("Illegal modulus zero");
  const fits = (value: Numeric): boolean => typeof value === "bigint" || Math.abs(value) < 2 ** 64;
  if (!fits(left) || !fits(right)) {
    const remainder = dividend % (fits(right) ? Math.trunc(divisor) : divisor);
    return remainder !== 0 && remainder < 0 !== divisor < 0 ? remainder + divisor : remainder;
  }
  const whole = (value: Numeric): bigint =>
    typeof value === "bigint" ? value : BigInt(Math.trunc(value));
  const modulus = whole(right);
  return fromBigInteger((whole(left) % modulus + modulus) % modulus);
});

export function modulo(left: Value, right: Value): Value {
  const dividend = Math.trunc(quickFloat(left));
  const divisor = Math.trunc(quickFloat(right));
  if (!(divisor > 0 && divisor < INTEGER_LIMIT && isSmall(dividend))) return moduloAny(left, right);
  const remainder = dividend % divisor;
  return remainder < 0 ? remainder + divisor : remainder + 0;
}

export const power: Operator = onAnyValues("**", (base, exponent) => {
  if (base === 1) return 1;
  const float = Number(base) ** Number(exponent);
  if (isSmall(float) || !isWhole(base) || !isWhole(exponent) || exponent < 0) return float;
  // Perl keeps an integer only if it is sure to fit, and never for a power of two.
  const magnitude = base < 0 ? -BigInt(base) : BigInt(base);
  const isPowerOfTwo = (magnitude & (magnitude - 1n)) === 0n;
  const fits = magnitude.toString(2).length * Number(exponent) <= 64;
  if (fits && !isPowerOfTwo) return fromBigInteger(BigInt(base) ** BigInt(exponent));
  // V8's own power can be off in the last place, where C's is correctly rounded.
  return Number.isFinite(float) ? Number(BigInt(base) ** BigInt(exponent)) : float;
});

export function negate(operand: Value): Value {
  if (typeof operand === "number") return 0 - operand;
  if (typeof operand === "string" && !/^\s*[+-]?[\d.]/.test(operand)) {
    if (/^[A-Za-z_]/.test(operand)) return `-${operand}`;
    if (/^[+-]/.test(operand)) return (operand[0] === "-" ? "+" : "-") + operand.slice(1);
  }
  let result = tryUnary("neg", operand);
  if (result === NOT_OVERLOADED) result = tryBinary("-", 0, operand);
  if (result !== NOT_OVERLOADED) return result;
  const numeric = toNumeric(operand);
  return typeof numeric === "bigint" ? fromBigInteger(-numeric) : 0 - numeric;
}

/** The value after `++`. */
export function increment(value: Value): Value {
  if (typeof value === "number" && value < INTEGER_LIMIT - 1) return value + 1;
  if (value === undefined) return 1;
  if (typeof value === "string" && isCounterText(value)) return incrementText(value);
  return mutateInPlace("++", value) ? value : add(value, 1);
}

export function decrement(value: Value): Value {
  return typeof value === "object" && mutateInPlace("--", value) ? value : subtract(value, 1);
}

/** Uses a class's own `++` or `--` only where it has no `+` or `-`, which need no copy. */
function mutateInPlace(operator: "++" | "--", value: Value): boolean {
  if (overloadsOf(value)?.method(operator[0]) !== undefined) return false;
  return tryUnary(operator, value) !== NOT_OVERLOADED;
}

/** Whether `++` steps it as text: "az" to "ba". */
export function isCounterText(text: string): boolean {
  return /^(?:[a-zA-Z]+[0-9]*|[0-9]+)$/.test(text);
}

const WRAPS_TO: Readonly<Record<string, string>> = { z: "a", Z: "A", 9: "0" };

export function incrementText(text: string): string {
  let tail = "";
  for (let index = text.length - 1; index >= 0; index--) {
    const wrapped = WRAPS_TO[text[index]];
    if (wrapped === undefined) {
      return text.slice(0, index) + String.fromCharCode(text.charCodeAt(index) + 1) + tail;
    }
    tail = wrapped + tail;
  }
  return (tail[0] === "0" ? "1" : tail[0]) + tail;
}

/** What a variable holds once used as a number: `++` then counts, rather than stepping its text. */
export function usedAsNumber(value: Value): Value {
  if (typeof value !== "string" || !isCounterText(value)) return value;
  return looksLikeNumber(value) && value[0] !== "0" ? value : new Dual(parseNumber(value), value);
}

/** `+=` and its kin, for a class that overloads the assigning form itself. */
export function assignWith(operator: Operator, symbol: string, left: Value, right: Value): Value {
  const overloads = overloadsOf(left);
  const method = overloads?.method(symbol) === undefined && overloads?.method(`${symbol}=`);
  return method ? method.callScalar(left, right, undefined) : operator(left, right);
}

/** An operator under `use integer`. */
export function integerOperator(symbol: string): Operator {
  const compute = INTEGER_OPERATIONS[symbol];
  return onAnyValues(
    symbol,
    (left, right) => fromBigInteger(BigInt.asIntN(64, compute(toSigned(left), toSigned(right)))),
  );
}

export const INTEGER_OPERATIONS: Readonly<Record<string, (left: bigint, right: bigint) => bigint>> =
  {
    "+": (left, right) => left + right,
    "-": (left, right) => left - right,
    "*": (left, right) => left * right,
    "/": (left, right) => right === 0n ? die("Illegal division by zero") : left / right,
    "%": (left, right) => right === 0n ? die("Illegal modulus zero") : left % right,
    "&": (left, right) => left & right,
    "|": (left, right) => left | right,
    "^": (left, right) => left ^ right,
    "<<": (left, right) => right > 64n ? 0n : left << right,
    ">>": (left, right) => right < -64n ? 0n : left >> right,
  };

/** An operand as `use integer` sees it. */
export function truncated(value: Value): Value {
  return overloadsOf(value) === undefined ? fromBigInteger(toSigned(value)) : value;
}
