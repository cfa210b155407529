import type { Numeric } from "./value.ts";

/** From here up, an integer is a `bigint`. */
export const INTEGER_LIMIT = 1e15;
export const INT64_MIN = -(2n ** 63n);
export const INT64_MAX = 2n ** 63n - 1n;
export const UINT64_MAX = 2n ** 64n - 1n;

/** An exact integer in its proper form: a number when small, a float when beyond 64 bits. */
export function fromBigInteger(integer: bigint): Numeric {
  const approximate = Number(integer);
  if (Math.abs(approximate) < INTEGER_LIMIT) return approximate;
  return integer >= INT64_MIN && integer <= UINT64_MAX ? integer : approximate;
}

const ZERO = 48;
const DOT = 46;
const LETTER_E = 101;

/** The number at the start of a string, or 0. */
export function parseNumber(text: string): Numeric {
  // Up to 15 digits and their power of ten are exact floats, so one division rounds correctly.
  let digits = 0;
  let scale = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= ZERO && code <= ZERO + 9 && index < 15) {
      digits = digits * 10 + (code - ZERO);
      scale *= 10;
    } else if (code === DOT && scale === 0) scale = 1;
    else if (index > 0 && index < 15 && (code | 32) !== LETTER_E) break;
    else return parseAnyNumber(text);
  }
  return scale > 1 ? digits / scale : digits;
}

const SPACE = "[ \\t\\n\\r\\f\\v]*";
const DECIMAL = "(?:\\d+\\.?\\d*|\\.\\d+)(?:e[+-]?\\d+)?";
const LEADING_NUMBER = new RegExp(`^${SPACE}([+-]?)(${DECIMAL}|inf|nan)`, "i");
const WHOLE_NUMBER = new RegExp(`^${SPACE}[+-]?(?:${DECIMAL}|inf(?:inity)?|nan)${SPACE}$`, "i");

function parseAnyNumber(text: string): Numeric {
  const found = LEADING_NUMBER.exec(text);
  if (found === null) return 0;
  const [, sign, magnitude] = found;
  const float = /^i/i.test(magnitude) ? Infinity : Number(magnitude);
  if (float >= INTEGER_LIMIT && /^\d+$/.test(magnitude)) {
    return fromBigInteger(sign === "-" ? -BigInt(magnitude) : BigInt(magnitude));
  }
  return sign === "-" ? 0 - float : float;
}

export function looksLikeNumber(text: string): boolean {
  return WHOLE_NUMBER.test(text) || text === "0 but true";
}
