/** Math::Complex: arithmetic, roots, logarithms and the direct trigonometric functions. */

import { toFloat, toInteger, toText } from "../../runtime/convert.ts";
import { die, unsupported } from "../../runtime/errors.ts";
import type { NativeModule, PackageBuilder } from "../../runtime/native_module.ts";
import { looksLikeNumber } from "../../runtime/number_parse.ts";
import { asList, LIST, type Result, type Value } from "../../runtime/value.ts";
import * as complex from "./complex.ts";
import { cartesian, Complex, polar } from "./complex.ts";

type Unary = (z: Complex) => Complex;

const NUMBER = "(?:\\d+\\.?\\d*|\\.\\d+)(?:e[+-]?\\d+)?";
const CARTESIAN_TEXT = new RegExp(`^(?:([+-]?${NUMBER})(?=[+-]))?([+-]?)(${NUMBER})?i$`, "i");
const POLAR_TEXT = new RegExp(`^\\[(${NUMBER}),([+-]?)(${NUMBER})?(pi)?(?:/(\\d+))?\\]$`, "i");

const PI_MULTIPLES: Readonly<Record<string, number>> = {
  pi: 1,
  pi2: 2,
  pi4: 4,
  pip2: 0.5,
  pip4: 0.25,
};

function quotientOf(above: Unary, below: Unary): Unary {
  return (z) => complex.divide(above(z), below(z));
}

function one(): Complex {
  return cartesian(1);
}

/** Where one of these is given a plain number and its result is real, that is a plain number too. */
const FUNCTIONS: Readonly<Record<string, Unary>> = {
  sqrt: complex.squareRoot,
  log: complex.logarithm,
  ln: complex.logarithm,
  log10: (z) => complex.multiply(complex.logarithm(z), cartesian(1 / Math.LN10)),
  cbrt: (z) =>
    z.blessedInto
      ? polar(Math.cbrt(z.polar[0]), z.polar[1] / 3)
      : cartesian(Math.cbrt(z.cartesian[0])),
  tan: quotientOf(complex.sine, complex.cosine),
  cot: quotientOf(complex.cosine, complex.sine),
  sec: quotientOf(one, complex.cosine),
  csc: quotientOf(one, complex.sine),
  asin: complex.arcSine,
  acos: complex.arcCosine,
  atan: complex.arcTangent,
  sinh: complex.hyperbolicSine,
  cosh: complex.hyperbolicCosine,
  tanh: quotientOf(complex.hyperbolicSine, complex.hyperbolicCosine),
  coth: quotientOf(complex.hyperbolicCosine, complex.hyperbolicSine),
  sech: quotientOf(one, complex.hyperbolicCosine),
  csch: quotientOf(one, complex.hyperbolicSine),
};

/** These are here for real arguments and results alone. */
const INVERSE_FUNCTIONS = ["asinh", "acosh", "atanh"] as const;

const PARTS: Readonly<Record<string, (z: Complex) => number>> = {
  Re: (z) => z.cartesian[0],
  Im: (z) => z.cartesian[1],
  rho: (z) => z.polar[0],
  theta: (z) => z.polar[1],
  arg: (z) => z.polar[1],
};

const BINARY_OPERATORS: Readonly<Record<string, (z: Complex, w: Complex) => Value>> = {
  "+": complex.add,
  "-": complex.subtract,
  "*": complex.multiply,
  "/": complex.divide,
  "**": complex.power,
  "<=>": ({ cartesian: [a, b] }, { cartesian: [c, d] }) => Math.sign(a - c || b - d),
};

const UNARY_OPERATORS: Readonly<Record<string, (z: Complex) => Value>> = {
  "neg": complex.negate,
  "~": complex.conjugate,
  "abs": PARTS.rho,
  "sqrt": complex.squareRoot,
  "exp": complex.exponential,
  "log": complex.logarithm,
  "sin": complex.sine,
  "cos": complex.cosine,
};

function toComplex(value: Value): Complex {
  return value instanceof Complex ? value : cartesian(toFloat(value));
}

/** `2+3i` or `[2,pi/4]`. */
function parse(written: string): Complex {
  const text = written.replace(/\s/g, "");
  const [, real = "0", sign, imaginary = "1"] = CARTESIAN_TEXT.exec(text) ?? [];
  if (sign !== undefined) return cartesian(Number(real), Number(sign + imaginary));
  const [, radius, direction, multiple = "1", pi, divisor = "1"] = POLAR_TEXT.exec(text) ??
    die(`Math::Complex::make: Cannot take '${written}'`);
  return polar(Number(radius), Number(direction + multiple) * (pi ? Math.PI : 1) / Number(divisor));
}

