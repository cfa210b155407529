/** The order in which pl shows the keys of a hash. */

import { compareText } from "../../perl/runtime/characters.ts";
import { isTrue } from "../../perl/runtime/convert.ts";
import { parseNumber } from "../../perl/runtime/number_parse.ts";
import type { Numeric } from "../../perl/runtime/value.ts";
import type { Session } from "../session.ts";

const BARE_HEX = /^[\da-f]+$/i;
const DECIMAL = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
const PREFIXED = /^[+-]?0(?:x[\da-f]+|b[01]+)$/i;
const OCTAL = /^[+-]?0[0-7]+$/;

/** By value if every key is a number and no two are equal, and otherwise as text. */
export function sortKeys(session: Session, keys: readonly string[]): string[] {
  const valueOf = chooseReading(session, keys);
  if (valueOf !== undefined) {
    const entries = keys.map((key) => ({ key, value: valueOf(key) }));
    entries.sort((left, right) => compare(left.value, right.value));
    const hasTie = entries.some(({ value }, index) =>
      index > 0 && compare(value, entries[index - 1].value) === 0
    );
    if (!hasTie) return entries.map(({ key }) => key);
  }
  return [...keys].sort(compareText);
}

function compare(left: Numeric, right: Numeric): number {
  return left < right ? -1 : Number(left > right);
}

function chooseReading(
  session: Session,
  keys: readonly string[],
): ((key: string) => Numeric) | undefined {
  if (isTrue(session.glob("T").scalar.get())) return undefined;
  const allowsHex = isTrue(session.glob("H").scalar.get() ?? true);
  if (allowsHex && keys.every((key) => BARE_HEX.test(key))) return hexValue;
  if (keys.every((key) => DECIMAL.test(key))) return parseNumber;
  return keys.every((key) => DECIMAL.test(key) || PREFIXED.test(key)) ? literalValue : undefined;
}

function hexValue(key: string): Numeric {
  const exactDigits = 13;
  return key.length <= exactDigits ? parseInt(key, 16) : BigInt(`0x${key}`);
}

/** As Perl reads a number in source. */
function literalValue(key: string): Numeric {
  if (!PREFIXED.test(key) && !OCTAL.test(key)) return parseNumber(key);
  const magnitude = BigInt(key.replace(/^[+-]/, "").replace(/^0(?=\d)/, "0o"));
  return key.startsWith("-") ? -magnitude : magnitude;
}
