/** The float conversions of `sprintf`, for finite magnitudes. Exact ties round to even, as in C. */

import { formatExponent, POWERS_OF_TEN, significantDigits } from "../number_format.ts";

const MAX_QUICK_PRECISION = 9;
const HUNDREDTHS = Array.from({ length: 100 }, (_, count) => `.${count < 10 ? "0" : ""}${count}`);
const FRACTION_BITS = 52;
/** The most digits that `significantDigits` gives. */
const MAX_QUICK_DIGITS = 60;

/** A magnitude as `mantissa * 2 ** exponent`, the mantissa having 53 bits unless it is 0. */
export function splitFloat(magnitude: number): { mantissa: bigint; exponent: number } {
  let exponent = 0;
  for (; magnitude >= 2 ** (FRACTION_BITS + 1); exponent++) magnitude /= 2;
  for (; magnitude > 0 && magnitude < 2 ** FRACTION_BITS; exponent--) magnitude *= 2;
  return { mantissa: BigInt(magnitude), exponent };
}

function divideToEven(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  const excess = 2n * (dividend % divisor) - divisor;
  return excess > 0n || (excess === 0n && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

/** The digits of `magnitude * 10 ** power`, rounded to an integer with no error. */
function scaledDigits(magnitude: number, power: number): string {
  const { mantissa, exponent } = splitFloat(magnitude);
  const factor = (twos: number, tens: number): bigint =>
    10n ** BigInt(Math.max(tens, 0)) << BigInt(Math.max(twos, 0));
  return divideToEven(mantissa * factor(exponent, power), factor(-exponent, -power)).toString();
}

/** `%f`. */
export function fixedNotation(magnitude: number, precision: number): string {
  if (precision <= MAX_QUICK_PRECISION) {
    const unit = POWERS_OF_TEN[precision];
    const scaled = magnitude * unit;
    const rounded = Math.floor(scaled + 0.5);
    // Below 1e12 the product is off by less than 1e-3, which matters only next to a tie.
    if (scaled < 1e12 && Math.abs(scaled - rounded) < 0.499) {
      if (precision === 0) return `${rounded}`;
      const whole = Math.floor(rounded / unit);
      const fraction = rounded - whole * unit;
      if (precision === 2) return whole + HUNDREDTHS[fraction];
      return `${whole}.${`${fraction + unit}`.slice(1)}`;
    }
  }
  return exactFixedNotation(magnitude, precision);
}

function exactFixedNotation(magnitude: number, precision: number): string {
  const isTie = magnitude * 2 ** (precision + 1) % 2 === 1;
  if (!isTie && magnitude < 1e21 && precision <= 100) return magnitude.toFixed(precision);
  const digits = scaledDigits(magnitude, precision).padStart(precision + 1, "0");
  return precision === 0 ? digits : `${digits.slice(0, -precision)}.${digits.slice(-precision)}`;
}

function leadingDigits(magnitude: number, count: number): { digits: string; exponent: number } {
  if (count <= MAX_QUICK_DIGITS) return significantDigits(magnitude, count);
  const { exponent } = significantDigits(magnitude, MAX_QUICK_DIGITS);
  return { digits: scaledDigits(magnitude, count - 1 - exponent).padEnd(count, "0"), exponent };
}

function withPoint(whole: string, fraction: string, forcePoint: boolean): string {
  return fraction === "" && !forcePoint ? whole : `${whole}.${fraction}`;
}

/** `%e`. */
export function scientificNotation(
  magnitude: number,
  precision: number,
  alternate: boolean,
): string {
  const { digits, exponent } = leadingDigits(magnitude, precision + 1);
  return `${withPoint(digits[0], digits.slice(1), alternate)}e${formatExponent(exponent)}`;
}

/** `%g`. */
export function generalNotation(magnitude: number, precision: number, alternate: boolean): string {
  const count = Math.max(precision, 1);
  const { digits, exponent } = leadingDigits(magnitude, count);
  const join = (whole: string, fraction: string): string =>
    withPoint(whole, alternate ? fraction : fraction.replace(/0+$/, ""), alternate);
  if (exponent < -4 || exponent >= count) {
    return `${join(digits[0], digits.slice(1))}e${formatExponent(exponent)}`;
  }
  if (exponent < 0) return join("0", "0".repeat(-exponent - 1) + digits);
  return join(digits.slice(0, exponent + 1), digits.slice(exponent + 1));
}

/** `%a`, without the `0x`. A negative precision asks for as many digits as it takes. */
export function hexNotation(magnitude: number, precision: number, alternate: boolean): string {
  const { mantissa, exponent } = splitFloat(magnitude);
  const kept = precision < 0 ? FRACTION_BITS / 4 : Math.min(precision, FRACTION_BITS / 4);
  const dropped = BigInt(FRACTION_BITS - 4 * kept);
  // Perl looks no further than the first digit that it drops.
  const visible = dropped > 4n ? mantissa >> (dropped - 4n) << (dropped - 4n) : mantissa;
  const digits = divideToEven(visible, 1n << dropped).toString(16);
  const fraction = precision < 0
    ? digits.slice(1).replace(/0+$/, "")
    : digits.slice(1).padEnd(precision, "0");
  const power = magnitude === 0 ? 0 : exponent + FRACTION_BITS;
  return `${withPoint(digits[0], fraction, alternate)}p${power < 0 ? "" : "+"}${power}`;
}
