/** Reading numbers from text, comparing text, and the locale, which is always C. */

import { lowerCase, upperCase } from "../../runtime/builtins/letter_case.ts";
import { compareText } from "../../runtime/characters.ts";
import { toInteger, toNumeric, toText } from "../../runtime/convert.ts";
import { PerlHash } from "../../runtime/hash.ts";
import { fromBigInteger, INT64_MAX, INT64_MIN, UINT64_MAX } from "../../runtime/number_parse.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { LIST, type Numeric, type Value } from "../../runtime/value.ts";
import { type FunctionTable, type ModuleFunction, plain } from "../function_table.ts";

/** A number, and how many characters were left over. */
type Reading = [number: Numeric | undefined, unread: number | undefined];

function readInteger(text: string, base: number): { integer: bigint; unread: number } {
  const [lead, sign] = /^[ \t-\r]*([-+]?)/.exec(text) ?? [""];
  let offset = lead.length;
  if ((base === 0 || base === 16) && /^0x[\da-f]/i.test(text.slice(offset))) {
    base = 16;
    offset += 2;
  } else if (base === 0) base = text[offset] === "0" ? 8 : 10;
  const start = offset;
  let magnitude = 0n;
  for (; parseInt(text.charAt(offset), base) >= 0; offset++) {
    magnitude = magnitude * BigInt(base) + BigInt(parseInt(text[offset], base));
  }
  const unread = text.length - (offset === start ? 0 : offset);
  return { integer: sign === "-" ? -magnitude : magnitude, unread };
}

function readFloat(text: string): Reading {
  const hex = /^\s*([-+]?)0x(?=\.?[\da-f])([\da-f]*)\.?([\da-f]*)(?:p([-+]?\d+))?/i.exec(text);
  if (hex !== null) {
    const [all, sign, whole, fraction, power = "0"] = hex;
    const magnitude = parseInt(whole + fraction, 16) * 2 ** (Number(power) - 4 * fraction.length);
    return [sign === "-" ? -magnitude : magnitude, text.length - all.length];
  }
  const [decimal] =
    /^\s*[-+]?(?:(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|inf(?:inity)?|nan)|/i.exec(text) ?? [""];
  return [Number(toNumeric(decimal)), text.length - decimal.length];
}

function reader(read: (runtime: Runtime, text: string, base: number) => Reading): ModuleFunction {
  return plain((runtime, [text, base], want) => {
    const reading = read(runtime, toText(text), toInteger(base));
    return want === LIST ? reading : reading[0];
  });
}

/** `fit` brings the integer into its C type, whose largest value is `limit`. */
function integerReader(fit: (integer: bigint) => bigint, limit: bigint): ModuleFunction {
  return reader((runtime, text, base) => {
    if (base < 0 || base === 1 || base > 36) {
      runtime.io.setErrno("EINVAL");
      return [undefined, undefined];
    }
    const { integer, unread } = readInteger(text, base);
    if (integer > limit || integer < -limit - 1n) runtime.io.setErrno("ERANGE");
    return [fromBigInteger(fit(integer)), unread];
  });
}

function clampToSigned(integer: bigint): bigint {
  if (integer < INT64_MIN) return INT64_MIN;
  return integer > INT64_MAX ? INT64_MAX : integer;
}

function wrapToUnsigned(integer: bigint): bigint {
  return integer > UINT64_MAX || -integer > UINT64_MAX ? UINT64_MAX : BigInt.asUintN(64, integer);
}

export const STRINGS: FunctionTable = {
  strtod: reader((_, text) => readFloat(text)),
  strtol: integerReader(clampToSigned, INT64_MAX),
  strtoul: integerReader(wrapToUnsigned, UINT64_MAX),
  strstr: plain((_, [whole, part]) => toText(whole).indexOf(toText(part))),
  strcoll: plain((_, [left, right]) => compareText(toText(left), toText(right))),
  strxfrm: plain((_, [text]) => toText(text)),
  tolower: plain((runtime, [text]) => lowerCase(runtime, toText(text))),
  toupper: plain((runtime, [text]) => upperCase(runtime, toText(text))),
};

/** Any other locale fails, as it does on a system where it is not installed. */
const C_LOCALE = /^(?:C|POSIX|C\.utf-?8)$/i;
const locales = new WeakMap<Runtime, string>();

function setLocale(runtime: Runtime, wanted: Value): Value {
  const { environment } = runtime.host;
  const fromEnvironment = environment.get("LC_ALL") || environment.get("LANG") || "C";
  if (wanted === undefined) {
    return locales.get(runtime) ?? (C_LOCALE.test(fromEnvironment) ? fromEnvironment : "C");
  }
  const name = (toText(wanted) || fromEnvironment).replace("POSIX", "C");
  if (!C_LOCALE.test(name)) return undefined;
  locales.set(runtime, name);
  return name;
}

export const LOCALE: FunctionTable = {
  setlocale: plain((runtime, [, name]) => setLocale(runtime, name), { effects: ["state"] }),
  localeconv: plain(() => PerlHash.fromPairs(["decimal_point", "."])),
};
