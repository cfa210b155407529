/** Splitting text at a separator that the user chose. Line ends get no special treatment. */

import { checkRecordLength, type Records, type Splitter } from "./records.ts";

export class LiteralSplitter implements Splitter {
  midRecord = false;
  /** The unfinished record is `pending + overlap`, and a separator may begin in the overlap. */
  private pending = "";
  private overlap = "";

  constructor(private readonly separator: string, private readonly keepsSeparator: boolean) {}

  push(more: string): Records | undefined {
    if (more === "") return undefined;
    const text = this.overlap + more;
    checkRecordLength(this.pending.length + text.length);
    const asBlock = this.separator === "\n" && !this.keepsSeparator;
    const [content, rest] = asBlock ? this.cutBlock(text) : this.cutRecords(text);
    if (content.length > 0) this.pending = "";
    const settled = Math.max(0, rest.length - (this.separator.length - 1));
    this.pending += rest.slice(0, settled);
    this.overlap = rest.slice(settled);
    this.midRecord = rest !== "";
    return content.length > 0 ? { content, endings: undefined } : undefined;
  }

  finish(): Records | undefined {
    const rest = this.pending + this.overlap;
    this.pending = this.overlap = "";
    return rest === "" ? undefined : { content: [rest], endings: undefined };
  }

  private cutBlock(text: string): [block: string, rest: string] {
    const end = text.lastIndexOf("\n") + 1;
    return end === 0 ? ["", text] : [this.pending + text.slice(0, end), text.slice(end)];
  }

  private cutRecords(text: string): [records: string[], rest: string] {
    const records = text.split(this.separator);
    const rest = records.pop()!;
    if (records.length > 0) records[0] = this.pending + records[0];
    return [this.keepsSeparator ? records.map((text) => text + this.separator) : records, rest];
  }
}

/** The first separator that starts at or after `from`, and is not empty if it starts there. */
export type FindSeparator = (
  text: string,
  from: number,
) => { readonly start: number; readonly end: number } | undefined;

/** How far a pattern may look past the end of its match, or before the start of its record. */
export const SEPARATOR_REACH = 1 << 20;

/** More text can change what a pattern matches, so a match counts once enough text follows it. */
export class PatternSplitter implements Splitter {
  midRecord = true;
  private text = "";
  private recordStart = 0;
  private nextAttempt = 2 * SEPARATOR_REACH;

  constructor(private readonly find: FindSeparator, private readonly keepsSeparator: boolean) {}

  push(more: string): Records | undefined {
    checkRecordLength(this.text.length - this.recordStart + more.length);
    this.text += more;
    if (this.text.length < this.nextAttempt) return undefined;
    const content = this.cut(this.text.length - SEPARATOR_REACH);
    const forgotten = Math.max(0, this.recordStart - SEPARATOR_REACH);
    this.text = this.text.slice(forgotten);
    this.recordStart -= forgotten;
    // Doubling keeps the work linear when one record is very long.
    this.nextAttempt = 2 * this.text.length;
    return content.length > 0 ? { content, endings: undefined } : undefined;
  }

  finish(): Records | undefined {
    const content = this.cut(this.text.length);
    this.midRecord = this.recordStart < this.text.length;
    if (this.midRecord) content.push(this.text.slice(this.recordStart));
    this.text = "";
    return content.length > 0 ? { content, endings: undefined } : undefined;
  }

  private cut(limit: number): string[] {
    const records: string[] = [];
    while (this.recordStart < limit) {
      const found = this.find(this.text, this.recordStart);
      if (found === undefined || found.end > limit) break;
      records.push(
        this.text.slice(this.recordStart, this.keepsSeparator ? found.end : found.start),
      );
      this.recordStart = found.end;
    }
    return records;
  }
}
