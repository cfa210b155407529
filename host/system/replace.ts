import { PERMISSION_BITS } from "../../lib/file_status.ts";
import type { FileStatus, Replacement, Stream } from "../../lib/host.ts";
import { hostError } from "../../lib/host_errors.ts";
import type { RawFileSystem } from "../platform.ts";
import { attempt } from "./errors.ts";
import { SystemStream } from "./stream.ts";
import type { TemporaryFile, TemporaryFiles } from "./temporary_files.ts";

/** Less than this waits in memory, where not even `kill -9` leaves a trace of it. */
const HELD_IN_MEMORY = 4 << 20;
const COPY_BLOCK = 1 << 16;

/** An absolute path, and the directory that it is in. */
export interface Place {
  readonly path: string;
  readonly directory: string;
}

export function placeFrom(workingDirectory: string, path: string, system: string): Place {
  const onWindows = system === "win32";
  const isAbsolute = onWindows ? /^([a-z]:|[/\\])/i.test(path) : path.startsWith("/");
  const absolute = isAbsolute ? path : `${workingDirectory}/${path}`;
  const end = Math.max(absolute.lastIndexOf("/"), onWindows ? absolute.lastIndexOf("\\") : 0);
  return { path: absolute, directory: absolute.slice(0, end) };
}

export class FileReplacement implements Replacement {
  readonly #target: Place;
  readonly #original: FileStatus;
  #held: Uint8Array[] = [];
  #heldLength = 0;
  #temporary: TemporaryFile | undefined;
  /** Once set, every later step fails with it, so that a partial file cannot be committed. */
  #failure: unknown;

  /** `place` pins a path down, so that a change of directory in the meantime does no harm. */
  constructor(
    path: string,
    private readonly place: (path: string) => Place,
    private readonly files: RawFileSystem,
    private readonly temporaries: TemporaryFiles,
  ) {
    this.#target = place(path);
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
      if (backup !== undefined) this.#keepOriginalAs(this.place(backup));
      temporary.moveTo(this.#target.path);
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
    const temporary = this.#temporary ??= this.temporaries.create(this.#target.directory);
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
  #keepOriginalAs(backup: Place): void {
    const kept = attempt(() => this.temporaries.link(backup.directory, this.#target.path)) ??
      this.#copyOriginal(backup.directory);
    try {
      kept.moveTo(backup.path);
    } finally {
      kept.remove();
    }
  }

  /** For a backup on another device, or on one that has no hard links. */
  #copyOriginal(directory: string): TemporaryFile {
    const copy = this.temporaries.create(directory);
    try {
      copyAndClose(
        new SystemStream(this.files.open(this.#target.path, { read: true })),
        copy.stream,
      );
      this.#finishLikeOriginal(copy);
      this.files.setTimes(copy.path, this.#original.accessed, this.#original.modified);
      return copy;
    } catch (error) {
      copy.remove();
      throw error;
    }
  }
}

function copyAndClose(source: Stream, target: Stream): void {
  const block = new Uint8Array(COPY_BLOCK);
  try {
    for (let count = source.read(block); count > 0; count = source.read(block)) {
      target.write(block.subarray(0, count));
    }
  } finally {
    source.close();
  }
}
