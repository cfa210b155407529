/**
 * The runtime of a record loop: `while (<>) { … }` whose body reads no input itself.
 * Such a loop works on a block of lines at a time, and builds no string that nothing reads.
 * `LineCursor` walks the lines, `Fields` splits them on demand, `LineSearch` matches across the
 * block, and `ByteOutput` copies spans of it out.
 */

import { bytesToString } from "../../../text/bytes.ts";
import { chompedLength } from "../builtins/strings.ts";
import { toText } from "../convert.ts";
import type { Glob } from "../glob.ts";
import type { Channel } from "../io/channel.ts";
import type { Handle } from "../io/handle.ts";
import { checkStringLength } from "../limits.ts";
import type { Runtime } from "../runtime.ts";

export const BLOCK_SIZE = 65536;
export const NEWLINE = 10;
/** On a longer block a bare RegExp may run out of stack. */
const MAX_SEARCHED_LENGTH = 4 * BLOCK_SIZE;

/** Spans are read a word at a time, so a buffer has this many bytes to spare. */
const SLACK = 16;

/** Buffers that an ended loop has left for the next. */
const spareBuffers: Uint8Array[] = [];

function newBuffer(): Uint8Array {
  return spareBuffers.pop() ?? new Uint8Array(2 * BLOCK_SIZE);
}

export class LineCursor {
  /** A block of whole lines; or one record, where the handle has layers or `$/` is no newline. */
  text = "";
  /** `bytes` holds the same as `text`. */
  isBlock = false;
  bytes = newBuffer();
  view = new DataView(this.bytes.buffer);
  /** `$_` is `text` from `start` to `end`. The next line starts at `after`. */
  start = 0;
  end = 0;
  after = 0;
  /** Counts the blocks, so that whatever remembers an offset can tell that it is stale. */
  blockNumber = 0;
  hasEnded = false;
  /** Called with whether the loop may now wait, or change files. */
  beforeReading: ((mustFlush: boolean) => void) | undefined = undefined;

  private readonly handle: Handle;
  /** The channel whose unread bytes are here rather than in its own buffer. */
  private channel: Channel | undefined = undefined;
  /** The next block is read into this, so the last line outlives the end of the input. */
  private nextBytes = newBuffer();
  private filled = 0;
  private sawEnd = false;

  constructor(readonly runtime: Runtime, private readonly glob: Glob, readonly chomps: boolean) {
    this.handle = runtime.io.handleOf(glob);
  }

  next(): boolean {
    if (this.after >= this.text.length) {
      if (!this.refill()) return false;
      if (!this.isBlock) return true;
    }
    const newline = this.text.indexOf("\n", this.start = this.after);
    this.after = newline < 0 ? this.text.length : newline + 1;
    this.end = this.chomps && newline >= 0 ? newline : this.after;
    this.handle.lineNumber++;
    return true;
  }

  /** `$.` */
  get lineNumber(): number {
    return this.handle.lineNumber;
  }

  line(): string {
    return this.text.slice(this.start, this.end);
  }

  /** Whether there is a block of unread lines that a RegExp can search, each with its newline. */
  hasLines(): boolean {
    if (this.after >= this.text.length && !this.refillBlock()) return false;
    return this.isSearchable && this.bytes[this.text.length - 1] === NEWLINE;
  }

  get isSearchable(): boolean {
    return this.isBlock && this.text.length <= MAX_SEARCHED_LENGTH;
  }

  /** Passes over the lines up to `offset`, which starts one. */
  skipTo(offset: number): void {
    const { text } = this;
    let count = 0;
    for (let at = this.after; at < offset; at = text.indexOf("\n", at) + 1) count++;
    this.handle.lineNumber += count;
    this.after = offset;
  }

  /** Takes all the unread lines of the block. */
  takeLines(): string {
    const lines = this.text.slice(this.after);
    this.skipTo(this.text.length);
    return lines;
  }

  /** A span as an operand of arithmetic: its number if that is short and plain, and else its text. */
  numberAt(start: number, end: number): number | string {
    const { bytes } = this;
    let digits = 0;
    let scale = 0;
    for (let offset = start; offset < end; offset++) {
      const digit = bytes[offset] - 48;
      if (digit >= 0 && digit <= 9) {
        digits = digits * 10 + digit;
        scale *= 10;
      } else if (bytes[offset] === 46 && scale === 0) scale = 1;
      else if (bytes[offset] !== NEWLINE || offset === start) digits = Infinity;
    }
    if (end - start > 15 || digits === Infinity) return this.text.slice(start, end);
    return scale > 1 ? digits / scale : digits;
  }

  /** Whether `lc` is sure to leave a span as it is. */
  isLowerCase(start: number, end: number): boolean {
    const { bytes } = this;
    for (let offset = start; offset < end; offset++) {
      const byte = bytes[offset];
      if (byte >= 128 || (byte >= 65 && byte <= 90)) return false;
    }
    return true;
  }

  /** Gives the handle back what the loop has not read. */
  close(): void {
    if (this.channel !== undefined) {
      const unread = this.bytes.subarray(this.after, this.text.length);
      const all = new Uint8Array(unread.length + this.filled);
      all.set(unread);
      all.set(this.nextBytes.subarray(0, this.filled), unread.length);
      this.channel.reader?.restart(all);
    }
    spareBuffers.push(
      ...[this.bytes, this.nextBytes].filter(({ length }) => length === 2 * BLOCK_SIZE),
    );
  }

  private refill(): boolean {
    if (this.refillBlock()) return true;
    if (this.hasEnded) return false;
    this.beforeReading?.(true);
    const { io } = this.runtime;
    const record = io.readLine(this.glob);
    this.hasEnded = record === undefined;
    if (this.hasEnded) return false;
    this.isBlock = false;
    this.text = toText(record);
    this.start = 0;
    this.after = this.text.length;
    this.end = this.chomps ? this.chompedLength() : this.after;
    return true;
  }

  private chompedLength(): number {
    const { value } = this.runtime.io.separator;
    return typeof value === "object" || value === undefined
      ? this.after
      : chompedLength(this.text, toText(value));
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

    const rest = this.nextBytes.subarray(length, this.filled);
    [this.bytes, this.nextBytes] = [this.nextBytes, this.bytes];
    this.filled = 0;
    this.makeRoom(rest.length);
    this.nextBytes.set(rest);
    this.filled = rest.length;
    this.view = new DataView(this.bytes.buffer);
    this.text = bytesToString(this.bytes.subarray(0, length));
    this.isBlock = true;
    this.after = 0;
    this.blockNumber++;
    return true;
  }

  /** The length up to the last newline that lies at or after `from`, or 0. */
  private wholeLinesFrom(from: number): number {
    const last = this.nextBytes.subarray(from, this.filled).lastIndexOf(NEWLINE);
    return last < 0 ? 0 : from + last + 1;
  }
}
