/**
 * In a pattern, `$x[…]` may be an element or a scalar before a character class. Perl decides by
 * scoring the text between the brackets, and programs depend on the outcome, so these are its
 * weights: positive ones speak for a class.
 */

import type { Parser } from "./parser.ts";
import { isKeyword } from "./words.ts";

const QUANTIFIER = /\{[ \t]*(?:\d+[ \t]*(?:,[ \t]*\d*)?|,[ \t]*\d+)[ \t]*\}/y;

/** Whether the `[` or `{` at the scanner's position begins a subscript. */
export function isSubscriptInPattern(parser: Parser): boolean {
  const { scanner } = parser;
  if (scanner.ahead(0) === "{") return !scanner.sees(QUANTIFIER);
  const close = scanner.text.indexOf("]", scanner.position);
  const inside = scanner.text.slice(scanner.position + 1, close);
  if (close < 0 || inside === "" || inside.startsWith("^")) return false;
  return openingScore(inside) + contentScore(parser, inside) < 0;
}

function openingScore(inside: string): number {
  if (inside.startsWith("$")) return -1;
  if (/^\d$/.test(inside)) return -98;
  return /^\d\d$/.test(inside) ? -8 : 2;
}

function contentScore(parser: Parser, inside: string): number {
  const seen = new Map<string, number>();
  let score = 0;
  let previous = "";
  for (let index = 0; index < inside.length; index++) {
    const character = inside[index];
    const rest = `${inside.slice(index + 1)}]`;
    const repeats = seen.get(character) ?? 0;
    if ("$@&".includes(character)) {
      score += sigilScore(parser, character, rest) - 10 * repeats;
    } else if (character === "\\") {
      score += escapeScore(rest, seen.has("'") || seen.has('"'));
      index += /^\d*/.exec(rest)?.[0].length ?? 0;
    } else if (character === "-") {
      score += hyphenScore(previous, rest);
    } else {
      const word = /[\w$@&]/.test(previous) ? null : /^[A-Za-z]{2,}/.exec(character + rest);
      if (word !== null && isKeyword(parser, word[0])) score -= 150;
      index += word?.[0].length ?? 0;
      const ascends = character.charCodeAt(0) === previous.charCodeAt(0) + 1;
      score += ascends ? 5 : -repeats;
    }
    seen.set(character, repeats + 1);
    previous = character;
  }
  return score;
}

function sigilScore(parser: Parser, sigil: string, rest: string): number {
  const name = /^\w+/.exec(rest)?.[0];
  if (name !== undefined) return name.length > 1 && parser.names.isMentioned(name) ? -100 : -10;
  if (sigil !== "$" || !/^[[#!%*<>()=-]/.test(rest)) return 0;
  return /^.[\])} =]/.test(rest) ? -10 : -1;
}

function escapeScore(rest: string, afterQuote: boolean): number {
  if (/^[wds\]]/.test(rest)) return 100;
  if (afterQuote) return 1;
  return /^[rnftbxcav\d]/.test(rest) ? 40 : 0;
}

function hyphenScore(previous: string, rest: string): number {
  const beforeEscape = rest.startsWith("\\") ? 50 : 0;
  const usualStart = /[aA01! ]/.test(previous) ? 30 : 0;
  const usualEnd = /^[zZ79~]/.test(rest) ? 30 : 0;
  const negativeIndex = previous === "" && /^[\d$]/.test(rest) ? -5 : 0;
  return beforeEscape + usualStart + usualEnd + negativeIndex;
}
