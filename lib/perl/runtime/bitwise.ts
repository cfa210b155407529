import type { Operator } from "./arithmetic.ts";
import { toInteger, toText, toUnsigned } from "./convert.ts";
import { fromBigInteger } from "./number_parse.ts";
import { applyBinary, NOT_OVERLOADED, tryUnary } from "./overloads.ts";
import type { Value } from "./value.ts";

/** What the operands are taken for: `either` lets two strings make a string operation. */
export type Operands = "numbers" | "strings" | "either";

type Bitwise = "&" | "|" | "^";

const ON_WORDS: Readonly<Record<Bitwise, (left: number, right: number) => number>> = {
  "&": (left, right) => left & right,
  "|": (left, right) => left | right,
  "^": (left, right) => left ^ right,
};

const ON_INTEGERS: Readonly<Record<Bitwise, (left: bigint, right: bigint) => bigint>> = {
  "&": (left, right) => left & right,
  "|": (left, right) => left | right,
  "^": (left, right) => left ^ right,
};

function isWord(value: Value): value is number {
  return typeof value === "number" && value >>> 0 === value;
}

function isStringOperand(value: Value): boolean {
  return typeof value === "string" || value === undefined;
}

export function bitwiseOperator(symbol: Bitwise, operands: Operands): Operator {
  const onWords = ON_WORDS[symbol];
  return (left, right) => {
    if (operands !== "strings" && isWord(left) && isWord(right)) return onWords(left, right) >>> 0;
    const result = applyBinary(operands === "strings" ? `${symbol}.` : symbol, left, right);
    if (result !== NOT_OVERLOADED) return result;
    const areStrings = isStringOperand(left) && isStringOperand(right);
    if (operands === "strings" || (operands === "either" && areStrings)) {
      return combineStrings(symbol, toText(left), toText(right));
    }
    return fromBigInteger(ON_INTEGERS[symbol](toUnsigned(left), toUnsigned(right)));
  };
}

function combineStrings(symbol: Bitwise, left: string, right: string): string {
  const length = (symbol === "&" ? Math.min : Math.max)(left.length, right.length);
  let result = "";
  for (let index = 0; index < length; index++) {
    // Past the end a code is NaN, which these operators read as 0.
    result += String.fromCharCode(
      ON_WORDS[symbol](left.charCodeAt(index), right.charCodeAt(index)),
    );
  }
  return result;
}

export function complement(operand: Value, operands: Operands): Value {
  const result = tryUnary(operands === "strings" ? "~." : "~", operand);
  if (result !== NOT_OVERLOADED) return result;
  if (operands === "strings" || (operands === "either" && typeof operand === "string")) {
    return toText(operand).replace(
      /[^]/g,
      (byte) => String.fromCharCode(~byte.charCodeAt(0) & 255),
    );
  }
  return fromBigInteger(BigInt.asUintN(64, ~toUnsigned(operand)));
}

function shift(symbol: "<<" | ">>", left: Value, right: Value): Value {
  const result = applyBinary(symbol, left, right);
  if (result !== NOT_OVERLOADED) return result;
  const places = symbol === "<<" ? toInteger(right) : -toInteger(right);
  if (Math.abs(places) >= 64) return 0;
  return fromBigInteger(BigInt.asUintN(64, toUnsigned(left) << BigInt(places)));
}

export function shiftLeft(left: Value, right: Value): Value {
  return isWord(left) && isWord(right) && right < 18
    ? left * (1 << right)
    : shift("<<", left, right);
}

export function shiftRight(left: Value, right: Value): Value {
  return isWord(left) && isWord(right) && right < 32 ? left >>> right : shift(">>", left, right);
}
