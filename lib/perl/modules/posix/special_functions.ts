/** The error and gamma functions, which JavaScript lacks. Good to about fourteen digits. */

const { abs, exp, log, PI, sin, sqrt } = Math;

/** Below this the power series of `erf` is the more accurate, and above it the continued fraction. */
const SERIES_LIMIT = 1;
const FRACTION_DEPTH = 300;

export function errorFunction(x: number): number {
  if (!(abs(x) < SERIES_LIMIT)) return Math.sign(x) * (1 - complementaryError(abs(x)));
  let sum = 1;
  for (let term = 30; term > 0; term--) {
    sum = 1 - sum * x * x * (2 * term - 1) / (term * (2 * term + 1));
  }
  return 2 / sqrt(PI) * x * sum;
}

export function complementaryError(x: number): number {
  if (x < SERIES_LIMIT) return 1 - errorFunction(x);
  let denominator = x;
  for (let depth = FRACTION_DEPTH; depth > 0; depth--) denominator = x + depth / 2 / denominator;
  return exp(-x * x) / sqrt(PI) / denominator;
}

/** From here up, six terms of Stirling's series reach the precision of a float. */
const STIRLING_FROM = 12;
const STIRLING_TERMS = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360];
const LARGEST_FINITE_GAMMA = 171.7;

function stirlingCorrection(x: number): number {
  return STIRLING_TERMS.reduceRight((sum, term) => term + sum / (x * x), 0) / x;
}

export function gamma(x: number): number {
  if (Number.isNaN(x) || x > LARGEST_FINITE_GAMMA) return x * Infinity;
  if (Number.isInteger(x)) {
    if (x <= 0) return x === 0 ? 1 / x : NaN;
    let factorial = 1n;
    for (let factor = 2n; factor < x; factor++) factorial *= factor;
    return Number(factorial);
  }
  if (x < 0) return PI / sin(PI * x) / gamma(1 - x);
  let divisor = 1;
  for (; x < STIRLING_FROM; x++) divisor *= x;
  const root = x ** (x / 2 - 0.25);
  return sqrt(2 * PI) * root * exp(-x) * root * exp(stirlingCorrection(x)) / divisor;
}

export function logGamma(x: number): number {
  if (abs(x) === Infinity || (x <= 0 && Number.isInteger(x))) return Infinity;
  if (x < 0) return log(PI / abs(sin(PI * x))) - logGamma(1 - x);
  if (x < LARGEST_FINITE_GAMMA - 1) return log(gamma(x));
  return (x - 0.5) * log(x) - x + log(2 * PI) / 2 + stirlingCorrection(x);
}
