const PRECISION = 15;
export const POWERS_OF_TEN = Array.from({ length: 19 }, (_, exponent) => Number(`1e${exponent}`));

const FRACTIONS = Array.from({ length: 100 }, (_, hundredths) => `${hundredths / 100}`.slice(1));

/** A number as Perl prints it: C's `%.15g`. */
export function formatNumber(value: number): string {
  if ((value | 0) === value) return `${value}`;
  // Prices and their like: this near to a number of hundredths, the first 15 digits are just those.
  const hundredths = Math.round(value * 100);
  const isPrice = Math.abs(value * 100 - hundredths) < hundredths * 3e-16 && hundredths < 2 ** 31;
  return isPrice ? `${hundredths / 100 | 0}${FRACTIONS[hundredths % 100]}` : formatFloat(value);
}

function formatFloat(value: number): string {
  const magnitude = Math.abs(value);
  if (magnitude >= 1e-4 && magnitude < 1e15) {
    let places = magnitude < 1 ? 18 : 14;
    while (magnitude * POWERS_OF_TEN[places] >= 1e15) places--;
    const scale = POWERS_OF_TEN[places];
    const scaled = value * scale;
    const rounded = Math.round(scaled);
    // Away from a tie these are the 15 digits, and the shortest form of their quotient is just them.
    const isClear = Math.abs(scaled - rounded) < 0.4 && Math.abs(rounded) < 1e15;
    if (isClear) return `${rounded / scale}`;
  }
  if (Number.isNaN(value)) return "NaN";
  const sign = value < 0 ? "-" : "";
  if (magnitude === Infinity) return `${sign}Inf`;

  const { digits: padded, exponent } = significantDigits(magnitude, PRECISION);
  const digits = padded.replace(/0+$/, "");
  if (exponent < -4 || exponent >= PRECISION) {
    const fraction = digits.length > 1 ? `.${digits.slice(1)}` : "";
    return `${sign}${digits[0]}${fraction}e${formatExponent(exponent)}`;
  }
  if (exponent < 0) return `${sign}0.${"0".repeat(-exponent - 1)}${digits}`;
  if (digits.length <= exponent + 1) return sign + digits.padEnd(exponent + 1, "0");
  return `${sign}${digits.slice(0, exponent + 1)}.${digits.slice(exponent + 1)}`;
}

export function formatExponent(exponent: number): string {
  return (exponent < 0 ? "-" : "+") + `${Math.abs(exponent)}`.padStart(2, "0");
}

/** The first `count` (1 to 60) digits of a finite number. Exact ties go to even, as in C. */
export function significantDigits(
  magnitude: number,
  count: number,
): { digits: string; exponent: number } {
  let text = magnitude.toExponential(count - 1);
  if (/[02468]\.?5e/.test(magnitude.toExponential(count))) {
    const [exact, exponent] = magnitude.toExponential(100).split("e");
    // JavaScript has rounded this tie away from zero.
    if (/^50*$/.test(exact.slice(count + 1))) text = `${exact.slice(0, count + 1)}e${exponent}`;
  }
  const [mantissa, exponent] = text.split("e");
  return { digits: mantissa.replace(".", ""), exponent: Number(exponent) };
}
