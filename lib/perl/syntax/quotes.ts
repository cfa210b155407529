/** Quoted text: delimiters, `q` and its kin, heredocs and angle brackets. */

import type { Expression } from "./ast.ts";
import { parseInterpolated } from "./interpolation.ts";
import { builtinNode, listNode, stringNode } from "./nodes.ts";
import type { Parser } from "./parser.ts";
import type { Scanner, Span } from "./scanner.ts";
import { parseListSlice } from "./subscripts.ts";

const CLOSERS = new Map([["(", ")"], ["[", "]"], ["{", "}"], ["<", ">"]]);
const SPACE = /\s/y;
const HEREDOC = /<<(~?)(?:(\\?)(\w+)|[ \t]*(["'`])((?:\\.|(?!\4)[^\\\n])*)\4)/y;
const ANGLE_BRACKETS = /<([^>\n]*)>/y;
const HANDLE_NAME = /^(\$?)((?:\w|::|')+)$/;

export interface Quoted {
  readonly body: Scanner;
  readonly opener: string;
}

export interface QuoteRules {
  /** The error when the closing delimiter is missing. */
  readonly unterminated?: string;
  /** A pattern keeps the backslash before a bracket delimiter, which would otherwise be special. */
  readonly isPattern?: boolean;
}

/** Consumes delimited text. Its body comes without the backslashes that escape the delimiters. */
export function takeQuoted(parser: Parser, rules: QuoteRules = {}): Quoted {
  const { scanner } = parser;
  // `#` is a delimiter unless space comes first.
  if (scanner.sees(SPACE)) scanner.peek();
  const { text } = scanner;
  const opener = parser.characterAt(scanner.position);
  const closer = CLOSERS.get(opener) ?? opener;
  const keepsBackslashes = rules.isPattern === true && opener !== closer;
  const start = scanner.position + opener.length;
  const backslashes: Span[] = [];
  let depth = 0;
  for (let position = start; position < text.length; position++) {
    if (text[position] === "\\" && opener !== "\\") {
      position++;
      const escapesDelimiter = text.startsWith(closer, position) || text[position] === opener;
      if (escapesDelimiter && !keepsBackslashes) backslashes.push([position - 1, position]);
    } else if (text.startsWith(closer, position)) {
      if (depth-- > 0) continue;
      scanner.position = position + closer.length;
      return { body: scanner.excerpt(start, position, backslashes), opener };
    } else if (text[position] === opener) depth++;
  }
  parser.fail(rules.unterminated ?? missingTerminator(closer));
}

/** The second part of `s` or `tr`, which has delimiters of its own only after brackets. */
export function takeSecondQuoted(parser: Parser, first: Quoted, unterminated: string): Quoted {
  if (!CLOSERS.has(first.opener)) parser.scanner.position -= first.opener.length;
  return takeQuoted(parser, { unterminated });
}

function missingTerminator(terminator: string): string {
  const quoted = terminator.includes('"') ? `'${terminator}'` : `"${terminator}"`;
  return `Can't find string terminator ${quoted} anywhere before EOF`;
}

export function singleQuotedText(parser: Parser, body: Scanner): string {
  return parser.decode(body.text.replaceAll("\\\\", "\\"));
}

export function parseQuote(parser: Parser, form: "q" | "qq" | "qx", at: number): Expression {
  const { body, opener } = takeQuoted(parser);
  const text = form === "q" || (form === "qx" && opener === "'")
    ? stringNode(singleQuotedText(parser, body), at)
    : parseInterpolated(parser, body, at);
  return form === "qx" ? builtinNode("readpipe", [text], at) : text;
}

export function parseWordList(parser: Parser, at: number): Expression {
  const text = singleQuotedText(parser, takeQuoted(parser).body);
  if (text.includes(",")) parser.warn("qw", "Possible attempt to separate words with commas", at);
  if (text.includes("#")) parser.warn("qw", "Possible attempt to put comments in qw() list", at);
  const words = text.match(/[^ \t-\r]+/g) ?? [];
  return parseListSlice(parser, listNode(words.map((word) => stringNode(word, at)), at));
}

/** A term that starts with `<`: a heredoc, a read from a handle or a glob. */
export function parseAngleBrackets(parser: Parser, at: number): Expression {
  const { scanner } = parser;
  if (scanner.eat("<<>>")) return builtinNode("readline", [stringNode("<<>>", at)], at);
  if (scanner.ahead(1) === "<") return parseHeredoc(parser, at);
  const start = scanner.position + 1;
  const inside = scanner.take(ANGLE_BRACKETS)?.[1] ?? parser.fail("Unterminated <> operator");
  const named = HANDLE_NAME.exec(inside || "ARGV");
  if (named === null) {
    const pattern = parseInterpolated(parser, scanner.excerpt(start, start + inside.length), at);
    return builtinNode("glob", [pattern], at);
  }
  const name = named[2].replaceAll("'", "::");
  const handle: Expression = named[1] === "$"
    ? parser.names.variable("$", name, at + 1)
    : { kind: "bareword", at, name };
  return builtinNode("readline", [handle], at);
}

/** Takes the body out of the text, so that the rest of the line is read as if it were not there. */
function parseHeredoc(parser: Parser, at: number): Expression {
  const found = parser.scanner.take(HEREDOC);
  if (found === null) parser.fail('Use of bare << to mean <<"" is forbidden');
  const [, tilde, backslash, bareTag, quote, quotedTag] = found;
  const tag = bareTag ?? quotedTag.replaceAll(`\\${quote}`, quote);

  // From inside a one-line quote, such as `s/a/<<END/e`, the body is in the enclosing text.
  let holder = parser.scanner;
  while (holder.lineEnd() === holder.text.length && holder.parent) holder = holder.parent;
  const start = holder.lineEnd() + 1;
  const terminator = findTerminator(holder, start, tag, tilde !== "");
  if (terminator === undefined) parser.fail(missingTerminator(tag), at);

  const margins = findMargins(parser, holder, start, terminator);
  const body = holder.excerpt(start, terminator.start, margins);
  const text = backslash === "\\" || quote === "'"
    ? stringNode(parser.decode(body.text), at)
    : parseInterpolated(parser, body, at);
  holder.cut(start, terminator.end);
  return quote === "`" ? builtinNode("readpipe", [text], at) : text;
}

interface Terminator {
  readonly start: number;
  readonly end: number;
  readonly indentation: string;
}

function findTerminator(
  holder: Scanner,
  from: number,
  tag: string,
  mayBeIndented: boolean,
): Terminator | undefined {
  const { text } = holder;
  for (let start = from; start < text.length; start = holder.lineEnd(start) + 1) {
    const end = holder.lineEnd(start);
    const line = text.slice(start, text[end - 1] === "\r" ? end - 1 : end);
    if (!line.endsWith(tag)) continue;
    const indentation = line.slice(0, line.length - tag.length);
    if (indentation === "" || (mayBeIndented && /^[ \t]+$/.test(indentation))) {
      return { start, end: Math.min(end + 1, text.length), indentation };
    }
  }
  return undefined;
}

/** What each line loses: the indentation of `<<~`, and a CR before its newline. */
function findMargins(
  parser: Parser,
  holder: Scanner,
  from: number,
  { start: bodyEnd, indentation }: Terminator,
): Span[] {
  const { text } = holder;
  const margins: Span[] = [];
  for (let start = from, line = 1; start < bodyEnd; start = holder.lineEnd(start) + 1, line++) {
    const newline = holder.lineEnd(start);
    const end = text[newline - 1] === "\r" ? newline - 1 : newline;
    if (indentation !== "" && start < end) {
      if (!text.startsWith(indentation, start)) {
        parser.fail(`Indentation on line ${line} of here-doc doesn't match delimiter`);
      }
      margins.push([start, start + indentation.length]);
    }
    if (end < newline) margins.push([end, newline]);
  }
  return margins;
}
