/** The inside of double quotes and patterns: literal text, variables and case escapes. */

import type { Block, Expression } from "./ast.ts";
import { takeEscape } from "./escapes.ts";
import { patternLiteralEnd } from "./interpolates.ts";
import { builtinNode, specialScalar, stringNode } from "./nodes.ts";
import { MAX_NESTING, type Parser } from "./parser.ts";
import type { Scanner } from "./scanner.ts";
import { parseBlock } from "./statements.ts";
import { parseVariable } from "./variables.ts";

const STRING_LITERAL = /[^\\$@]+|@(?![\w:'{$+-])/y;
const CASE_ESCAPE = /\\(L\\u|U\\l|[LUFQElu])/y;
const BACKREFERENCE = /\\([1-9])(?!\d)/y;
const NAMED_ARRAY = /@([A-Za-z]\w*)(?![\w:'[{])/y;
const FINAL_DOLLAR = /\$\s*$/y;
const CASE_FUNCTIONS: Readonly<Record<string, string>> = {
  L: "lc",
  U: "uc",
  F: "fc",
  Q: "quotemeta",
  l: "lcfirst",
  u: "ucfirst",
};

interface CaseSpan {
  readonly escape: string;
  readonly at: number;
  readonly partsBefore: Expression[];
}

/** Collects the parts of a string, and wraps those under a case escape in its function. */
class PartList {
  private parts: Expression[] = [];
  private readonly spans: CaseSpan[] = [];

  constructor(private readonly parser: Parser) {}

  get isUnderCaseEscape(): boolean {
    return this.spans.length > 0;
  }

  addText(text: string, at: number): void {
    const last = this.parts.at(-1);
    if (last?.kind === "string") {
      this.parts[this.parts.length - 1] = stringNode(last.value + text, last.at);
    } else if (text !== "") this.parts.push(stringNode(text, at));
  }

  add(part: Expression): void {
    this.parts.push(part);
  }

  /** `escape` is what follows the backslash. `\L\u` means `\u\L`. */
  applyCaseEscape(escape: string, at: number): void {
    if (escape.length > 1) {
      this.applyCaseEscape(escape[2], at);
      this.applyCaseEscape(escape[0], at);
    } else if (escape === "E") {
      while (this.spans.length > 0 && "lu".includes(this.closeSpan()));
    } else {
      // One change of case ends another.
      const changesCase = (letter: string): boolean => "LUF".includes(letter);
      while (changesCase(escape) && this.spans.some((span) => changesCase(span.escape))) {
        this.closeSpan();
      }
      if (this.spans.length >= MAX_NESTING) this.parser.failTooDeep();
      this.spans.push({ escape, at, partsBefore: this.parts });
      this.parts = [];
    }
  }

  finish(): Expression[] {
    while (this.spans.length > 0) this.closeSpan();
    return this.parts;
  }

  private closeSpan(): string {
    const [{ escape, at, partsBefore }] = this.spans.splice(-1);
    if (this.parts.length > 0) {
      partsBefore.push(builtinNode(CASE_FUNCTIONS[escape], [concatenation(this.parts, at)], at));
    }
    this.parts = partsBefore;
    return escape;
  }
}

function concatenation(parts: readonly Expression[], at: number): Expression {
  if (parts.length === 0) return stringNode("", at);
  if (parts.length === 1 && parts[0].kind === "string") return stringNode(parts[0].value, at);
  return { kind: "interpolation", at, parts };
}

/** The whole of `body` as a double-quoted string. In a replacement, `\1` means `$1`. */
export function parseInterpolated(
  parser: Parser,
  body: Scanner,
  at: number,
  isReplacement = false,
): Expression {
  const parts = new PartList(parser);
  parser.within(body, () => {
    while (body.position < body.text.length) parseStringPart(parser, parts, isReplacement);
  });
  return concatenation(parts.finish(), at);
}

function parseStringPart(parser: Parser, parts: PartList, isReplacement: boolean): void {
  const { scanner } = parser;
  const at = scanner.offset;
  const startsWideArray = scanner.ahead(0) === "@" && parser.startsWord(scanner.position + 1);
  const literal = startsWideArray ? null : scanner.take(STRING_LITERAL);
  if (literal !== null) return parts.addText(parser.decode(literal[0]), at);
  if (scanner.ahead(0) !== "\\") return parts.add(parseQuotedVariable(parser, "string"));
  const caseEscape = scanner.take(CASE_ESCAPE);
  if (caseEscape !== null) return parts.applyCaseEscape(caseEscape[1], at);
  const group = isReplacement ? scanner.match(BACKREFERENCE)?.[1] : undefined;
  if (group === undefined) return parts.addText(takeEscape(parser), at);
  parser.warn("syntax", `\\${group} better written as $${group}`, at);
  // It becomes `$1` in every respect: even a subscript may follow.
  const { text, position } = scanner;
  scanner.text = `${text.slice(0, position)}$${text.slice(position + 1)}`;
}

function parseQuotedVariable(parser: Parser, setting: "string" | "pattern"): Expression {
  const { scanner } = parser;
  const at = scanner.offset;
  if (scanner.sees(FINAL_DOLLAR)) {
    parser.fail("Final $ should be \\$ or $name", at, ", within string");
  }
  const array = scanner.match(NAMED_ARRAY)?.[1];
  if (array !== undefined && !parser.names.isKnown("@", array)) {
    parser.warn("ambiguous", `Possible unintended interpolation of @${array} in string`, at);
  }
  const variable = parseVariable(parser, setting);
  const isList = variable.kind === "slice" ||
    ((variable.kind === "variable" || variable.kind === "dereference") && variable.sigil === "@");
  return isList ? builtinNode("join", [specialScalar('"', at), variable], at) : variable;
}

export interface PatternParts {
  readonly parts: Expression[];
  readonly codeBlocks: Block[];
}

/** The whole of `body` as regex source. Without `interpolates`, only code blocks are special. */
export function parsePatternParts(
  parser: Parser,
  body: Scanner,
  extended: boolean,
  interpolates: boolean,
): PatternParts {
  const parts = new PartList(parser);
  const codeBlocks: Block[] = [];
  const state = { extended, inClass: false };
  const addSourceFrom = (start: number): void =>
    parts.addText(parser.decode(body.text.slice(start, body.position)), body.offsetOf(start));

  parser.within(body, () => {
    while (body.position < body.text.length) {
      const start = body.position;
      const next = body.ahead(0);
      body.position = patternLiteralEnd(body.text, start, state);
      if (body.position > start) {
        addSourceFrom(start);
      } else if (next === "(" && !parts.isUnderCaseEscape) {
        body.position = body.text.indexOf("{", start);
        codeBlocks.push(parseBlock(parser));
        addSourceFrom(start);
      } else if (next === "(" || !interpolates) {
        body.position++;
        addSourceFrom(start);
      } else if (next === "\\") {
        parts.applyCaseEscape(body.take(CASE_ESCAPE)?.[1] ?? "", body.offsetOf(start));
      } else {
        parts.add(parseQuotedVariable(parser, "pattern"));
      }
    }
  });
  return { parts: parts.finish(), codeBlocks };
}
