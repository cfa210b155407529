/** Time::Piece: a moment as an object, in local time or in UTC. */

import { PerlArray } from "../../runtime/array.ts";
import {
  breakDown,
  type BrokenTime,
  clockText,
  DAY,
  DAY_NAMES,
  daysInMonth,
  epochOf,
  MONTH_NAMES,
  timeFields,
  UTC,
  type WallTime,
  type Zone,
} from "../../runtime/builtins/time/calendar.ts";
import { isoWeek, strftime } from "../../runtime/builtins/time/strftime.ts";
import { localZone } from "../../runtime/builtins/time/zones.ts";
import { compareText } from "../../runtime/characters.ts";
import { toFloat, toInteger, toText } from "../../runtime/convert.ts";
import { die } from "../../runtime/errors.ts";
import { PerlHash } from "../../runtime/hash.ts";
import { classOf } from "../../runtime/methods.ts";
import type { NativeModule, PackageBuilder } from "../../runtime/native_module.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import type { Stash } from "../../runtime/stash.ts";
import { LIST, type Result, type Value, type Want } from "../../runtime/value.ts";
import { Duration } from "./seconds.ts";
import { strptime } from "./strptime.ts";

const DEFAULT_FORMAT = "%a, %d %b %Y %H:%M:%S %Z";
const JULIAN_DAY_OF_EPOCH = 2440587.5;
const MAX_SECONDS = 1e15;

class Piece extends PerlArray {
  readonly time: BrokenTime;

  constructor(epoch: number, readonly zone: Zone, stash: Stash | undefined) {
    if (!(Math.abs(epoch) < MAX_SECONDS)) die(`Time ${toText(epoch)} is out of range`);
    const time = breakDown(Math.floor(epoch), zone);
    super([...timeFields(time), epoch, Number(zone !== UTC)]);
    this.time = time;
    this.blessedInto = stash;
  }

  get epoch(): number {
    return toFloat(this.get(9));
  }

  later(seconds: number): Piece {
    return new Piece(this.epoch + seconds, this.zone, this.blessedInto);
  }

  with(fields: Partial<WallTime>): Piece {
    return new Piece(epochOf({ ...this.time, ...fields }, this.zone), this.zone, this.blessedInto);
  }
}

/** Method names, with their synonyms, and the number that each gives. */
const NUMBERS: Readonly<Record<string, (time: BrokenTime) => number>> = {
  "sec second": (time) => time.second,
  "min minute": (time) => time.minute,
  "hour": (time) => time.hour,
  "mday day_of_month": (time) => time.day,
  "mon": (time) => time.month + 1,
  "_mon": (time) => time.month,
  "year": (time) => time.year,
  "_year": (time) => time.year - 1900,
  "wday": (time) => time.weekday + 1,
  "_wday day_of_week": (time) => time.weekday,
  "yday day_of_year": (time) => time.yearDay,
  "isdst daylight_savings": (time) => Number(time.isDst),
  "week": isoWeek,
  "julian_day": (time) => time.epoch / DAY + JULIAN_DAY_OF_EPOCH,
  "is_leap_year": (time) => daysInMonth(time.year, 1) - 28,
  "month_last_day": (time) => daysInMonth(time.year, time.month),
};

const TRUNCATIONS: ReadonlyMap<string, (time: WallTime) => Partial<WallTime>> = new Map<
  string,
  (time: WallTime) => Partial<WallTime>
>([
  ["second", () => ({})],
  ["minute", () => ({ second: 0 })],
  ["hour", () => ({ second: 0, minute: 0 })],
  ["day", () => midnight({})],
  ["month", () => midnight({ day: 1 })],
  ["quarter", ({ month }) => midnight({ day: 1, month: month - month % 3 })],
  ["year", () => midnight({ day: 1, month: 0 })],
]);

function midnight(date: Partial<WallTime>): Partial<WallTime> {
  return { ...date, hour: 0, minute: 0, second: 0 };
}

function asPiece(value: Value): Piece {
  return value instanceof Piece ? value : die("Not a Time::Piece object");
}

