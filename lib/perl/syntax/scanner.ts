/** How many of the ascending `values` are at most `limit`. */
function countUpTo(values: readonly number[], limit: number): number {
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

export interface Place {
  readonly file: string;
  readonly line: number;
}

const LINE_DIRECTIVE = /^#[ \t]*line[ \t]+(\d+)(?:[ \t]+(?:"([^"]*)"|(\S+)))?\s*$/;

/** The file and line of each offset in a source, as `# line` directives have set them. */
export class LineTable {
  private readonly lineStarts: number[] = [0];
  private readonly directiveStarts: number[] = [0];
  private readonly directives: { file: string; shift: number }[];

  constructor(source: string, file: string) {
    this.directives = [{ file, shift: 0 }];
    // A final newline starts no line: errors at the end belong to the last one.
    let start = source.indexOf("\n") + 1;
    for (; start > 0 && start < source.length; start = source.indexOf("\n", start) + 1) {
      this.lineStarts.push(start);
    }
  }

  placeOf(offset: number): Place {
    const { file, shift } = this.directives[countUpTo(this.directiveStarts, offset) - 1];
    return { file, line: countUpTo(this.lineStarts, offset) + shift };
  }

  /** Takes note of a whole-line comment, if it is a directive that has not been seen yet. */
  noteComment(comment: string, offset: number): void {
    const found = LINE_DIRECTIVE.exec(comment);
    const start = offset + comment.length;
    if (found === null || start <= this.directiveStarts[this.directiveStarts.length - 1]) return;
    const file = found[2] ?? found[3] ?? this.placeOf(offset).file;
    const shift = Number(found[1]) - countUpTo(this.lineStarts, offset) - 1;
    this.directives.push({ file, shift });
    this.directiveStarts.push(start);
  }
}

/** A stretch of text, from `start` up to `end`. */
export type Span = readonly [start: number, end: number];

export interface DataSection {
  readonly marker: "__END__" | "__DATA__";
  readonly offset: number;
}

const END_MARKER = /(__END__|__DATA__)(?!\w|[ \t]*=>)|[\x04\x1a]/y;
const POD = /(?<![^\n])(?:=cut\b.*|=[A-Za-z][^]*?(?:\n=cut(?![A-Za-z]).*|$))/y;

/**
 * A position in a text: the whole source, or the inside of a quote. The text may have gaps, where
 * a heredoc's body or the backslash before a delimiter was, so `offsetOf` finds the true offset.
 */
export class Scanner {
  position = 0;
  dataSection: DataSection | undefined;
  private readonly gapPositions: number[] = [];
  /** The length of each gap and all those before it. */
  private readonly gapTotals: number[] = [];

  constructor(
    public text: string,
    private readonly lines: LineTable,
    readonly parent?: Scanner,
    private readonly startInParent = 0,
  ) {}

  get offset(): number {
    return this.offsetOf(this.position);
  }

  offsetOf(position: number): number {
    const gaps = countUpTo(this.gapPositions, position);
    const shifted = this.startInParent + position + (gaps === 0 ? 0 : this.gapTotals[gaps - 1]);
    return this.parent === undefined ? shifted : this.parent.offsetOf(shifted);
  }

  /** A scanner over part of this text, less the ascending `omissions`. */
  excerpt(start: number, end: number, omissions: readonly Span[] = []): Scanner {
    const excerpt = new Scanner("", this.lines, this, start);
    let kept = start;
    for (const [from, to] of omissions) {
      excerpt.text += this.text.slice(kept, from);
      excerpt.addGap(excerpt.text.length, to - from);
      kept = to;
    }
    excerpt.text += this.text.slice(kept, end);
    return excerpt;
  }

  /** Removes text that lies ahead. */
  cut(start: number, end: number): void {
    this.text = this.text.slice(0, start) + this.text.slice(end);
    this.addGap(start, end - start);
  }

  /** The position of the newline that ends the line, or the end of the text. */
  lineEnd(position: number = this.position): number {
    const newline = this.text.indexOf("\n", position);
    return newline < 0 ? this.text.length : newline;
  }

  /** Skips space and comments, and returns the next character: "" at the end. */
  peek(): string {
    for (;;) {
      const character = this.text.charAt(this.position);
      if (character === " " || (character >= "\t" && character <= "\r")) this.position++;
      else if (character === "#") this.skipComment();
      else if ((character === "_" || character < " ") && this.stopAtEndMarker()) return "";
      else return character;
    }
  }

  /** Like `peek`, where no operator is expected, so that `=word` at a line's start begins pod. */
  peekPastPod(): string {
    while (this.peek() === "=" && this.take(POD) !== null);
    return this.peek();
  }

  /** The character `distance` past the position, with nothing skipped. */
  ahead(distance: number): string {
    return this.text.charAt(this.position + distance);
  }

  /** Skips space, then `token` if that is next. */
  eat(token: string): boolean {
    this.peek();
    if (!this.text.startsWith(token, this.position)) return false;
    this.position += token.length;
    return true;
  }

  /** Whether the sticky `pattern` matches, with nothing skipped or consumed. */
  sees(pattern: RegExp, position: number = this.position): boolean {
    pattern.lastIndex = position;
    return pattern.test(this.text);
  }

  match(pattern: RegExp, position: number = this.position): RegExpExecArray | null {
    pattern.lastIndex = position;
    return pattern.exec(this.text);
  }

  /** Consumes a match of the sticky `pattern`, with nothing skipped first. */
  take(pattern: RegExp): RegExpExecArray | null {
    const found = this.match(pattern);
    if (found !== null) this.position += found[0].length;
    return found;
  }

  private addGap(position: number, length: number): void {
    this.gapPositions.push(position);
    this.gapTotals.push((this.gapTotals.at(-1) ?? 0) + length);
  }

  private skipComment(): void {
    const start = this.position;
    this.position = this.lineEnd();
    if (this.parent === undefined && (start === 0 || this.text[start - 1] === "\n")) {
      this.lines.noteComment(this.text.slice(start, this.position), this.offsetOf(start));
    }
  }

  private stopAtEndMarker(): boolean {
    if (this.parent !== undefined || this.position >= this.text.length) return false;
    const found = this.match(END_MARKER);
    if (found === null) return false;
    const marker = found[1];
    if (marker === "__END__" || marker === "__DATA__") {
      const offset = this.offsetOf(Math.min(this.lineEnd() + 1, this.text.length));
      this.dataSection = { marker, offset };
    }
    this.text = this.text.slice(0, this.position);
    return true;
  }
}
