/** The methods that say something about a number and leave it as it is. */

import { PerlArray } from "../../runtime/array.ts";
import { toInteger, toText } from "../../runtime/convert.ts";
import { die } from "../../runtime/errors.ts";
import { fromBigInteger, parseNumber } from "../../runtime/number_parse.ts";
import { LIST, type Numeric, type Result, type Value, type Want } from "../../runtime/value.ts";
import { BigNumber, type Kind } from "./big_number.ts";
import { exponentText, parseDecimal, type Scientific, toScientific } from "./decimal.ts";
import {
  compare,
  type Fraction,
  isFinite,
  isNaN,
  isWhole,
  isZero,
  magnitudeOf,
  reduce,
  subtract,
  truncate,
  whole,
} from "./fraction.ts";
import { absolute, digitsInBase, usualDigits } from "./integers.ts";

export type Query = (x: BigNumber, args: Value[], want: Want) => Result;

function asKind(x: BigNumber, kind: Kind, value: Fraction): BigNumber {
  return new BigNumber(x.numberClass.sibling(kind), value);
}

function integer(x: BigNumber, top: bigint | number): BigNumber {
  return asKind(x, "Math::BigInt", whole(BigInt(top)));
}

function asInteger(x: BigNumber): BigNumber {
  return asKind(x, "Math::BigInt", truncate(x.value));
}

function asFloat(x: BigNumber, accuracy?: number): BigNumber {
  const floats = x.numberClass.sibling("Math::BigFloat");
  return floats.fit(x.value, floats.chooseRounding({ accuracy }, []), isRational(x));
}

function isRational(x: BigNumber): boolean {
  return x.numberClass.kind === "Math::BigRat";
}

export function numify(x: BigNumber): Numeric {
  if (isWhole(x.value)) return fromBigInteger(x.value.top);
  return parseNumber((isRational(x) ? asFloat(x) : x).written());
}

export function compareWith(x: BigNumber, other: Value): number | undefined {
  return compare(x.value, x.numberClass.operand(other).value);
}

function test(holds: (value: Fraction, sign: string) => boolean): Query {
  return (x, [sign]) => Number(holds(x.value, toText(sign)));
}

function comparison(...orders: number[]): Query {
  return (x, [other]) => orders.includes(compareWith(x, other) ?? NaN);
}

/** Infinities, NaN and ratios have no digits to rearrange, and answer with their usual text. */
function byDigits(answer: (parts: Scientific, x: BigNumber, want: Want) => Result): Query {
  return (x, _args, want) => {
    const hasDigits = isFinite(x.value) && (isWhole(x.value) || !isRational(x));
    return hasDigits ? answer(toScientific(x.value), x, want) : x.written();
  };
}

function inRadix(radix: number, prefix: string): Query {
  return (x) => {
    const { top } = x.value;
    if (!isWhole(x.value)) return isFinite(x.value) ? "NaN" : x.written();
    return (top < 0n ? "-" : "") + prefix + absolute(top).toString(radix);
  };
}

function digitsOf(x: BigNumber, base: number): number[] {
  if (!isWhole(x.value) || x.value.top < 0n) {
    die("the value to convert must be a finite, non-negative integer");
  }
  if (base < 2) die("the base must be a finite integer >= 2");
  return digitsInBase(x.value.top, BigInt(base)).map(Number);
}

/** The characters for the digits of a base, which the caller may give. */
export function alphabetOf(base: number, given: Value): string[] {
  const alphabet = Array.from(given === undefined ? usualDigits(base) : toText(given));
  return alphabet.length < base
    ? die(`base ${base} needs a collation sequence of that length`)
    : alphabet;
}

/** Two results in list context, and the first in any other. */
function pair(want: Want, first: Value, second: Value): Result {
  return want === LIST ? [first, second] : first;
}

function numerator(x: BigNumber): BigNumber {
  return isFinite(x.value) ? integer(x, reduce(x.value).top) : asInteger(x);
}

function denominator(x: BigNumber): BigNumber {
  return isNaN(x.value) ? asInteger(x) : integer(x, reduce(x.value).bottom || 1n);
}

const significandAndExponent = byDigits(({ sign, digits, exponent }, x, want) =>
  pair(want, integer(x, BigInt(sign + digits)), integer(x, exponent))
);

const toBytes: Query = (x) => digitsOf(x, 256).map((byte) => String.fromCharCode(byte)).join("");

