/** Time zones written out as a POSIX rule, such as `JST-9` or `CET-1CEST,M3.5.0,M10.5.0/3`. */

import {
  breakDown,
  DAY,
  daysInMonth,
  fixedZone,
  HOUR,
  startOfDay,
  UTC,
  type Zone,
} from "./calendar.ts";

const NAME = "([A-Za-z]{3,}|<[-+\\w]{3,}>)";
const CLOCK = "[-+]?\\d+(?::\\d+){0,2}";
const CHANGE = `((?:J?\\d+|M\\d+\\.\\d\\.\\d)(?:/${CLOCK})?)`;
const RULE = new RegExp(`^${NAME}(${CLOCK})(?:${NAME}(${CLOCK})?(?:,${CHANGE},${CHANGE})?)?`);

/** The dates of the United States, which the C library assumes when a rule gives none. */
const DEFAULT_START = "M3.2.0";
const DEFAULT_END = "M11.1.0";

function clockSeconds(text: string): number {
  const [hours, minutes = 0, seconds = 0] = text.split(":").map((part) => Math.abs(Number(part)));
  return (text.startsWith("-") ? -1 : 1) * (hours * HOUR + minutes * 60 + seconds);
}

function changeDay(date: string, year: number): number {
  if (date.startsWith("M")) {
    const [month, week, weekday] = date.slice(1).split(".").map(Number);
    const firstWeekday = breakDown(startOfDay(year, month - 1, 1), UTC).weekday;
    const day = 1 + (weekday - firstWeekday + 7) % 7 + (week - 1) * 7;
    return startOfDay(year, month - 1, day > daysInMonth(year, month - 1) ? day - 7 : day);
  }
  if (!date.startsWith("J")) return startOfDay(year, 0, 1) + Number(date) * DAY;
  // This form never counts the leap day.
  const day = Number(date.slice(1));
  return day < 60 ? startOfDay(year, 0, day) : startOfDay(year, 2, day - 59);
}

/** When the clocks change in `year`, as seconds on the clock. */
function changeTime(change: string, year: number): number {
  const [date, clock = "2"] = change.split("/");
  return changeDay(date, year) + clockSeconds(clock);
}

export function parseZoneRule(rule: string): Zone | undefined {
  const found = RULE.exec(rule);
  if (found === null) return undefined;
  const [, name, west, summerName, summerWest, start = DEFAULT_START, end = DEFAULT_END] = found;
  const offset = 0 - clockSeconds(west);
  const standard = fixedZone(offset, name.replace(/[<>]/g, ""));
  if (summerName === undefined) return standard;
  const summer = {
    offset: summerWest === undefined ? offset + HOUR : 0 - clockSeconds(summerWest),
    isDst: true,
    abbreviation: summerName.replace(/[<>]/g, ""),
  };
  return (epoch) => {
    const { year } = breakDown(epoch, standard);
    const from = changeTime(start, year) - offset;
    const to = changeTime(end, year) - summer.offset;
    const isSummer = from <= to ? epoch >= from && epoch < to : epoch >= from || epoch < to;
    return isSummer ? summer : standard(epoch);
  };
}
