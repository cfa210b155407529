/** Between seconds since the epoch and dates of the Gregorian calendar, in any zone and year. */

export const HOUR = 3600;
export const DAY = 86400;

export const DAY_NAMES = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
export const MONTH_NAMES =
  "January February March April May June July August September October November December"
    .split(" ");

/** How a zone's clocks stand at some moment. */
export interface ZoneState {
  /** Seconds east of Greenwich. */
  readonly offset: number;
  readonly isDst: boolean;
  readonly abbreviation: string;
}

export type Zone = (epoch: number) => ZoneState;

export function fixedZone(offset: number, abbreviation: string): Zone {
  const state = { offset, isDst: false, abbreviation };
  return () => state;
}

export const UTC: Zone = fixedZone(0, "UTC");

/** What a clock and a calendar show. `month` counts from 0, and `year` is the full year. */
export interface WallTime {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
}

export interface BrokenTime extends WallTime, ZoneState {
  readonly epoch: number;
  /** 0 is Sunday. */
  readonly weekday: number;
  /** 0 is the first of January. */
  readonly yearDay: number;
}

// The calendar repeats every 400 years, which takes any year into the range that `Date` has.
const CYCLE_YEARS = 400;
const CYCLE_SECONDS = 146097 * DAY;

/** When a day starts in UTC. Months and days beyond their range carry over. */
export function startOfDay(year: number, month: number, day: number): number {
  const carriedYear = year + Math.floor(month / 12);
  const cycles = Math.floor((carriedYear - 2000) / CYCLE_YEARS);
  const first = Date.UTC(carriedYear - cycles * CYCLE_YEARS, (month % 12 + 12) % 12) / 1000;
  return first + cycles * CYCLE_SECONDS + (day - 1) * DAY;
}

export function daysInMonth(year: number, month: number): number {
  return (startOfDay(year, month + 1, 1) - startOfDay(year, month, 1)) / DAY;
}

/** `epoch` is a whole number. */
export function breakDown(epoch: number, zone: Zone): BrokenTime {
  const { offset, isDst, abbreviation } = zone(epoch);
  const cycles = Math.floor((epoch + offset) / CYCLE_SECONDS);
  const date = new Date((epoch + offset - cycles * CYCLE_SECONDS) * 1000);
  const year = date.getUTCFullYear();
  return {
    epoch,
    offset,
    isDst,
    abbreviation,
    year: year + cycles * CYCLE_YEARS,
    month: date.getUTCMonth(),
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    weekday: date.getUTCDay(),
    yearDay: Math.floor((date.getTime() - Date.UTC(year, 0)) / 1000 / DAY),
  };
}

/**
 * C's `mktime`: fields beyond their range carry over. Unless `isDst` settles it, a time that
 * happens twice is the earlier one, and one that is skipped is read by the clocks before the jump.
 */
export function epochOf(time: WallTime, zone: Zone, isDst?: boolean): number {
  const wall = startOfDay(time.year, time.month, time.day) +
    time.hour * HOUR + time.minute * 60 + time.second;
  const nearby = [zone(wall - DAY), zone(wall + DAY)];
  const fitting = nearby.filter(({ offset }) => zone(wall - offset).offset === offset);
  const state = fitting.find((candidate) => candidate.isDst === isDst) ?? fitting[0] ?? nearby[0];
  if (isDst === undefined || state.isDst === isDst) return wall - state.offset;
  return wall - state.offset + (isDst ? -HOUR : HOUR);
}

/** The list that `localtime` returns. */
export function timeFields(time: BrokenTime): number[] {
  const { second, minute, hour, day, month, year, weekday, yearDay, isDst } = time;
  return [second, minute, hour, day, month, year - 1900, weekday, yearDay, Number(isDst)];
}

/** The text that `localtime` returns: `Thu Jan  1 00:00:00 1970`. */
export function clockText(time: BrokenTime): string {
  const clock = [time.hour, time.minute, time.second].map((part) => `${part}`.padStart(2, "0"));
  const names = `${DAY_NAMES[time.weekday].slice(0, 3)} ${MONTH_NAMES[time.month].slice(0, 3)}`;
  return `${names} ${`${time.day}`.padStart(2)} ${clock.join(":")} ${time.year}`;
}
