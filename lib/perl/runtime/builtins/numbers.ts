/** The numeric functions, which a class may overload, and `hex` and `oct`. */

import { type Builtin, builtin, type BuiltinTable } from "../builtin.ts";
import { hasWide } from "../characters.ts";
import { toFloat, toNumeric, toText, wholeToNumeric } from "../convert.ts";
import type { Effect } from "../effects.ts";
import { die } from "../errors.ts";
import { fromBigInteger } from "../number_parse.ts";
import { NOT_OVERLOADED, tryBinary, tryUnary } from "../overloads.ts";
import type { Runtime } from "../runtime.ts";
import type { Numeric, Value } from "../value.ts";

const RADIXES = {
  2: { name: "binary", prefix: "0b", digits: /^(?:_?[01])*/ },
  8: { name: "octal", prefix: "0o", digits: /^(?:_?[0-7])*/ },
  16: { name: "hexadecimal", prefix: "0x", digits: /^(?:_?[\da-f])*/i },
};

function parseDigits(runtime: Runtime, text: string, radix: keyof typeof RADIXES): Numeric {
  const { name, prefix, digits: pattern } = RADIXES[radix];
  const found = pattern.exec(text)?.[0] ?? "";
  if (found.length < text.length && (radix !== 8 || /[89]/.test(text[found.length]))) {
    runtime.warnIf("digit", `Illegal ${name} digit '${text[found.length]}' ignored`);
  }
  const digits = `0${found.replaceAll("_", "")}`;
  return digits.length <= 13 ? parseInt(digits, radix) : fromBigInteger(BigInt(prefix + digits));
}

function hex(runtime: Runtime, text: string): Numeric {
  if (hasWide(text)) die("Wide character in hex");
  return parseDigits(runtime, text.replace(/^0?x/i, ""), 16);
}

function oct(runtime: Runtime, text: string): Numeric {
  if (hasWide(text)) die("Wide character in oct");
  const [prefix, letter = "o"] = /^[ \t-\r]*(?:0?([xbo]))?/i.exec(text) ?? [""];
  const digits = text.slice(prefix.length);
  if (/x/i.test(letter)) return parseDigits(runtime, digits, 16);
  return parseDigits(runtime, digits, /b/i.test(letter) ? 2 : 8);
}

function truncate(value: Value): Numeric {
  const numeric = toNumeric(value);
  return typeof numeric === "bigint" ? numeric : wholeToNumeric(Math.trunc(numeric));
}

function int(_: Runtime, value: Value): Value {
  if (typeof value !== "object") return truncate(value);
  const result = tryUnary("int", value);
  return result === NOT_OVERLOADED ? truncate(value) : result;
}

/** A class without `abs` gets it from its comparison and its negation or subtraction. */
function overloadedAbs(value: Value): Value | typeof NOT_OVERLOADED {
  const result = tryUnary("abs", value);
  if (result !== NOT_OVERLOADED) return result;
  const less = tryBinary("<", value, 0);
  const order = less === NOT_OVERLOADED ? tryBinary("<=>", value, 0) : -toFloat(less);
  if (order === NOT_OVERLOADED) return order;
  if (toFloat(order) >= 0) return value;
  const negated = tryUnary("neg", value);
  return negated === NOT_OVERLOADED ? tryBinary("-", 0, value) : negated;
}

function abs(_: Runtime, value: Value): Value {
  const result = typeof value === "object" ? overloadedAbs(value) : NOT_OVERLOADED;
  if (result !== NOT_OVERLOADED) return result;
  const numeric = toNumeric(value);
  if (typeof numeric === "bigint") return numeric < 0n ? -numeric : numeric;
  const magnitude = Math.abs(numeric);
  return Number.isSafeInteger(magnitude) ? wholeToNumeric(magnitude) : magnitude;
}

function sqrt(operand: number): number {
  return operand < 0 ? die(`Can't take sqrt of ${toText(operand)}`) : Math.sqrt(operand);
}

export function naturalLog(operand: number): number {
  return operand <= 0 ? die(`Can't take log of ${toText(operand)}`) : Math.log(operand);
}

function atan2(_: Runtime, y: Value, x: Value): Value {
  const result = tryBinary("atan2", y, x);
  return result === NOT_OVERLOADED ? Math.atan2(toFloat(y), toFloat(x)) : result;
}

function floatFunction(
  name: string,
  compute: (operand: number) => number,
  effects: readonly Effect[] = [],
): Builtin {
  return builtin({
    parameters: ["scalar_"],
    returns: "scalar",
    effects,
    run(_, value): Value {
      const result = typeof value === "object" ? tryUnary(name, value) : NOT_OVERLOADED;
      return result === NOT_OVERLOADED ? compute(toFloat(value)) : result;
    },
  });
}

export const NUMBER_BUILTINS: BuiltinTable = {
  hex: builtin({ parameters: ["string_"], returns: "numeric", run: hex }),
  oct: builtin({ parameters: ["string_"], returns: "numeric", run: oct }),
  int: builtin({ parameters: ["scalar_"], returns: "scalar", run: int }),
  abs: builtin({ parameters: ["scalar_"], returns: "scalar", run: abs }),
  sqrt: floatFunction("sqrt", sqrt, ["fault"]),
  log: floatFunction("log", naturalLog, ["fault"]),
  exp: floatFunction("exp", Math.exp),
  sin: floatFunction("sin", Math.sin),
  cos: floatFunction("cos", Math.cos),
  atan2: builtin({ parameters: ["scalar", "scalar"], returns: "scalar", run: atan2 }),
};
