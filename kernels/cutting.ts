/** `--cut`: some fields of each line that `findFields` has just split. */

import {
  FIRST_SPANS,
  INPUT,
  MAX_OUTPUT,
  NO_ROOM,
  OUTPUT,
  PROGRAM,
  SPANS,
  TEMPLATE,
} from "../lib/text/kernels/layout.ts";
import { append } from "./copying.ts";
import { NEWLINE } from "./delimiters.ts";

/** Whether the white space beside a separator belongs to it. */
let trimsFields = false;
/** The places in `SPANS` of the line's first and last field. */
let first = 0;
let last = 0;

function isSpaceAt(offset: i32): bool {
  const byte = load<u8>(offset, INPUT);
  return byte === 32 || (byte >= 9 && byte <= 13);
}

function fieldStart(place: i32, end: i32): i32 {
  let start = load<i32>(4 * place, SPANS);
  while (trimsFields && place > first && start < end && isSpaceAt(start)) start++;
  return start;
}

function fieldEnd(place: i32): i32 {
  const start = load<i32>(4 * place, SPANS);
  let end = load<i32>(4 * place, SPANS + 4);
  while (trimsFields && place < last && start < end && isSpaceAt(end - 1)) end--;
  return end;
}

function isEmpty(place: i32): bool {
  const end = fieldEnd(place);
  return fieldStart(place, end) === end;
}

/**
 * `PROGRAM` holds the indexes of the fields, from 0 or from the end, and `TEMPLATE` what joins them.
 * A line whose fields are all empty becomes empty. Returns the length of `OUTPUT`.
 */
export function cutFields(
  lineCount: i32,
  indexCount: i32,
  jointLength: i32,
  trims: bool,
  keepsEmptyEnd: bool,
): i32 {
  let length = 0;
  trimsFields = trims;
  for (let line = 0; line < lineCount && length < MAX_OUTPUT; line++) {
    first = load<i32>(4 * line, FIRST_SPANS);
    last = load<i32>(4 * line, FIRST_SPANS + 4) - 2;
    let lastFull = last;
    while (lastFull >= first && isEmpty(lastFull)) lastFull -= 2;
    const after = 2 + (keepsEmptyEnd ? last : lastFull);
    for (let column = 0; lastFull >= first && column < indexCount; column++) {
      if (column > 0) length = append(length, TEMPLATE, jointLength);
      const index = load<i32>(4 * column, PROGRAM);
      const place = 2 * index + (index < 0 ? after : first);
      if (place < first || place >= after) continue;
      const end = fieldEnd(place);
      const start = fieldStart(place, end);
      length = append(length, INPUT + start, end - start);
    }
    store<u8>(length++, NEWLINE, OUTPUT);
  }
  return length < MAX_OUTPUT ? length : NO_ROOM;
}
