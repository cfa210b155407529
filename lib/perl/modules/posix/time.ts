/** The functions of C's `time.h`. They take the fields that `localtime` returns. */

import {
  breakDown,
  type BrokenTime,
  clockText,
  epochOf,
  startOfDay,
  UTC,
  type WallTime,
  type Zone,
} from "../../runtime/builtins/time/calendar.ts";
import { strftime } from "../../runtime/builtins/time/strftime.ts";
import { localZone } from "../../runtime/builtins/time/zones.ts";
import { toFloat, toInteger, toText } from "../../runtime/convert.ts";
import { die } from "../../runtime/errors.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import type { Value } from "../../runtime/value.ts";
import { type FunctionTable, plain } from "../function_table.ts";

const USES_CLOCK = { effects: ["state"] } as const;
const FIELDS = "sec, min, hour, mday, mon, year, wday = -1, yday = -1, isdst = -1";

function wallTime(fields: Value[], usage: string): WallTime {
  if (fields.length < 6 || fields.length > 9) die(`Usage: POSIX::${usage}${FIELDS})`);
  const [second, minute, hour, day, month, year] = fields.map((field) => toInteger(field) | 0);
  return { second, minute, hour, day, month, year: year + 1900 };
}

function dstField(fields: Value[]): boolean | undefined {
  const isDst = fields.length > 8 ? toInteger(fields[8]) : -1;
  return isDst < 0 ? undefined : isDst > 0;
}

/** The fields as they are given, carried into their ranges, in the zone's state at that time. */
function asLocalTime(zone: Zone, wall: WallTime, isDst: boolean | undefined): BrokenTime {
  const epoch = epochOf(wall, zone, isDst);
  // A leap second is shown rather than carried.
  const leap = wall.second === 60 ? 1 : 0;
  const shown = breakDown(epochOf(wall, UTC) - leap, UTC);
  return { ...shown, ...zone(epoch), epoch, second: shown.second + leap };
}

function formatTime(runtime: Runtime, [format, ...fields]: Value[]): string {
  const wall = wallTime(fields, "strftime(fmt, ");
  const isDst = dstField(fields);
  const time = asLocalTime(localZone(runtime.host), wall, isDst);
  return strftime(toText(format), time, isDst !== undefined);
}

function mktime(runtime: Runtime, fields: Value[]): Value {
  const epoch = epochOf(wallTime(fields, "mktime("), localZone(runtime.host), dstField(fields));
  // C cannot tell the last second of 1969 from a failure.
  if (epoch === -1) return undefined;
  return epoch === 0 ? "0 but true" : epoch;
}

function asctime(_: Runtime, fields: Value[]): string {
  const time = breakDown(epochOf(wallTime(fields, "asctime("), UTC), UTC);
  return `${clockText({ ...time, weekday: Math.abs(toInteger(fields[6])) % 7 })}\n`;
}

function zoneNames(runtime: Runtime): string[] {
  const zone = localZone(runtime.host);
  const { year } = breakDown(Math.floor(runtime.host.clock.now()), UTC);
  const states = [zone(startOfDay(year, 0, 1)), zone(startOfDay(year, 6, 1))];
  return (states[0].isDst ? states.reverse() : states).map((state) => state.abbreviation);
}

export const TIME: FunctionTable = {
  strftime: plain(formatTime, USES_CLOCK),
  mktime: plain(mktime, USES_CLOCK),
  asctime: plain(asctime),
  ctime: plain(
    (runtime, [epoch]) => `${clockText(breakDown(toInteger(epoch), localZone(runtime.host)))}\n`,
    USES_CLOCK,
  ),
  difftime: plain((_, [later, earlier]) => toFloat(later) - toFloat(earlier)),
  clock: plain((runtime) => {
    const { user, system } = runtime.host.clock.cpuTime();
    return Math.round((user + system) * 1e6);
  }, USES_CLOCK),
  tzname: plain(zoneNames, USES_CLOCK),
  // Every call looks at TZ afresh, so there is nothing to reload.
  tzset: plain(() => []),
};
