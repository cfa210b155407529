import { toInteger, toText } from "./convert.ts";
import { checkListLength, checkStringLength } from "./limits.ts";
import { NOT_OVERLOADED, tryBinary } from "./overloads.ts";
import type { Value } from "./value.ts";

/** `.` where a class may overload it. */
export function concatenate(left: Value, right: Value): Value {
  const result = tryBinary(".", left, right);
  return result === NOT_OVERLOADED ? toText(left) + toText(right) : result;
}

function timesOf(count: Value): number {
  const times = toInteger(count);
  return times > 0 && times < Infinity ? times : 0;
}

export function repeatText(text: Value, count: Value): Value {
  const result = tryBinary("x", text, count);
  if (result !== NOT_OVERLOADED) return result;
  const [unit, times] = [toText(text), timesOf(count)];
  checkStringLength(unit.length * times);
  return unit === "" ? "" : unit.repeat(times);
}

export function repeatList(items: readonly Value[], count: Value): Value[] {
  const length = items.length * timesOf(count);
  checkListLength(length);
  const repeated: Value[] = [];
  for (let index = 0; index < length; index++) repeated.push(items[index % items.length]);
  return repeated;
}
