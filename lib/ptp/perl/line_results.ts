import { toText } from "../../perl/runtime/convert.ts";
import type { LineSink } from "../../perl/runtime/records/fed_cursor.ts";
import type { LineCursor } from "../../perl/runtime/records/line_cursor.ts";
import { digitCount, writeDigits } from "../../perl/runtime/records/span_number.ts";
import type { Value } from "../../perl/runtime/value.ts";
import { ByteBlock, LF } from "../../text/byte_block.ts";
import type { Batch } from "../batch.ts";
import type { ByteResults } from "../block_form.ts";

/** Longer strings are quicker to join than to copy character by character. */
const SHORT_TEXT = 32;

/** One batch is finished before the next is begun, so all can share this. */
const block = new ByteBlock();

/** What the lines of one batch have become so far. Spans, numbers and short ASCII stay bytes. */
export class LineResults implements LineSink {
  /** The finished lines, once `block` has proved unfit. */
  private texts: string[] | undefined = undefined;
  private unfinished = "";
  private readonly kept: number[] = [];
  private values: Value[] | undefined = undefined;

  /** `lines` is the loop that spans refer to. */
  constructor(private readonly batch: Batch, private readonly lines: LineCursor | undefined) {
    block.length = 0;
  }

  span(from: number, to: number): void {
    if (this.texts !== undefined) return this.text(this.lines!.slice(from, to));
    block.reserve(to - from);
    block.add(this.lines!, from, to);
  }

  text(text: string): void {
    if (this.texts === undefined) {
      if (text.length <= SHORT_TEXT && addPlain(text)) return;
      this.texts = block.takeText().split("\n");
      this.unfinished = this.texts.pop()!;
    }
    this.unfinished += text;
  }

  value(value: Value): void {
    const isCount = typeof value === "number" && (value | 0) === value && value >= 0;
    if (!isCount || this.texts !== undefined) return this.text(toText(value));
    const count = digitCount(value);
    block.reserve(count);
    block.length = writeDigits(value, count, block.view, block.length);
  }

  endLine(index: number): void {
    if (this.texts === undefined) {
      block.reserve(1);
      block.bytes[block.length++] = LF;
    } else {
      this.texts.push(this.unfinished);
      this.unfinished = "";
    }
    this.kept.push(index);
  }

  add(index: number, result: Value): void {
    if (result === undefined) return;
    if (isMoreThanText(result)) (this.values ??= [])[index] = result;
    this.value(result);
    this.endLine(index);
  }

  toBatch(markers: readonly Value[] | undefined, results: ByteResults): Batch {
    const { batch, texts, kept, values } = this;
    const marked = batch.withColumns({ markers, values });
    const isSelection = !marked.isBare && kept.length < batch.length;
    const content = texts ?? results.replacing(batch, block.content);
    const isAscii = texts === undefined;
    const result = isSelection
      ? marked.select(kept, content, isAscii)
      : marked.withContent(content, isAscii);
    batch.lent?.release();
    result.noteLength(kept.length);
    return result;
  }
}

/** False, with nothing added, unless it is ASCII with no line break. */
function addPlain(text: string): boolean {
  block.reserve(text.length);
  const { bytes, length } = block;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= 0x80 || code === LF) return false;
    bytes[length + index] = code;
  }
  block.length += text.length;
  return true;
}

function isMoreThanText(value: Value): boolean {
  return typeof value === "number" ? !Number.isInteger(value) : typeof value === "object";
}
