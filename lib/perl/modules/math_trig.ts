/**
 * Math::Trig, for real numbers. Each function is computed from `sin`, `cos`, `exp`, `log` and `atan2`
 * by the textbook identity, as perl's is, because the last digit depends on the route.
 */

import { isTrue, toFloat, toText } from "../runtime/convert.ts";
import { die, unsupported } from "../runtime/errors.ts";
import {
  constants,
  type FunctionTable,
  type ModuleFunction,
  moduleOf,
  plain,
} from "./function_table.ts";

const { PI, sin, cos, exp, log, sqrt, atan2 } = Math;
const HALF_PI = PI / 2;
const FULL_TURN = { rad: 2 * PI, deg: 360, grad: 400 };

function quotient(dividend: number, divisor: number): number {
  return divisor === 0 ? Infinity : dividend / divisor;
}

const asin = (x: number): number => atan2(x, sqrt(1 - x * x));
const acos = (x: number): number => atan2(sqrt(1 - x * x), x);
const sinh = (x: number): number => (exp(x) - 1 / exp(x)) / 2;
const cosh = (x: number): number => (exp(x) + 1 / exp(x)) / 2;
const asinh = (x: number): number => log(x + sqrt(x * x + 1));
const acosh = (x: number): number => log(x + sqrt(x * x - 1));
const tanh = (x: number): number => cosh(x) === Infinity ? Math.sign(x) : sinh(x) / cosh(x);
const clamp = (x: number): number => Math.min(Math.max(x, -1), 1);

/** These have no poles. */
const CONTINUOUS: Readonly<Record<string, (x: number) => number>> = {
  asin,
  acos,
  atan: (x) => atan2(x, 1),
  sinh,
  cosh,
  tanh,
  asinh,
  acosh,
};

/** For these, an infinite result means a division by zero. */
const WITH_POLES: Readonly<Record<string, (x: number) => number>> = {
  tan: (x) => sin(x) / cos(x),
  sec: (x) => 1 / cos(x),
  csc: (x) => 1 / sin(x),
  cot: (x) => cos(x) / sin(x),
  asec: (x) => x === 0 ? Infinity : acos(1 / x),
  acsc: (x) => x === 0 ? Infinity : asin(1 / x),
  acot: (x) => x === 0 ? Infinity : atan2(Math.sign(x), Math.abs(x)),
  sech: (x) => 1 / cosh(x),
  csch: (x) => 1 / sinh(x),
  coth: (x) => sinh(x) === Infinity ? 1 : cosh(x) / sinh(x),
  atanh: (x) => log((1 + x) / (1 - x)) / 2,
  asech: (x) => acosh(1 / x),
  acsch: (x) => asinh(1 / x),
  acoth: (x) => x === 0 ? Infinity : log(quotient(x + 1, x - 1)) / 2,
};

function realFunction(name: string, compute: (x: number) => number): ModuleFunction {
  return plain((_, [value]) => {
    const x = toFloat(value);
    const result = compute(x);
    if (Number.isNaN(result) && Number.isFinite(x)) {
      unsupported(`The complex result of ${name}(${toText(x)})`);
    }
    const isPole = name in WITH_POLES && Math.abs(result) === Infinity;
    return isPole ? die(`${name}(${toText(x)}): Division by zero`) : result;
  }, { effects: ["fault"] });
}

function trigonometry(): FunctionTable {
  const table: Record<string, ModuleFunction> = {};
  for (const [name, compute] of Object.entries({ ...CONTINUOUS, ...WITH_POLES })) {
    const longName = name.replace("csc", "cosec").replace("cot", "cotan");
    table[name] = table[longName] = realFunction(name, compute);
  }
  return table;
}

function withinTurn(angle: number, turn = FULL_TURN.rad): number {
  return angle - turn * Math.trunc(angle / turn);
}

/** `deg2rad` and its kin. A true second argument keeps whole turns. */
function conversions(): FunctionTable {
  const table: Record<string, ModuleFunction> = {};
  for (const [from, fromTurn] of Object.entries(FULL_TURN)) {
    for (const [to, turn] of Object.entries(FULL_TURN)) {
      table[`${from}2${to}`] = plain((_, [angle, keepsTurns]) => {
        const converted = turn / fromTurn * toFloat(angle);
        return isTrue(keepsTurns) ? converted : withinTurn(converted, turn);
      }, { prototype: from === to ? "$" : "$;$" });
    }
  }
  return table;
}

function onNumbers(compute: (...numbers: number[]) => number | number[]): ModuleFunction {
  return plain((_, args) => compute(...args.map(toFloat)));
}

