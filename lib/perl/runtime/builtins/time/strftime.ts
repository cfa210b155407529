/** `strftime` as the GNU C library has it in the C locale, flags and widths included. */

import { checkStringLength } from "../../limits.ts";
import { breakDown, type BrokenTime, DAY, DAY_NAMES, MONTH_NAMES, UTC } from "./calendar.ts";

const COMPOSITES: Readonly<Record<string, string>> = {
  c: "%a %b %e %H:%M:%S %Y",
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  r: "%I:%M:%S %p",
  R: "%H:%M",
  T: "%H:%M:%S",
  x: "%m/%d/%y",
  X: "%H:%M:%S",
};

const WORDS: Readonly<Record<string, (time: BrokenTime) => string>> = {
  a: (time) => DAY_NAMES[time.weekday].slice(0, 3),
  A: (time) => DAY_NAMES[time.weekday],
  b: (time) => MONTH_NAMES[time.month].slice(0, 3),
  B: (time) => MONTH_NAMES[time.month],
  h: (time) => MONTH_NAMES[time.month].slice(0, 3),
  n: () => "\n",
  p: (time) => time.hour < 12 ? "AM" : "PM",
  P: (time) => time.hour < 12 ? "am" : "pm",
  t: () => "\t",
  Z: (time) => time.abbreviation,
  "%": () => "%",
};

function daysSinceMonday(time: BrokenTime): number {
  return (time.weekday + 6) % 7;
}

/** An ISO week belongs to the year that has its Thursday. */
function thursdayOfWeek(time: BrokenTime): BrokenTime {
  return breakDown(time.epoch + time.offset + (3 - daysSinceMonday(time)) * DAY, UTC);
}

export function isoWeek(time: BrokenTime): number {
  return Math.floor(thursdayOfWeek(time).yearDay / 7) + 1;
}

function yearOfCentury(year: number): number {
  return (year % 100 + 100) % 100;
}

type NumberField = readonly [digits: number, padding: string, read: (time: BrokenTime) => number];

const NUMBERS: Readonly<Record<string, NumberField>> = {
  C: [1, "0", (time) => Math.floor(time.year / 100)],
  d: [2, "0", (time) => time.day],
  e: [2, " ", (time) => time.day],
  g: [2, "0", (time) => yearOfCentury(thursdayOfWeek(time).year)],
  G: [1, "0", (time) => thursdayOfWeek(time).year],
  H: [2, "0", (time) => time.hour],
  I: [2, "0", (time) => time.hour % 12 || 12],
  j: [3, "0", (time) => time.yearDay + 1],
  k: [2, " ", (time) => time.hour],
  l: [2, " ", (time) => time.hour % 12 || 12],
  m: [2, "0", (time) => time.month + 1],
  M: [2, "0", (time) => time.minute],
  s: [1, " ", (time) => time.epoch],
  S: [2, "0", (time) => time.second],
  u: [1, "0", (time) => time.weekday || 7],
  U: [2, "0", (time) => Math.floor((time.yearDay + 7 - time.weekday) / 7)],
  V: [2, "0", isoWeek],
  w: [1, "0", (time) => time.weekday],
  W: [2, "0", (time) => Math.floor((time.yearDay + 7 - daysSinceMonday(time)) / 7)],
  y: [2, "0", (time) => yearOfCentury(time.year)],
  Y: [1, "0", (time) => time.year],
  z: [4, "0", ({ offset }) => {
    const minutes = Math.floor(Math.abs(offset) / 60);
    return Math.floor(minutes / 60) * 100 + minutes % 60;
  }],
};

function formatNumber(time: BrokenTime, letter: string, flags: string, width: number): string {
  const [digits, usualPadding, read] = NUMBERS[letter];
  const flag = flags.replace(/[\^#]/g, "").at(-1);
  const sign = letter !== "z" ? "" : time.offset < 0 ? "-" : "+";
  if (flag === "-") return sign + `${read(time)}`.padStart(width);
  const padding = flag === undefined ? usualPadding : flag.replace("_", " ");
  return sign + `${read(time)}`.padStart(Math.max(digits, width), padding);
}

function inCase(text: string, letter: string, flags: string): string {
  if (letter === "P" || (flags.includes("#") && "pZ".includes(letter))) return text.toLowerCase();
  const isUpper = flags.includes("^") || (flags.includes("#") && "aAbBh".includes(letter));
  return isUpper ? text.toUpperCase() : text;
}

/** Without `knowsOffset`, as when C is not told whether it is summer time, `%z` is empty. */
export function strftime(format: string, time: BrokenTime, knowsOffset = true): string {
  function expand(whole: string, flags: string, digits: string, letter: string): string {
    const width = Number(digits);
    checkStringLength(width);
    if (letter === "z" && !knowsOffset) return "";
    if (letter in NUMBERS) return formatNumber(time, letter, flags, width);
    const text = letter in COMPOSITES ? strftime(COMPOSITES[letter], time) : WORDS[letter]?.(time);
    return inCase(text ?? whole, letter, flags).padStart(width, flags.endsWith("0") ? "0" : " ");
  }
  return format.replace(/%([-_0^#]*)(\d*)[EO]?([^])/g, expand);
}
