/** `rand` and `srand`, on the generator that perl uses, so that a seeded run gives its numbers. */

import { builtin, type BuiltinTable } from "../builtin.ts";
import { toBigInteger } from "../convert.ts";
import { fromBigInteger } from "../number_parse.ts";
import type { Runtime } from "../runtime.ts";
import type { Value } from "../value.ts";

const HALF = 2 ** 24;
const MULTIPLIER_HIGH = 0x5de;
const MULTIPLIER_LOW = 0xece66d;
const INCREMENT = 0xb;

/** POSIX's drand48. Its 48 bits are kept as two halves, so that every product is an exact float. */
class Drand48 {
  private high: number;
  private low: number;

  /** `seed` has 32 bits. */
  constructor(seed: number) {
    this.high = seed >>> 8;
    this.low = (seed & 0xff) << 16 | 0x330e;
  }

  next(): number {
    const low = this.low * MULTIPLIER_LOW + INCREMENT;
    const high = this.high * MULTIPLIER_LOW + this.low * MULTIPLIER_HIGH + Math.floor(low / HALF);
    this.high = high & (HALF - 1);
    this.low = low & (HALF - 1);
    return (this.high + this.low / HALF) / HALF;
  }
}

const generators = new WeakMap<Runtime, Drand48>();

function freshSeed(runtime: Runtime): number {
  return Math.floor(runtime.host.random() * 2 ** 32);
}

/** The next number in [0, 1) of the sequence that `srand` seeds. */
export function nextRandom(runtime: Runtime): number {
  let generator = generators.get(runtime);
  if (generator === undefined) generators.set(runtime, generator = new Drand48(freshSeed(runtime)));
  return generator.next();
}

function srand(runtime: Runtime, given: Value): Value {
  const signed = toBigInteger(given ?? freshSeed(runtime));
  const seed = signed < 0n ? -signed : signed;
  generators.set(runtime, new Drand48(Number(BigInt.asUintN(32, seed))));
  return seed === 0n ? "0 but true" : fromBigInteger(seed);
}

export const RANDOM_BUILTINS: BuiltinTable = {
  rand: builtin({
    parameters: ["float?"],
    returns: "number",
    effects: ["state"],
    run: (runtime, limit) => nextRandom(runtime) * (limit || 1),
  }),
  srand: builtin({ parameters: ["scalar?"], returns: "scalar", effects: ["state"], run: srand }),
};