export const QUERIES: Readonly<Record<string, Query>> = {
  copy: (x) => x.copy(),
  numify,
  as_int: asInteger,
  as_number: asInteger,
  as_float: (x, [accuracy]) => asFloat(x, toInteger(accuracy) || undefined),
  as_rat: (x) => asKind(x, "Math::BigRat", reduce(x.value)),

  is_zero: test(isZero),
  is_one: test((value, sign) => isWhole(value) && value.top === (sign === "-" ? -1n : 1n)),
  is_nan: test(isNaN),
  is_finite: test(isFinite),
  is_inf: test(({ top, bottom }, sign) =>
    bottom === 0n && top !== 0n && !sign.startsWith(top < 0n ? "+" : "-")
  ),
  is_int: test(isWhole),
  is_odd: test((value) => isWhole(value) && value.top % 2n !== 0n),
  is_even: test((value) => isWhole(value) && value.top % 2n === 0n),
  is_pos: test(({ top }) => top > 0n),
  is_positive: test(({ top }) => top > 0n),
  is_neg: test(({ top }) => top < 0n),
  is_negative: test(({ top }) => top < 0n),
  is_non_negative: test((value) => value.top > 0n || isZero(value)),
  is_non_positive: test((value) => value.top < 0n || isZero(value)),
  sign({ value }): Result {
    if (isNaN(value)) return "NaN";
    return (value.top < 0n ? "-" : "+") + (isFinite(value) ? "" : "inf");
  },

  bcmp: (x, [other]) => compareWith(x, other),
  bacmp: (x, [other]) =>
    compare(magnitudeOf(x.value), magnitudeOf(x.numberClass.operand(other).value)),
  beq: comparison(0),
  bne: comparison(-1, 1, NaN),
  blt: comparison(-1),
  ble: comparison(-1, 0),
  bgt: comparison(1),
  bge: comparison(0, 1),

  bstr: (x) => x.written(),
  bdstr: (x) => asFloat(x).written(),
  bsstr: byDigits((parts) => exponentText(parts, parts.digits.length)),
  bnstr: byDigits((parts) => exponentText(parts, 1)),
  bestr: byDigits((parts) => {
    const power = parts.exponent + parts.digits.length - 1;
    return exponentText(parts, power - 3 * Math.floor(power / 3) + 1);
  }),
  as_hex: inRadix(16, "0x"),
  as_oct: inRadix(8, "0"),
  as_bin: inRadix(2, "0b"),
  to_hex: inRadix(16, ""),
  to_oct: inRadix(8, ""),
  to_bin: inRadix(2, ""),
  as_bytes: toBytes,
  to_bytes: toBytes,
  to_base(x, [base, given]): Result {
    const alphabet = alphabetOf(toInteger(base), given);
    return digitsOf(x, toInteger(base)).map((digit) => alphabet[digit]).join("");
  },
  to_base_num: (x, [base]) =>
    new PerlArray(digitsOf(x, toInteger(base)).map((digit) => integer(x, digit))),

  length: byDigits(({ digits, exponent }, _x, want) =>
    pair(want, digits.length + Math.max(exponent, 0), Math.max(-exponent, 0))
  ),
  digit: (x, [place]) =>
    Number(absolute(truncate(x.value).top).toString().at(-1 - toInteger(place)) ?? 0),
  digitsum: byDigits(({ digits }, x) =>
    integer(x, Array.from(digits, Number).reduce((sum, digit) => sum + digit))
  ),
  mantissa: byDigits(({ sign, digits }, x) => integer(x, BigInt(sign + digits))),
  exponent: byDigits(({ exponent }, x) => integer(x, exponent)),
  sparts: significandAndExponent,
  nparts: byDigits((parts, x, want) => {
    const [significand, exponent] = exponentText(parts, 1).split("e").map(parseDecimal);
    return pair(want, asKind(x, "Math::BigFloat", significand), integer(x, exponent.top));
  }),
  dparts({ value, numberClass }, _args, want): Result {
    const parts = [truncate(value), subtract(value, truncate(value))];
    return pair(want, numberClass.fit(parts[0], {}), numberClass.fit(parts[1], {}));
  },
  numerator,
  denominator,
  fparts: (x) => [numerator(x), denominator(x)],
  parts: (x, args, want) =>
    isRational(x) ? [numerator(x), denominator(x)] : significandAndExponent(x, args, want),
};