function epochIn(value: Value): number {
  return value instanceof Piece ? value.epoch : toFloat(value);
}

/** Where Perl builds an object in list context, it returns the fields instead. */
function inContext(piece: Piece, want: Want): Result {
  return want === LIST ? timeFields(piece.time) : piece;
}

/** The package's subs, and the settings that they share. */
class Installer {
  private readonly separators = { date: "-", time: ":" };
  private readonly names = {
    day: DAY_NAMES.map((name): Value => name.slice(0, 3)),
    mon: MONTH_NAMES.map((name): Value => name.slice(0, 3)),
  };
  /** Time::Piece learns AM and PM in its first `strptime`, and uses them from then on. */
  private clockFormat = "%H:%M:%S";

  constructor(private readonly target: PackageBuilder, private readonly runtime: Runtime) {}

  private method(names: string, body: (piece: Piece, args: Value[], want: Want) => Result): void {
    for (const name of names.split(" ")) {
      this.target.sub(name, ([self, ...args], want) => body(asPiece(self), args, want), {
        effects: ["state", "fault"],
      });
    }
  }

  private expand(format: string): string {
    const date = "%a %d %b %Y";
    const clock = this.clockFormat;
    const expansions: Record<string, string> = {
      c: `${date} ${clock}`,
      x: date,
      X: clock,
      r: clock,
    };
    return format.replace(/%(.)/gs, (whole, letter: string) => expansions[letter] ?? whole);
  }

  constructors(): void {
    const { target, runtime } = this;
    const create = (invocant: Value, moment: Value, zone: Zone): Piece => {
      const epoch = moment === undefined ? Math.floor(runtime.host.clock.now()) : epochIn(moment);
      return new Piece(epoch, zone, classOf(runtime, invocant));
    };
    const options = { effects: ["state", "fault"] as const };
    const zones = { localtime: () => localZone(runtime.host), gmtime: () => UTC };
    for (const [name, zone] of Object.entries(zones)) {
      target.sub(name, (args, want) => {
        const isMethod = args[0] instanceof Piece
          ? args.length > 1
          : typeof args[0] === "string" && runtime.symbols.stashes.get(args[0])?.isa(target.name);
        const [invocant, moment] = isMethod ? args : [target.name, args[0]];
        return inContext(create(invocant, moment, zone()), want);
      }, options);
    }
    target.sub("new", ([invocant, moment]) => {
      const model = moment ?? invocant;
      return create(
        invocant,
        model instanceof Piece ? model : moment,
        model instanceof Piece ? model.zone : zones.localtime(),
      );
    }, options);
    target.sub("strptime", (args) => this.parse(args), { effects: ["state", "fault", "output"] });
    target.sub("use_locale", () => void (this.clockFormat = "%I:%M:%S %p"), options);
  }

  private parse([invocant, text, format]: Value[]): Piece {
    this.clockFormat = "%I:%M:%S %p";
    const { time, rest } = strptime(toText(text), this.expand(toText(format) || DEFAULT_FORMAT));
    if (rest !== "") {
      this.runtime.warn(`Garbage at end of string in strptime: ${rest}`);
      this.runtime.warn("Perhaps a format flag did not match the actual input?");
    }
    const zone = invocant instanceof Piece ? invocant.zone : UTC;
    return new Piece(epochOf(time, zone), zone, classOf(this.runtime, invocant));
  }

  fields(): void {
    for (const [names, read] of Object.entries(NUMBERS)) {
      this.method(names, ({ time }) => read(time));
    }
    const { names } = this;
    const pick = (given: Value[], usual: readonly Value[], index: number): Value =>
      (given.length > 0 ? given : usual)[index];
    this.method("monname month", ({ time }, args) => pick(args, names.mon, time.month));
    this.method("fullmonth", ({ time }, args) => pick(args, MONTH_NAMES, time.month));
    this.method("wdayname day", ({ time }, args) => pick(args, names.day, time.weekday));
    this.method("fullday", ({ time }, args) => pick(args, DAY_NAMES, time.weekday));
    this.method("yy", ({ time }) => time.year % 100 > 9 ? time.year % 100 : `0${time.year % 100}`);
    this.method("epoch", (piece) => piece.epoch);
    this.method("tzoffset", ({ time }) => new Duration(this.runtime, time.offset));
  }

