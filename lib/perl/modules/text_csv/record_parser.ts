import type { Value } from "../../runtime/value.ts";
import { CsvFault, type Dialect } from "./dialect.ts";

const CONTROL = /[\0-\x08\x0a-\x1f\x7f]/;

/** Splits one record into fields, or throws a `CsvFault`. */
export class RecordParser {
  readonly fields: Value[] = [];
  /** The indexes of the fields that were in quotes. */
  readonly quoted: number[] = [];
  private offset = 0;

  /** `nextLine` continues a quoted field that runs past the end of `text`. */
  constructor(
    private readonly dialect: Dialect,
    private text: string,
    private readonly nextLine: () => string | undefined,
  ) {}

  parse(): this {
    const { separator, quote } = this.dialect;
    for (;;) {
      this.skipBlanks();
      const isQuoted = this.accept(quote);
      if (isQuoted) this.quoted.push(this.fields.length);
      const field = isQuoted ? this.quotedField() : this.bareField();
      this.fields.push(field === "" ? this.emptyField(isQuoted) : field);
      if (!this.accept(separator)) return this;
    }
  }

  private emptyField(isQuoted: boolean): Value {
    if (this.dialect.has("empty_is_undef")) return undefined;
    return !isQuoted && this.dialect.has("blank_is_undef") ? undefined : "";
  }

  private fail(code: number): never {
    throw new CsvFault(code, this.offset + 1, this.fields.length + 1);
  }

  private isAt(token: string): boolean {
    return token !== "" && this.text.startsWith(token, this.offset);
  }

  private accept(token: string): boolean {
    if (!this.isAt(token)) return false;
    this.offset += token.length;
    return true;
  }

  private skipBlanks(): void {
    if (!this.dialect.has("allow_whitespace")) return;
    while (!this.isAt(this.dialect.separator) && (this.isAt(" ") || this.isAt("\t"))) this.offset++;
  }

  private isAtFieldEnd(): boolean {
    const { text, offset, dialect } = this;
    if (offset >= text.length || this.isAt(dialect.separator)) return true;
    if (text[offset] === "\r") return offset + 1 === text.length || text[offset + 1] === "\n";
    return text[offset] === "\n" || this.isAt(dialect.lineEnd);
  }

  private takeOrdinary(): string {
    const { ordinaryRun } = this.dialect;
    const start = ordinaryRun.lastIndex = this.offset;
    if (ordinaryRun.test(this.text)) this.offset = ordinaryRun.lastIndex;
    return this.text.slice(start, this.offset);
  }

  private bareField(): string {
    const { dialect, text } = this;
    let field = this.takeOrdinary();
    while (!this.isAtFieldEnd()) {
      if (this.isAt(dialect.quote)) {
        if (!dialect.has("allow_loose_quotes")) this.fail(2034);
      } else if (this.accept(dialect.escape)) {
        field += text.charAt(this.offset++);
        continue;
      }
      const character = text[this.offset];
      if (character === "\r") this.fail(field === "" ? 2031 : 2032);
      if (this.isForbidden(character)) this.fail(2037);
      this.offset++;
      field += character + this.takeOrdinary();
    }
    return dialect.has("allow_whitespace") ? field.replace(/[ \t]+$/, "") : field;
  }

  private quotedField(): string {
    const { quote, escape } = this.dialect;
    let field = "";
    for (;;) {
      field += this.takeOrdinary();
      if (this.offset >= this.text.length) {
        this.text = this.nextLine() ?? this.fail(this.dialect.has("binary") ? 2027 : 2021);
        this.offset = 0;
      } else if (this.accept(quote)) {
        if (this.closesField()) return field;
        field += this.afterInnerQuote();
      } else if (this.accept(escape)) field += this.escaped();
      else field += this.quotedCharacter();
    }
  }

  private closesField(): boolean {
    const afterQuote = this.offset;
    this.skipBlanks();
    if (this.isAtFieldEnd()) return true;
    this.offset = afterQuote;
    return false;
  }

  private afterInnerQuote(): string {
    const { dialect } = this;
    if (dialect.quote !== dialect.escape) {
      return dialect.has("allow_loose_quotes") ? dialect.quote : this.fail(2011);
    }
    if (this.accept(dialect.quote)) return dialect.quote;
    if (this.accept("0")) return "\0";
    if (dialect.has("allow_loose_escapes")) return "";
    this.offset--;
    return this.fail(2023);
  }

  private escaped(): string {
    const { dialect } = this;
    if (this.accept("0")) return "\0";
    for (const token of [dialect.quote, dialect.escape, dialect.separator]) {
      if (this.accept(token)) return token;
    }
    return dialect.has("allow_loose_escapes") ? "" : this.fail(2025);
  }

  private quotedCharacter(): string {
    const character = this.text[this.offset];
    if (this.isForbidden(character)) this.fail({ "\n": 2021, "\r": 2022 }[character] ?? 2026);
    this.offset++;
    return character;
  }

  private isForbidden(character: string): boolean {
    return CONTROL.test(character) && !this.dialect.has("binary");
  }
}

/** The fields of a line that needs none of the parser's care, as most lines do not. */
export function splitPlainLine(dialect: Dialect, line: string): string[] | undefined {
  const { attributes, escape, lineEnd, quote, separator } = dialect;
  if (attributes.allow_whitespace || attributes.blank_is_undef || attributes.empty_is_undef) return;
  let end = line.length;
  if (line[end - 1] === "\n") end -= line[end - 2] === "\r" ? 2 : 1;
  const content = line.slice(0, end);
  if (CONTROL.test(content) || content.includes(quote)) return;
  if (escape !== quote && content.includes(escape)) return;
  return lineEnd !== "" && content.includes(lineEnd) ? undefined : content.split(separator);
}