function toSpherical(x = 0, y = 0, z = 0): number[] {
  const rho = sqrt(x * x + y * y + z * z);
  return [rho, atan2(y, x), rho === 0 ? 0 : acos(clamp(z / rho))];
}

function fromSpherical(rho = 0, theta = 0, phi = 0): number[] {
  return [rho * cos(theta) * sin(phi), rho * sin(theta) * sin(phi), rho * cos(phi)];
}

function toCylindrical(x = 0, y = 0, z = 0): number[] {
  return [sqrt(x * x + y * y), atan2(y, x), z];
}

function fromCylindrical(rho = 0, theta = 0, z = 0): number[] {
  return [rho * cos(theta), rho * sin(theta), z];
}

const RADIAL: FunctionTable = {
  cartesian_to_spherical: onNumbers(toSpherical),
  cartesian_to_cylindrical: onNumbers(toCylindrical),
  spherical_to_cartesian: onNumbers(fromSpherical),
  spherical_to_cylindrical: onNumbers((rho, theta, phi) => {
    const [x, y, z] = fromSpherical(rho, theta, phi);
    return [sqrt(x * x + y * y), theta, z];
  }),
  cylindrical_to_cartesian: onNumbers(fromCylindrical),
  cylindrical_to_spherical: onNumbers((...point) => toSpherical(...fromCylindrical(...point))),
};

// On a sphere, theta is the longitude and phi is the angle from the north pole.

function distance(theta0 = 0, phi0 = 0, theta1 = 0, phi1 = 0, radius = 1): number {
  const [from, to] = [HALF_PI - phi0, HALF_PI - phi1];
  return radius * acos(clamp(cos(from) * cos(to) * cos(theta0 - theta1) + sin(from) * sin(to)));
}

function direction(theta0 = 0, phi0 = 0, theta1 = 0, phi1 = 0): number {
  const [from, to] = [HALF_PI - phi0, HALF_PI - phi1];
  const north = cos(from) * sin(to) - cos(theta0 - theta1) * sin(from) * cos(to);
  return withinTurn(FULL_TURN.rad - atan2(sin(theta0 - theta1) * cos(to), north));
}

function waypoint(theta0 = 0, phi0 = 0, theta1 = 0, phi1 = 0, fraction = 0.5): number[] {
  const arc = distance(theta0, phi0, theta1, phi1);
  if (arc === PI) return [];
  if (sin(arc) === 0) return [theta0, phi0];
  const start = fromSpherical(sin((1 - fraction) * arc) / sin(arc), theta0, phi0);
  const end = fromSpherical(sin(fraction * arc) / sin(arc), theta1, phi1);
  const [x, y, z] = start.map((coordinate, axis) => coordinate + end[axis]);
  return [atan2(y, x), acos(clamp(z))];
}

function destination(theta = 0, phi = 0, bearing = 0, arc = 0): number[] {
  const from = HALF_PI - phi;
  const to = asin(clamp(sin(from) * cos(arc) + cos(from) * sin(arc) * cos(bearing)));
  const end = theta + atan2(sin(bearing) * sin(arc) * cos(from), cos(arc) - sin(from) * sin(to));
  return [end, to, withinTurn(direction(end, to, theta, phi) + PI)];
}

const GREAT_CIRCLE: FunctionTable = {
  great_circle_distance: onNumbers(distance),
  great_circle_direction: onNumbers(direction),
  great_circle_bearing: onNumbers(direction),
  great_circle_waypoint: onNumbers(waypoint),
  great_circle_midpoint: onNumbers((...ends) => waypoint(...ends.slice(0, 4))),
  great_circle_destination: onNumbers(destination),
};

const MULTIPLES_OF_PI = constants({
  pi: PI,
  pi2: 2 * PI,
  pi4: 4 * PI,
  pip2: HALF_PI,
  pip4: PI / 4,
});
const USUAL = {
  ...trigonometry(),
  ...conversions(),
  asin_real: onNumbers((x = 0) => asin(clamp(x))),
  acos_real: onNumbers((x = 0) => acos(clamp(x))),
};

export default moduleOf({
  ...USUAL,
  ...MULTIPLES_OF_PI,
  ...RADIAL,
  ...GREAT_CIRCLE,
  ...constants({ Inf: Infinity }),
}, {
  version: "1.23",
  exports: ["pi", ...Object.keys(USUAL)],
  tags: {
    pi: Object.keys(MULTIPLES_OF_PI),
    radial: Object.keys(RADIAL),
    great_circle: Object.keys(GREAT_CIRCLE),
  },
});
