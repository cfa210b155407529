/** `Date` and `Isodate`. Times are whole microseconds, so that no digit is rounded away. */

import { PerlArray } from "../../perl/runtime/array.ts";
import {
  breakDown,
  type BrokenTime,
  clockText,
  fixedZone,
  HOUR,
} from "../../perl/runtime/builtins/time/calendar.ts";
import { localZone } from "../../perl/runtime/builtins/time/zones.ts";
import { toBigInteger, toText } from "../../perl/runtime/convert.ts";
import { die } from "../../perl/runtime/errors.ts";
import { type Value, VOID } from "../../perl/runtime/value.ts";
import type { Session } from "../session.ts";

const SECOND = 1_000_000n;
const LAST_ZONE_HOUR = 14;
/** Up to here, a number of seconds is exact as a float. */
const MAX_SECONDS = BigInt(Number.MAX_SAFE_INTEGER);
const ARGUMENT = /^\s*([+-]?)(\d+|(?=\.\d))(?::([0-5]?\d)|\.(\d*))?\s*$/;

interface Moment {
  /** Undefined is now. */
  epoch?: bigint;
  shift: bigint;
  /** Seconds east of Greenwich. Undefined is the local zone. */
  zone?: number;
}

/** `detail` is what follows the seconds: their fraction, and any zone. */
type Layout = (time: BrokenTime, detail: string) => string;

const LAYOUTS: Readonly<Record<string, Layout>> = {
  Date: (time, detail) => clockText(time).replace(/ \S+$/, (year) => detail + year),
  Isodate({ year, month, day, hour, minute, second }, detail): string {
    const fullYear = (year < 0 ? "-" : "") + padded(Math.abs(year), 4);
    const clock = [hour, minute, second].map((part) => padded(part)).join(":");
    return `${fullYear}-${padded(month + 1)}-${padded(day)}T${clock}${detail}`;
  },
};

export function install(session: Session): void {
  const effects = ["output", "state", "fault", "indirect"] as const;
  for (const [name, layout] of Object.entries(LAYOUTS)) {
    session.define(name, { effects }, (args, want) => {
      const moment: Moment = { shift: 0n };
      for (const argument of args) applyArgument(moment, argument, name);
      const text = describe(session, moment, layout, name);
      return session.deliver(text, want === VOID ? "\n" : "", want);
    });
  }
}

function applyArgument(moment: Moment, argument: Value, name: string): void {
  if (argument instanceof PerlArray) {
    moment.epoch = toBigInteger(argument.get(0)) * SECOND + toBigInteger(argument.get(1));
    return;
  }
  const [matched, sign, whole, minutes, fraction = ""] = ARGUMENT.exec(toText(argument)) ?? [];
  const isZone = Number(whole) <= LAST_ZONE_HOUR;
  if (matched === undefined || (minutes !== undefined && !isZone)) {
    const given = argument === undefined ? "undef" : `'${toText(argument)}'`;
    die(`${name}: ${given} is not a time, an offset or a zone`);
  }
  if (isZone) {
    const extra = minutes === undefined
      ? Math.round(Number(`0.${fraction}`) * 60)
      : Number(minutes);
    moment.zone = (sign === "-" ? -1 : 1) * (Number(whole) * HOUR + extra * 60);
    return;
  }
  const amount = BigInt(whole + fraction.padEnd(6, "0").slice(0, 6));
  if (sign === "") moment.epoch = amount;
  else moment.shift += sign === "-" ? -amount : amount;
}

function describe(session: Session, moment: Moment, layout: Layout, name: string): string {
  const { host } = session.runtime;
  const total = (moment.epoch ?? BigInt(Math.round(host.clock.now() * 1e6))) + moment.shift;
  const microseconds = (total % SECOND + SECOND) % SECOND;
  const seconds = (total - microseconds) / SECOND;
  if (seconds > MAX_SECONDS || seconds < -MAX_SECONDS) die(`${name}: ${seconds} is out of range`);
  const zone = moment.zone === undefined ? localZone(host) : fixedZone(moment.zone, "");
  const detail = `.${padded(microseconds, 6)}${zoneText(moment.zone)}`;
  return layout(breakDown(Number(seconds), zone), detail);
}

function zoneText(zone: number | undefined): string {
  if (zone === undefined) return "";
  const minutes = Math.abs(zone) / 60;
  return ` ${zone < 0 ? "-" : "+"}${padded(Math.floor(minutes / 60))}:${padded(minutes % 60)}`;
}

function padded(number: number | bigint, width = 2): string {
  return `${number}`.padStart(width, "0");
}
