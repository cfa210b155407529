/** Builds `OUTPUT` from the matches that `findMatches` has just found. Each returns its length. */

import {
  INPUT,
  MAX_OUTPUT,
  NO_ROOM,
  OUTPUT,
  PART_SIZE,
  SPANS,
  TEMPLATE,
} from "../lib/text/kernels/layout.ts";
import { recordSize, startOfLine } from "./search.ts";

/** Returns the new length of the output. Once that is too great, nothing more is written. */
export function append(length: i32, source: i32, count: i32): i32 {
  if (length + count > MAX_OUTPUT) return MAX_OUTPUT + 1;
  let done = 0;
  do {
    v128.store(length + done, v128.load(source + done), OUTPUT);
    v128.store(length + done, v128.load(source + done, 16), OUTPUT + 16);
    done += 32;
  } while (done < count);
  return length + count;
}

function appendInput(length: i32, from: i32, to: i32): i32 {
  return append(length, INPUT + from, to - from);
}

/** The lines that have a match; or with `inverse`, those that have none. */
export function keepLines(matchCount: i32, lineCount: i32, inverse: bool): i32 {
  let length = 0;
  let passed = 0;
  for (let index = 0; index < matchCount; index++) {
    const line = load<i32>(index * recordSize(), SPANS);
    const start = startOfLine(line);
    const end = startOfLine(line + 1);
    length = inverse ? appendInput(length, passed, start) : appendInput(length, start, end);
    passed = end;
  }
  return inverse ? appendInput(length, passed, startOfLine(lineCount)) : length;
}

/** The lines with the template, which takes `size` bytes, in the place of each match. */
export function fillTemplate(matchCount: i32, lineCount: i32, size: i32): i32 {
  let length = 0;
  let passed = 0;
  for (let index = 0; index < matchCount; index++) {
    const groups = SPANS + index * recordSize() + 4;
    length = appendInput(length, passed, load<i32>(groups));
    for (let address = TEMPLATE; address < TEMPLATE + size;) {
      const part = load<i32>(address);
      address += PART_SIZE;
      if (part < 0) {
        length = append(length, address, -part);
        address -= part;
      } else {
        length = appendInput(length, load<i32>(groups + 8 * part), load<i32>(groups + 8 * part, 4));
      }
    }
    passed = load<i32>(groups, 4);
  }
  length = appendInput(length, passed, startOfLine(lineCount));
  return length > MAX_OUTPUT ? NO_ROOM : length;
}
