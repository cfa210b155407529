import { LineIndex } from "./block_index.ts";
import { copySpan } from "./bytes.ts";
import { OVERRUN, Packed } from "./packed.ts";
import { countLines } from "./records.ts";
import { BLOCK_SIZE } from "./text_reader.ts";
import { UTF8 } from "./unicode.ts";

const FETCH_COUNT = 64;

const encoder = new TextEncoder();

/** Each line is followed by LF. */
export class PackedLines extends Packed {
  private readonly index = new LineIndex();

  addBlock(block: string | Uint8Array): void {
    const { index, size: start } = this;
    const end = typeof block === "string" ? this.append(block) : this.appendBytes(block);
    index.read(this.bytes.subarray(start, end));
    for (let line = 1; line <= index.count; line++) this.endItem(start + index.starts[line]);
  }

  /** A line may hold LFs. */
  addLines(lines: readonly string[]): void {
    for (let first = 0, next = 0; first < lines.length; first = next) {
      for (let size = 0; next < lines.length && size < BLOCK_SIZE; next++) {
        size += lines[next].length + 1;
      }
      this.addFewLines(lines.slice(first, next));
    }
  }

  private appendBytes(block: Uint8Array): number {
    const { size } = this;
    this.reserve(size + block.length, size);
    this.bytes.set(block, size);
    return size + block.length;
  }

  private addFewLines(lines: readonly string[]): void {
    const block = lines.join("\n") + "\n";
    let start = this.size;
    if (this.append(block) - start === block.length && block.isWellFormed()) {
      for (const line of lines) this.endItem(start += line.length + 1);
    } else if (countLines(block) === lines.length) this.addBlock(block);
    else for (const line of lines) this.endItem(this.append(line + "\n"));
  }

  /** The lines in the order of their numbers in `parts`, in blocks. Each is overwritten by the next. */
  *blocks(parts: Iterable<Uint32Array>): Generator<Uint8Array> {
    const block = new Uint8Array(2 * BLOCK_SIZE + OVERRUN);
    for (const order of parts) yield* this.blocksIn(block, order);
  }

  private *blocksIn(block: Uint8Array, order: Uint32Array): Generator<Uint8Array> {
    const view = new DataView(block.buffer);
    const spans = new Uint32Array(2 * FETCH_COUNT);
    let length = 0;
    for (let next = 0; next < order.length; next += FETCH_COUNT) {
      const count = Math.min(FETCH_COUNT, order.length - next);
      if (this.fetch(order, next, count, spans) <= BLOCK_SIZE) {
        length = this.copy(spans, count, view, length);
        if (length < BLOCK_SIZE) continue;
        yield block.subarray(0, length);
      } else {
        if (length > 0) yield block.subarray(0, length);
        for (let at = 0; at < 2 * count; at += 2) {
          yield this.bytes.subarray(spans[at], spans[at + 1]);
        }
      }
      length = 0;
    }
    if (length > 0) yield block.subarray(0, length);
  }

  /**
   * Finds the spans of some lines and brings their bytes into the cache, in short loops whose waits
   * for memory overlap. Returns their total size.
   */
  private fetch(order: Uint32Array, first: number, count: number, spans: Uint32Array): number {
    const { starts, bytes } = this;
    for (let index = 0; index < count; index++) {
      const line = order[first + index];
      spans[2 * index] = starts[line];
      spans[2 * index + 1] = starts[line + 1];
    }
    let [size, touched] = [0, 0];
    for (let at = 0; at < 2 * count; at += 2) {
      size += spans[at + 1] - spans[at];
      touched ^= bytes[spans[at]] ^ bytes[spans[at + 1] - 1];
    }
    this.touched = touched;
    return size;
  }

  private copy(spans: Uint32Array, count: number, block: DataView, length: number): number {
    const { view } = this;
    for (let at = 0; at < 2 * count; at += 2) {
      length = copySpan(view, spans[at], spans[at + 1], block, length);
    }
    return length;
  }

  /** Returns where the text ends. */
  private append(text: string): number {
    const start = this.starts[this.count];
    if (text.isWellFormed()) {
      this.reserve(start + text.length, start);
      const { read, written } = encoder.encodeInto(text, this.bytes.subarray(start, -OVERRUN));
      if (read === text.length) return start + written;
    }
    const bytes = UTF8.encode(text);
    this.reserve(start + bytes.length, start);
    this.bytes.set(bytes, start);
    return start + bytes.length;
  }
}
