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

/** The items of `from .. to`, by index, so that a loop over numbers builds no list. */
export class Range {
  readonly length: number;
  private readonly first: Value;
  private readonly texts: string[] | undefined;

  constructor(from: Value, to: Value) {
    if (!isNumericRange(from, to)) {
      this.texts = textRange(toText(from), toText(to));
      this.length = this.texts.length;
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

  get(index: number): Value {
    return this.texts === undefined ? add(this.first, index) : this.texts[index];
  }

  values(): Value[] {
    checkListLength(this.length);
    const values: Value[] = [];
    for (let index = 0; index < this.length; index++) values.push(this.get(index));
    return values;
  }
}

function textRange(from: string, to: string): string[] {
  if (from.length > to.length) return [];
  if (!isCounterText(from)) return [from];
  const texts: string[] = [];
  for (let text = from; text.length <= to.length; text = incrementText(text)) {
    checkListLength(texts.push(text));
    if (text === to) break;
  }
  return texts;
}
