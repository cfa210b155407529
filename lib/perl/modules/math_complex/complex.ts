/** Complex numbers. As in Math::Complex, the form that a number was made in decides how it prints. */

import { formatNumber } from "../../runtime/number_format.ts";
import { die } from "../../runtime/errors.ts";
import { Referent } from "../../runtime/value.ts";

type Pair = readonly [number, number];

/** The fractions of pi that an angle may be written in. */
const PI_DIVISORS: readonly number[] = [
  2,
  3,
  4,
  5,
  6,
  7,
  8,
  9,
  12,
  15,
  18,
  24,
  30,
  36,
  60,
  72,
  120,
];

export class Complex extends Referent {
  /** Each form is worked out when first needed. Having it at hand changes how products are taken. */
  constructor(
    public knownCartesian: Pair | undefined,
    public knownPolar: Pair | undefined,
    public style: string | undefined = undefined,
  ) {
    super();
  }

  get type(): string {
    return "HASH";
  }

  get cartesian(): Pair {
    if (this.knownCartesian !== undefined) return this.knownCartesian;
    const [radius, angle] = this.polar;
    return this.knownCartesian = [radius * Math.cos(angle), radius * Math.sin(angle)];
  }

  get polar(): Pair {
    if (this.knownPolar !== undefined) return this.knownPolar;
    const [x, y] = this.cartesian;
    return this.knownPolar = [Math.sqrt(x * x + y * y), Math.atan2(y + 0, x + 0)];
  }

  cartesianText(): string {
    const [x, y] = this.cartesian;
    if (y === 0) return formatNumber(x);
    const imaginary = `${Math.abs(y) === 1 ? "" : formatNumber(Math.abs(y))}i`;
    if (x === 0) return y < 0 ? `-${imaginary}` : imaginary;
    return `${formatNumber(x)}${y < 0 ? "-" : "+"}${imaginary}`;
  }

  polarText(): string {
    const [radius, angle] = this.polar;
    return `[${formatNumber(radius)},${angleText(angle % (2 * Math.PI))}]`;
  }
}

function angleText(angle: number): string {
  if (Math.abs(angle) === Math.PI) return "pi";
  for (const divisor of angle === 0 ? [] : PI_DIVISORS) {
    const multiple = formatNumber(angle * divisor / Math.PI);
    if (/^-?\d+$/.test(multiple)) return `${multiple.replace(/^(-?)1$/, "$1")}pi/${divisor}`;
  }
  return formatNumber(angle);
}

export function cartesian(x: number, y = 0): Complex {
  return new Complex([x, y], undefined);
}

export function polar(radius: number, angle: number): Complex {
  if (radius < 0) return polar(-radius, angle <= 0 ? angle + Math.PI : angle - Math.PI);
  return new Complex(undefined, [radius, angle], "polar");
}

export function imaginaryUnit(): Complex {
  return new Complex([0, 1], [1, Math.PI / 2]);
}

function withinHalfTurn(angle: number): number {
  if (angle > Math.PI) return angle - 2 * Math.PI;
  return angle <= -Math.PI ? angle + 2 * Math.PI : angle;
}

export function add({ cartesian: [a, b] }: Complex, { cartesian: [c, d] }: Complex): Complex {
  return cartesian(a + c, b + d);
}

export function subtract({ cartesian: [a, b] }: Complex, { cartesian: [c, d] }: Complex): Complex {
  return cartesian(a - c, b - d);
}

export function multiply(z: Complex, w: Complex): Complex {
  if (z.knownPolar && w.knownPolar) {
    return polar(z.polar[0] * w.polar[0], withinHalfTurn(z.polar[1] + w.polar[1]));
  }
  const [[a, b], [c, d]] = [z.cartesian, w.cartesian];
  return cartesian(a * c - b * d, a * d + b * c);
}

