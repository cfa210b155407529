/**
 * The clock and the calendar: `time`, `times`, `gmtime` and `localtime`.
 * `calendar.ts` turns seconds into dates and back, and `zones.ts` finds the local time zone.
 */

import { builtin, type BuiltinTable } from "../../builtin.ts";
import { toText } from "../../convert.ts";
import type { Runtime } from "../../runtime.ts";
import { LIST, type Result, type Want } from "../../value.ts";
import { breakDown, clockText, timeFields, UTC, type Zone } from "./calendar.ts";
import { localZone } from "./zones.ts";

/** Perl refuses a time whose year does not fit 32 bits. */
const MAX_SECONDS = 67768036191673200;

function describeTime(
  runtime: Runtime,
  name: string,
  zone: Zone,
  want: Want,
  seconds = runtime.host.clock.now(),
): Result {
  if (!(Math.abs(seconds) < MAX_SECONDS)) {
    runtime.warnIf(
      "overflow",
      `${name}(${toText(seconds)}) too ${seconds < 0 ? "small" : "large"}`,
    );
    return want === LIST ? [] : undefined;
  }
  const time = breakDown(Math.floor(seconds), zone);
  return want === LIST ? timeFields(time) : clockText(time);
}

const TIME_BUILTINS: BuiltinTable = {
  time: builtin({
    parameters: [],
    returns: "number",
    effects: ["state"],
    run: (runtime) => Math.floor(runtime.host.clock.now()),
  }),
  times: builtin({
    parameters: ["want"],
    returns: "context",
    effects: ["state"],
    run(runtime, want): Result {
      const { user, system } = runtime.host.clock.cpuTime();
      const inTicks = [user, system, 0, 0].map((seconds) => Math.floor(seconds * 100) / 100);
      return want === LIST ? inTicks : inTicks[0];
    },
  }),
  gmtime: builtin({
    parameters: ["want", "float?"],
    returns: "context",
    effects: ["state"],
    run: (runtime, want, seconds) => describeTime(runtime, "gmtime", UTC, want, seconds),
  }),
  localtime: builtin({
    parameters: ["want", "float?"],
    returns: "context",
    effects: ["state"],
    run: (runtime, want, seconds) =>
      describeTime(runtime, "localtime", localZone(runtime.host), want, seconds),
  }),
};

export default TIME_BUILTINS;
