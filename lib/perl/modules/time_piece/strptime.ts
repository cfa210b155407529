/** Reads a date by a format. Input that ends early is accepted: the other fields keep their defaults. */

import {
  breakDown,
  DAY_NAMES,
  HOUR,
  MONTH_NAMES,
  UTC,
  type WallTime,
} from "../../runtime/builtins/time/calendar.ts";
import { die } from "../../runtime/errors.ts";

const COMPOSITES: Readonly<Record<string, string>> = {
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  R: "%H:%M",
  T: "%H:%M:%S",
  n: " ",
  t: " ",
};

type Fields = { -readonly [Name in keyof WallTime]: number };

export interface ParsedTime {
  /** In UTC if the text had an offset. Fields may lie beyond their range. */
  readonly time: WallTime;
  /** What is left of the text. */
  readonly rest: string;
}

export function strptime(text: string, format: string): ParsedTime {
  const parser = new DateParser(text);
  parser.follow(format.replace(/%(.)/gs, (whole, letter: string) => COMPOSITES[letter] ?? whole));
  return parser;
}

function fail(): never {
  return die("Error parsing time");
}

class DateParser implements ParsedTime {
  readonly time: Fields = { year: 1970, month: 0, day: 1, hour: 0, minute: 0, second: 0 };
  private offset = 0;

  constructor(public rest: string) {}

  follow(format: string): void {
    for (const [token, letter] of format.matchAll(/%[EO]?(.)|./gs)) {
      if (this.rest === "") break;
      if (letter !== undefined && letter !== "%") this.convert(letter);
      else if (/\s/.test(token)) this.rest = this.rest.trimStart();
      else if (this.rest[0] === token[0]) this.rest = this.rest.slice(1);
      else fail();
    }
    this.time.second -= this.offset;
  }

  private convert(letter: string): void {
    const { time } = this;
    switch (letter) {
      case "Y":
        time.year = this.number(4, 1900, 9999) ?? time.year;
        break;
      case "C":
        time.year = (this.number(2, 19, 99) ?? 19) * 100;
        break;
      case "y":
        time.year = 1969 + ((this.number(2, 0, 99) ?? 70) + 31) % 100;
        break;
      case "m":
        time.month = (this.number(2, 1, 12) ?? time.month + 1) - 1;
        break;
      case "b":
      case "B":
      case "h":
        time.month = this.name(MONTH_NAMES);
        break;
      case "d":
      case "e":
        time.day = this.number(2, 0, 31) ?? time.day;
        break;
      case "j":
        time.month = 0;
        time.day = this.number(3, 1, 366) ?? 1;
        break;
      case "s":
        Object.assign(time, breakDown(Number(this.take(/^-?\d{1,15}/)), UTC));
        break;
      default:
        this.convertClock(letter);
    }
  }

  private convertClock(letter: string): void {
    const { time } = this;
    switch (letter) {
      case "H":
      case "k":
        time.hour = this.number(2, 0, 23) ?? time.hour;
        break;
      case "I":
      case "l":
        time.hour = this.number(2, 0, 12) ?? time.hour;
        break;
      case "p":
      case "P":
        if (time.hour > 12) fail();
        time.hour = time.hour % 12 + 12 * this.name(["AM", "PM"]);
        break;
      case "M":
        time.minute = this.number(2, 0, 59) ?? time.minute;
        break;
      case "S":
        time.second = this.number(2, 0, 59) ?? time.second;
        break;
      case "z":
        this.offset = offsetInSeconds(this.take(/^[+-]\d\d:?\d\d/));
        break;
      default:
        this.skip(letter);
    }
  }

  /** These say nothing that the other fields do not. An unknown letter reads nothing. */
  private skip(letter: string): void {
    if ("aA".includes(letter)) this.name(DAY_NAMES);
    else if ("uw".includes(letter)) this.number(1, 0, 7);
    else if ("UVW".includes(letter)) this.number(2, 0, 53);
    else if (letter === "Z") this.take(/^(?:GMT|UTC)/);
  }

  private take(token: RegExp): string {
    const [found] = token.exec(this.rest) ?? fail();
    this.rest = this.rest.slice(found.length);
    return found;
  }

  /** Undefined at white space, where Time::Piece leaves the field unset. */
  private number(digits: number, lowest: number, highest: number): number | undefined {
    if (/^\s/.test(this.rest)) return undefined;
    const [found] = /^\d+/.exec(this.rest.slice(0, digits)) ?? fail();
    this.rest = this.rest.slice(found.length);
    const number = Number(found);
    return number >= lowest && number <= highest ? number : fail();
  }

  /** The index of the name that comes next, in full or as its first three letters. */
  private name(names: readonly string[]): number {
    const rest = this.rest.toLowerCase();
    const index = names.findIndex((name) => rest.startsWith(name.slice(0, 3).toLowerCase()));
    if (index < 0) fail();
    const name = names[index].toLowerCase();
    this.rest = this.rest.slice(rest.startsWith(name) ? name.length : 3);
    return index;
  }
}

function offsetInSeconds(written: string): number {
  const seconds = Number(written.slice(1, 3)) * HOUR + Number(written.slice(-2)) * 60;
  return written.startsWith("-") ? -seconds : seconds;
}
