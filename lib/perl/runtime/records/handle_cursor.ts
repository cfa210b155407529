import { chompedLength } from "../builtins/strings.ts";
import { toText } from "../convert.ts";
import type { Channel } from "../io/channel.ts";
import { checkStringLength } from "../limits.ts";
import { BLOCK_SIZE, LineCursor, newBuffer, NEWLINE, recycle, SLACK } from "./line_cursor.ts";

/** The lines of a handle: in blocks; or one by one, where it has layers or `$/` is no newline. */
export class HandleCursor extends LineCursor {
  /** Called with whether the loop may now wait, or change files. */
  beforeReading: ((mustFlush: boolean) => void) | undefined = undefined;
  /** The channel whose unread bytes are here rather than in its own buffer. */
  private channel: Channel | undefined = undefined;
  /** The next block is read into this, so the last line outlives the end of the input. */
  private nextBytes = newBuffer();
  private filled = 0;
  private sawEnd = false;

  /** Whether the unread lines are a whole block that can be searched, each with its newline. */
  hasWholeBlock(): boolean {
    if (this.index + 1 >= this.lineCount && !this.refillBlock()) return false;
    return this.index < 0 && this.isSearchable && this.block.at(-1) === NEWLINE;
  }

  /** Gives the handle back what the loop has not read. */
  close(): void {
    this.leaveBlock();
    if (this.channel !== undefined) {
      const unread = this.block.subarray(this.startOf(this.index + 1));
      const all = new Uint8Array(unread.length + this.filled);
      all.set(unread);
      all.set(this.nextBytes.subarray(0, this.filled), unread.length);
      this.channel.reader?.restart(all);
    }
    recycle(this.bytes);
    recycle(this.nextBytes);
  }

  protected override refill(): boolean {
    if (this.refillBlock()) return true;
    if (this.hasEnded) return false;
    this.beforeReading?.(true);
    const { io } = this.runtime;
    const record = io.readLine(this.glob);
    this.hasEnded = record === undefined;
    if (this.hasEnded) return false;
    this.leaveBlock();
    const text = toText(record);
    this.enterText(text, this.chomps ? text.length - this.chompedLength(text) : 0);
    this.lines.setOneLine(text.length);
    // Reading has counted the record, and `next` is about to.
    this.handle.lineNumber--;
    return true;
  }

  private chompedLength(text: string): number {
    const { value } = this.runtime.io.separator;
    return typeof value === "object" || value === undefined
      ? text.length
      : chompedLength(text, toText(value));
  }

  /** False at the end of the input, and where it must be read a record at a time. */
  private refillBlock(): boolean {
    const { io } = this.runtime;
    const isArgv = this.glob === io.argv.glob;
    while (!this.hasEnded) {
      if (this.channel === undefined) {
        if (isArgv && this.handle.reader === undefined && this.handle.tiedTo === undefined) {
          this.hasEnded = !io.argv.openNext();
          continue;
        }
        if (!this.takeChannel()) return false;
      }
      if (this.readBlock(this.channel as Channel)) return true;
      this.beforeReading?.(true);
      this.channel = undefined;
      this.hasEnded = !isArgv || !io.argv.openNext();
    }
    return false;
  }

  private takeChannel(): boolean {
    const { io } = this.runtime;
    const { channel, reader, tiedTo } = this.handle;
    if (channel === undefined || reader === undefined) return false;
    if (tiedTo !== undefined || io.selected.io?.tiedTo !== undefined) return false;
    if (channel.layers.isText || channel.layers.crlf || io.separator.text !== "\n") return false;
    const unread = reader.unreadBytes();
    reader.restart();
    this.filled = 0;
    this.makeRoom(unread.length);
    this.nextBytes.set(unread);
    this.filled = unread.length;
    this.sawEnd = false;
    this.channel = channel;
    io.lastRead = this.glob;
    return true;
  }

  private makeRoom(count: number): void {
    if (this.filled + count + SLACK <= this.nextBytes.length) return;
    checkStringLength(this.filled);
    const larger = new Uint8Array(2 * (this.filled + count));
    larger.set(this.nextBytes.subarray(0, this.filled));
    this.nextBytes = larger;
  }

  /** False at the end of the file. */
  private readBlock(channel: Channel): boolean {
    this.beforeReading?.(!channel.isPlainFile);
    let length = this.wholeLinesFrom(0);
    while (length === 0 && !this.sawEnd) {
      const from = this.filled;
      this.makeRoom(BLOCK_SIZE);
      this.filled += channel.readInto(this.nextBytes.subarray(from, from + BLOCK_SIZE)) ?? 0;
      this.sawEnd = this.filled === from;
      length = this.wholeLinesFrom(from);
    }
    if (length === 0) length = this.filled;
    if (length === 0) return false;

    this.leaveBlock();
    const rest = this.nextBytes.subarray(length, this.filled);
    [this.bytes, this.nextBytes] = [this.nextBytes, this.bytes];
    this.filled = 0;
    this.makeRoom(rest.length);
    this.nextBytes.set(rest);
    this.filled = rest.length;
    this.enterBlock(length);
    return true;
  }

  /** The length up to the last newline that lies at or after `from`, or 0. */
  private wholeLinesFrom(from: number): number {
    const last = this.nextBytes.subarray(from, this.filled).lastIndexOf(NEWLINE);
    return last < 0 ? 0 : from + last + 1;
  }
}
