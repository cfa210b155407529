/** The functions of C's `math.h`. */

import { power } from "../../runtime/arithmetic.ts";
import { splitFloat } from "../../runtime/builtins/sprintf_floats.ts";
import { toFloat, wholeToNumeric } from "../../runtime/convert.ts";
import { die } from "../../runtime/errors.ts";
import type { Result } from "../../runtime/value.ts";
import { constants, type FunctionTable, type ModuleFunction, plain } from "../function_table.ts";
import { CONSTANTS } from "./constants.ts";
import { complementaryError, errorFunction, gamma, logGamma } from "./special_functions.ts";

type Computation = (...operands: number[]) => Result;

function onFloats(computations: Readonly<Record<string, Computation>>): FunctionTable {
  const define = (name: string, compute: Computation): ModuleFunction =>
    plain((_, args) => {
      if (args.length === compute.length) return compute(...args.map(toFloat));
      return die(`Usage: POSIX::${name}(${["x", "y", "z"].slice(0, compute.length).join(", ")})`);
    });
  return Object.fromEntries(
    Object.entries(computations).map(([name, compute]) => [name, define(name, compute)]),
  );
}

function isNegative(x: number): boolean {
  return x < 0 || Object.is(x, -0);
}

function copySign(x: number, sign: number): number {
  return isNegative(x) === isNegative(sign) ? x : -x;
}

function roundAway(x: number): number {
  return copySign(Math.round(Math.abs(x)), x);
}

function roundToEven(x: number): number {
  return Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x);
}

/** In two steps, since the power alone may overflow where the product does not. */
function scale(x: number, exponent: number): number {
  const half = Math.trunc(exponent / 2);
  return x * 2 ** half * 2 ** (Math.trunc(exponent) - half);
}

function binaryExponent(x: number): number {
  if (x === 0 || !Number.isFinite(x)) return Math.log(Math.abs(x));
  return splitFloat(Math.abs(x)).exponent + 52;
}

function frexp(x: number): number[] {
  const exponent = binaryExponent(x) + 1;
  return Number.isFinite(exponent) ? [scale(x, -exponent), exponent] : [x, 0];
}

function remainder(x: number, y: number): number {
  const reduced = x % (2 * y);
  return Number.isFinite(y) ? reduced - y * roundToEven(reduced / y) : reduced;
}

function nextAfter(x: number, towards: number): number {
  if (Number.isNaN(x + towards) || x === towards) return x === towards ? towards : NaN;
  if (x === 0) return copySign(Number.MIN_VALUE, towards);
  const floats = Float64Array.of(x);
  new BigInt64Array(floats.buffer)[0] += (towards > x) === (x > 0) ? 1n : -1n;
  return floats[0];
}

function classify(x: number): number {
  const { math, float } = CONSTANTS;
  if (!Number.isFinite(x)) return Number.isNaN(x) ? math.FP_NAN : math.FP_INFINITE;
  if (x === 0) return math.FP_ZERO;
  return Math.abs(x) < float.DBL_MIN ? math.FP_SUBNORMAL : math.FP_NORMAL;
}

export const MATHS: FunctionTable = {
  pow: plain((_, [base, exponent]) => power(base, exponent)),
  ...onFloats({
    acos: Math.acos,
    asin: Math.asin,
    atan: Math.atan,
    ceil: Math.ceil,
    cosh: Math.cosh,
    fabs: Math.abs,
    floor: Math.floor,
    fmod: (x, y) => x % y,
    frexp,
    ldexp: scale,
    log10: Math.log10,
    modf: (x) => [Number.isFinite(x) ? x % 1 : 0, Math.trunc(x)],
    sinh: Math.sinh,
    tan: Math.tan,
    tanh: Math.tanh,
  }),
};

export const C99_MATHS: FunctionTable = {
  ...constants({ Inf: Infinity, NaN: NaN }),
  nan: plain(() => NaN),
  ...onFloats({
    acosh: Math.acosh,
    asinh: Math.asinh,
    atanh: Math.atanh,
    cbrt: Math.cbrt,
    copysign: copySign,
    erf: errorFunction,
    erfc: complementaryError,
    exp2: (x) => 2 ** x,
    expm1: Math.expm1,
    fdim: (x, y) => Math.max(x - y, 0),
    fmax: (x, y) => Number.isNaN(x) || y > x ? y : x,
    fmin: (x, y) => Number.isNaN(x) || y < x ? y : x,
    fpclassify: classify,
    hypot: Math.hypot,
    ilogb: binaryExponent,
    isfinite: (x) => Number(Number.isFinite(x)),
    isgreater: (x, y) => Number(x > y),
    isgreaterequal: (x, y) => Number(x >= y),
    isinf: (x) => Number(Math.abs(x) === Infinity),
    isless: (x, y) => Number(x < y),
    islessequal: (x, y) => Number(x <= y),
    islessgreater: (x, y) => Number(x < y || x > y),
    isnan: (x) => Number(Number.isNaN(x)),
    isnormal: (x) => Number(classify(x) === CONSTANTS.math.FP_NORMAL),
    isunordered: (x, y) => Number(Number.isNaN(x) || Number.isNaN(y)),
    lgamma: logGamma,
    log1p: Math.log1p,
    log2: Math.log2,
    logb: binaryExponent,
    lrint: (x) => wholeToNumeric(roundToEven(x)),
    lround: (x) => wholeToNumeric(roundAway(x)),
    nearbyint: roundToEven,
    nextafter: nextAfter,
    nexttoward: nextAfter,
    remainder,
    rint: roundToEven,
    round: roundAway,
    scalbn: scale,
    signbit: (x) => Number(isNegative(x)),
    tgamma: gamma,
    trunc: Math.trunc,
  }),
};
