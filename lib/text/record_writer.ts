import { type LineEnd, linesOf, type Records } from "./records.ts";
import type { TextWriter } from "./text_writer.ts";
import { UTF8 } from "./unicode.ts";

export interface RecordFormat {
  /** Follows each record that has no ending of its own. */
  readonly separator: string;
  /** An LF inside a line takes the form of the line's ending. */
  readonly convertsInnerBreaks: boolean;
}

const BARE_LF = /(?<!\r)\n/g;

/** Writes one file's records. The last separator waits, since the file may have to end without. */
export class RecordWriter {
  private withheld = "";

  constructor(private readonly text: TextWriter, private readonly format: RecordFormat) {}

  write({ content, endings }: Records): void {
    if (content.length === 0) return;
    if (typeof endings === "object") {
      const ended = linesOf(content).map((line, index) => {
        const text = this.withheld + this.convert(line, endings[index]);
        this.withheld = endings[index] ?? this.format.separator;
        return text;
      });
      this.text.write(ended.join(""));
      return;
    }
    const separator = endings ?? this.format.separator;
    this.release();
    if (typeof content !== "string") this.text.write(this.join(content, endings));
    else if (separator === "\n") this.text.write(content.slice(0, -1));
    else this.text.write(linesOf(content).join(separator));
    this.withheld = separator;
  }

  /** Writes a block that is UTF-8 already. False if it needs converting, and nothing was written. */
  writeBlock(block: Uint8Array, endings: LineEnd): boolean {
    if ((endings ?? this.format.separator) !== "\n" || this.text.encoding !== UTF8) return false;
    if (block.length === 0) return true;
    this.release();
    this.text.writeBytes(block.subarray(0, -1));
    this.withheld = "\n";
    return true;
  }

  /** Writes the separator after the last record so far. */
  release(): void {
    this.text.write(this.withheld);
    this.withheld = "";
  }

  /** `isTerminated` is asked only if there is a separator to write. */
  finish(isTerminated: () => boolean): void {
    if (this.withheld !== "" && isTerminated()) this.release();
  }

  private join(lines: readonly string[], ending: LineEnd): string {
    const separator = ending ?? this.format.separator;
    if (separator === "\n") return lines.join(separator);
    return lines.map((line) => this.convert(line, ending)).join(separator);
  }

  private convert(line: string, ending: LineEnd): string {
    const separator = ending ?? this.format.separator;
    const converts = this.format.convertsInnerBreaks && separator !== "\n";
    return converts ? line.replace(BARE_LF, separator) : line;
  }
}
