import { toText } from "../../perl/runtime/convert.ts";
import type { LineSink } from "../../perl/runtime/records/fed_cursor.ts";
import type { LineCursor } from "../../perl/runtime/records/line_cursor.ts";
import type { Value } from "../../perl/runtime/value.ts";
import { ByteBlock, LF } from "../../text/byte_block.ts";
import { linesOf } from "../../text/records.ts";
import type { Batch } from "../batch.ts";

/** One batch is finished before the next is begun, so all can share this. */
const spans = new ByteBlock();

/** What the lines of one batch have become so far. As long as all are spans of it, they stay bytes. */
export class LineResults implements LineSink {
  private texts: string[] | undefined = undefined;
  private readonly kept: number[] = [];
  private values: Value[] | undefined = undefined;

  constructor(private readonly batch: Batch) {
    spans.length = 0;
  }

  addSpan(lines: LineCursor, from: number, to: number): void {
    if (this.texts !== undefined) return this.add(lines.index, lines.slice(from, to));
    spans.reserve(to - from + 1);
    spans.add(lines, from, to);
    spans.bytes[spans.length++] = LF;
    this.kept.push(lines.index);
  }

  add(index: number, result: Value): void {
    if (result === undefined) return;
    if (isMoreThanText(result)) (this.values ??= [])[index] = result;
    (this.texts ??= [...linesOf(spans.takeText())]).push(toText(result));
    this.kept.push(index);
  }

  toBatch(markers: readonly Value[] | undefined): Batch {
    const { batch, texts, kept, values } = this;
    const marked = batch.withColumns({ markers, values });
    const content = texts ?? spans.takeText();
    const isAscii = texts === undefined;
    const result = !marked.isBare && kept.length < batch.length
      ? marked.select(kept, content, isAscii)
      : marked.withContent(content, isAscii);
    result.noteLength(kept.length);
    return result;
  }
}

function isMoreThanText(value: Value): boolean {
  return typeof value === "number" ? !Number.isInteger(value) : typeof value === "object";
}
