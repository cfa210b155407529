/** Number literals and version strings. */

import type { Expression, NumberLiteral, StringLiteral } from "./ast.ts";
import { characterOf } from "./escapes.ts";
import { stringNode } from "./nodes.ts";
import type { Parser } from "./parser.ts";

const DOTTED_VERSION = /\d[\d_]*(?:\.\d[\d_]*){2,}/y;
const DECIMAL = /[\d_]*(?:\.(?!\.)[\d_]*)?(?:[eE][+-]?_*\d[\d_]*)?/y;
const WITH_RADIX =
  /0(?:[xX]([\da-fA-F_]*)|[bB]([\d_]*)|(?:[oO]|(?=[\d_]))([\d_]+))(?:(?:\.([\da-fA-F_]*))?[pP]([+-]?\d+))?/y;
const FIRST_BIGINT = 1e15;
const UINT64_LIMIT = 2n ** 64n;

export function parseNumber(parser: Parser): Expression {
  const { scanner } = parser;
  const at = scanner.offset;
  const withRadix = scanner.take(WITH_RADIX);
  if (withRadix !== null) return radixNumber(parser, withRadix, at);
  const version = scanner.take(DOTTED_VERSION);
  if (version !== null) return versionString(parser, version[0], at);
  const text = (scanner.take(DECIMAL)?.[0] ?? "").replaceAll("_", "");
  return { kind: "number", at, value: /^\d+$/.test(text) ? integer(text) : Number(text), text };
}

/** `v1.22.333`: a character for each number. */
export function versionString(parser: Parser, text: string, at: number): StringLiteral {
  const numbers = text.replace(/[v_]/g, "").split(".");
  return stringNode(numbers.map((number) => characterOf(parser, Number(number))).join(""), at);
}

function integer(text: string): number | bigint {
  const approximate = Number(text);
  if (approximate < FIRST_BIGINT) return approximate;
  const exact = BigInt(text);
  return exact < UINT64_LIMIT ? exact : approximate;
}

function radixNumber(parser: Parser, found: RegExpExecArray, at: number): NumberLiteral {
  const groups: (string | undefined)[] = found.map((group) => group?.replaceAll("_", ""));
  const [text = "", hex, binary, octal, fraction = "", exponent] = groups;
  const [prefix, radix] = hex !== undefined
    ? ["0x", 16]
    : binary !== undefined
    ? ["0b", 2]
    : ["0o", 8];
  const digits = (hex ?? binary ?? octal ?? "") + fraction;
  const illegal = [...digits].find((digit) => Number.isNaN(parseInt(digit, radix)));
  if (illegal !== undefined) {
    const base = radix === 2 ? "binary" : "octal";
    parser.fail(`Illegal ${base} digit '${illegal}'`, at, ", at end of line");
  }
  const whole = integer(`${prefix}0${digits}`);
  if (exponent === undefined) return { kind: "number", at, value: whole, text };
  const value = Number(whole) / radix ** fraction.length * 2 ** Number(exponent);
  return { kind: "number", at, value, text };
}
