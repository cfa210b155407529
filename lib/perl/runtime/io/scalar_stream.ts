import { HostError } from "../../../host.ts";
import { bytesToString, writeBytes } from "../../../text/bytes.ts";
import type { Box } from "../box.ts";
import { toText } from "../convert.ts";
import { PartialStream } from "./partial_stream.ts";

/** A file in memory: the bytes of a variable. */
export class ScalarStream extends PartialStream {
  private position: number;

  constructor(private readonly variable: Box, private readonly appends: boolean) {
    super();
    this.position = appends ? this.content.length : 0;
  }

  private get content(): string {
    return toText(this.variable.get());
  }

  override read(buffer: Uint8Array): number {
    const piece = this.content.slice(this.position, this.position + buffer.length);
    this.position += piece.length;
    return writeBytes(piece, buffer, 0);
  }

  override write(bytes: Uint8Array): void {
    const { content } = this;
    const start = this.appends ? content.length : this.position;
    this.position = start + bytes.length;
    // Slicing would flatten the string at every append.
    const before = start >= content.length ? content.padEnd(start, "\0") : content.slice(0, start);
    const after = this.position < content.length ? content.slice(this.position) : "";
    this.variable.set(before + bytesToString(bytes) + after);
  }

  override seek(offset: number, from: "start" | "current" | "end"): number {
    const base = from === "start" ? 0 : from === "current" ? this.position : this.content.length;
    if (base + offset < 0) throw new HostError("EINVAL", "before the start");
    return this.position = base + offset;
  }
}
