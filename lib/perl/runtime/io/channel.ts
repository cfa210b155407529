import type { Child, FileKind } from "../../../host.ts";
import type { Runtime } from "../runtime.ts";
import type { OpenFile } from "./descriptors.ts";
import { errorNumber } from "./errno.ts";
import { Layers } from "./layers.ts";
import { Reader } from "./reader.ts";
import { raise } from "./signals.ts";
import { type Sink, Writer } from "./writer.ts";

const BLOCK_SIZE = 65536;

/** Every reader decodes a block before the next is read, so they can share one buffer. */
let block: Uint8Array | undefined;

export interface Access {
  readonly read?: boolean;
  readonly write?: boolean;
}

/** One opening of a file: its buffers and layers. Handles opened on `-` share a standard one. */
export class Channel implements Sink {
  readonly layers: Layers;
  readonly reader: Reader | undefined;
  readonly writer: Writer | undefined;
  /** The process at the other end of a pipe. */
  child: Child | undefined = undefined;
  /** The error number of the last failed read or write, or 0. */
  failure = 0;
  /** The handles that it is attached to. */
  users = 1;
  /** Whether output may wait in the buffer; undefined until the first write asks. */
  buffers: boolean | undefined = undefined;
  /** The position, for a pipe, which has none. */
  private transferred = 0;
  private knownKind: FileKind | undefined = undefined;

  /** `number` is what `fileno` gives: -1 for a file in memory. */
  constructor(
    private readonly runtime: Runtime,
    readonly file: OpenFile,
    public number: number,
    access: Access,
    readonly name: string,
  ) {
    file.users++;
    this.layers = new Layers(runtime);
    this.reader = access.read ? new Reader(() => this.readBlock(), this.layers) : undefined;
    this.writer = access.write ? new Writer(this, this.layers) : undefined;
  }

  /** Whether it is a plain file, where a read never waits and a seek works. */
  get isPlainFile(): boolean {
    this.knownKind ??= this.runtime.io.quietly(() => this.file.stream.stat().kind) ?? "fifo";
    return this.knownKind === "file";
  }

  /** One read from the file, past the buffer. Undefined on failure. */
  readInto(buffer: Uint8Array): number | undefined {
    const { io } = this.runtime;
    this.writer?.flush();
    if (!this.isPlainFile) io.beforeWaiting();
    const count = io.attempt(() => this.file.stream.read(buffer));
    if (count === undefined) this.failure = io.errno;
    this.transferred += count ?? 0;
    this.runtime.interrupt?.();
    return count;
  }

  private readBlock(): Uint8Array {
    // A signal's handler may read too.
    const buffer = this.runtime.interrupt
      ? new Uint8Array(BLOCK_SIZE)
      : block ??= new Uint8Array(BLOCK_SIZE);
    return buffer.subarray(0, this.readInto(buffer) ?? 0);
  }

  startBuffering(): boolean {
    if (this.number === 2) this.runtime.io.beforeError();
    this.giveBackUnread();
    this.buffers ??= this.number > 2 || !this.file.stream.isTerminal();
    if (this.buffers) this.runtime.io.buffering.add(this);
    return this.buffers;
  }

  writeBytes(bytes: Uint8Array): boolean {
    const { io } = this.runtime;
    this.transferred += bytes.length;
    if (io.succeeds(() => this.file.stream.write(bytes))) return true;
    if (io.errno === errorNumber("EPIPE")) raise(this.runtime, "PIPE");
    this.failure = io.errno;
    io.failedOutputs.add(this);
    return false;
  }

  /** Moves the file's position back to where the program has read. */
  giveBackUnread(): void {
    const unread = this.reader?.unreadByteCount() ?? 0;
    if (unread > 0 && this.isPlainFile) this.move(0, "current");
  }

  tell(): number {
    this.writer?.flush();
    const position = this.runtime.io.quietly(() => this.file.stream.seek(0, "current"));
    return (position ?? this.transferred) - (this.reader?.unreadByteCount() ?? 0);
  }

  seek(offset: number, from: "start" | "current" | "end"): boolean {
    this.writer?.flush();
    return this.move(offset, from);
  }

  private move(offset: number, from: "start" | "current" | "end"): boolean {
    if (from === "current") offset -= this.reader?.unreadByteCount() ?? 0;
    if (!this.runtime.io.succeeds(() => this.file.stream.seek(offset, from))) return false;
    this.reader?.restart();
    return true;
  }

  /** As `binmode`. What is buffered and unread is decoded anew. */
  pushLayers(specification: string): boolean {
    this.writer?.flush();
    const unread = this.reader?.unreadBytes();
    const applied = this.layers.push(specification);
    this.reader?.restart(unread);
    return applied;
  }

  renumber(number: number): void {
    const { descriptors } = this.runtime.io;
    descriptors.free(this.number);
    descriptors.put(this.number = number, this.file);
  }

  closeForAll(): void {
    this.users = 1;
    this.close();
  }

  /** False if a write failed, now or earlier, or if the child did. */
  close(): boolean {
    const { io } = this.runtime;
    const flushed = this.writer?.flush() ?? true;
    if (--this.users > 0) return flushed;
    io.buffering.delete(this);
    io.pipes.delete(this);
    if (this.number >= 0) io.descriptors.free(this.number);
    if (!io.succeeds(() => this.file.leave()) && this.writer !== undefined) {
      this.failure = io.errno;
      io.failedOutputs.add(this);
    }
    if (this.child !== undefined && this.file.users === 0) {
      io.errno = 0;
      if (io.noteExit(this.child.wait()) !== 0) return false;
    }
    if (this.failure !== 0) io.errno = this.failure;
    return this.failure === 0;
  }
}
