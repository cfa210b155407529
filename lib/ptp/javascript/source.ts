/**
 * What can be told of JavaScript from its text. The patterns here also match inside strings and
 * comments, so they may find too much.
 */

import { UsageError } from "../errors.ts";
import type { ColumnUse } from "../header/headers.ts";

const NAME = String.raw`[\p{ID_Start}_$][\p{ID_Continue}$]*`;
const NOT_A_PROPERTY = String.raw`(?<![\p{ID_Continue}$]|[^.]\.)`;
const ASSIGNMENT = String.raw`\s*(?:\?\?|\|\|)?=(?![=>])`;
const MENTIONED = new RegExp(`${NOT_A_PROPERTY}${NAME}`, "gu");
const ASSIGNED = new RegExp(
  String.raw`${NOT_A_PROPERTY}(?<!\b(?:let|const|var)\s+)${NAME}(?=${ASSIGNMENT})`,
  "gu",
);
const ASSIGNED_COLUMN = new RegExp(
  String.raw`\$c(?:\.(${NAME})|\[(["'])([^\\"']*)\2\])\s*=(?![=>])`,
  "gu",
);

export class Source {
  /** The words in it that could be variables. */
  readonly names: readonly string[];
  /** Those that it assigns to without declaring them. */
  readonly assigned: readonly string[];

  /** `option` is for messages. Throws a `UsageError` if the text does not parse. */
  constructor(readonly option: string, readonly text: string) {
    const error = syntaxErrorIn(text);
    if (error !== undefined && this.expression === undefined) {
      throw new UsageError(`${option}: JavaScript syntax error: ${error.message}\n  ${text}`);
    }
    this.names = variablesAmong(text.match(MENTIONED));
    this.assigned = variablesAmong(text.match(ASSIGNED));
  }

  get columnUse(): ColumnUse {
    const found = Array.from(this.text.matchAll(ASSIGNED_COLUMN));
    return { needs: [], assigns: found.map((match) => match[1] ?? match[3]) };
  }

  /** The body of a function that gives the value of the last statement, or what the code returns. */
  get bodyWithValue(): string {
    const { expression, text } = this;
    if (expression !== undefined) return `return ${expression};`;
    // A static block takes any statements but a `return` of their own.
    const returns = syntaxErrorIn(`(class { static { ${text}\n} })`) !== undefined;
    return returns ? text : `return eval(${JSON.stringify(text)});`;
  }

  private get expression(): string | undefined {
    const bare = this.text.trimEnd().replace(/;$/, "");
    const parses = [`(${bare}\n)`, `[${bare}\n]`].every((form) => !syntaxErrorIn(form));
    return parses ? `(${bare}\n)` : undefined;
  }
}

function variablesAmong(words: readonly string[] | null): string[] {
  const isReserved = (word: string): boolean => syntaxErrorIn(`let ${word};`) !== undefined;
  return [...new Set(words)].filter((word) => word === "eval" || !isReserved(word));
}

/** Compiles a function's body, and runs none of it. */
function syntaxErrorIn(body: string): Error | undefined {
  try {
    new Function(`"use strict"; ${body}`);
    return undefined;
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof RangeError) return error;
    throw error;
  }
}
