import { checkRecordLength, type LineEnd, type Records, type Splitter } from "./records.ts";

/** A lone CR ends lines only in a file that has one, and no LF, among this many first characters. */
const SAMPLE_LENGTH = 1 << 20;

const LF_OR_CRLF = /(\r?\n)/;
const ANY_LINE_END = /(\r\n|\r|\n)/;
const BARE_LF = /(?<!\r)\n/;

/** Splits text into lines that end in LF, CRLF or CR, and notes which each had. */
export class LineSplitter implements Splitter {
  midRecord = false;
  private pending = "";
  private splitsAtCr: boolean | undefined = undefined;
  private lastEnding: LineEnd = undefined;

  push(text: string): Records | undefined {
    if (text === "") return undefined;
    checkRecordLength(this.pending.length + text.length);
    if (this.splitsAtCr === undefined) this.decide(text);
    const end = this.endOfLastLine(text);
    this.midRecord = end < text.length;
    if (end === 0) {
      this.pending += text;
      return undefined;
    }
    const lines = this.pending + text.slice(0, end);
    this.pending = text.slice(end);
    return this.split(lines);
  }

  finish(): Records | undefined {
    const rest = this.pending;
    this.pending = "";
    if (rest === "") return undefined;
    if (!(this.splitsAtCr ?? rest.includes("\r"))) {
      return { content: rest + "\n", endings: this.lastEnding };
    }
    this.splitsAtCr = true;
    this.midRecord = !rest.endsWith("\r");
    return this.split(this.midRecord ? rest + "\r" : rest);
  }

  private decide(text: string): void {
    const lineFeed = text.indexOf("\n");
    if (lineFeed >= 0 && this.pending.length + lineFeed <= SAMPLE_LENGTH) this.splitsAtCr = false;
    else if (this.pending.length + text.length > SAMPLE_LENGTH) {
      this.splitsAtCr = (this.pending + text).slice(0, SAMPLE_LENGTH).includes("\r");
    }
  }

  private endOfLastLine(text: string): number {
    const end = text.lastIndexOf("\n") + 1;
    if (!this.splitsAtCr) return end;
    // A final CR waits, since an LF may follow it.
    return Math.max(end, text.slice(0, -1).lastIndexOf("\r") + 1);
  }

  private split(text: string): Records {
    if (!text.includes("\r")) return this.uniform(text, "\n");
    if (!text.includes("\n")) return this.uniform(text.replaceAll("\r", "\n"), "\r");
    if (!this.splitsAtCr && !BARE_LF.test(text)) {
      return this.uniform(text.replaceAll("\r\n", "\n"), "\r\n");
    }
    const parts = text.split(this.splitsAtCr ? ANY_LINE_END : LF_OR_CRLF);
    const content: string[] = [];
    const endings: LineEnd[] = [];
    for (let index = 1; index < parts.length; index += 2) {
      content.push(parts[index - 1]);
      endings.push(this.lastEnding = parts[index] as LineEnd);
    }
    return { content, endings };
  }

  private uniform(block: string, ending: LineEnd): Records {
    this.lastEnding = ending;
    return { content: block, endings: ending };
  }
}
