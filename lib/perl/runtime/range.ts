import { add, incrementText, isCounterText } from "./arithmetic.ts";
import { toBigInteger, toFloat, toInteger, toText } from "./convert.ts";
import { die } from "./errors.ts";
import { checkListLength } from "./limits.ts";
import { fromBigInteger, INTEGER_LIMIT, looksLikeNumber } from "./number_parse.ts";
import type { Value } from "./value.ts";

function isNumericRange(from: Value, to: Value): boolean {
  if (typeof from !== "string") {
    return from !== undefined || typeof to !== "string" || looksLikeNumber(to);
  }
  if (typeof to !== "string" && to !== undefined) return true;
  const isPadded = from.length > 1 && from[0] === "0";
  return !isPadded && looksLikeNumber(from) && (to === undefined || looksLikeNumber(to));
}

/** The items of `from .. to`, by index, so that a loop over them builds no list. */
export class Range {
  readonly length: number;
  private readonly first: Value;
  /** In a range of texts, the one that `get` last gave, and its index. */
  private text: string | undefined;
  private textIndex = 0;

  constructor(from: Value, to: Value) {
    if (!isNumericRange(from, to)) {
      this.text = toText(from);
      this.length = countTexts(this.text, toText(to));
      return;
    }
    const [first, last] = [toInteger(from), toInteger(to)];
    if (Math.abs(first) < INTEGER_LIMIT && Math.abs(last) < INTEGER_LIMIT) {
      this.first = first;
      this.length = last - first + 1;
      return;
    }
    if (Math.max(Math.abs(toFloat(from)), Math.abs(toFloat(to))) > 2 ** 63) {
      die("Range iterator outside integer range");
    }
    this.first = fromBigInteger(toBigInteger(from));
    this.length = Number(toBigInteger(to) - toBigInteger(from)) + 1;
  }

  /** `index` may not go down from one call to the next. */
  get(index: number): Value {
    if (index >= this.length) return undefined;
    if (this.text === undefined) return add(this.first, index);
    for (; this.textIndex < index; this.textIndex++) this.text = incrementText(this.text);
    return this.text;
  }

  values(): Value[] {
    checkListLength(this.length);
    const values: Value[] = [];
    for (let index = 0; index < this.length; index++) values.push(this.get(index));
    return values;
  }
}

/** The last text as long as this one that `++` leads to: `zZ9` for `aB1`. */
function lastOfLength(text: string): string {
  return text.replace(/[a-z]/g, "z").replace(/[A-Z]/g, "Z").replace(/\d/g, "9");
}

/** The steps from one text to another of the same form. */
function distance(from: string, to: string): number {
  let steps = 0;
  for (let index = 0; index < from.length; index++) {
    const radix = from[index] <= "9" ? 10 : 26;
    steps = steps * radix + to.charCodeAt(index) - from.charCodeAt(index);
  }
  return steps;
}

/** The range ends at `to`, or else with the last text that is no longer than it. */
function countTexts(from: string, to: string): number {
  if (from.length > to.length) return 0;
  if (!isCounterText(from)) return 1;
  let count = 0;
  for (let first = from; first.length <= to.length; first = incrementText(lastOfLength(first))) {
    const last = lastOfLength(first);
    const reachesEnd = last === lastOfLength(to) && first <= to;
    count += distance(first, reachesEnd ? to : last) + 1;
  }
  return count;
}
