import type { FileStatus, Stream } from "../../lib/host.ts";
import { hostError } from "../../lib/host_errors.ts";
import type { RawFile } from "../platform.ts";
import { sleep } from "./clock.ts";
import { hasCode, translateError, translatingErrors } from "./errors.ts";

const SHORTEST_PAUSE = 0.0001;
const LONGEST_PAUSE = 0.02;

/** A file that blocks and writes in full, even if another program made it non-blocking. */
export class SystemStream implements Stream {
  readonly descriptor?: number;
  /** Whether anything has been read or written. */
  wasUsed = false;
  #file: RawFile | undefined;

  constructor(file: RawFile, private readonly onBrokenPipe?: () => void) {
    this.#file = file;
    this.descriptor = file.descriptor;
  }

  read(buffer: Uint8Array): number {
    this.wasUsed = true;
    return whenReady(() => this.#open.read(buffer));
  }

  write(bytes: Uint8Array): void {
    this.wasUsed ||= bytes.length > 0;
    try {
      for (let done = 0; done < bytes.length;) {
        done += whenReady(() => this.#open.write(bytes.subarray(done)));
      }
    } catch (error) {
      if (hasCode(error, "EPIPE")) this.onBrokenPipe?.();
      throw error;
    }
  }

  seek(offset: number, from: "start" | "current" | "end"): number {
    if (from === "start" && offset < 0) throw hostError("EINVAL");
    return translatingErrors(() => this.#open.seek(offset, from));
  }

  truncate(length: number): void {
    translatingErrors(() => this.#open.truncate(length));
  }

  lock(mode: "shared" | "exclusive" | "unlock"): void {
    translatingErrors(() => this.#open.lock(mode));
  }

  stat(): FileStatus {
    return translatingErrors(() => this.#open.stat());
  }

  sync(): void {
    translatingErrors(() => this.#open.sync());
  }

  findDescriptor(): number {
    return translatingErrors(() => this.#open.findDescriptor());
  }

  isTerminal(): boolean {
    return this.#file?.isTerminal() ?? false;
  }

  close(): void {
    const file = this.#file;
    this.#file = undefined;
    translatingErrors(() => file?.close());
  }

  get #open(): RawFile {
    if (!this.#file) throw hostError("EBADF");
    return this.#file;
  }
}

/** Neither runtime has a synchronous `poll`, so this tries again after ever longer pauses. */
function whenReady(transfer: () => number): number {
  for (let pause = SHORTEST_PAUSE;; pause = Math.min(pause * 2, LONGEST_PAUSE)) {
    try {
      return transfer();
    } catch (raw) {
      const error = translateError(raw);
      if (!hasCode(error, "EAGAIN", "EINTR")) throw error;
    }
    sleep(pause);
  }
}
