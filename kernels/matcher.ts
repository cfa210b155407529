/** Runs a matching program at one place in a line. A program has no loops, so the stack stays short. */

import {
  ACCEPT,
  AT_BOUNDARY,
  AT_END,
  AT_LINE_END,
  AT_START,
  EITHER,
  FIRST_OPERAND,
  GREEDY,
  INPUT,
  JUMP,
  LAZY,
  ONE,
  REGISTERS,
  RUN,
  SAVE,
  SECOND_OPERAND,
  STEP_DATA,
  STEP_SIZE,
  TEXT,
  THIRD_OPERAND,
} from "../lib/text/kernels/layout.ts";
import { NEWLINE } from "./delimiters.ts";
import { hasByteAt, runEnd } from "./sets.ts";

export const FAILED = -1;

let lineStart = 0;
let lineEnd = 0;
/** After an empty match, the next may not end at the same place. */
let forbiddenEnd = FAILED;
/** A bit for each group that took part in the last match. */
export let matchedGroups = 0;

export function enterLine(start: i32, end: i32): void {
  lineStart = start;
  lineEnd = end;
  forbiddenEnd = FAILED;
}

export function forbidEnd(offset: i32): void {
  forbiddenEnd = offset;
}

export function hasTextAt(step: i32, offset: i32): bool {
  const differences = i8x16.ne(v128.load(offset, INPUT), v128.load(step, STEP_DATA));
  return ctz(i8x16.bitmask(differences)) >= load<i32>(step, FIRST_OPERAND);
}

function isBoundary(step: i32, at: i32): bool {
  return (at > lineStart && hasByteAt(step, at - 1)) !== (at < lineEnd && hasByteAt(step, at));
}

/** Returns where the match ends. `groups` has a bit for each group that has been passed. */
export function matchFrom(step: i32, at: i32, groups: i32): i32 {
  for (; load<i32>(step) !== ACCEPT; step += STEP_SIZE) {
    const operand = load<i32>(step, FIRST_OPERAND);
    switch (load<i32>(step)) {
      case TEXT:
        if (at + operand > lineEnd || !hasTextAt(step, at)) return FAILED;
        at += operand;
        break;
      case ONE:
        if (at >= lineEnd || !hasByteAt(step, at)) return FAILED;
        at++;
        break;
      case RUN: {
        const longest = runEnd(step, at, min(at + load<i32>(step, SECOND_OPERAND), lineEnd));
        if (longest < at + operand) return FAILED;
        const manner = load<i32>(step, THIRD_OPERAND);
        if (manner === GREEDY) return tryEach(step + STEP_SIZE, longest, at + operand, -1, groups);
        if (manner === LAZY) return tryEach(step + STEP_SIZE, at + operand, longest, 1, groups);
        at = longest;
        break;
      }
      case SAVE:
        store<i32>(4 * operand, at, REGISTERS);
        groups |= 1 << (operand >> 1);
        break;
      case EITHER: {
        const end = matchFrom(step + STEP_SIZE, at, groups);
        if (end !== FAILED) return end;
        step = operand - STEP_SIZE;
        break;
      }
      case JUMP:
        step = operand - STEP_SIZE;
        break;
      case AT_START:
        if (at !== lineStart) return FAILED;
        break;
      case AT_END:
        if (at !== lineEnd) return FAILED;
        break;
      case AT_LINE_END:
        if (at !== lineEnd && load<u8>(at, INPUT) !== NEWLINE) return FAILED;
        break;
      case AT_BOUNDARY:
        if (i32(isBoundary(step, at)) !== operand) return FAILED;
        break;
    }
  }
  matchedGroups = groups;
  return at === forbiddenEnd ? FAILED : at;
}

/** Tries the rest of the program at each offset from `first` to `last`. */
function tryEach(rest: i32, first: i32, last: i32, stride: i32, groups: i32): i32 {
  let next = rest;
  while (load<i32>(next) === SAVE) next += STEP_SIZE;
  const needsText = load<i32>(next) === TEXT;
  const firstByte = load<u8>(next, STEP_DATA);
  for (let at = first; at !== last + stride; at += stride) {
    if (needsText && load<u8>(at, INPUT) !== firstByte) continue;
    const end = matchFrom(rest, at, groups);
    if (end !== FAILED) return end;
  }
  return FAILED;
}
