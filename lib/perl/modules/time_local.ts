/** Time::Local: from the fields of a date to seconds since the epoch. */

import {
  breakDown,
  daysInMonth,
  epochOf,
  UTC,
  type WallTime,
} from "../runtime/builtins/time/calendar.ts";
import { localZone } from "../runtime/builtins/time/zones.ts";
import { toFloat, toText } from "../runtime/convert.ts";
import { die } from "../runtime/errors.ts";
import type { Runtime } from "../runtime/runtime.ts";
import type { Value } from "../runtime/value.ts";
import { type FunctionTable, type ModuleFunction, moduleOf, plain } from "./function_table.ts";

type YearReader = (year: number, runtime: Runtime) => number;

/** Two digits mean the nearest such year, and three the years since 1900. */
function guessYear(year: number, runtime: Runtime): number {
  if (year >= 1000) return year;
  if (year >= 100 || year < 0) return year + 1900;
  const latest = breakDown(Math.floor(runtime.host.clock.now()), UTC).year + 50;
  return latest - (latest - year) % 100;
}

function checkRanges(fields: Value[], { year, month }: WallTime): void {
  const check = (name: string, value: Value, lowest: number, highest: number): void => {
    if (toFloat(value) >= lowest && toFloat(value) < highest + 1) return;
    die(`${name} '${toText(value)}' out of range ${lowest}..${highest}`);
  };
  check("Month", fields[4], 0, 11);
  check("Day", fields[3], 1, daysInMonth(year, month));
  check("Hour", fields[2], 0, 23);
  check("Minute", fields[1], 0, 59);
  check("Second", fields[0], 0, 59);
}

function converters(suffix: string, readYear: YearReader, checks = true): FunctionTable {
  const converter = (isLocal: boolean): ModuleFunction =>
    plain((runtime, fields) => {
      const [second = 0, minute = 0, hour = 0, day = 0, month = 0, year = 0] = fields.map(toFloat);
      const wall = { second, minute, hour, day, month, year: readYear(year, runtime) };
      if (checks) checkRanges(fields, wall);
      return epochOf(wall, isLocal ? localZone(runtime.host) : UTC);
    }, { effects: ["state", "fault"] });
  return { [`timegm${suffix}`]: converter(false), [`timelocal${suffix}`]: converter(true) };
}

export default moduleOf({
  ...converters("", guessYear),
  ...converters("_nocheck", guessYear, false),
  ...converters("_modern", (year) => year),
  ...converters("_posix", (year) => year + 1900),
}, { version: "1.30", exports: ["timegm", "timelocal"] });
