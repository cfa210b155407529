/** Finds the matches of a program in each line, and uses its hints to try as few places as it can. */

import {
  FIRST_OPERAND,
  FIRST_STEP,
  INPUT,
  LINE_STARTS,
  MAX_SPAN_BYTES,
  NO_ROOM,
  OPENING_HINT,
  REGISTERS,
  RUN_HINT,
  SECOND_OPERAND,
  SHAPE_HINT,
  SPANS,
  STEP_DATA,
  STEP_SIZE,
  TAIL_HINT,
  TEXT_HINT,
  THIRD_OPERAND,
} from "../lib/text/kernels/layout.ts";
import { NEWLINE } from "./delimiters.ts";
import { enterLine, FAILED, forbidEnd, hasTextAt, matchedGroups, matchFrom } from "./matcher.ts";
import { outsiders, runEnd, runStart } from "./sets.ts";

const SPANS_END = SPANS + MAX_SPAN_BYTES;

/** Where the next match is written. */
let nextRecord = 0;

export function startOfLine(line: i32): i32 {
  return load<i32>(4 * line, LINE_STARTS);
}

/** The bytes that one match takes in `SPANS`. */
export function recordSize(): i32 {
  return 12 + 8 * load<i32>(SHAPE_HINT, SECOND_OPERAND);
}

/** The first offset from `from` on where a match could start. Past `last` if there is none up to it. */
function nextOpening(from: i32, last: i32): i32 {
  for (; from <= last; from += 16) {
    const first = outsiders(OPENING_HINT, v128.load(from, INPUT));
    const second = outsiders(OPENING_HINT + STEP_SIZE, v128.load(from, INPUT + 1));
    const third = outsiders(OPENING_HINT + 2 * STEP_SIZE, v128.load(from, INPUT + 2));
    const fits = i8x16.bitmask(v128.or(first, v128.or(second, third))) ^ 0xffff;
    if (fits !== 0) return from + ctz(fits);
  }
  return from;
}

/** The same for the hinted text, which is first known by three of its bytes. */
export function nextText(from: i32, last: i32): i32 {
  const end = load<i32>(TEXT_HINT, FIRST_OPERAND) - 1;
  const middle = (end + 1) >> 1;
  const firstByte = v128.load8_splat(TEXT_HINT, STEP_DATA);
  const middleByte = v128.load8_splat(TEXT_HINT + middle, STEP_DATA);
  const endByte = v128.load8_splat(TEXT_HINT + end, STEP_DATA);
  for (; from <= last; from += 16) {
    const hasFirst = i8x16.eq(v128.load(from, INPUT), firstByte);
    const hasMiddle = i8x16.eq(v128.load(from + middle, INPUT), middleByte);
    const hasEnd = i8x16.eq(v128.load(from + end, INPUT), endByte);
    let fits = i8x16.bitmask(v128.and(hasFirst, v128.and(hasMiddle, hasEnd)));
    for (; fits !== 0; fits &= fits - 1) {
      if (hasTextAt(TEXT_HINT, from + ctz(fits))) return from + ctz(fits);
    }
  }
  return from;
}

function record(line: i32, start: i32, end: i32): void {
  const address = nextRecord;
  const size = recordSize();
  store<i32>(address, line);
  store<i32>(address, start, 4);
  store<i32>(address, end, 8);
  for (let pair = 8; pair < size - 4; pair += 8) {
    const tookPart = (matchedGroups >> (pair >> 3) & 1) !== 0;
    store<i64>(address + pair, tookPart ? load<i64>(pair, REGISTERS) : -1, 4);
  }
  nextRecord = address + size;
}

/** Where the line's newline is, or would be. */
function newlineOf(line: i32): i32 {
  const after = startOfLine(line + 1);
  return after - i32(load<u8>(after - 1, INPUT) === NEWLINE);
}

/** No match starts before `from`. */
function searchLine(line: i32, from: i32, chomps: bool, isGlobal: bool): void {
  const start = startOfLine(line);
  const newlineAt = newlineOf(line);
  const end = chomps ? newlineAt : startOfLine(line + 1);
  const last = load<bool>(SHAPE_HINT, FIRST_OPERAND) ? start : end;
  if (load<bool>(TAIL_HINT, FIRST_OPERAND)) from = runStart(TAIL_HINT, newlineAt, from);
  enterLine(start, end);
  while ((from = nextOpening(from, last)) <= last && nextRecord < SPANS_END) {
    const matchEnd = matchFrom(FIRST_STEP, from, 0);
    if (matchEnd === FAILED) {
      from = 1 + (load<bool>(RUN_HINT, FIRST_OPERAND) ? runEnd(RUN_HINT, from, end) : from);
      continue;
    }
    record(line, from, matchEnd);
    if (!isGlobal) return;
    if (matchEnd === from) forbidEnd(matchEnd);
    from = matchEnd;
  }
}

/** For a pattern that is the hinted text and no more, so that to find that is to match. */
function searchForText(length: i32, isGlobal: bool): void {
  const textLength = load<i32>(TEXT_HINT, FIRST_OPERAND);
  let line = 0;
  for (let found = nextText(0, length); found + textLength <= length;) {
    while (startOfLine(line + 1) <= found) line++;
    record(line, found, found + textLength);
    found = nextText(isGlobal ? found + textLength : startOfLine(line + 1), length);
  }
}

function searchLines(lineCount: i32, chomps: bool, isGlobal: bool): void {
  const length = startOfLine(lineCount);
  const hasText = load<i32>(TEXT_HINT, FIRST_OPERAND) > 0;
  const textOpensMatch = load<bool>(TEXT_HINT, SECOND_OPERAND);
  const isAnchored = load<bool>(SHAPE_HINT, FIRST_OPERAND) || load<bool>(TAIL_HINT, FIRST_OPERAND);
  for (let line = 0; line < lineCount; line++) {
    let found = startOfLine(line);
    if (hasText) found = nextText(found, length);
    else if (!isAnchored) found = nextOpening(found, length);
    if (found >= length) break;
    while (startOfLine(line + 1) <= found) line++;
    searchLine(line, hasText && !textOpensMatch ? startOfLine(line) : found, chomps, isGlobal);
  }
}

/** Needs `LINE_STARTS`. Fills `SPANS`, and returns the number of matches. */
export function findMatches(lineCount: i32, chomps: bool, isGlobal: bool): i32 {
  nextRecord = SPANS;
  if (load<bool>(TEXT_HINT, THIRD_OPERAND)) searchForText(startOfLine(lineCount), isGlobal);
  else searchLines(lineCount, chomps, isGlobal);
  return nextRecord < SPANS_END ? (nextRecord - SPANS) / recordSize() : NO_ROOM;
}
