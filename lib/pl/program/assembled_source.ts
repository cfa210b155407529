import { showCaret } from "../../perl/caret.ts";
import { CompileError } from "../../perl/syntax/environment.ts";
import type { TrialParser } from "./trial_parse.ts";

/** A piece of the user's code: `text` from `from` to `to`, or all of it. */
export interface Excerpt {
  /** The name in messages. */
  readonly name: string;
  readonly text: string;
  readonly from?: number;
  readonly to?: number;
}

export interface Part extends Required<Excerpt> {
  /** Where it lies in the assembled source. */
  readonly start: number;
  readonly end: number;
  /** It is made of whole statements, so it must parse on its own. */
  readonly isComplete: boolean;
}

/** Perl source that mixes the user's code with generated lines, and remembers which is which. */
export class AssembledSource {
  text = "";
  /** The same program, laid out for reading. */
  listing = "";
  readonly parts: Part[] = [];
  private depth = 0;

  /** Adds generated lines. They count as line 0, so that no message points at them. */
  add(...lines: string[]): void {
    for (const line of lines.filter((line) => line !== "")) {
      if (line.startsWith("}")) this.depth--;
      this.text += `#line 0\n${line}\n`;
      this.listing += `${this.indent}${line}\n`;
      if (/\{;?$/.test(line)) this.depth++;
    }
  }

  addStatements(excerpt: Excerpt): void {
    this.addPart(excerpt, true);
    // On a line of its own, since the code may end in a comment or a here-document.
    this.add(";");
  }

  /** Adds code that only makes sense together with what surrounds it. */
  addFragment(excerpt: Excerpt): void {
    this.addPart(excerpt, false);
  }

  private addPart({ name, text, from = 0, to = text.length }: Excerpt, isComplete: boolean): void {
    const code = text.slice(from, to);
    const directive = lineDirective(name, text, from);
    const start = this.text.length + directive.length;
    this.parts.push({ name, text, from, to, start, end: start + code.length, isComplete });
    this.text += `${directive}${code}\n`;
    this.listing += `${directive}${this.indent}${code}\n`;
  }

  /** The error of the part that is to blame, with that part's code and a caret in its message. */
  explain(error: CompileError, parser: TrialParser): CompileError {
    const parts = this.parts.filter(({ start }) => start <= error.offset);
    const last = parts.at(-1);
    if (error.source !== this.text || last === undefined) return error;
    // An unclosed bracket or quote shows only in later text, so each part is parsed on its own.
    const suspects = error.message.includes("BEGIN failed") ? [] : parts;
    for (const part of suspects.filter(({ isComplete }) => isComplete)) {
      const directive = lineDirective(part.name, part.text, part.from);
      const own = parser.errorIn(directive + part.text.slice(part.from, part.to));
      if (own !== undefined) return withCaret(own.message, part, own.offset - directive.length);
    }
    const line = last.text.slice(0, last.to).split("\n").length;
    const message = error.message.replace(/ line 0\b/g, ` line ${line}`);
    return withCaret(message, last, Math.min(error.offset, last.end) - last.start);
  }

  private get indent(): string {
    return "    ".repeat(this.depth);
  }
}

function lineDirective(name: string, text: string, offset: number): string {
  return `#line ${text.slice(0, offset).split("\n").length} "${name}"\n`;
}

/** `offset` counts from the start of the part. */
function withCaret(message: string, part: Part, offset: number): CompileError {
  // What the message quotes may run on into generated lines.
  const own = message.replace(/\n#line \d.*?"$/gms, '"');
  return new CompileError(own + showCaret(part.text, part.from + offset), "", -1);
}
