/** Time::Seconds: a length of time, as the difference of two Time::Piece objects is. */

import { toFloat, toText } from "../../runtime/convert.ts";
import { die } from "../../runtime/errors.ts";
import { PerlHash } from "../../runtime/hash.ts";
import type { NativeModule, PackageBuilder } from "../../runtime/native_module.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { Referent, type Value } from "../../runtime/value.ts";

const CLASS = "Time::Seconds";

const CONSTANTS: Readonly<Record<string, number>> = {
  ONE_MINUTE: 60,
  ONE_HOUR: 3600,
  ONE_DAY: 86400,
  ONE_WEEK: 604800,
  ONE_MONTH: 2629744,
  ONE_YEAR: 31556930,
  ONE_FINANCIAL_MONTH: 2592000,
  LEAP_YEAR: 31622400,
  NON_LEAP_YEAR: 31536000,
};

/** Each unit's length as a series of divisors, applied in turn so that floats round as in Perl. */
const UNITS: Readonly<Record<string, readonly number[]>> = {
  seconds: [],
  minutes: [60],
  hours: [60, 60],
  days: [60, 60, 24],
  weeks: [60, 60, 24, 7],
  months: [60, 60, 24, 30.4368541],
  financial_months: [60, 60, 24, 30],
  years: [60, 60, 24, 365.24225],
};

export class Duration extends PerlHash {
  constructor(runtime: Runtime, readonly seconds: number) {
    super();
    this.blessedInto = runtime.symbols.stash(CLASS);
  }
}

function secondsIn(value: Value): number {
  if (value instanceof Duration) return value.seconds;
  if (value instanceof Referent) die("Can't use non Seconds object in operator overload");
  return toFloat(value);
}

/** From the largest unit that it reaches: `1 hour, 0 minutes, 5 seconds`. */
function inWords(seconds: number): string {
  let rest = Math.abs(seconds);
  const parts: string[] = [];
  for (const [unit, length] of Object.entries({ day: 86400, hour: 3600, minute: 60, second: 1 })) {
    const count = Math.floor(rest / length);
    rest -= count * length;
    if (count > 0 || parts.length > 0 || length === 1) {
      parts.push(`${count} ${unit}${count === 1 ? "" : "s"}`);
    }
  }
  return (seconds < 0 ? "minus " : "") + parts.join(", ");
}

function install(target: PackageBuilder, runtime: Runtime): void {
  for (const [name, seconds] of Object.entries(CONSTANTS)) target.constant(name, seconds);
  for (const [name, divisors] of Object.entries(UNITS)) {
    target.sub(name, ([self]) => divisors.reduce((count, by) => count / by, secondsIn(self)));
  }
  target.sub("new", ([, seconds]) => new Duration(runtime, toFloat(seconds)));
  target.sub("pretty", ([self]) => inWords(secondsIn(self)));
  target.overload("0+", ([self]) => secondsIn(self));
  target.overload('""', ([self]) => toText(secondsIn(self)));
  target.overload(
    "+",
    ([self, other]) => new Duration(runtime, secondsIn(self) + secondsIn(other)),
  );
  target.overload("-", ([self, other, isSwapped]) => {
    const [left, right] = isSwapped ? [other, self] : [self, other];
    return new Duration(runtime, secondsIn(left) - secondsIn(right));
  });
  target.overload("neg", ([self]) => 0 - secondsIn(self));
  target.overloadFallback();
}

const TIME_SECONDS: NativeModule = { version: "1.3401", exports: Object.keys(CONSTANTS), install };

export default TIME_SECONDS;
