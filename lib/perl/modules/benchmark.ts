/** Benchmark: timing code, and comparing rates. The time of children is always zero. */

import { PerlArray } from "../runtime/array.ts";
import { sprintf } from "../runtime/builtins/sprintf.ts";
import { toFloat, toText } from "../runtime/convert.ts";
import { PerlHash } from "../runtime/hash.ts";
import { toArray, toHash, toSub } from "../runtime/references.ts";
import type { Runtime } from "../runtime/runtime.ts";
import { PerlSub } from "../runtime/sub.ts";
import { SCALAR, type Value, VOID } from "../runtime/value.ts";
import { type ModuleFunction, moduleOf, plain } from "./function_table.ts";

/** The items of a Benchmark object. */
type Times = [
  real: number,
  user: number,
  system: number,
  childUser: number,
  childSystem: number,
  runs: number,
];

const DEFAULT_SECONDS = 3;
const RUNS_CODE = { effects: ["unknown"] } as const;

function now(runtime: Runtime): Times {
  const { user, system } = runtime.host.clock.cpuTime();
  return [Math.floor(runtime.host.clock.now()), user, system, 0, 0, 0];
}

function combine(left: Times, right: Times, sign: number): Times {
  return left.map((time, index) => time + sign * right[index]) as Times;
}

function toObject(runtime: Runtime, times: Times): PerlArray {
  const object = new PerlArray([...times]);
  object.blessedInto = runtime.symbols.stash("Benchmark");
  return object;
}

function toTimes(runtime: Runtime, object: Value): Times {
  return toArray(runtime, object).values().map(toFloat) as Times;
}

function processorTime([, user, system]: Times): number {
  return user + system;
}

function rate(times: Times): number {
  return times[5] / (processorTime(times) + 1e-15);
}

/** A count that is not positive is the least number of processor seconds to run for. */
function measure(runtime: Runtime, count: number, code: Value): Times {
  const sub = code instanceof PerlSub ? code : toSub(
    runtime,
    runtime.loader.evaluate(`sub { ${toText(code)}\n}`, "(eval)", SCALAR) as Value,
  );
  const start = now(runtime);
  const elapsed = (): Times => combine(now(runtime), start, -1);
  let runs = 0;
  do {
    const goal = count > 0 ? count : Math.ceil(runs * 1.1) + 1;
    for (; runs < goal; runs++) sub.call([], VOID);
  } while (count <= 0 && processorTime(elapsed()) < (-count || DEFAULT_SECONDS));
  return elapsed().with(5, runs) as Times;
}

function describe(runtime: Runtime, times: Times): string {
  const [real, user, system, , , runs] = times;
  const format = "%2g wallclock secs (%5.2f usr + %5.2f sys = %5.2f CPU)";
  const text = sprintf(runtime, format, [real, user, system, processorTime(times)]);
  if (runs === 0 || processorTime(times) === 0) return text;
  return text + sprintf(runtime, " @ %5.2f/s (n=%d)", [rate(times), runs]);
}

function timeThis(runtime: Runtime, [count, code, title, style]: Value[]): PerlArray {
  const times = measure(runtime, toFloat(count), code);
  const usual = toFloat(count) > 0 ? toText(count) : `for ${-toFloat(count) || DEFAULT_SECONDS}`;
  const label = toText(title ?? `timethis ${usual}`).padStart(10);
  if (style !== "none") runtime.io.writeText(`${label}: ${describe(runtime, times)}\n`);
  return toObject(runtime, times);
}

function timeThese(runtime: Runtime, [count, codes, style]: Value[]): PerlHash {
  const byName = toHash(runtime, codes);
  const names = byName.keys().sort();
  const plan = toFloat(count) > 0
    ? `timing ${toText(count)} iterations of ${names.join(", ")}`
    : `running ${names.join(", ")} for at least ${-toFloat(count) || DEFAULT_SECONDS} CPU seconds`;
  if (style !== "none") runtime.io.writeText(`Benchmark: ${plan}...\n`);
  return PerlHash.fromPairs(
    names.flatMap((name) => [name, timeThis(runtime, [count, byName.get(name), name, style])]),
  );
}

function compareThese(runtime: Runtime, args: Value[]): PerlArray {
  const results = args[0] instanceof PerlHash
    ? args[0]
    : timeThese(runtime, [args[0], args[1], "none"]);
  const entries = results.keys()
    .map((name) => ({ name, speed: rate(toTimes(runtime, results.get(name))) }))
    .sort((left, right) => left.speed - right.speed);
  const rows = [
    ["", "Rate", ...entries.map(({ name }) => name)],
    ...entries.map(({ name, speed }) => [
      name,
      sprintf(runtime, "%.*f/s", [[100, 10, 1].filter((limit) => speed < limit).length, speed]),
      ...entries.map((other) =>
        other.name === name ? "--" : sprintf(runtime, "%.0f%%", [100 * speed / other.speed - 100])
      ),
    ]),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  widths.fill(Math.max(...widths.slice(2)), 2);
  for (const [name, ...cells] of args.at(-1) === "none" ? [] : rows) {
    const aligned = cells.map((cell, index) => cell.padStart(widths[index + 1]));
    runtime.io.writeText(`${name.padEnd(widths[0])} ${aligned.join(" ")}\n`);
  }
  return new PerlArray(rows.map((row) => new PerlArray(row)));
}

function combining(sign: number): ModuleFunction {
  return plain((runtime, [left, right]) =>
    toObject(runtime, combine(toTimes(runtime, left), toTimes(runtime, right), sign))
  );
}

export default moduleOf({
  timeit: plain(
    (runtime, [count, code]) => toObject(runtime, measure(runtime, toFloat(count), code)),
    RUNS_CODE,
  ),
  countit: plain(
    (runtime, [seconds, code]) => toObject(runtime, measure(runtime, -toFloat(seconds), code)),
    RUNS_CODE,
  ),
  timethis: plain(timeThis, RUNS_CODE),
  timethese: plain(timeThese, RUNS_CODE),
  cmpthese: plain(compareThese, RUNS_CODE),
  timediff: combining(-1),
  timesum: combining(1),
  timestr: plain((runtime, [object]) => describe(runtime, toTimes(runtime, object))),
}, {
  version: "1.23",
  exports: ["timeit", "timethis", "timethese", "timediff", "timestr"],
  install(target, runtime): void {
    target.sub("new", () => toObject(runtime, now(runtime)), { effects: ["state"] });
    target.sub("real", ([object]) => toTimes(runtime, object)[0]);
    target.sub("iters", ([object]) => toTimes(runtime, object)[5]);
    for (const name of ["cpu_p", "cpu_a"]) {
      target.sub(name, ([object]) => processorTime(toTimes(runtime, object)));
    }
  },
});