function build(
  make: (first: number, second: number) => Complex,
  [first, second]: Value[],
): Complex {
  if (typeof first === "string" && second === undefined && !looksLikeNumber(first)) {
    return parse(first);
  }
  return make(toFloat(first), toFloat(second));
}

function roots([radicand, degree, only]: Value[]): Result {
  const count = toInteger(degree);
  if (count < 1) die(`Root rank must be positive integer, got ${toText(degree)}`);
  const isCartesian = radicand instanceof Complex && radicand.knownCartesian !== undefined;
  const [radius, angle] = toComplex(radicand).polar;
  const all = Array.from({ length: count }, (_, index) => {
    const root = polar(radius ** (1 / count), angle / count + index * (2 * Math.PI / count));
    if (isCartesian) root.style = "cartesian";
    return root;
  });
  return only === undefined ? all : all.at(toInteger(only) % count);
}

function install(target: PackageBuilder): void {
  function define(name: string, body: (args: Value[]) => Result, prototype?: string): void {
    target.sub(name, (args, want) => {
      const results = asList(body(args));
      for (const result of results) if (result instanceof Complex) target.bless(result);
      return want === LIST || results.length === 1 ? results : results.length;
    }, { prototype, effects: ["fault", "state"] });
  }

  function plainIfReal(result: Complex, args: Value[]): Value {
    return args.some((value) => value instanceof Complex) || result.cartesian[1] !== 0
      ? result
      : result.cartesian[0];
  }

  for (const [name, multiple] of Object.entries(PI_MULTIPLES)) {
    target.constant(name, multiple * Math.PI);
  }
  define("i", complex.imaginaryUnit, "");
  define("cplx", (args) => build(cartesian, args));
  define("cplxe", (args) => build(polar, args));
  define("make", (args) => build(cartesian, args.slice(1)));
  define("new", (args) => build(cartesian, args.slice(1)));
  define("emake", (args) => build(polar, args.slice(1)));
  define("root", roots);
  define("logn", (args) => {
    const [z, base] = args.slice(0, 2).map(toComplex).map(complex.logarithm);
    return plainIfReal(complex.divide(z, base), args);
  });
  for (const [name, compute] of Object.entries(FUNCTIONS)) {
    define(
      name,
      ([z = target.runtime.topic.scalar.get()]) => plainIfReal(compute(toComplex(z)), [z]),
    );
  }
  for (const name of INVERSE_FUNCTIONS) {
    define(name, ([z]) => {
      const [x, y] = toComplex(z).cartesian;
      const result = Math[name](x);
      return y === 0 && !Number.isNaN(result)
        ? result
        : unsupported(`${name} with a complex result`);
    });
  }
  for (const [name, read] of Object.entries({ ...PARTS, abs: PARTS.rho })) {
    define(
      name,
      (args) =>
        args.length > 1 ? unsupported(`Setting a part with ${name}`) : read(toComplex(args[0])),
    );
  }
  for (const [operator, compute] of Object.entries(BINARY_OPERATORS)) {
    define(`(${operator}`, ([self, other, isSwapped]) => {
      const [z, w] = [toComplex(self), toComplex(other)];
      return isSwapped ? compute(w, z) : compute(z, w);
    });
  }
  for (const [operator, compute] of Object.entries(UNARY_OPERATORS)) {
    define(`(${operator}`, ([self]) => compute(toComplex(self)));
  }

  let usualStyle = "cartesian";
  define("display_format", (args) => {
    const self = args[0] instanceof Complex ? args[0] : undefined;
    const style = args.findLast((word) => word === "polar" || word === "cartesian");
    if (style === undefined && args.length > 1) unsupported("A display_format other than a style");
    if (self !== undefined) return (self.style = style ?? self.style) ?? usualStyle;
    return usualStyle = style ?? usualStyle;
  });
  define('(""', ([self]) => {
    const z = toComplex(self);
    return (z.style ?? usualStyle) === "polar" ? z.polarText() : z.cartesianText();
  });
  target.overloadFallback();
}

const MATH_COMPLEX: NativeModule = {
  version: "1.5902",
  exports: [
    ..."i pi cplx cplxe root logn".split(" "),
    ...Object.keys({ ...FUNCTIONS, ...PARTS }),
    ...INVERSE_FUNCTIONS,
  ],
  optionalExports: Object.keys(PI_MULTIPLES),
  tags: { pi: Object.keys(PI_MULTIPLES) },
  install,
};

export default MATH_COMPLEX;
