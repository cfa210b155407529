import type { FileStatus, OpenMode, Stream } from "../../lib/host.ts";
import { hostError } from "../../lib/host_errors.ts";
import type { Faults, Operation } from "./faults.ts";
import type { Inode } from "./inode.ts";

/** What all the streams of one Host share. */
export interface StreamSettings {
  readonly faults: Faults;
  readonly maxRead: number;
}

export class MemoryStream implements Stream {
  #position = 0;
  #closed = false;

  constructor(
    private readonly inode: Inode,
    private readonly path: string,
    private readonly mode: OpenMode,
    private readonly settings: StreamSettings,
    readonly descriptor?: number,
  ) {}

  read(buffer: Uint8Array): number {
    this.#begin("read", this.mode.read || !this.#writable);
    if (this.inode.kind === "directory") throw hostError("EISDIR");
    const wanted = Math.min(buffer.length, this.settings.maxRead);
    const bytes = this.inode.content.subarray(this.#position, this.#position + wanted);
    buffer.set(bytes);
    this.#position += bytes.length;
    return bytes.length;
  }

  write(bytes: Uint8Array): void {
    this.#begin("write", this.#writable);
    if (this.inode.kind === "character") return;
    if (this.mode.append) this.#position = this.inode.content.length;
    this.inode.writeAt(this.#position, bytes);
    this.#position += bytes.length;
  }

  seek(offset: number, from: "start" | "current" | "end"): number {
    if (this.#closed) throw hostError("EBADF");
    if (this.inode.kind === "fifo") throw hostError("ESPIPE");
    const origins = { start: 0, current: this.#position, end: this.inode.content.length };
    if (origins[from] + offset < 0) throw hostError("EINVAL");
    this.#position = origins[from] + offset;
    return this.#position;
  }

  truncate(length: number): void {
    if (!this.#writable || this.inode.kind !== "file") throw hostError("EINVAL");
    this.#begin("write", true);
    this.inode.resize(length);
  }

  /** There is no other process to keep out. */
  lock(): void {
    if (this.#closed) throw hostError("EBADF");
  }

  stat(): FileStatus {
    if (this.#closed) throw hostError("EBADF");
    const status = this.inode.status();
    return status.kind === "fifo" ? { ...status, size: 0 } : status;
  }

  isTerminal(): boolean {
    return false;
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.settings.faults.check("close", this.path);
  }

  get #writable(): boolean {
    return Boolean(this.mode.write || this.mode.append);
  }

  #begin(operation: Operation, allowed: boolean): void {
    if (this.#closed || !allowed) throw hostError("EBADF");
    this.settings.faults.check(operation, this.path);
  }
}
