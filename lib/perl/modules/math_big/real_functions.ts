/**
 * Roots, powers, logarithms and trigonometry, to somewhat more than `digits` significant digits.
 * The series run in fixed point: on integers that count units of 1/`one`.
 */

import {
  compare,
  divide,
  type Fraction,
  INFINITY,
  isFinite,
  isNaN,
  isWhole,
  isZero,
  magnitudeOf,
  multiply,
  NAN,
  negate,
  ONE,
  ratio,
  reduce,
  whole,
  ZERO,
} from "./fraction.ts";
import {
  absolute,
  checkDigits,
  integerRoot,
  log10,
  powerOf,
  powerOfTen,
  roughBitLength,
} from "./integers.ts";

const GUARD_DIGITS = 20;
/** Beyond this degree, a root is quicker through logarithms. */
const MAX_NEWTON_DEGREE = 64n;

/** A result may be as close to 0 as its argument is long, and still needs all of its digits. */
function unitFor(x: Fraction, digits: number): bigint {
  const length = Math.ceil(log10(absolute(x.top) + 1n) + log10(x.bottom));
  return powerOfTen(digits + GUARD_DIGITS + length);
}

function approximately(top: bigint, bottom: bigint): Fraction {
  return { ...ratio(top, bottom), isApproximate: true };
}

function toFixed(x: Fraction, one: bigint): bigint {
  return x.top * one / x.bottom;
}

/** Terms `from` to `to` of the Chudnovsky series, by binary splitting. */
function chudnovsky(from: bigint, to: bigint): { p: bigint; q: bigint; t: bigint } {
  if (to - from > 1n) {
    const middle = (from + to) / 2n;
    const [low, high] = [chudnovsky(from, middle), chudnovsky(middle, to)];
    return { p: low.p * high.p, q: low.q * high.q, t: low.t * high.q + low.p * high.t };
  }
  const p = -(6n * from - 5n) * (2n * from - 1n) * (6n * from - 1n);
  return { p, q: 10939058860032000n * from ** 3n, t: p * (545140134n * from + 13591409n) };
}

function fixedPi(one: bigint): bigint {
  const { q, t } = chudnovsky(1n, BigInt(Math.ceil(log10(one) / 14) + 2));
  return 426880n * integerRoot(10005n * one * one, 2n) * q / (13591409n * q + t);
}

export function pi(digits: number): Fraction {
  const one = unitFor(ONE, digits);
  return approximately(fixedPi(one), one);
}

/** x + x³/3 + x⁵/5 …, which is atanh; with a `sign` of -1 the terms alternate, which is atan. */
function oddPowerSeries(x: bigint, sign: bigint, one: bigint): bigint {
  const factor = sign * x * x / one;
  let sum = 0n;
  for (let power = x, divisor = 1n; power !== 0n; divisor += 2n) {
    sum += power / divisor;
    power = power * factor / one;
  }
  return sum;
}

export function exponential(x: Fraction, digits: number): Fraction {
  if (!isFinite(x)) return x.top < 0n ? ZERO : x;
  if (isZero(x)) return ONE;
  checkDigits(Number(absolute(x.top) / x.bottom) * Math.LOG10E);
  // exp(x) is exp(x / 2ⁿ) squared n times, and each squaring doubles the error.
  const halvings = roughBitLength(x.top / x.bottom) + 8;
  const one = powerOfTen(digits + GUARD_DIGITS + halvings);
  const small = toFixed(magnitudeOf(x), one) >> BigInt(halvings);
  let sum = 0n;
  for (let term = one, index = 1n; term !== 0n; term = term * small / one / index++) sum += term;
  for (let count = 0; count < halvings; count++) sum = sum * sum / one;
  return x.top < 0n ? approximately(one, sum) : approximately(sum, one);
}

