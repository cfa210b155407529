import { writeBytes } from "../../../text/bytes.ts";
import type { Glob } from "../glob.ts";
import type { Runtime } from "../runtime.ts";
import type { Value } from "../value.ts";
import { LineCursor } from "./line_cursor.ts";

/** Takes what the lines become. It hears nothing of a line that is dropped. */
export interface LineSink {
  addSpan(lines: LineCursor, from: number, to: number): void;
  add(index: number, result: Value): void;
}

/** The lines of a loop that its owner runs once for each block. `glob`'s handle only counts them. */
export class FedCursor extends LineCursor {
  private sink!: LineSink;

  constructor(runtime: Runtime, glob: Glob) {
    super(runtime, glob, true);
  }

  /** Every line of `block` has its newline. */
  feed(block: string, isAscii: boolean, sink: LineSink): void {
    this.sink = sink;
    this.hasEnded = false;
    this.leaveBlock();
    if (isAscii && this.hasRoomFor(block.length)) {
      this.enterBlock(writeBytes(block, this.bytes, 0), block);
      return;
    }
    this.enterText(block, 1);
    this.lines.readText(block);
  }

  keepSpan(from: number, to: number): void {
    this.sink.addSpan(this, from, to);
  }

  keep(result: Value): void {
    this.sink.add(this.index, result);
  }

  /** Only ASCII is kept as bytes, and the rules for text agree with those for bytes on it. */
  override get isSearchable(): boolean {
    return this.isIndexable;
  }

  protected override refill(): boolean {
    this.hasEnded = true;
    return false;
  }
}
