/** The methods that compute a new value for a number, apart from any class's rounding. */

import {
  add,
  divide,
  floor,
  type Fraction,
  isFinite,
  isWhole,
  magnitudeOf,
  modulo,
  multiply,
  NAN,
  negate,
  ONE,
  subtract,
  truncate,
  whole,
} from "./fraction.ts";
import {
  binomial,
  factorial,
  fibonacci,
  integerLogarithm,
  integerRoot,
  lucas,
  modularInverse,
  modularPower,
} from "./integers.ts";
import {
  angleOf,
  arcTangent,
  cosine,
  exponential,
  logarithm,
  power,
  sine,
} from "./real_functions.ts";

/** The number itself comes first. `digits` is how many an irrational result needs. */
type Computation = (operands: readonly Fraction[], digits: number) => Fraction;

export interface Operation {
  /** How many arguments are operands. Those after them say how to round. */
  readonly arity: number;
  /** How many of the last operands have a default. */
  readonly optional?: number;
  readonly compute: Computation;
  /** For Math::BigInt, where that is not simply the result truncated. */
  readonly computeWhole?: Computation;
  /** Whether the result may have endless decimals, so that it must be rounded. */
  readonly isEndless?: (operands: readonly Fraction[]) => boolean;
  /** Integers give an integer, even where they could be upgraded. */
  readonly keepsIntegers?: boolean;
  /** The overloaded operator that stands for it. */
  readonly operator?: string;
}

const TWO = whole(2n);

function always(): boolean {
  return true;
}

/** NaN unless all operands are integers. */
function onIntegers(compute: (...integers: bigint[]) => bigint | undefined): Computation {
  return (operands) => {
    const result = operands.every(isWhole) ? compute(...operands.map(({ top }) => top)) : undefined;
    return result === undefined ? NAN : whole(result);
  };
}

function bitwise(
  operator: string,
  arity: number,
  compute: (x: bigint, y: bigint) => bigint,
): Operation {
  const computeBits = onIntegers(compute);
  return { operator, arity, compute: (operands) => computeBits(operands.map(truncate), 0) };
}

function realFunction(
  operator: string | undefined,
  compute: (x: Fraction, digits: number) => Fraction,
): Operation {
  return { operator, arity: 0, isEndless: always, compute: ([x], digits) => compute(x, digits) };
}

function shifted([x, places, base = TWO]: readonly Fraction[], direction: bigint): Fraction {
  if (!isFinite(places) || places.top < 0n) return NAN;
  return multiply(x, power(base, whole(direction * truncate(places).top), 0));
}

function wholeRoot(x: Fraction, degree: Fraction): Fraction {
  if (x.top < 0n || !isWhole(degree) || degree.top < 1n) return NAN;
  return isFinite(x) ? whole(integerRoot(x.top, degree.top)) : x;
}

function logarithmInBase([x, base]: readonly Fraction[], digits: number): Fraction {
  if (base === undefined) return logarithm(x, digits);
  return { ...divide(logarithm(x, digits), logarithm(base, digits)), isApproximate: true };
}

function truncatedRemainder(x: Fraction, y: Fraction): Fraction {
  const remainder = modulo(magnitudeOf(x), magnitudeOf(y));
  return x.top < 0n ? negate(remainder) : remainder;
}

export const FLOORED_QUOTIENT: Operation = { arity: 1, compute: ([x, y]) => floor(divide(x, y)) };

