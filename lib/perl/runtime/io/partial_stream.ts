import { type FileStatus, HostError, type Stream } from "../../../host.ts";

/** A base for streams that are not the Host's. Whatever is not overridden fails. */
export class PartialStream implements Stream {
  read(_buffer: Uint8Array): number {
    throw new HostError("EBADF", "not open for reading");
  }

  write(_bytes: Uint8Array): void {
    throw new HostError("EBADF", "not open for writing");
  }

  seek(_offset: number, _from: "start" | "current" | "end"): number {
    throw new HostError("ESPIPE", "cannot seek");
  }

  truncate(_length: number): void {
    throw new HostError("EBADF", "cannot truncate");
  }

  lock(): void {
    throw new HostError("EBADF", "cannot lock");
  }

  stat(): FileStatus {
    throw new HostError("EBADF", "not a file");
  }

  isTerminal(): boolean {
    return false;
  }

  close(): void {}
}
