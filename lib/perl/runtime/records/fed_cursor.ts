import { bytesToString, writeBytes } from "../../../text/bytes.ts";
import type { Glob } from "../glob.ts";
import type { Runtime } from "../runtime.ts";
import type { Value } from "../value.ts";
import { LineCursor } from "./line_cursor.ts";

/** Takes what the lines become. It hears nothing of a line that is dropped. */
export interface LineSink {
  add(index: number, result: Value): void;
  /** Or the result comes in pieces, which `endLine` follows. */
  span(from: number, to: number): void;
  text(text: string): void;
  value(value: Value): void;
  endLine(index: number): void;
}

/** The lines of a loop that its owner runs once for each block. `glob`'s handle only counts them. */
export class FedCursor extends LineCursor {
  sink!: LineSink;

  constructor(runtime: Runtime, glob: Glob) {
    super(runtime, glob, true);
  }

  /** Every line of `block` has its newline. Only ASCII may come as bytes. */
  feed(block: string | Uint8Array, isAscii: boolean, sink: LineSink): void {
    this.sink = sink;
    this.hasEnded = false;
    this.leaveBlock();
    if (!isAscii || !this.hasRoomFor(block.length)) {
      const text = typeof block === "string" ? block : bytesToString(block);
      this.enterText(text, 1);
      this.lines.readText(text);
    } else if (typeof block === "string") {
      this.enterBlock(writeBytes(block, this.bytes, 0), block);
    } else {
      this.bytes.set(block);
      this.enterBlock(block.length);
    }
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
