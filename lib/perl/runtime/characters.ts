/**
 * Strings by character. A character beyond the BMP is two code units in JavaScript and one in Perl.
 * Most programs never meet a character above 0xFF, and `wideText.possible` lets them skip the checks.
 */

/** Whatever may make a character above 0xFF sets this first. It is never cleared. */
export const wideText = { possible: false };

const WIDE = /[^\0-\xff]/;
const NON_ASCII = /[^\0-\x7f]/;
const SURROGATE_PAIR = /[\ud800-\udbff][\udc00-\udfff]/;

export function hasWide(text: string): boolean {
  return wideText.possible && WIDE.test(text);
}

export function hasNonAscii(text: string): boolean {
  return NON_ASCII.test(text);
}

/** Whether offsets in characters and in code units differ. */
export function hasPairs(text: string): boolean {
  return wideText.possible && SURROGATE_PAIR.test(text);
}

/** Returns `text`, having noted any wide character in it. */
export function noteWide(text: string): string {
  if (!wideText.possible && WIDE.test(text)) wideText.possible = true;
  return text;
}

/** The code units that the character at `offset` takes. */
export function widthAt(text: string, offset: number): number {
  return (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
}

export function characterCount(text: string): number {
  return unitsToCharacters(text, text.length);
}

export function unitsToCharacters(text: string, units: number): number {
  if (!hasPairs(text)) return units;
  let count = 0;
  for (let offset = 0; offset < units; offset += widthAt(text, offset)) count++;
  return count;
}

/** `count` is at most the length in characters. */
export function charactersToUnits(text: string, count: number): number {
  if (!hasPairs(text)) return count;
  let offset = 0;
  for (; count > 0; count--) offset += widthAt(text, offset);
  return offset;
}

export function splitCharacters(text: string): string[] {
  return hasPairs(text) ? Array.from(text) : text.split("");
}

/** Orders by code point, where JavaScript orders by code unit. */
export function compareText(left: string, right: string): number {
  if (left === right) return 0;
  if (hasPairs(left) || hasPairs(right)) {
    let offset = 0;
    while (left.charCodeAt(offset) === right.charCodeAt(offset)) offset++;
    return (left.codePointAt(offset) ?? -1) < (right.codePointAt(offset) ?? -1) ? -1 : 1;
  }
  return left < right ? -1 : 1;
}

const UTF8_BYTES =
  /^(?:[\0-\x7f]|[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})*$/;

/** Whether the start of `text` reads as encoded UTF-8, as decoded text almost never does. */
export function looksEncoded(text: string): boolean {
  const first = text.search(NON_ASCII);
  const sample = text.slice(first, first + 256);
  return UTF8_BYTES.test(
    sample.length < 256 ? sample : sample.replace(/[\xc2-\xf4][\x80-\xbf]*$/, ""),
  );
}
