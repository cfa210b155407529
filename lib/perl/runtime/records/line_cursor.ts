/**
 * The runtime of a record loop: `while (<>) { … }` whose body reads no input itself.
 * Such a loop works on a block of lines at a time, and builds no string that nothing reads.
 * `LineCursor` walks the lines, which `HandleCursor` reads or `FedCursor` is given. `Fields` splits
 * them, `LineSearch` matches across the block, `KeyFinder` looks spans up in hashes, and
 * `ByteOutput` copies spans out.
 */

import { FieldIndex, type FieldSeparator, LineIndex } from "../../../text/block_index.ts";
import { bytesToString, equalsSpan } from "../../../text/bytes.ts";
import { suitsKernels, translated } from "../../../text/kernels/kernels.ts";
import type { Glob } from "../glob.ts";
import type { Handle } from "../io/handle.ts";
import type { Runtime } from "../runtime.ts";
import { plainNumberAt } from "./span_number.ts";

/** As large as can be while its string is still one that V8 makes and collects quickly. */
export const BLOCK_SIZE = 120 * 1024;
export const NEWLINE = 10;
/** Holds a block, the start of its next line, and its copy in lower case. */
const BUFFER_SIZE = 4 * BLOCK_SIZE;
/** Making one string of a whole block takes as long as making about this many of its parts. */
const FEW_SLICES = 48;

/** Spans are read a word at a time, so a buffer has this many bytes to spare. */
export const SLACK = 16;

/** Buffers that an ended loop has left for the next. */
const spareBuffers: Uint8Array[] = [];

export function newBuffer(): Uint8Array {
  return spareBuffers.pop() ?? new Uint8Array(BUFFER_SIZE);
}

export function recycle(buffer: Uint8Array): void {
  if (buffer.length === BUFFER_SIZE) spareBuffers.push(buffer);
}

export abstract class LineCursor {
  /** Whether the lines are at hand as bytes. If not, they are only `text`. */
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
  /** Each is called before the block gives way to another, and when the loop ends. */
  readonly beforeLeavingBlock: (() => void)[] = [];

  protected readonly lines = new LineIndex();
  /** What chomping takes from each line. */
  private chomped = 0;
  private decoded: string | undefined = "";
  private sliceCount = 0;
  /** None, if the block before was asked for many. */
  private slicesBeforeDecoding = 0;
  private lowerCaseTable: Uint8Array | undefined = undefined;
  private readonly fieldIndexes: FieldIndex[] = [];
  protected readonly handle: Handle;

  constructor(readonly runtime: Runtime, protected readonly glob: Glob, readonly chomps: boolean) {
    this.handle = runtime.io.handleOf(glob);
  }

  /** Reads on, if the lines at hand are used up. */
  hasMore(): boolean {
    return this.index + 1 < this.lines.count || this.refill();
  }

  /** False once the lines at hand are used up. */
  next(): boolean {
    if (this.index + 1 >= this.lines.count) return false;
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

  /** The lines at hand, as a string. */
  get text(): string {
    return this.decoded ??= bytesToString(this.block);
  }

  line(): string {
    return this.slice(this.start, this.end);
  }

  slice(from: number, to: number): string {
    const isRare = this.sliceCount++ < this.slicesBeforeDecoding && this.decoded === undefined;
    const isDirect = isRare || (to > this.block.length && this.isBlock);
    return isDirect ? bytesToString(this.bytes.subarray(from, to)) : this.text.slice(from, to);
  }

  /** Whether the kernels can take the block, and its bytes follow the rules for bytes. */
  get isSearchable(): boolean {
    return this.isIndexable && !this.runtime.decodesText;
  }

  /** Passes over the lines before the one at `index`. */
  skipTo(index: number): void {
    this.handle.lineNumber += index - 1 - this.index;
    this.index = index - 1;
  }

  skipBlock(): void {
    this.skipTo(this.lines.count);
  }

  /** The index that all who split the lines in one way share. */
  fieldIndex(separator: FieldSeparator): FieldIndex {
    const known = this.fieldIndexes.find((index) => index.separator === separator);
    return known ?? this.fieldIndexes[this.fieldIndexes.push(new FieldIndex(separator)) - 1];
  }

  /** Puts a copy of the block behind it, with each byte replaced by its entry in `table`. */
  hasLowerCase(table: Uint8Array): boolean {
    if (!this.isSearchable) return false;
    return this.lowerCaseTable === table || this.addLowerCase(table);
  }

  private addLowerCase(table: Uint8Array): boolean {
    const { block, bytes } = this;
    this.lowerCaseOffset = block.length + 1;
    if (!this.hasRoomFor(this.lowerCaseOffset + block.length)) return false;
    bytes.set(translated(block, table)!, this.lowerCaseOffset);
    this.lowerCaseTable = table;
    return true;
  }

  spanIs(from: number, to: number, text: string): boolean {
    return equalsSpan(text, this.bytes, from, to);
  }

  /** A span as an operand of arithmetic: its number if that is short and plain, and else its text. */
  numberAt(start: number, end: number): number | string {
    const number = plainNumberAt(this.bytes, start, end);
    return number < 0 ? this.slice(start, end) : number;
  }

  /** Goes on to the next lines, or says that there are none. */
  protected abstract refill(): boolean;

  protected hasRoomFor(length: number): boolean {
    return length + SLACK <= this.bytes.length;
  }

  protected leaveBlock(): void {
    for (const listener of this.beforeLeavingBlock) listener();
  }

  /** Goes on to the first `length` of `bytes`. `text` is the same, if it is at hand. */
  protected enterBlock(length: number, text?: string): void {
    const block = this.block = this.bytes.subarray(0, length);
    this.view = new DataView(this.bytes.buffer);
    this.lines.read(block);
    this.isBlock = true;
    this.isIndexable = suitsKernels(length);
    this.index = -1;
    this.chomped = this.chomps && block[length - 1] === NEWLINE ? 1 : 0;
    this.decoded = text;
    this.lowerCaseTable = undefined;
    this.slicesBeforeDecoding = this.sliceCount < FEW_SLICES ? FEW_SLICES : 0;
    this.sliceCount = 0;
    this.blockNumber++;
  }

  /** Goes on to lines that are only a string. The caller says in `lines` where they start. */
  protected enterText(text: string, chomped: number): void {
    this.isBlock = this.isIndexable = false;
    this.index = -1;
    this.chomped = chomped;
    this.decoded = text;
  }
}
