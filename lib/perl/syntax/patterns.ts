/** `m`, `qr`, `s` and `tr`, and binding them with `=~`. */

import type { Expression, PatternSource, QuotedRegex } from "./ast.ts";
import { takeEscape } from "./escapes.ts";
import { parseInterpolated, parsePatternParts } from "./interpolation.ts";
import { stringNode, withoutParentheses } from "./nodes.ts";
import type { Parser } from "./parser.ts";
import { type Quoted, singleQuotedText, takeQuoted, takeSecondQuoted } from "./quotes.ts";
import { parseWholeText } from "./statements.ts";

const REGEX_FLAGS = "msixnpoadlu";
const CHARACTER_SET_FLAGS = /[adlu]/g;
const LETTERS = /\w*/y;
const TRANSLITERATION_FLAGS = /[cdsr]*/y;
const SEARCH_RULES = { unterminated: "Search pattern not terminated", isPattern: true };

export function parseMatch(parser: Parser, at: number): Expression {
  const quoted = takeQuoted(parser, SEARCH_RULES);
  const pattern = patternSource(parser, quoted, takeFlags(parser, "gc"));
  return { kind: "match", at, target: undefined, pattern, once: quoted.opener === "?" };
}

export function parseQuotedRegex(parser: Parser, at: number): QuotedRegex {
  const quoted = takeQuoted(parser, SEARCH_RULES);
  return { kind: "quotedRegex", at, pattern: patternSource(parser, quoted, takeFlags(parser, "")) };
}

export function parseSubstitution(parser: Parser, at: number): Expression {
  const unterminated = "Substitution pattern not terminated";
  const search = takeQuoted(parser, { unterminated, isPattern: true });
  const second = takeSecondQuoted(parser, search, "Substitution replacement not terminated");
  const flags = takeFlags(parser, "gcer");
  const pattern = patternSource(parser, search, flags);
  const replacement = parseReplacement(parser, second, flags.split("e").length - 1);
  return { kind: "substitution", at, target: undefined, pattern, replacement };
}

function parseReplacement(
  parser: Parser,
  { body, opener }: Quoted,
  evaluations: number,
): Expression {
  const at = body.offset;
  if (evaluations === 0) {
    if (opener === "'") return stringNode(singleQuotedText(parser, body), at);
    return parseInterpolated(parser, body, at, true);
  }
  const code = parser.within(body, () => parser.scoped(() => parseWholeText(parser)));
  let replacement: Expression = { kind: "do", at, body: code };
  for (; evaluations > 1; evaluations--) {
    replacement = { kind: "evalString", at, source: replacement, scope: parser.names.visible };
  }
  return replacement;
}

function takeFlags(parser: Parser, operatorFlags: string): string {
  const start = parser.scanner.position;
  const flags = parser.scanner.take(LETTERS)?.[0] ?? "";
  for (const flag of flags) {
    if (!REGEX_FLAGS.includes(flag) && !operatorFlags.includes(flag)) {
      parser.failNear(`Unknown regexp modifier "/${flag}"`, start);
    }
  }
  return flags;
}

/** Adds the flags of `use re`, whose choice of character set yields to a written one. */
function withDefaultFlags(parser: Parser, written: string): string {
  const defaults = parser.pragmas.regexFlags;
  if (defaults === "") return written;
  const choosesSet = written.search(CHARACTER_SET_FLAGS) >= 0;
  const added = choosesSet ? defaults.replace(CHARACTER_SET_FLAGS, "") : defaults;
  return written + [...added].filter((flag) => !written.includes(flag)).join("");
}

export function patternSource(parser: Parser, quoted: Quoted, written: string): PatternSource {
  const flags = withDefaultFlags(parser, written);
  const parsed = parsePatternParts(parser, quoted.body, flags.includes("x"), quoted.opener !== "'");
  return { parts: parsed.parts, flags, codeBlocks: parsed.codeBlocks };
}

/** `target =~ written`. Any expression but a pattern operator is itself the pattern. */
export function bindPattern(
  parser: Parser,
  target: Expression,
  written: Expression,
  operator: string,
): Expression {
  const right = withoutParentheses(written);
  const { at, kind } = right;
  const isOperation = kind === "match" || kind === "substitution" || kind === "transliteration";
  if (isOperation && right.target === undefined) {
    const flags = kind === "transliteration" ? right.flags : right.pattern.flags;
    if (operator === "!~" && flags.includes("r")) {
      parser.failNear(
        `Using !~ with ${kind === "substitution" ? "s" : "tr"}///r doesn't make sense`,
      );
    }
    return { ...right, target };
  }
  const pattern = { parts: [right], flags: withDefaultFlags(parser, ""), codeBlocks: [] };
  return { kind: "match", at, target, pattern, once: false };
}

export function parseTransliteration(parser: Parser, at: number): Expression {
  const first = takeQuoted(parser, { unterminated: "Transliteration pattern not terminated" });
  const second = takeSecondQuoted(parser, first, "Transliteration replacement not terminated");
  const flags = parser.scanner.take(TRANSLITERATION_FLAGS)?.[0] ?? "";
  const [search, replacement] = [first, second].map((quoted) => parseRanges(parser, quoted));
  return { kind: "transliteration", at, target: undefined, search, replacement, flags };
}

function parseRanges(parser: Parser, { body, opener }: Quoted): [number, number][] {
  const codeOf = (character: string): number => character.codePointAt(0) ?? 0;
  if (opener === "'") {
    return Array.from(singleQuotedText(parser, body), (each) => [codeOf(each), codeOf(each)]);
  }
  const atHyphen = (): boolean => body.ahead(0) === "-" && body.ahead(1) !== "";
  return parser.within(body, () => {
    const ranges: [number, number][] = [];
    while (body.ahead(0) !== "") {
      const low = takeCharacter(parser);
      let high = low;
      if (atHyphen()) {
        body.position++;
        high = takeCharacter(parser);
        if (codeOf(high) < codeOf(low)) {
          parser.fail(`Invalid range "${low}-${high}" in transliteration operator`);
        }
        if (atHyphen()) parser.fail("Ambiguous range in transliteration operator");
      }
      ranges.push([codeOf(low), codeOf(high)]);
    }
    return ranges;
  });
}

function takeCharacter(parser: Parser): string {
  const character = parser.characterAt(parser.scanner.position);
  if (character === "\\") return takeEscape(parser);
  parser.scanner.position += character.length;
  return parser.decode(character);
}
