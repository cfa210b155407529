/** Fractions as decimals: reading, rounding and writing. */

import { type Fraction, INFINITY, isFinite, multiply, NAN, negate, whole } from "./fraction.ts";
import { absolute, log10, powerOf, powerOfTen } from "./integers.ts";

const DIGITS = "\\d+(?:_\\d+)*";
const DECIMAL = new RegExp(`^(?=\\.?\\d)(${DIGITS})?(?:\\.(${DIGITS})?)?(?:e([+-]?${DIGITS}))?$`);
const PREFIXED = /^0?([xob])([\da-f_]*)(?:\.([\da-f_]*))?(?:p([+-]?\d+))?$/;
const BITS_PER_DIGIT: Readonly<Record<string, number>> = { x: 4, o: 3, b: 1 };
const VALID_DIGITS: Readonly<Record<string, RegExp>> = { x: /./, o: /^[0-7]+$/, b: /^[01]+$/ };

function scaled(top: bigint, exponent: number): Fraction {
  return exponent < 0 ? { top, bottom: powerOfTen(-exponent) } : whole(top * powerOfTen(exponent));
}

/** A decimal, or a number after `0x`, `0o` or `0b`. Anything else is NaN. */
export function parseDecimal(text: string): Fraction {
  if (/^-?\d+$/.test(text)) return whole(BigInt(text));
  const trimmed = text.trim().toLowerCase();
  const magnitude = parseMagnitude(trimmed.replace(/^[+-]/, ""));
  return trimZeros(trimmed.startsWith("-") ? negate(magnitude) : magnitude);
}

function parseMagnitude(text: string): Fraction {
  if (text === "inf" || text === "infinity") return INFINITY;
  const plain = (part: string | undefined): string => part?.replaceAll("_", "") ?? "";
  const decimal = DECIMAL.exec(text);
  if (decimal !== null) {
    const [, integer, fraction, exponent] = decimal.map(plain);
    return scaled(BigInt(integer + fraction), Number(exponent) - fraction.length);
  }
  const [, base, integer, fraction, exponent] = PREFIXED.exec(text)?.map(plain) ?? [];
  if (base === undefined || !VALID_DIGITS[base].test(integer + fraction)) return NAN;
  const shift = Number(exponent) - fraction.length * BITS_PER_DIGIT[base];
  const factor = shift < 0
    ? scaled(powerOf(5n, BigInt(-shift)), shift)
    : whole(powerOf(2n, BigInt(shift)));
  return multiply(whole(BigInt(`0${base}${integer}${fraction}`)), factor);
}

/** Cancels the powers of ten in a fraction whose denominator is one. */
export function trimZeros(x: Fraction): Fraction {
  if (x.bottom <= 1n) return x;
  let { top, bottom } = x;
  for (const step of [10n ** 18n, 10n]) {
    while (bottom >= step && top % step === 0n) [top, bottom] = [top / step, bottom / step];
  }
  return { top, bottom };
}

/** The power of ten just above a number that is neither 0 nor infinite: 3 for 123.4, -1 for 0.05. */
export function leadingPlace(x: Fraction): number {
  const nearest = Math.round(log10(x.top) - log10(x.bottom));
  const bound = scaled(1n, nearest);
  return absolute(x.top) * bound.bottom >= bound.top * x.bottom ? nearest + 1 : nearest;
}

/** For each rounding mode, whether a tie moves away from zero. `kept` is the magnitude below it. */
export const TIE_RULES: ReadonlyMap<string, (kept: bigint, isNegative: boolean) => boolean> =
  new Map<string, (kept: bigint, isNegative: boolean) => boolean>([
    ["even", (kept) => kept % 2n === 1n],
    ["odd", (kept) => kept % 2n === 0n],
    ["+inf", (_, isNegative) => !isNegative],
    ["-inf", (_, isNegative) => isNegative],
    ["zero", () => false],
    ["trunc", () => false],
    ["common", () => true],
  ]);

/** Rounds to a multiple of 10 to the power of `place`. */
export function roundAtPlace(x: Fraction, place: number, mode: string): Fraction {
  if (!isFinite(x)) return x;
  const { top, bottom } = multiply(x, scaled(1n, -place));
  let kept = absolute(top) / bottom;
  const excess = (absolute(top) - kept * bottom) * 2n - bottom;
  const isAway = excess === 0n ? TIE_RULES.get(mode)?.(kept, top < 0n) : excess > 0n;
  if (isAway && mode !== "trunc") kept++;
  return trimZeros(scaled(top < 0n ? -kept : kept, place));
}

export function roundToDigits(x: Fraction, digits: number, mode: string): Fraction {
  return x.top === 0n || !isFinite(x) ? x : roundAtPlace(x, leadingPlace(x) - digits, mode);
}

/** A finite decimal as digits, without zeros at their end, times a power of ten. */
export interface Scientific {
  readonly sign: string;
  readonly digits: string;
  readonly exponent: number;
}

function placesOf(x: Fraction): number {
  return x.bottom === 1n ? 0 : Math.round(log10(x.bottom));
}

export function toScientific(x: Fraction): Scientific {
  const written = absolute(x.top).toString();
  let end = written.length;
  while (end > 1 && written[end - 1] === "0") end--;
  const exponent = written.length - end - placesOf(x);
  return { sign: x.top < 0n ? "-" : "", digits: written.slice(0, end), exponent };
}

/** Without an exponent, and with at least `minimumPlaces` digits after the point. */
export function decimalText(x: Fraction, minimumPlaces = 0): string {
  const places = placesOf(x);
  if (places === 0 && minimumPlaces <= 0) return x.top.toString();
  const digits = absolute(x.top).toString().padStart(places + 1, "0");
  const point = digits.length - places;
  const fraction = digits.slice(point).padEnd(minimumPlaces, "0");
  return `${x.top < 0n ? "-" : ""}${digits.slice(0, point)}.${fraction}`;
}

/** With an exponent, and `leading` digits before the point: `1.25e+3`. */
export function exponentText({ sign, digits, exponent }: Scientific, leading: number): string {
  const fraction = digits.length > leading ? `.${digits.slice(leading)}` : "";
  const power = exponent + digits.length - leading;
  const integer = digits.slice(0, leading).padEnd(leading, "0");
  return `${sign}${integer}${fraction}e${power < 0 ? "" : "+"}${power}`;
}
