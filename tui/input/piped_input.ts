/**
 * Standard input, kept so that it can be read again and again: the sample in memory, and more in a
 * private file if the whole input is asked for. `pipe_reader.ts` does the waiting.
 */

import { Buffer } from "node:buffer";
import { randomUUID } from "node:crypto";
import { type Host, HostError, type Stream } from "../../lib/host.ts";
import type { ByteSource } from "../../lib/text/text_reader.ts";
import { type HeldInput, SAMPLE } from "../preview/protocol.ts";
import type { BlockReader } from "./pipe_reader.ts";
import { bytesSource, firstBytes, joinedSources, pipeStream } from "./streams.ts";

/** An endless pipe must not fill the disk. */
const MAX_SPOOLED_BYTES = 2e9;

export interface PipeStatus {
  readonly bytes: number;
  readonly isComplete: boolean;
  /** Why no more will be read, though there may be more. */
  readonly obstacle?: string;
}

export class PipedInput {
  onChange = (): void => {};
  private readonly head: Uint8Array[] = [];
  private spool: { path: string; stream: Stream; size: number } | undefined = undefined;
  /** A block that the disk had no room for. */
  private unspooled: Uint8Array = new Uint8Array();
  private bytes = 0;
  private limit = 0;
  private isReading = false;
  private isReleased = false;
  private isComplete = false;
  private obstacle: string | undefined = undefined;
  private reader: BlockReader | undefined = undefined;

  constructor(private readonly host: Host, private readonly startReader: () => BlockReader) {}

  get status(): PipeStatus {
    return { bytes: this.bytes, isComplete: this.isComplete, obstacle: this.obstacle };
  }

  get held(): HeldInput {
    const { spool, isComplete } = this;
    const head = Buffer.concat(this.head);
    return { head, spoolPath: spool?.path, spoolSize: spool?.size ?? 0, isComplete };
  }

  /** Reads in the background, until it has that much. */
  want(amount: "nothing" | "sample" | "all"): void {
    this.limit = { nothing: 0, sample: SAMPLE.characters, all: Infinity }[amount];
    this.readOn();
  }

  /** Stops reading, and leaves nothing on the disk. `replay` still works. */
  release(): void {
    if (!this.isReleased && this.spool !== undefined) this.host.files.remove(this.spool.path);
    this.isReleased = true;
  }

  /** All of the input: what has been read, and then what has not. */
  replay(): Stream {
    const { stdin } = this.host;
    if (this.reader === undefined) return stdin;
    if (stdin.stat().kind === "file") {
      stdin.seek(-this.bytes, "current");
      return stdin;
    }
    const sources: ByteSource[] = [bytesSource(Buffer.concat(this.head))];
    if (this.spool !== undefined) {
      this.spool.stream.seek(0, "start");
      // A write that failed may have left part of its block.
      sources.push(firstBytes(this.spool.stream, this.spool.size));
    }
    sources.push(bytesSource(this.unspooled));
    let late: ByteSource | undefined;
    if (this.isReading) {
      sources.push({ read: (buffer) => (late ??= bytesSource(this.reader!.take())).read(buffer) });
    }
    return pipeStream(joinedSources([...sources, stdin]));
  }

  private readOn(): void {
    const hasStopped = this.isComplete || this.isReleased || this.obstacle !== undefined;
    if (this.isReading || hasStopped || this.bytes >= this.limit) return;
    this.isReading = true;
    (this.reader ??= this.startReader()).start(() => {
      if (this.isReleased) return;
      this.isReading = false;
      try {
        this.keep(this.reader!.take());
      } catch (error) {
        if (!(error instanceof HostError)) throw error;
        this.obstacle = `cannot keep more of standard input: ${error.message}`;
      }
      this.readOn();
      this.onChange();
    });
  }

  private keep(block: Uint8Array): void {
    const fitsSample = this.bytes < SAMPLE.characters;
    this.bytes += block.length;
    this.isComplete = block.length === 0;
    if (fitsSample || this.isComplete) return void this.head.push(block);
    this.unspooled = block;
    const spool = this.spool ??= this.openSpool();
    spool.stream.write(block);
    spool.size += block.length;
    this.unspooled = new Uint8Array();
    if (spool.size >= MAX_SPOOLED_BYTES) this.obstacle = "the preview keeps at most 2 GB of a pipe";
  }

  /** It needs a name, because the worker is another process. */
  private openSpool(): { path: string; stream: Stream; size: number } {
    const { environment, files } = this.host;
    const path = `${environment.get("TMPDIR") || "/tmp"}/.ptp-${randomUUID()}`;
    const mode = { read: true, write: true, exclusive: true, permissions: 0o600 };
    return { path, stream: files.open(path, mode), size: 0 };
  }
}
