import { PERMISSION_BITS } from "../../lib/file_status.ts";
import type { FileStatus, Replacement } from "../../lib/host.ts";
import { hostError } from "../../lib/host_errors.ts";
import type { RawFileSystem } from "../platform.ts";
import { attempt } from "./errors.ts";
import { SystemStream } from "./stream.ts";
import type { TemporaryFile, TemporaryFiles } from "./temporary_files.ts";

/** Less than this waits in memory, where not even `kill -9` leaves a trace of it. */
const HELD_IN_MEMORY = 4 << 20;
const COPY_BLOCK = 1 << 16;

export class FileReplacement implements Replacement {
  readonly #original: FileStatus;
  #held: Uint8Array[] = [];
  #heldLength = 0;
  #temporary: TemporaryFile | undefined;
  /** Once set, every later step fails with it, so that a partial file cannot be committed. */
  #failure: unknown;

  constructor(
    private readonly path: string,
    private readonly files: RawFileSystem,
    private readonly temporaries: TemporaryFiles,
  ) {
    this.#original = files.stat(path);
    if (this.#original.kind === "directory") throw hostError("EISDIR");
    if (this.#original.kind !== "file") throw hostError("EINVAL");
  }

  write(bytes: Uint8Array): void {
    this.#step(() => {
      if (this.#temporary || this.#heldLength + bytes.length > HELD_IN_MEMORY) {
        this.#moveToDisk().stream.write(bytes);
      } else {
        this.#held.push(new Uint8Array(bytes));
        this.#heldLength += bytes.length;
      }
    });
  }

  commit(backup?: string): void {
    this.#step(() => {
      const temporary = this.#moveToDisk();
      this.#finishLikeOriginal(temporary);
      if (backup !== undefined) this.#keepOriginalAs(backup);
      temporary.moveTo(this.path);
    });
    this.discard();
  }

  discard(): void {
    this.#failure ??= hostError("EBADF");
    this.#held = [];
    this.#temporary?.remove();
  }

  #step(action: () => void): void {
    if (this.#failure) throw this.#failure;
    try {
      action();
    } catch (error) {
      this.#failure = error;
      this.discard();
      throw error;
    }
  }

  #moveToDisk(): TemporaryFile {
    const temporary = this.#temporary ??= this.temporaries.createBeside(this.path);
    for (const bytes of this.#held.splice(0)) temporary.stream.write(bytes);
    return temporary;
  }

  #finishLikeOriginal({ path, stream }: TemporaryFile): void {
    const { uid, gid } = this.#original;
    let mode = this.#original.mode & PERMISSION_BITS;
    let current = stream.stat();
    if (current.uid !== uid || current.gid !== gid) {
      // An ordinary user may keep the group but not the owner.
      attempt(() => this.files.chown(path, -1, gid));
      attempt(() => this.files.chown(path, uid, -1));
      current = stream.stat();
      // Set-ID bits must not come to mean somebody else.
      if (current.uid !== uid || current.gid !== gid) mode &= ~0o6000;
    }
    if ((current.mode & PERMISSION_BITS) !== mode) this.files.chmod(path, mode);
    stream.sync();
    stream.close();
  }

  /** The original keeps its own name throughout, and an older backup is replaced in one step. */
  #keepOriginalAs(backup: string): void {
    const link = attempt(() => this.temporaries.linkBeside(backup, this.path));
    const kept = link ?? this.temporaries.createBeside(backup);
    try {
      if (!link) this.#copyOriginalTo(kept as TemporaryFile);
      kept.moveTo(backup);
    } finally {
      kept.remove();
    }
  }

  /** For a backup on another device, or on one that has no hard links. */
  #copyOriginalTo(copy: TemporaryFile): void {
    const source = new SystemStream(this.files.open(this.path, { read: true }));
    const block = new Uint8Array(COPY_BLOCK);
    try {
      for (let count = source.read(block); count > 0; count = source.read(block)) {
        copy.stream.write(block.subarray(0, count));
      }
    } finally {
      source.close();
    }
    this.#finishLikeOriginal(copy);
    this.files.setTimes(copy.path, this.#original.accessed, this.#original.modified);
  }
}