export function logarithm(x: Fraction, digits: number): Fraction {
  if (isZero(x)) return negate(INFINITY);
  if (x.top <= 0n) return NAN;
  if (!isFinite(x)) return x;
  const doublings = BigInt(Math.round((log10(x.top) - log10(x.bottom)) / Math.log10(2)));
  const one = unitFor(doublings === 0n ? x : whole(doublings), digits);
  const { top, bottom } = multiply(x, integerPower(whole(2n), -doublings));
  const ofTwo = oddPowerSeries(one / 3n, 1n, one);
  const ofRest = oddPowerSeries((top - bottom) * one / (top + bottom), 1n, one);
  return approximately(2n * (doublings * ofTwo + ofRest), one);
}

function integerPower(base: Fraction, exponent: bigint): Fraction {
  const [top, bottom] = [base.top, base.bottom].map((part) => powerOf(part, absolute(exponent)));
  return exponent < 0n ? ratio(bottom, top) : ratio(top, bottom);
}

export function power(base: Fraction, exponent: Fraction, digits: number): Fraction {
  if (isNaN(base) || isNaN(exponent)) return NAN;
  if (isWhole(exponent)) return integerPower(base, exponent.top);
  if (!isFinite(exponent)) return infinitePower(exponent.top > 0n ? base : divide(ONE, base));
  if (base.top < 0n) return NAN;
  if (isZero(base) || !isFinite(base)) return integerPower(base, exponent.top > 0n ? 1n : -1n);
  const { top, bottom } = reduce(exponent);
  if (bottom <= MAX_NEWTON_DEGREE) return root(integerPower(base, top), bottom, digits);
  const extraDigits = roughBitLength(top / bottom);
  return exponential(multiply(logarithm(base, digits + extraDigits), exponent), digits);
}

function infinitePower(base: Fraction): Fraction {
  const size = compare(magnitudeOf(base), ONE);
  if (size === -1) return ZERO;
  if (base.top < 0n) return NAN;
  return size === 0 ? ONE : INFINITY;
}

function root(x: Fraction, degree: bigint, digits: number): Fraction {
  // The root of top/bottom is that of top × bottomⁿ⁻¹, over bottom.
  const radicand = x.top * powerOf(x.bottom, degree - 1n);
  const exact = integerRoot(radicand, degree);
  if (exact ** degree === radicand) return ratio(exact, x.bottom);
  const one = powerOfTen(digits + GUARD_DIGITS);
  return approximately(integerRoot(radicand * one ** degree, degree), x.bottom * one);
}

/** The series for sine if `firstPower` is 1, and for cosine if it is 0. */
function sinusoid(x: Fraction, firstPower: bigint, digits: number): Fraction {
  if (!isFinite(x)) return NAN;
  const one = unitFor(x, digits);
  const angle = toFixed(x, one) % (2n * fixedPi(one));
  const factor = -angle * angle / one;
  let sum = 0n;
  for (let term = firstPower === 1n ? angle : one, index = firstPower; term !== 0n; index += 2n) {
    sum += term;
    term = term * factor / one / ((index + 1n) * (index + 2n));
  }
  return approximately(sum, one);
}

export function sine(x: Fraction, digits: number): Fraction {
  return sinusoid(x, 1n, digits);
}

export function cosine(x: Fraction, digits: number): Fraction {
  return sinusoid(x, 0n, digits);
}

export function arcTangent(x: Fraction, digits: number): Fraction {
  if (!isFinite(x)) {
    return isNaN(x) ? NAN : approximately(x.top * pi(digits).top, 2n * pi(digits).bottom);
  }
  const one = unitFor(x, digits);
  let tangent = toFixed(x, one);
  // Halving the angle three times makes the series converge quickly.
  for (let count = 0; count < 3; count++) {
    tangent = tangent * one / (one + integerRoot(one * one + tangent * tangent, 2n));
  }
  return approximately(8n * oddPowerSeries(tangent, -1n, one), one);
}

/** The angle of the point (x, y). */
export function angleOf(y: Fraction, x: Fraction, digits: number): Fraction {
  if (isZero(x) && isZero(y)) return ZERO;
  const angle = arcTangent(divide(y, x), digits);
  if (x.top >= 0n || isNaN(angle)) return angle;
  const halfTurn = fixedPi(angle.bottom);
  return approximately(angle.top + (y.top < 0n ? -halfTurn : halfTurn), angle.bottom);
}
