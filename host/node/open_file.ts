import fs from "node:fs";
import { KIND_BITS, PERMISSION_BITS } from "../../lib/file_status.ts";
import type { FileKind, FileStatus } from "../../lib/host.ts";
import { hostError } from "../../lib/host_errors.ts";
import type { RawFile } from "../platform.ts";
import { builtin } from "./builtins.ts";

const KIND_OF_BITS = new Map(
  Object.entries(KIND_BITS).map(([kind, bits]) => [bits, kind as FileKind]),
);
const LAST_STANDARD_DESCRIPTOR = 2;

export function toStatus(stats: fs.Stats): FileStatus {
  return {
    kind: KIND_OF_BITS.get(stats.mode & ~PERMISSION_BITS) ?? "character",
    device: stats.dev,
    inode: stats.ino,
    mode: stats.mode,
    links: stats.nlink,
    uid: stats.uid,
    gid: stats.gid,
    specialDevice: stats.rdev,
    size: stats.size,
    accessed: stats.atimeMs / 1000,
    modified: stats.mtimeMs / 1000,
    changed: stats.ctimeMs / 1000,
    blockSize: stats.blksize,
    blocks: stats.blocks,
  };
}

/** Node has no `lseek`. This counts the position, and names it in each call after a move. */
export class NodeFile implements RawFile {
  #position = 0;
  #hasMoved = false;

  constructor(readonly descriptor: number, private readonly appends: boolean = false) {}

  read(buffer: Uint8Array): number {
    const count = fs.readSync(this.descriptor, buffer, 0, buffer.length, this.#explicitPosition);
    this.#position += count;
    return count;
  }

  write(bytes: Uint8Array): number {
    const position = this.appends ? null : this.#explicitPosition;
    const count = fs.writeSync(this.descriptor, bytes, 0, bytes.length, position);
    this.#position = this.appends ? this.stat().size : this.#position + count;
    return count;
  }

  seek(offset: number, from: "start" | "current" | "end"): number {
    const { kind, size } = this.stat();
    if (kind === "fifo" || kind === "socket" || this.isTerminal()) throw hostError("ESPIPE");
    const position = { start: 0, current: this.#position, end: size }[from] + offset;
    if (position < 0) throw hostError("EINVAL");
    this.#hasMoved ||= position !== this.#position;
    return this.#position = position;
  }

  truncate(length: number): void {
    fs.ftruncateSync(this.descriptor, length);
  }

  /** Node has no `flock` either. A lock that the `flock` program takes stays with the open file. */
  lock(mode: "shared" | "exclusive" | "unlock"): void {
    const { status } = builtin("node:child_process").spawnSync("flock", [`--${mode}`, "0"], {
      stdio: [this.descriptor, "ignore", "ignore"],
    });
    if (status !== 0) throw hostError("ENOTSUP");
  }

  stat(): FileStatus {
    return toStatus(fs.fstatSync(this.descriptor));
  }

  sync(): void {
    fs.fsyncSync(this.descriptor);
  }

  isTerminal(): boolean {
    return this.stat().kind === "character" && builtin("node:tty").isatty(this.descriptor);
  }

  findDescriptor(): number {
    return this.descriptor;
  }

  close(): void {
    if (this.descriptor > LAST_STANDARD_DESCRIPTOR) fs.closeSync(this.descriptor);
  }

  get #explicitPosition(): number | null {
    return this.#hasMoved ? this.#position : null;
  }
}
