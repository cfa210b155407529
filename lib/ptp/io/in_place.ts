import { HostError, type Replacement, type Stream } from "../../host.ts";
import { BLOCK_SIZE } from "../../text/text_reader.ts";
import type { ByteSink } from "../../text/text_writer.ts";
import { attempt } from "../errors.ts";
import type { Session } from "../session.ts";
import type { InputFile } from "./input_files.ts";

let scratch: Uint8Array | undefined;

/**
 * New content for one file, put in place atomically. It is compared with the old as it arrives,
 * and nothing is written until they differ, so an unchanged file stays untouched.
 */
export class InPlaceEdit implements ByteSink {
  private readonly original: Stream;
  private readonly buffer = scratch ??= new Uint8Array(BLOCK_SIZE);
  private replacement: Replacement | undefined = undefined;
  private agreedLength = 0;

  constructor(private readonly file: InputFile, private readonly session: Session) {
    const open = (): Stream => session.host.files.open(file.realPath!, { read: true });
    this.original = attempt(`cannot read ${file.label}`, open);
  }

  write(bytes: Uint8Array): void {
    if (this.replacement === undefined && this.originalContinuesWith(bytes)) {
      this.agreedLength += bytes.length;
    } else {
      this.startReplacement().write(bytes);
    }
  }

  commit(): void {
    const { label, status } = this.file;
    attempt(`cannot write to ${label}`, () => {
      if (this.replacement === undefined && this.original.read(this.buffer) === 0) return;
      this.startReplacement().commit();
      this.replacement = undefined;
      if (status!.links > 1) {
        this.session.warnOnce(`${label} had other hard links, which keep the old content`);
      }
    });
  }

  /** Drops whatever was not committed. */
  close(): void {
    this.replacement?.discard();
    this.original.close();
  }

  private originalContinuesWith(bytes: Uint8Array): boolean {
    const { buffer } = this;
    for (let at = 0; at < bytes.length;) {
      const count = this.original.read(buffer.subarray(0, bytes.length - at));
      if (count === 0) return false;
      for (let index = 0; index < count; index++) if (buffer[index] !== bytes[at++]) return false;
    }
    return true;
  }

  private startReplacement(): Replacement {
    if (this.replacement !== undefined) return this.replacement;
    const { files } = this.session.host;
    const replacement = this.replacement = files.replace(this.file.realPath!);
    this.original.seek(0, "start");
    for (let left = this.agreedLength; left > 0;) {
      const count = this.original.read(this.buffer.subarray(0, left));
      if (count === 0) throw new HostError("EIO", "something else changed it during the edit");
      replacement.write(this.buffer.subarray(0, count));
      left -= count;
    }
    return replacement;
  }
}
