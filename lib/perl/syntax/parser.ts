import { decodeUtf8 } from "../../text/bytes.ts";
import type { Site } from "./ast.ts";
import { CompileError, type ParseEnvironment, type ParseOptions } from "./environment.ts";
import { Names } from "./names.ts";
import type { Pragmas } from "./pragmas.ts";
import { LineTable, Scanner } from "./scanner.ts";

/** How deep code may nest. Quotes within quotes, the costliest kind, must fit a default stack. */
export const MAX_NESTING = 250;

const ASCII_WORD = /\w*/y;
const UTF8_CHARACTER = /[\xc2-\xf4][\x80-\xbf]+/y;
const TOKEN = /"[^"\n]*"|'[^'\n]*'|[$@%]?\w+|[-+*=<>.&|~]{1,3}|\S/y;
const LAST_TOKEN = /(?:"[^"\n]*"|'[^'\n]*'|[$@%]?\w+|[-+*=<>.&|~]{1,3}|\S)\s*$/;
const CONTEXT_LENGTH = 200;

/** The state of one parse: where it has got to, and what is in force there. */
export class Parser {
  scanner: Scanner;
  packageName: string;
  pragmas: Pragmas;
  readonly names: Names;
  private readonly lines: LineTable;
  private depth = 0;
  /** Errors after which Perl reads on, so that it can report several at once. */
  private deferred: CompileError | undefined;

  constructor(
    private readonly source: string,
    private readonly options: ParseOptions,
    readonly environment: ParseEnvironment,
  ) {
    this.lines = new LineTable(source, options.file);
    this.scanner = new Scanner(source, this.lines);
    this.packageName = options.packageName;
    this.pragmas = options.pragmas;
    this.names = new Names(this, options.scope);
  }

  has(feature: string): boolean {
    return this.pragmas.features.has(feature);
  }

  /** The source offset of the next token. */
  here(): number {
    this.scanner.peek();
    return this.scanner.offset;
  }

  siteAt(offset: number): Site {
    const { file, line } = this.lines.placeOf(offset);
    return { file, line, packageName: this.packageName, pragmas: this.pragmas };
  }

  expect(token: string): void {
    if (!this.scanner.eat(token)) this.syntaxError(token === "}" || token === "]");
  }

  // Nesting

  descend(): void {
    if (++this.depth > MAX_NESTING) this.failTooDeep();
  }

  ascend(): void {
    this.depth--;
  }

  /** Runs `parse` on another text: the inside of a quote. */
  within<Result>(scanner: Scanner, parse: () => Result): Result {
    const outer = this.scanner;
    this.scanner = scanner;
    const result = parse();
    this.scanner = outer;
    return result;
  }

  /** Runs `parse` in a new lexical scope. */
  scoped<Result>(parse: () => Result): Result {
    const { packageName, pragmas } = this;
    const outer = this.names.enterScope();
    const result = parse();
    this.names.leaveScope(outer);
    this.packageName = packageName;
    this.pragmas = pragmas;
    return result;
  }

  // Characters and words

  /** Source text as the characters it stands for. */
  decode(text: string): string {
    return this.readsUtf8 ? decodeUtf8(text) : text;
  }

  /** The source text of the one character at `position`. */
  characterAt(position: number): string {
    const code = this.scanner.text.codePointAt(position);
    if (code === undefined) return "";
    const encoded = code > 0x7f && this.readsUtf8 && this.scanner.match(UTF8_CHARACTER, position);
    return encoded ? encoded[0] : String.fromCodePoint(code);
  }

  startsWord(position: number = this.scanner.position): boolean {
    const code = this.scanner.text.charCodeAt(position);
    if (code > 0x7f) return this.wideLetterLength(position) > 0;
    const lowerCase = code | 0x20;
    return (lowerCase >= 0x61 && lowerCase <= 0x7a) || code === 0x5f;
  }

  /** Where the run of word characters from `position` ends. */
  wordEnd(position: number): number {
    for (;;) {
      if (!this.scanner.sees(ASCII_WORD, position)) return position;
      position = ASCII_WORD.lastIndex;
      const length = this.wideLetterLength(position);
      if (length === 0) return position;
      position += length;
    }
  }

  /** Skips space, and returns the source text of the word that is next, or "". */
  peekWord(): string {
    const { scanner } = this;
    scanner.peek();
    if (!this.startsWord()) return "";
    return scanner.text.slice(scanner.position, this.wordEnd(scanner.position));
  }

  eatWord(word: string): boolean {
    if (this.peekWord() !== word) return false;
    this.scanner.position += word.length;
    return true;
  }

  /** Consumes a name that may have package separators, with nothing skipped first; or gives "". */
  takeName(): string {
    const { scanner } = this;
    const { text, position: start } = scanner;
    let end = this.startsWord() ? this.wordEnd(start) : start;
    for (;;) {
      if (text.startsWith("::", end) && text[end + 2] !== "$") end = this.wordEnd(end + 2);
      else if (text[end] === "'" && this.startsWord(end + 1)) end = this.wordEnd(end + 1);
      else break;
    }
    scanner.position = end;
    return this.decode(text.slice(start, end)).replaceAll("'", "::");
  }

  private get readsUtf8(): boolean {
    return this.pragmas.utf8 && !this.options.decoded;
  }

  private wideLetterLength(position: number): number {
    if (!this.pragmas.utf8 || !(this.scanner.text.charCodeAt(position) > 0x7f)) return 0;
    const character = this.characterAt(position);
    return /^\p{XID_Continue}$/u.test(this.decode(character)) ? character.length : 0;
  }

  // Errors and warnings

  warn(category: string, message: string, offset: number = this.scanner.offset): void {
    this.environment.warn(category, message, this.siteAt(offset));
  }

  /** Stops with "`message` at FILE line N" and `ending`. */
  fail(message: string, offset: number = this.scanner.offset, ending = "."): never {
    this.defer(message, offset, ending);
    throw this.deferred;
  }

  /** Stops with `message` and the tokens around `position`. */
  failNear(message: string, position: number = this.scanner.position): never {
    const { scanner } = this;
    const token = scanner.match(TOKEN, position)?.[0];
    const before = scanner.text.slice(Math.max(0, position - CONTEXT_LENGTH), position);
    const context = (LAST_TOKEN.exec(before)?.[0] ?? "") + token?.slice(0, CONTEXT_LENGTH);
    const ending = token === undefined ? ", at EOF" : `, near "${context}"`;
    this.fail(message, scanner.offsetOf(position), ending);
  }

  syntaxError(wantsBracket = false): never {
    if (this.scanner.peek() === "" && wantsBracket) {
      const where = this.scanner.parent === undefined ? "at end of line" : "within string";
      this.defer("Missing right curly or square bracket", this.scanner.offset, `, ${where}`);
    }
    this.failNear("syntax error");
  }

  failTooDeep(): never {
    this.fail(`Code is nested deeper than the limit of ${MAX_NESTING} levels`);
  }

  /** Records an error and reads on. */
  defer(message: string, offset: number, ending = "."): void {
    const { file, line } = this.lines.placeOf(offset);
    const earlier = this.deferred;
    this.deferred = new CompileError(
      `${earlier?.message ?? ""}${message} at ${file} line ${line}${ending}\n`,
      this.source,
      earlier?.offset ?? offset,
    );
  }

  /** Called before anything is handed over, since code with errors must never run. */
  failIfDeferred(): void {
    if (this.deferred !== undefined) throw this.deferred;
  }
}
