/** The one form of every big number's value, with exact arithmetic that knows inf and NaN. */

import { absolute, floorDivide, floorModulo, greatestCommonDivisor, signOf } from "./integers.ts";

/** Not always in lowest terms. A `bottom` of 0 makes inf, -inf or NaN, by the sign of `top`. */
export interface Fraction {
  readonly top: bigint;
  /** Never negative. */
  readonly bottom: bigint;
  /** It stands in for an irrational number. */
  readonly isApproximate?: boolean;
}

export function whole(top: bigint): Fraction {
  return { top, bottom: 1n };
}

export const ZERO: Fraction = whole(0n);
export const ONE: Fraction = whole(1n);
export const NAN: Fraction = { top: 0n, bottom: 0n };
export const INFINITY: Fraction = { top: 1n, bottom: 0n };

export function ratio(top: bigint, bottom: bigint): Fraction {
  if (bottom === 0n) return { top: BigInt(signOf(top)), bottom };
  return bottom < 0n ? { top: -top, bottom: -bottom } : { top, bottom };
}

export function isFinite(x: Fraction): boolean {
  return x.bottom !== 0n;
}

export function isNaN(x: Fraction): boolean {
  return x.bottom === 0n && x.top === 0n;
}

export function isZero(x: Fraction): boolean {
  return x.top === 0n && x.bottom !== 0n;
}

/** For a value that a number holds, which has no factor to cancel if it is whole. */
export function isWhole(x: Fraction): boolean {
  return x.bottom === 1n;
}

export function reduce(x: Fraction): Fraction {
  if (x.bottom <= 1n) return x;
  const divisor = greatestCommonDivisor(x.top, x.bottom);
  return { top: x.top / divisor, bottom: x.bottom / divisor };
}

export function negate(x: Fraction): Fraction {
  return { ...x, top: -x.top };
}

export function magnitudeOf(x: Fraction): Fraction {
  return { top: absolute(x.top), bottom: x.bottom };
}

export function add(x: Fraction, y: Fraction): Fraction {
  if (x.bottom > y.bottom) return add(y, x);
  if (!isFinite(x)) return isFinite(y) || x.top === y.top ? x : NAN;
  if (x.bottom === y.bottom) return { top: x.top + y.top, bottom: x.bottom };
  // Decimals always take this way, which keeps their denominator a small power of ten.
  if (y.bottom % x.bottom === 0n) {
    return { top: x.top * (y.bottom / x.bottom) + y.top, bottom: y.bottom };
  }
  return { top: x.top * y.bottom + y.top * x.bottom, bottom: x.bottom * y.bottom };
}

export function subtract(x: Fraction, y: Fraction): Fraction {
  return add(x, negate(y));
}

export function multiply(x: Fraction, y: Fraction): Fraction {
  return ratio(x.top * y.top, x.bottom * y.bottom);
}

export function divide(x: Fraction, y: Fraction): Fraction {
  return multiply(x, ratio(y.bottom, y.top));
}

export function floor(x: Fraction): Fraction {
  return x.bottom <= 1n ? x : whole(floorDivide(x.top, x.bottom));
}

export function truncate(x: Fraction): Fraction {
  return x.bottom <= 1n ? x : whole(x.top / x.bottom);
}

/** What is left after a division that rounds down. Dividing by 0 leaves all of `x`. */
export function modulo(x: Fraction, y: Fraction): Fraction {
  if (isZero(y)) return x;
  if (!isFinite(x) || isNaN(y)) return NAN;
  if (!isFinite(y)) return x.top * y.top >= 0n ? x : y;
  return ratio(floorModulo(x.top * y.bottom, y.top * x.bottom), x.bottom * y.bottom);
}

/** -1, 0 or 1; undefined if either is NaN. */
export function compare(x: Fraction, y: Fraction): number | undefined {
  if (isNaN(x) || isNaN(y)) return undefined;
  return signOf(x.bottom === y.bottom ? x.top - y.top : x.top * y.bottom - y.top * x.bottom);
}
