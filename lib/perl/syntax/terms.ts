/** Terms: what operators work on, with the subscripts and arrows that follow them. */

import type { Expression } from "./ast.ts";
import { parseItems, parseToClosingParenthesis } from "./expressions.ts";
import { joinItems, listNode } from "./nodes.ts";
import { parseNumber } from "./numbers.ts";
import type { Parser } from "./parser.ts";
import { parseMatch } from "./patterns.ts";
import { parseAngleBrackets, parseQuote } from "./quotes.ts";
import { parseListSlice, parsePostfix } from "./subscripts.ts";
import { parseAmpersand, parseGlob, parseVariable } from "./variables.ts";
import { parseWord } from "./words.ts";

const NUMBER_START = /\.?\d/y;

export function parseTerm(parser: Parser): Expression {
  return parsePostfix(parser, parsePrimary(parser));
}

function parsePrimary(parser: Parser): Expression {
  const { scanner } = parser;
  const first = scanner.peek();
  const at = scanner.offset;
  switch (first) {
    case "$":
    case "@":
    case "%":
      return parseVariable(parser, "code");
    case "&":
      return parseAmpersand(parser);
    case "*":
      return parseGlob(parser);
    case "(":
      scanner.position++;
      return parseListSlice(parser, listNode(parseToClosingParenthesis(parser), at));
    case "[":
    case "{": {
      scanner.position++;
      const content = joinItems(parseItems(parser), at);
      parser.expect(first === "[" ? "]" : "}");
      return { kind: "anonymous", at, sigil: first === "[" ? "@" : "%", content };
    }
    case "'":
      return parseQuote(parser, "q", at);
    case '"':
      return parseQuote(parser, "qq", at);
    case "`":
      return parseQuote(parser, "qx", at);
    case "/":
      return parseMatch(parser, at);
    case "<":
      return parseAngleBrackets(parser, at);
  }
  if (parser.startsWord() || (first === ":" && scanner.ahead(1) === ":")) return parseWord(parser);
  if (scanner.sees(NUMBER_START)) return parseNumber(parser);
  if (first > "~" || (first !== "" && first < " ")) {
    const code = parser.decode(parser.characterAt(scanner.position)).codePointAt(0) ?? 0;
    const hex = code.toString(16).padStart(2, "0");
    parser.fail(`Unrecognized character \\x${code > 0xff ? `{${hex}}` : hex.toUpperCase()}`);
  }
  parser.syntaxError();
}