export const OPERATIONS: Readonly<Record<string, Operation>> = {
  badd: { operator: "+", arity: 1, compute: ([x, y]) => add(x, y) },
  bsub: { operator: "-", arity: 1, compute: ([x, y]) => subtract(x, y) },
  bmul: { operator: "*", arity: 1, compute: ([x, y]) => multiply(x, y) },
  bmuladd: { arity: 2, compute: ([x, y, z]) => add(multiply(x, y), z) },
  bdiv: {
    operator: "/",
    arity: 1,
    compute: ([x, y]) => divide(x, y),
    computeWhole: FLOORED_QUOTIENT.compute,
    isEndless: always,
  },
  btdiv: { arity: 1, compute: ([x, y]) => truncate(divide(x, y)) },
  bmod: { operator: "%", arity: 1, compute: ([x, y]) => modulo(x, y) },
  btmod: { arity: 1, compute: ([x, y]) => truncatedRemainder(x, y) },
  bpow: {
    operator: "**",
    arity: 1,
    compute: ([x, y], digits) => power(x, y, digits),
    isEndless: ([, y]) => !isWhole(y) || y.top < 0n,
  },
  binc: { arity: 0, compute: ([x]) => add(x, ONE) },
  bdec: { arity: 0, compute: ([x]) => subtract(x, ONE) },
  bneg: { operator: "neg", arity: 0, compute: ([x]) => negate(x) },
  babs: { operator: "abs", arity: 0, compute: ([x]) => magnitudeOf(x) },
  bsgn: { arity: 0, compute: ([x]) => x.top === 0n ? x : whole(x.top < 0n ? -1n : 1n) },
  bint: { operator: "int", arity: 0, compute: ([x]) => truncate(x) },
  bfloor: { arity: 0, compute: ([x]) => floor(x) },
  bceil: { arity: 0, compute: ([x]) => negate(floor(negate(x))) },

  band: bitwise("&", 1, (x, y) => x & y),
  bior: bitwise("|", 1, (x, y) => x | y),
  bxor: bitwise("^", 1, (x, y) => x ^ y),
  bnot: bitwise("~", 0, (x) => ~x),
  blsft: { operator: "<<", arity: 2, optional: 1, compute: (operands) => shifted(operands, 1n) },
  brsft: {
    operator: ">>",
    arity: 2,
    optional: 1,
    compute: (operands) => shifted(operands, -1n),
    computeWhole: (operands) => floor(shifted(operands, -1n)),
    isEndless: always,
    keepsIntegers: true,
  },

  bfac: { arity: 0, compute: onIntegers((x) => factorial(x, 1n)) },
  bdfac: { arity: 0, compute: onIntegers((x) => factorial(x, 2n)) },
  btfac: { arity: 0, compute: onIntegers((x) => factorial(x, 3n)) },
  bmfac: { arity: 1, compute: onIntegers(factorial) },
  bnok: { arity: 1, compute: onIntegers(binomial) },
  bfib: { arity: 0, compute: onIntegers(fibonacci) },
  blucas: { arity: 0, compute: onIntegers(lucas) },
  bmodinv: { arity: 1, compute: onIntegers(modularInverse) },
  bmodpow: { arity: 2, compute: onIntegers(modularPower) },

  bsqrt: {
    ...realFunction("sqrt", (x, digits) => power(x, divide(ONE, TWO), digits)),
    computeWhole: ([x]) => wholeRoot(x, TWO),
  },
  broot: {
    arity: 1,
    optional: 1,
    compute: ([x, degree = TWO], digits) => power(x, divide(ONE, degree), digits),
    computeWhole: ([x, degree = TWO]) => wholeRoot(x, degree),
    isEndless: always,
  },
  blog: {
    operator: "log",
    arity: 1,
    optional: 1,
    compute: logarithmInBase,
    computeWhole: (operands, digits) =>
      operands.length > 1 && isWhole(operands[0]) && operands[0].top > 0n
        ? onIntegers(integerLogarithm)(operands, digits)
        : truncate(logarithmInBase(operands, digits)),
    isEndless: always,
  },
  bexp: realFunction("exp", exponential),
  bsin: realFunction("sin", sine),
  bcos: realFunction("cos", cosine),
  batan: realFunction(undefined, arcTangent),
  batan2: {
    operator: "atan2",
    arity: 1,
    compute: ([y, x], digits) => angleOf(y, x, digits),
    isEndless: always,
  },
};
