/** Number theory on `bigint`. Undefined stands for "there is no such number". */

import { Unsupported } from "../../runtime/errors.ts";

export const MAX_DIGITS = 100_000_000;

const BASE_DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz" +
  "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";

export function checkDigits(count: number): void {
  if (count > MAX_DIGITS) {
    throw new Unsupported(`A number of more than ${MAX_DIGITS} digits is past the limit`);
  }
}

export function absolute(integer: bigint): bigint {
  return integer < 0n ? -integer : integer;
}

export function signOf(integer: bigint): number {
  return Math.sign(Number(integer));
}

/** Of the magnitude, and up to three too many. */
export function roughBitLength(integer: bigint): number {
  return absolute(integer).toString(16).length * 4;
}

/** The approximate base-ten logarithm of the magnitude. */
export function log10(integer: bigint): number {
  const dropped = Math.max(roughBitLength(integer) - 64, 0);
  return Math.log10(Number(absolute(integer) >> BigInt(dropped))) + dropped * Math.log10(2);
}

export function powerOf(base: bigint, exponent: bigint): bigint {
  if (absolute(base) > 1n) checkDigits(log10(base) * Number(exponent));
  return base ** exponent;
}

export function powerOfTen(exponent: number): bigint {
  checkDigits(exponent);
  return 10n ** BigInt(exponent);
}

export function floorDivide(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  const isNegative = (dividend < 0n) !== (divisor < 0n);
  return isNegative && quotient * divisor !== dividend ? quotient - 1n : quotient;
}

export function floorModulo(dividend: bigint, divisor: bigint): bigint {
  const remainder = dividend % divisor;
  return remainder !== 0n && (remainder < 0n) !== (divisor < 0n) ? remainder + divisor : remainder;
}

export function greatestCommonDivisor(left: bigint, right: bigint): bigint {
  while (right !== 0n) [left, right] = [right, left % right];
  return absolute(left);
}

export function leastCommonMultiple(left: bigint, right: bigint): bigint {
  return left === 0n ? 0n : absolute(left / greatestCommonDivisor(left, right) * right);
}

/** Rounded down, by Newton's method from above. `radicand` is not negative. */
export function integerRoot(radicand: bigint, degree: bigint): bigint {
  if (radicand < 2n) return radicand;
  const bits = BigInt(roughBitLength(radicand));
  if (degree > bits) return 1n;
  // The root of the upper half of the bits is a close first guess.
  const half = bits / degree / 2n;
  let root = half < 4n
    ? 1n << (bits / degree + 1n)
    : (integerRoot(radicand >> (half * degree), degree) + 1n) << half;
  for (;;) {
    const better = ((degree - 1n) * root + radicand / root ** (degree - 1n)) / degree;
    if (better >= root) return root;
    root = better;
  }
}

/** Rounded down. */
export function integerLogarithm(integer: bigint, base: bigint): bigint | undefined {
  if (integer < 1n || base < 2n) return undefined;
  const estimate = BigInt(Math.round(log10(integer) / log10(base)));
  return base ** estimate > integer ? estimate - 1n : estimate;
}

/** `count` factors from `first` on. Halving keeps the operands of a size, which is much faster. */
function product(first: bigint, count: bigint, step: bigint): bigint {
  if (count < 2n) return count === 1n ? first : 1n;
  const half = count / 2n;
  return product(first, half, step) * product(first + half * step, count - half, step);
}

/** A `step` of 2 gives the double factorial, and so on. */
export function factorial(integer: bigint, step: bigint): bigint | undefined {
  if (step < 1n || integer <= -step) return undefined;
  if (integer > 0n) checkDigits(Number(integer / step) * log10(integer));
  return product(integer, (integer + step - 1n) / step, -step);
}

export function binomial(total: bigint, chosen: bigint): bigint {
  if (total < 0n) {
    const count = chosen >= 0n ? chosen : total - chosen;
    return count < 0n ? 0n : (-1n) ** count * binomial(count - total - 1n, count);
  }
  if (chosen < 0n || chosen > total) return 0n;
  const count = chosen * 2n > total ? total - chosen : chosen;
  if (count > 0n) checkDigits(Number(count) * log10(total));
  return product(total, count, -1n) / product(count, count, -1n);
}

/** The Fibonacci numbers at `index` and after it, by doubling. */
function fibonacciPair(index: bigint): [bigint, bigint] {
  if (index === 0n) return [0n, 1n];
  const [low, high] = fibonacciPair(index / 2n);
  const [even, odd] = [low * (2n * high - low), low * low + high * high];
  return index % 2n === 0n ? [even, odd] : [odd, even + odd];
}

export function fibonacci(index: bigint): bigint {
  checkDigits(Math.abs(Number(index)) / 4);
  const [number] = fibonacciPair(absolute(index));
  return index < 0n && index % 2n === 0n ? -number : number;
}

export function lucas(index: bigint): bigint {
  return fibonacci(index - 1n) + fibonacci(index + 1n);
}

export function modularInverse(integer: bigint, modulus: bigint): bigint | undefined {
  if (modulus === 0n) return undefined;
  let [remainder, nextRemainder] = [absolute(modulus), floorModulo(integer, absolute(modulus))];
  let [factor, nextFactor] = [0n, 1n];
  while (nextRemainder !== 0n) {
    const quotient = remainder / nextRemainder;
    [remainder, nextRemainder] = [nextRemainder, remainder - quotient * nextRemainder];
    [factor, nextFactor] = [nextFactor, factor - quotient * nextFactor];
  }
  return remainder === 1n ? floorModulo(factor, modulus) : undefined;
}

export function modularPower(base: bigint, exponent: bigint, modulus: bigint): bigint | undefined {
  const factor = exponent < 0n ? modularInverse(base, modulus) : base;
  if (factor === undefined || modulus === 0n) return undefined;
  let result = 1n;
  for (const bit of absolute(exponent).toString(2)) {
    result = result * result * (bit === "1" ? factor : 1n) % modulus;
  }
  return floorModulo(result, modulus);
}

/** The digits of a number that is not negative, the highest first. */
export function digitsInBase(integer: bigint, base: bigint): bigint[] {
  const digits: bigint[] = [];
  do digits.push(integer % base); while ((integer /= base) > 0n);
  return digits.reverse();
}

export function fromDigits(digits: readonly bigint[], base: bigint): bigint {
  return digits.reduce((sum, digit) => sum * base + digit, 0n);
}

/** The characters that stand for the digits of a base, unless the caller has its own. */
export function usualDigits(base: number): string {
  return BASE_DIGITS.slice(0, base);
}
