import { bareStatus, KIND_BITS } from "../../lib/file_status.ts";
import type { FileKind, FileStatus } from "../../lib/host.ts";

export const MEMORY_USER = 1000;

/** A file of any kind, apart from its names. */
export class Inode {
  readonly entries: Map<string, Inode> = new Map();
  /** Where a symbolic link points. */
  target = "";
  links = 0;
  uid = MEMORY_USER;
  gid = MEMORY_USER;
  accessed: number;
  modified: number;
  #storage = new Uint8Array();
  #size = 0;

  constructor(
    readonly number: number,
    readonly kind: FileKind,
    public permissions: number,
    private readonly now: () => number,
  ) {
    this.accessed = this.modified = now();
  }

  get content(): Uint8Array {
    return this.#storage.subarray(0, this.#size);
  }

  writeAt(position: number, bytes: Uint8Array): void {
    this.resize(Math.max(this.#size, position + bytes.length));
    this.#storage.set(bytes, position);
  }

  resize(size: number): void {
    if (size > this.#storage.length) {
      const larger = new Uint8Array(Math.max(size, this.#storage.length * 2));
      larger.set(this.content);
      this.#storage = larger;
    }
    this.#storage.fill(0, size, this.#size);
    this.#size = size;
    this.modified = this.now();
  }

  status(): FileStatus {
    const size = this.kind === "symlink" ? this.target.length : this.#size;
    return {
      ...bareStatus(this.kind),
      device: 1,
      inode: this.number,
      mode: KIND_BITS[this.kind] | this.permissions,
      links: this.links,
      uid: this.uid,
      gid: this.gid,
      size,
      accessed: this.accessed,
      modified: this.modified,
      changed: this.modified,
      blocks: Math.ceil(size / 512),
    };
  }
}