export function divide(z: Complex, w: Complex): Complex {
  if (z.knownPolar && w.knownPolar && w.polar[0] !== 0) {
    return polar(z.polar[0] / w.polar[0], withinHalfTurn(z.polar[1] - w.polar[1]));
  }
  const [[a, b], [c, d]] = [z.cartesian, w.cartesian];
  if (c === 0 && d === 0) die(`${z.cartesianText()}/0: Division by zero.\nDied`);
  if (d === 0) return cartesian(a / c, b / c);
  const norm = c * c + d * d;
  return cartesian((a * c + b * d) / norm, (b * c - a * d) / norm);
}

export function negate(z: Complex): Complex {
  if (!z.knownCartesian) return polar(-z.polar[0], z.polar[1]);
  return cartesian(-z.cartesian[0], -z.cartesian[1]);
}

export function conjugate(z: Complex): Complex {
  if (!z.knownCartesian) return polar(z.polar[0], -z.polar[1]);
  return cartesian(z.cartesian[0], -z.cartesian[1]);
}

export function exponential({ cartesian: [x, y] }: Complex): Complex {
  return polar(Math.exp(x), y);
}

export function logarithm({ polar: [radius, angle] }: Complex): Complex {
  if (radius === 0) die("log: Logarithm of zero.\nDied");
  return cartesian(Math.log(radius), withinHalfTurn(angle));
}

export function power(base: Complex, exponent: Complex): Complex {
  const isCartesian = base.knownCartesian && exponent.knownCartesian;
  if (exponent.cartesian.every((part) => part === 0)) return cartesian(1);
  if (base.polar[0] === 0 && exponent.cartesian[0] > 0) return cartesian(0);
  const result = exponential(multiply(exponent, logarithm(base)));
  return isCartesian ? cartesian(...result.cartesian) : result;
}

export function squareRoot(z: Complex): Complex {
  const [x, y] = z.cartesian;
  if (y === 0) return x < 0 ? cartesian(0, Math.sqrt(-x)) : cartesian(Math.sqrt(x));
  return polar(Math.sqrt(z.polar[0]), z.polar[1] / 2);
}

export function sine({ cartesian: [x, y] }: Complex): Complex {
  return cartesian(Math.sin(x) * Math.cosh(y), Math.cos(x) * Math.sinh(y));
}

export function cosine({ cartesian: [x, y] }: Complex): Complex {
  return cartesian(Math.cos(x) * Math.cosh(y), -Math.sin(x) * Math.sinh(y));
}

export function hyperbolicSine({ cartesian: [x, y] }: Complex): Complex {
  return cartesian(Math.sinh(x) * Math.cos(y), Math.cosh(x) * Math.sin(y));
}

export function hyperbolicCosine({ cartesian: [x, y] }: Complex): Complex {
  return cartesian(Math.cosh(x) * Math.cos(y), Math.sinh(x) * Math.sin(y));
}

/** Both `asin` and `acos` follow from the distances to -1 and 1. */
function arcParts({ cartesian: [x, y] }: Complex): { sine: number; height: number } {
  const [toLeft, toRight] = [Math.hypot(x + 1, y), Math.hypot(x - 1, y)];
  const isInside = y === 0 && Math.abs(x) <= 1;
  const height = isInside ? 0 : Math.acosh(Math.max((toLeft + toRight) / 2, 1));
  return {
    sine: isInside ? x : Math.max(-1, Math.min((toLeft - toRight) / 2, 1)),
    height: y > 0 || (y === 0 && x < -1) ? height : -height,
  };
}

export function arcSine(z: Complex): Complex {
  const { sine, height } = arcParts(z);
  return cartesian(Math.asin(sine), height);
}

export function arcCosine(z: Complex): Complex {
  const { sine, height } = arcParts(z);
  return cartesian(Math.acos(sine), -height);
}

export function arcTangent(z: Complex): Complex {
  if (z.cartesian[1] === 0) return cartesian(Math.atan(z.cartesian[0]));
  const i = imaginaryUnit();
  return multiply(cartesian(0, 0.5), logarithm(divide(add(i, z), subtract(i, z))));
}
