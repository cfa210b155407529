/** For `incr_parse`: finds where the first value of a growing text ends, without decoding it. */
export class ValueScanner {
  private offset = 0;
  private depth = 0;
  private isInString = false;

  /** The length of the first whole value, or undefined. The next call goes on from here. */
  scan(text: string, hasComments: boolean): number | undefined {
    while (this.offset < text.length) {
      const character = text[this.offset++];
      if (this.isInString) {
        if (character === "\\") this.offset++;
        if (character !== '"') continue;
        this.isInString = false;
        if (this.depth === 0) return this.offset;
      } else if (character === '"') this.isInString = true;
      else if (character === "[" || character === "{") this.depth++;
      else if (character === "]" || character === "}") {
        if (--this.depth <= 0) return this.offset;
      } else if (character === "#" && hasComments) {
        if (!this.skipLine(text)) return undefined;
      } else if (this.depth === 0 && /\S/.test(character)) {
        return this.offset + text.slice(this.offset).search(/[^\w.+-]|$/);
      }
    }
    return undefined;
  }

  /** Stays before the comment if its line has not ended yet. */
  private skipLine(text: string): boolean {
    const end = text.indexOf("\n", this.offset);
    this.offset = end < 0 ? this.offset - 1 : end;
    return end >= 0;
  }

  restart(): void {
    this.offset = this.depth = 0;
    this.isInString = false;
  }
}
