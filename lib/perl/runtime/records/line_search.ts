import type { Pattern } from "../../../regex/pattern.ts";
import { TextFinder } from "../../../text/text_finder.ts";
import { testMatch } from "../matching.ts";
import type { PerlRegex } from "../regex_value.ts";
import type { ByteOutput } from "./byte_output.ts";
import type { LineCursor } from "./line_cursor.ts";

/** After this many matching lines in a row, skipping rests for a while. */
const STREAK = 4;
const REST = 64;

/** The RegExp for a block of lines that are read as bytes. */
export function blockRegExp(pattern: Pattern, chomps: boolean): RegExp | undefined {
  return pattern.acrossLines("bytes", chomps ? "chomped" : "terminated");
}

/** One pattern, searched for once across each block rather than once in each line. */
export class LineSearch {
  private readonly regExp: RegExp | undefined;
  private readonly isNeverEmpty: boolean;
  /** An offset within the next line that may match, or the block's length. */
  private found = 0;
  private foundInBlock = -1;
  private streak = 0;
  /** Set where the pattern's fixed text is rare, and so quicker to find than the pattern. */
  private finder: TextFinder | undefined = undefined;

  constructor(private readonly lines: LineCursor, private readonly regex: PerlRegex) {
    this.regExp = blockRegExp(regex.pattern, lines.chomps);
    this.isNeverEmpty = regex.pattern.minLength > 0;
  }

  /** Whether the current line matches. */
  matches(): boolean {
    const { lines } = this;
    if (this.canSearch()) {
      if (this.find(lines.start) >= lines.after) return false;
      if (this.finder === undefined) return true;
    }
    return testMatch(lines.runtime, this.regex, lines.line());
  }

  /** Passes over the lines that cannot match, copying them to any `output`. A block's last line stays. */
  skip(output?: ByteOutput): void {
    const { lines } = this;
    if (this.streak < 0) return void this.streak++;
    if (lines.after >= lines.text.length || !this.canSearch()) return;
    const found = Math.min(this.find(lines.after), lines.text.length - 1);
    const start = lines.text.lastIndexOf("\n", found - 1) + 1;
    if (start <= lines.after) {
      if (++this.streak > STREAK) this.streak = -REST;
      return;
    }
    if (output !== undefined && !output.copiesLines()) return;
    output?.span(lines.after, start);
    lines.skipTo(start);
    this.streak = 0;
  }

  private canSearch(): boolean {
    return this.lines.isSearchable && !this.lines.runtime.decodesText;
  }

  private find(from: number): number {
    const { text, blockNumber } = this.lines;
    if (this.foundInBlock < 0) this.chooseMethod(text);
    if (this.foundInBlock !== blockNumber || this.found < from) {
      const found = this.search(text, from);
      this.found = found < 0 ? text.length : Math.min(found, text.length - 1);
      this.foundInBlock = blockNumber;
    }
    return this.found;
  }

  private chooseMethod(sample: string): void {
    const { requiredText } = this.regex.pattern;
    if (requiredText === "") return;
    const finder = new TextFinder(requiredText, sample);
    const isRare = 8 * sample.split(requiredText).length < sample.split("\n").length;
    if (this.regExp === undefined || (isRare && finder.isQuick)) this.finder = finder;
  }

  private search(text: string, from: number): number {
    if (this.finder !== undefined) return this.finder.find(text, from);
    const regExp = this.regExp as RegExp;
    regExp.lastIndex = from;
    if (!this.isNeverEmpty) return regExp.exec(text)?.index ?? -1;
    return regExp.test(text) ? regExp.lastIndex - 1 : -1;
  }
}
