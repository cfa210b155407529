/**
 * The runtime of a record loop: `while (<>) { … }` whose body reads no input itself.
 * Such a loop works on a block of lines at a time, and builds no string that nothing reads.
 * `LineCursor` walks the lines, `Fields` splits them on demand, `LineSearch` matches across the
 * block, and `ByteOutput` copies spans of it out.
 */

import { FieldIndex, type FieldSeparator, LineIndex } from "../../../text/block_index.ts";
import { bytesToString } from "../../../text/bytes.ts";
import { MAX_INPUT, translated } from "../../../text/kernels/kernels.ts";
import { chompedLength } from "../builtins/strings.ts";
import { toText } from "../convert.ts";
import type { Glob } from "../glob.ts";
import type { Channel } from "../io/channel.ts";
import type { Handle } from "../io/handle.ts";
import { checkStringLength } from "../limits.ts";
import type { Runtime } from "../runtime.ts";

export const BLOCK_SIZE = 65536;
export const NEWLINE = 10;
/** Holds a block, the start of its next line, and its copy in lower case. */
const BUFFER_SIZE = 4 * BLOCK_SIZE;
/** Making one string of a whole block takes as long as making about this many of its parts. */
const FEW_SLICES = 48;

/** Spans are read a word at a time, so a buffer has this many bytes to spare. */
const SLACK = 16;

/** Buffers that an ended loop has left for the next. */
const spareBuffers: Uint8Array[] = [];

function newBuffer(): Uint8Array {
  return spareBuffers.pop() ?? new Uint8Array(BUFFER_SIZE);
}

export class LineCursor {
  /** Whether lines come from a block. They come one by one where there are layers, or `$/` is no newline. */
  isBlock = false;
  /** It is a block, and the kernels can take it. */
  isIndexable = false;
  /** Whole lines, of which only the last of a file may lack its newline. */
  block: Uint8Array = new Uint8Array();
  /** The buffer that `block` starts. Spans are offsets in it. */
  bytes = newBuffer();
  view = new DataView(this.bytes.buffer);
  /** The current line's place in the block, and the span of `$_`. */
  index = -1;
  start = 0;
  end = 0;
  /** Counts the blocks, so that whatever remembers an offset can tell that it is stale. */
  blockNumber = 0;
  /** What to add to a span for the same text in lower case, once `hasLowerCase` has said yes. */
  lowerCaseOffset = 0;
  hasEnded = false;
  /** Called with whether the loop may now wait, or change files. */
  beforeReading: ((mustFlush: boolean) => void) | undefined = undefined;
  /** Each is called before the block gives way to another, and when the loop ends. */
  readonly beforeLeavingBlock: (() => void)[] = [];

  private readonly lines = new LineIndex();
  /** What chomping takes from each line. */
  private chomped = 0;
  private decoded: string | undefined = "";
  /** The slices that this block has given, and those of the block before. */
  private sliceCount = 0;
  private lastSliceCount = 0;
  private lowerCaseTable: Uint8Array | undefined = undefined;
  private readonly fieldIndexes: { readonly fields: FieldIndex; blockNumber: number }[] = [];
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
    if (this.index + 1 >= this.lines.count && !this.refill()) return false;
    this.start = this.startOf(++this.index);
    this.end = this.endOf(this.index);
    this.handle.lineNumber++;
    return true;
  }

  /** `$.` */
  get lineNumber(): number {
    return this.handle.lineNumber;
  }

  get lineCount(): number {
    return this.lines.count;
  }

  startOf(index: number): number {
    return this.lines.starts[index];
  }

  endOf(index: number): number {
    return this.lines.starts[index + 1] - this.chomped;
  }

  /** The block, or the one line, as a string. */
  get text(): string {
    return this.decoded ??= bytesToString(this.block);
  }

  line(): string {
    return this.slice(this.start, this.end);
  }

  slice(from: number, to: number): string {
    const isRare = ++this.sliceCount + this.lastSliceCount < FEW_SLICES;
    const isDirect = this.isBlock && (isRare || to > this.block.length);
    return isDirect ? bytesToString(this.bytes.subarray(from, to)) : this.text.slice(from, to);
  }

  /** Whether the kernels can take the block, and its bytes follow the rules for bytes. */
  get isSearchable(): boolean {
    return this.isIndexable && !this.runtime.decodesText;
  }

  /** Whether the unread lines are a whole block that can be searched, each with its newline. */
  hasWholeBlock(): boolean {
    if (this.index + 1 >= this.lines.count && !this.refillBlock()) return false;
    return this.index < 0 && this.isSearchable && this.block.at(-1) === NEWLINE;
  }

  /** Passes over the lines before the one at `index`. */
  skipTo(index: number): void {
    this.handle.lineNumber += index - 1 - this.index;
    this.index = index - 1;
  }

  skipBlock(): void {
    this.skipTo(this.lines.count);
  }

  /** The fields of an indexable block, which all who split it in one way share. */
  fieldsBy(separator: FieldSeparator): FieldIndex {
    let entry = this.fieldIndexes.find(({ fields }) => fields.separator === separator);
    if (entry === undefined) {
      this.fieldIndexes.push(entry = { fields: new FieldIndex(separator), blockNumber: -1 });
    }
    if (entry.blockNumber !== this.blockNumber) entry.fields.read(this.block);
    entry.blockNumber = this.blockNumber;
    return entry.fields;
  }

  /** Puts a copy of the block behind it, with each byte replaced by its entry in `table`. */
  hasLowerCase(table: Uint8Array): boolean {
    if (!this.isSearchable) return false;
    return this.lowerCaseTable === table || this.addLowerCase(table);
  }

  private addLowerCase(table: Uint8Array): boolean {
    const { block, bytes } = this;
    this.lowerCaseOffset = block.length + 1;
    if (this.lowerCaseOffset + block.length + SLACK > bytes.length) return false;
    bytes.set(translated(block, table), this.lowerCaseOffset);
    this.lowerCaseTable = table;
    return true;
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
    if (end - start > 15 || digits === Infinity) return this.slice(start, end);
    return scale > 1 ? digits / scale : digits;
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
    spareBuffers.push(
      ...[this.bytes, this.nextBytes].filter(({ length }) => length === BUFFER_SIZE),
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
    this.leaveBlock();
    const text = this.decoded = toText(record);
    this.isBlock = this.isIndexable = false;
    this.lines.setOneLine(text.length);
    this.index = -1;
    this.chomped = this.chomps ? text.length - this.chompedLength(text) : 0;
    return true;
  }

  private chompedLength(text: string): number {
    const { value } = this.runtime.io.separator;
    return typeof value === "object" || value === undefined
      ? text.length
      : chompedLength(text, toText(value));
  }

  private leaveBlock(): void {
    for (const listener of this.beforeLeavingBlock) listener();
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

  private enterBlock(length: number): void {
    const block = this.block = this.bytes.subarray(0, length);
    this.view = new DataView(this.bytes.buffer);
    this.lines.read(block);
    this.isBlock = true;
    this.isIndexable = length <= MAX_INPUT;
    this.index = -1;
    this.chomped = this.chomps && block[length - 1] === NEWLINE ? 1 : 0;
    this.decoded = this.lowerCaseTable = undefined;
    this.lastSliceCount = this.sliceCount;
    this.sliceCount = 0;
    this.blockNumber++;
  }

  /** The length up to the last newline that lies at or after `from`, or 0. */
  private wholeLinesFrom(from: number): number {
    const last = this.nextBytes.subarray(from, this.filled).lastIndexOf(NEWLINE);
    return last < 0 ? 0 : from + last + 1;
  }
}
