/** Unicode::UCD, as far as the JavaScript engine has the data. */

import { GENERAL_CATEGORIES, SCRIPTS } from "../../regex/characters/property_names.ts";
import { characterOf, MAX_CODE_POINT } from "../runtime/builtins/code_points.ts";
import { nameOf } from "../runtime/builtins/unicode_names.ts";
import { toText } from "../runtime/convert.ts";
import { die, unsupported } from "../runtime/errors.ts";
import type { Value } from "../runtime/value.ts";
import { VirtualHash } from "../runtime/virtual.ts";
import { moduleOf, plain } from "./function_table.ts";

/** What `charinfo` returns. A field that cannot be known is an error rather than undefined. */
class CharacterFields extends VirtualHash {
  constructor(private readonly fields: Map<string, Value>) {
    super();
  }

  override get(key: string): Value {
    return this.has(key) ? this.fields.get(key) : unsupported(`charinfo's field "${key}"`);
  }

  override set(key: string, value: Value): Value {
    this.fields.set(key, value);
    return value;
  }

  override has(key: string): boolean {
    return this.fields.has(key);
  }

  override delete(key: string): Value {
    const value = this.fields.get(key);
    this.fields.delete(key);
    return value;
  }

  protected override listKeys(): string[] {
    return [...this.fields.keys()];
  }
}

function codeFrom(value: Value): number {
  const text = toText(value);
  const digits = /^(?:U\+|0x)?([\da-f]+)$/i.exec(text)?.[1] ??
    die(`Unicode::UCD: unknown code '${text}'`);
  return parseInt(digits, /^[1-9]\d*$/.test(text) ? 10 : 16);
}

function spellings(table: string): string[] {
  return table.trim().split(/\s/).map((entry) => entry.split(",")[0]);
}

function valueAt(code: number, property: string, values: readonly string[]): string | undefined {
  if (code > MAX_CODE_POINT) return undefined;
  const character = String.fromCodePoint(code);
  return values.find((value) => new RegExp(`\\p{${property}=${value}}`, "u").test(character));
}

function scriptOf(code: number): string {
  return valueAt(code, "Script", spellings(SCRIPTS)) ?? "Unknown";
}

function describe(code: number): CharacterFields | undefined {
  const categories = spellings(GENERAL_CATEGORIES).filter((name) => /^.[a-z]$/.test(name));
  const category = valueAt(code, "General_Category", categories) ?? "Cn";
  if (category === "Cn") return undefined;
  return new CharacterFields(
    new Map([
      ["code", code.toString(16).toUpperCase().padStart(4, "0")],
      ["name", category === "Cc" ? "<control>" : nameOf(code) ?? ""],
      ["category", category],
      ["script", scriptOf(code)],
    ]),
  );
}

/** Unicode lists the digits of each script from 0 to 9 in a row. */
function digitValue(digit: string): number {
  const code = digit.codePointAt(0) as number;
  let first = code;
  while (/\p{Nd}/u.test(characterOf(first - 1))) first--;
  return (code - first) % 10;
}

function numberIn(text: string): Value {
  if (/^[\p{Nl}\p{No}\p{Script=Han}]$/u.test(text)) {
    unsupported("num of a numeral that is no digit");
  }
  if (!/^\p{Nd}+$/u.test(text)) return undefined;
  const digits = [...text];
  const zeros = new Set(digits.map((digit) => Number(digit.codePointAt(0)) - digitValue(digit)));
  return zeros.size === 1 ? Number(digits.map(digitValue).join("")) : undefined;
}

export default moduleOf({
  charinfo: plain((_, [code]) => describe(codeFrom(code))),
  charscript: plain((_, [code]) => scriptOf(codeFrom(code))),
  num: plain((_, [text]) => numberIn(toText(text))),
}, { version: "0.78" });
