/** Scalars and hash keys as the Perl source that Data::Dumper gives for them. */

import { hasNonAscii } from "../../runtime/characters.ts";

const NAMED_ESCAPES: Readonly<Record<string, string>> = {
  "\x07": "\\a",
  "\b": "\\b",
  "\t": "\\t",
  "\n": "\\n",
  "\f": "\\f",
  "\r": "\\r",
  "\x1b": "\\e",
};

export function singleQuote(text: string): string {
  return `'${text.replace(/[\\']/g, "\\$&")}'`;
}

export function hexEscape(character: string): string {
  return `\\x{${character.codePointAt(0)?.toString(16)}}`;
}

function escapeForInterpolation(text: string): string {
  return text.replace(/[\\"$@]/g, "\\$&");
}

/** `isText` asks for `\x{e9}` where a byte would be `\351`. */
export function doubleQuote(text: string, isText: boolean): string {
  const escape = (character: string, offset: number, whole: string): string => {
    if (character in NAMED_ESCAPES) return NAMED_ESCAPES[character];
    if (isText && character >= "\x80") return hexEscape(character);
    const beforeDigit = /\d/.test(whole.charAt(offset + 1));
    return `\\${character.charCodeAt(0).toString(8).padStart(beforeDigit ? 3 : 1, "0")}`;
  };
  return `"${escapeForInterpolation(text).replace(/[^ -~]/gu, escape)}"`;
}

/** Without `Useqq`, only decoded text beyond ASCII goes in double quotes. */
export function quote(text: string, useqq: boolean, isText: (text: string) => boolean): string {
  const decoded = hasNonAscii(text) && isText(text);
  if (useqq) return doubleQuote(text, decoded);
  if (!decoded) return singleQuote(text);
  return `"${escapeForInterpolation(text).replace(/[^\0-\x7f]/gu, hexEscape)}"`;
}

/** Whether it reads back unchanged as a number, even on a 32-bit perl. */
export function isSafeInteger(text: string): boolean {
  return /^(?:0|-?[1-9]\d{0,8})$/.test(text);
}

export function isBareKey(key: string): boolean {
  return /^[A-Za-z_]\w*$/.test(key) || isSafeInteger(key);
}
