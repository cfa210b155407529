import { wideText, widthAt } from "../characters.ts";
import type { Layers } from "./layers.ts";

const BLOCK_SIZE = 65536;
const LARGEST_WRITE = 2 * BLOCK_SIZE;
/** Perl writes in pages of this size, which decides how output interleaves with errors. */
const PAGE_SIZE = 8192;

/** What a `Writer` needs from its channel. */
export interface Sink {
  /** Called before text starts to wait. False if it must not wait. */
  startBuffering(): boolean;
  /** False on failure. */
  writeBytes(bytes: Uint8Array): boolean;
}

/** The output buffer of a handle. */
export class Writer {
  private pending = "";
  /** Zero after a flush, so that the next write tells the sink at no cost to the others. */
  private limit = 0;
  private autoflush = false;

  constructor(private readonly sink: Sink, private readonly layers: Layers) {}

  /** `operation` is the function that a "Wide character" warning names. */
  write(text: string, operation = "print"): boolean {
    if (text !== "") this.append(text, operation);
    return this.pending.length <= this.limit || this.overflow();
  }

  writeRecord(text: string, end: string, operation = "print"): boolean {
    this.append(text, operation);
    return this.write(end);
  }

  /** One of several pieces that go out together, at the `write` that must follow. */
  add(text: string, operation: string): void {
    this.append(text, operation);
    if (this.pending.length > BLOCK_SIZE) this.overflow();
  }

  private append(text: string, operation: string): void {
    // On a line of its own, since the warning that `fit` may give can flush this buffer.
    if (wideText.possible) text = this.layers.fit(text, operation);
    this.pending += text;
  }

  private overflow(): boolean {
    if (this.limit > 0) return this.flushPages();
    if (!this.sink.startBuffering() || this.autoflush) return this.flush();
    this.limit = BLOCK_SIZE;
    return this.pending.length <= this.limit || this.flushPages();
  }

  setAutoflush(autoflush: boolean): void {
    this.autoflush = autoflush;
    if (autoflush) this.flush();
  }

  flush(): boolean {
    this.limit = 0;
    return this.send(this.pending.length);
  }

  /** Writes as much as perl would have by now. */
  flushPages(): boolean {
    return this.send(this.pending.length - this.pending.length % PAGE_SIZE);
  }

  /** In pieces, so that a huge string is never all there a second time as bytes. */
  private send(length: number): boolean {
    if (length === 0) return true;
    const text = this.pending;
    const total = characterBoundary(text, length);
    this.pending = text.slice(total);
    for (let start = 0; start < total;) {
      const end = characterBoundary(text, Math.min(start + LARGEST_WRITE, total));
      if (!this.sink.writeBytes(this.layers.encode(text.slice(start, end)))) return false;
      start = end;
    }
    return true;
  }
}

/** `offset`, or the next one if that would part a surrogate pair. */
function characterBoundary(text: string, offset: number): number {
  return offset - 1 + widthAt(text, offset - 1);
}
