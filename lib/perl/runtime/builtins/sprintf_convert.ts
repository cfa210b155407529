/** Turns one value into the text that one `sprintf` directive asks for. */

import { characterCount, charactersToUnits, hasPairs } from "../characters.ts";
import { toFloat, toNumeric, toSigned, toText, toUnsigned } from "../convert.ts";
import { die, unsupported } from "../errors.ts";
import { checkStringLength } from "../limits.ts";
import { INTEGER_LIMIT } from "../number_parse.ts";
import type { Numeric, Value } from "../value.ts";
import { characterOf } from "./code_points.ts";
import {
  fixedNotation,
  generalNotation,
  hexNotation,
  scientificNotation,
} from "./sprintf_floats.ts";
import { type Directive, NO_PRECISION } from "./sprintf_format.ts";

const DEFAULT_PRECISION = 6;
const RADIXES: Readonly<Record<string, number>> = { d: 10, u: 10, o: 8, x: 16, X: 16, b: 2, B: 2 };
const SHORT_BLANKS = Array.from({ length: 33 }, (_, count) => " ".repeat(count));

function fill(character: string, count: number): string {
  checkStringLength(count);
  return character.repeat(count);
}

/** Pads to the width. Zeros go between `prefix`, which is a sign or a base, and `body`. */
function pad(
  directive: Directive,
  prefix: string,
  body: string,
  size: number,
  withZeros: boolean,
): string {
  const missing = directive.width - prefix.length - size;
  if (missing <= 0) return prefix + body;
  if (withZeros && !directive.leftAligned) return prefix + fill("0", missing) + body;
  const blanks = missing < SHORT_BLANKS.length ? SHORT_BLANKS[missing] : fill(" ", missing);
  return directive.leftAligned ? prefix + body + blanks : blanks + prefix + body;
}

function convertText(directive: Directive, text: string): string {
  const { width, precision } = directive;
  if (precision !== NO_PRECISION && precision < text.length) {
    text = text.slice(0, hasPairs(text) ? charactersToUnits(text, precision) : precision);
  }
  return width === 0 ? text : pad(directive, "", text, characterCount(text), directive.zeroPadded);
}

function convertNonFinite(directive: Directive, float: number): string {
  const text = float === Infinity && directive.plus !== "" ? "+Inf" : toText(float);
  return pad(directive, "", text, text.length, directive.zeroPadded);
}

/** The integer that C would be handed: truncated, and wrapped to the directive's size and sign. */
function wrappedInteger({ conversion, bits }: Directive, numeric: Numeric): Numeric {
  const isSigned = conversion === "d";
  if (typeof numeric === "number" && bits === 64 && numeric < INTEGER_LIMIT) {
    if (numeric >= 0 || (isSigned && numeric > -INTEGER_LIMIT)) return Math.trunc(numeric);
  }
  if (isSigned) return BigInt.asIntN(bits, toSigned(numeric));
  return BigInt.asUintN(bits, toUnsigned(numeric));
}

function convertInteger(directive: Directive, numeric: Numeric): string {
  if (typeof numeric === "number" && !Number.isFinite(numeric)) {
    return convertNonFinite(directive, numeric);
  }
  const { conversion, precision } = directive;
  const integer = wrappedInteger(directive, numeric);
  const magnitude = integer < 0 ? -integer : integer;
  let digits = conversion === "d" ? `${magnitude}` : magnitude.toString(RADIXES[conversion]);
  let prefix = "";
  if (conversion === "d") prefix = integer < 0 ? "-" : directive.plus;
  else if (conversion === "X") digits = digits.toUpperCase();

  if (precision > digits.length) digits = fill("0", precision - digits.length) + digits;
  else if (precision === 0 && digits === "0") digits = "";
  if (directive.alternate) {
    if (conversion === "o" && !digits.startsWith("0")) digits = `0${digits}`;
    else if (magnitude > 0 && "xXbB".includes(conversion)) prefix = `0${conversion}`;
  }
  const withZeros = directive.zeroPadded && precision === NO_PRECISION;
  return pad(directive, prefix, digits, digits.length, withZeros);
}

function floatDigits({ conversion, precision, alternate }: Directive, magnitude: number): string {
  const digits = precision === NO_PRECISION ? DEFAULT_PRECISION : precision;
  checkStringLength(digits);
  switch (conversion) {
    case "f":
      return fixedNotation(magnitude, digits) + (alternate && digits === 0 ? "." : "");
    case "e":
      return scientificNotation(magnitude, digits, alternate);
    case "g":
      return generalNotation(magnitude, digits, alternate);
    case "a":
      return hexNotation(magnitude, precision, alternate);
    case "E":
      return scientificNotation(magnitude, digits, alternate).toUpperCase();
    case "G":
      return generalNotation(magnitude, digits, alternate).toUpperCase();
    default:
      return hexNotation(magnitude, precision, alternate).toUpperCase();
  }
}

function convertFloat(directive: Directive, float: number): string {
  if (!Number.isFinite(float)) return convertNonFinite(directive, float);
  let prefix = float < 0 || Object.is(float, -0) ? "-" : directive.plus;
  if (directive.conversion === "a") prefix += "0x";
  else if (directive.conversion === "A") prefix += "0X";
  const digits = floatDigits(directive, Math.abs(float));
  return pad(directive, prefix, digits, digits.length, directive.zeroPadded);
}

function convertCharacter(directive: Directive, code: number): string {
  if (!Number.isFinite(code)) die(`Cannot printf ${toText(code)} with 'c'`);
  return convertText(directive, characterOf(Math.trunc(code)));
}

export function convert(directive: Directive, value: Value): string {
  switch (directive.conversion) {
    case "s":
    case "%":
      return convertText(directive, toText(value));
    case "f":
      return convertFloat(directive, toFloat(value));
    case "d":
    case "u":
    case "x":
    case "X":
    case "o":
    case "b":
    case "B":
      return convertInteger(directive, toNumeric(value));
    case "c":
      return convertCharacter(directive, toFloat(value));
    case "n":
      return die('Use of "%n" in printf format not supported');
    case "p":
      return unsupported("The format %p, the address of a value,");
    default:
      return convertFloat(directive, toFloat(value));
  }
}
