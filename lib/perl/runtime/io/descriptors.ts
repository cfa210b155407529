import { type ChildStream, type FileStatus, HostError, type Stream } from "../../../host.ts";

/** How many files whose variables have left their scope may stay open. */
const MAX_RELEASED_FILES = 128;

/** A stream and its users: a duplicated handle shares one, and so its position. */
export class OpenFile {
  users = 0;
  private parked: { position: number; status: FileStatus } | undefined = undefined;

  /** A file with a name has `path` and `reopen`. A `borrowed` stream is never closed. */
  constructor(
    private current: Stream,
    private readonly options: { path?: string; reopen?: () => Stream; borrowed?: boolean } = {},
  ) {}

  get path(): string | undefined {
    return this.options.path;
  }

  get stream(): Stream {
    if (this.parked !== undefined && this.options.reopen !== undefined) {
      const stream = this.options.reopen();
      if (!isSameFile(stream.stat(), this.parked.status)) {
        stream.close();
        throw new HostError("ESTALE", "the file was replaced while it was open");
      }
      stream.seek(this.parked.position, "start");
      this.current = stream;
      this.parked = undefined;
    }
    return this.current;
  }

  /** Gives the system's descriptor back until the stream is next used. */
  park(): void {
    if (this.parked !== undefined || this.options.reopen === undefined) return;
    const status = this.current.stat();
    if (status.kind !== "file" || status.links === 0) return;
    this.parked = { position: this.current.seek(0, "current"), status };
    this.current.close();
  }

  leave(): void {
    this.users--;
    if (this.users === 0 && this.parked === undefined && !this.options.borrowed) {
      this.current.close();
    }
  }
}

export function isSameFile(one: FileStatus, other: FileStatus): boolean {
  return one.device === other.device && one.inode === other.inode;
}

/**
 * The descriptor numbers that Perl code sees; children inherit the first three.
 * Without reference counts a forgotten handle stays open, so such files are parked.
 */
export class Descriptors {
  private readonly files: (OpenFile | undefined)[] = [];
  private lowestFree = 0;
  private readonly released = new Set<OpenFile>();

  get(number: number): OpenFile | undefined {
    return this.files[number];
  }

  /** Gives `file` the lowest free number. */
  add(file: OpenFile): number {
    while (this.files[this.lowestFree] !== undefined) this.lowestFree++;
    this.files[this.lowestFree] = file;
    return this.lowestFree;
  }

  put(number: number, file: OpenFile): void {
    this.files[number] = file;
  }

  free(number: number): void {
    this.files[number] = undefined;
    this.lowestFree = Math.min(this.lowestFree, number);
  }

  forChild(number: number): ChildStream {
    return this.files[number]?.stream ?? "null";
  }

  /** Notes that `file` has probably been forgotten. */
  release(file: OpenFile): void {
    this.released.add(file);
    if (this.released.size <= MAX_RELEASED_FILES) return;
    const [oldest] = this.released;
    this.released.delete(oldest);
    if (oldest.users > 0) oldest.park();
  }

  /** Calls `open`, and again after parking every file if the system is out of descriptors. */
  makingRoom(open: () => Stream): Stream {
    try {
      return open();
    } catch (error) {
      if (!(error instanceof HostError) || error.code !== "EMFILE") throw error;
      for (const file of this.files.slice(3)) file?.park();
      return open();
    }
  }
}