  settings(): void {
    const { target, separators, names } = this;
    for (const kind of ["date", "time"] as const) {
      target.sub(`${kind}_separator`, ([, separator]) => {
        const before = separators[kind];
        if (separator !== undefined) separators[kind] = toText(separator);
        return before;
      }, { effects: ["state"] });
    }
    for (const kind of ["day", "mon"] as const) {
      target.sub(`${kind}_list`, (args) => {
        const before = [...names[kind]];
        const given = args[0] instanceof Piece ? args.slice(1) : args;
        if (given.length > 0) names[kind] = given;
        return before;
      }, { effects: ["state"] });
    }
  }

  texts(): void {
    const joined = (time: BrokenTime, letters: string, separator: Value): string =>
      Array.from(letters, (letter) => strftime(`%${letter}`, time)).join(toText(separator));
    for (const [names, letters] of Object.entries({ "ymd date": "Ymd", mdy: "mdY", dmy: "dmY" })) {
      this.method(
        names,
        ({ time }, [between]) => joined(time, letters, between ?? this.separators.date),
      );
    }
    this.method(
      "hms time",
      ({ time }, [between]) => joined(time, "HMS", between ?? this.separators.time),
    );
    this.method("datetime", ({ time }, args) => {
      const given = PerlHash.fromPairs(args);
      return joined(time, "Ymd", given.get("date") ?? this.separators.date) +
        toText(given.get("T") ?? "T") +
        joined(time, "HMS", given.get("time") ?? this.separators.time);
    });
    this.method('cdate (""', ({ time }) => clockText(time));
    this.method(
      "strftime",
      ({ time }, [format]) => strftime(this.expand(toText(format ?? DEFAULT_FORMAT)), time),
    );
  }

  arithmetic(): void {
    this.method("add (+", (piece, [seconds]) => {
      if (seconds instanceof Piece) die(`Invalid rhs of addition: ${toText(seconds)}`);
      return piece.later(toFloat(seconds));
    });
    this.method("subtract (-", (piece, [other, isSwapped]) => {
      if (isSwapped) return toFloat(other) - toFloat(clockText(piece.time));
      if (other instanceof Piece) return new Duration(this.runtime, piece.epoch - other.epoch);
      return piece.later(-toFloat(other));
    });
    this.method("compare (<=>", (piece, [other, isSwapped]) => {
      return Math.sign(isSwapped ? epochIn(other) - piece.epoch : piece.epoch - epochIn(other));
    });
    this.method("(cmp", (piece, [other, isSwapped]) => {
      const [own, others] = [clockText(piece.time), toText(other)];
      return isSwapped ? compareText(others, own) : compareText(own, others);
    });
    this.method(
      "add_months",
      (piece, [count]) => piece.with({ month: piece.time.month + toInteger(count) }),
    );
    this.method(
      "add_years",
      (piece, [count]) => piece.with({ month: piece.time.month + Math.trunc(toFloat(count) * 12) }),
    );
    this.method("truncate", (piece, args) => {
      const unit = toText(PerlHash.fromPairs(args).get("to"));
      const truncation = TRUNCATIONS.get(unit) ?? die(`Invalid value of 'to' parameter: ${unit}`);
      return piece.with(truncation(piece.time));
    });
    this.target.overloadFallback();
  }
}

const TIME_PIECE: NativeModule = {
  version: "1.3401",
  exports: ["localtime", "gmtime"],
  tags: { override: ["localtime", "gmtime"] },
  install(target, runtime): void {
    runtime.loader.require("Time/Seconds.pm");
    const installer = new Installer(target, runtime);
    installer.constructors();
    installer.fields();
    installer.settings();
    installer.texts();
    installer.arithmetic();
  },
};

export default TIME_PIECE;
