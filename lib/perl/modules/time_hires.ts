/** Time::HiRes: the clock, `sleep` and `alarm` with fractions of a second. */

import { toFloat, toInteger, toText } from "../runtime/convert.ts";
import { die, unsupported } from "../runtime/errors.ts";
import { setAlarm, sleep } from "../runtime/io/signals.ts";
import { toArray } from "../runtime/references.ts";
import type { Runtime } from "../runtime/runtime.ts";
import { LIST, type Value } from "../runtime/value.ts";
import { constants, type ModuleFunction, moduleOf, plain } from "./function_table.ts";

const MICRO = 1e6;
const CLOCKS = { CLOCK_REALTIME: 0, CLOCK_MONOTONIC: 1, CLOCK_PROCESS_CPUTIME_ID: 2 };
const READS_CLOCK = { effects: ["state"] } as const;

/** A function that takes and returns a span of time, in `perSecond` units to the second. */
function timed(
  perSecond: number,
  act: (runtime: Runtime, seconds: number) => number,
): ModuleFunction {
  return plain((runtime, args) => {
    // With no argument, sleep waits for a signal.
    const [amount, interval] = args.length > 0 ? args : [Infinity];
    if (toFloat(amount) < 0) die(`Time::HiRes: negative time ${toText(amount)} not invented yet`);
    if (toFloat(interval) !== 0) unsupported("An alarm that repeats");
    return act(runtime, toFloat(amount) / perSecond) * perSecond;
  }, { prototype: ";$$", effects: ["unknown"] });
}

function sleepFor(runtime: Runtime, seconds: number): number {
  const start = runtime.host.clock.now();
  sleep(runtime, seconds);
  return Math.round((runtime.host.clock.now() - start) * MICRO) / MICRO;
}

function timeOfDay(runtime: Runtime): number[] {
  const microseconds = Math.round(runtime.host.clock.now() * MICRO);
  return [Math.floor(microseconds / MICRO), microseconds % MICRO];
}

function interval(runtime: Runtime, [start, end]: Value[]): number {
  const from = toArray(runtime, start).values().map(toFloat);
  const to = end === undefined ? timeOfDay(runtime) : toArray(runtime, end).values().map(toFloat);
  return to[0] - from[0] + (to[1] - from[1]) / MICRO;
}

function processorSeconds(runtime: Runtime): number {
  const { user, system } = runtime.host.clock.cpuTime();
  return user + system;
}

export default moduleOf({
  ...constants({ ...CLOCKS, CLOCKS_PER_SEC: MICRO }),
  time: plain((runtime) => runtime.host.clock.now(), { ...READS_CLOCK, prototype: "" }),
  gettimeofday: plain(
    (runtime, _, want) => want === LIST ? timeOfDay(runtime) : runtime.host.clock.now(),
    { ...READS_CLOCK, prototype: "" },
  ),
  tv_interval: plain(interval, { effects: ["state", "indirect"] }),
  clock: plain(processorSeconds, { ...READS_CLOCK, prototype: "" }),
  clock_gettime: plain((runtime, [clock]) => {
    const isProcessor = toInteger(clock) === CLOCKS.CLOCK_PROCESS_CPUTIME_ID;
    return isProcessor ? processorSeconds(runtime) : runtime.host.clock.now();
  }, { ...READS_CLOCK, prototype: ";$" }),
  sleep: timed(1, sleepFor),
  usleep: timed(MICRO, sleepFor),
  nanosleep: timed(1e9, sleepFor),
  alarm: timed(1, setAlarm),
  ualarm: timed(MICRO, setAlarm),
}, { version: "1.977" });
