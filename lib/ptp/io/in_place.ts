import { HostError, type Replacement, type Stream } from "../../host.ts";
import { BLOCK_SIZE, type ByteSource } from "../../text/text_reader.ts";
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
  private readonly stream: Stream;
  private original: ByteSource;
  private readonly buffer = scratch ??= new Uint8Array(BLOCK_SIZE);
  private replacement: Replacement | undefined = undefined;
  private agreedLength = 0;

  constructor(
    private readonly file: InputFile,
    private readonly isCompressed: boolean,
    private readonly session: Session,
  ) {
    const open = (): Stream => session.host.files.open(file.realPath!, { read: true });
    this.stream = attempt(`cannot read ${file.label}`, open);
    this.original = this.unpacked();
  }

  write(bytes: Uint8Array): void {
    if (this.replacement === undefined && this.originalContinuesWith(bytes)) {
      this.agreedLength += bytes.length;
    } else {
      this.startReplacement().write(bytes);
    }
  }

  commit(): void {
    const { label, status, realPath } = this.file;
    const { backupSuffix, diff } = this.session.settings;
    const backup = backupSuffix ? `, or to its backup ${label}${backupSuffix}` : "";
    attempt(`cannot write to ${label}${backup}`, () => {
      if (this.replacement === undefined && this.original.read(this.buffer) === 0) return;
      this.startReplacement().commit(backupSuffix && realPath + backupSuffix);
      this.replacement = undefined;
      if (diff && this.isCompressed) {
        this.session.warnOnce(
          `${label} is compressed, so its diff applies only to the unpacked text`,
        );
      } else if (!diff && status!.links > 1) {
        this.session.warnOnce(`${label} had other hard links, which keep the old content`);
      }
    });
  }

  /** Drops whatever was not committed. */
  close(): void {
    this.replacement?.discard();
    this.stream.close();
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
    const replacement = this.replacement = this.newReplacement();
    this.original = this.rewound();
    for (let left = this.agreedLength; left > 0;) {
      const count = this.original.read(this.buffer.subarray(0, left));
      if (count === 0) throw new HostError("EIO", "something else changed it during the edit");
      replacement.write(this.buffer.subarray(0, count));
      left -= count;
    }
    return replacement;
  }

  private newReplacement(): Replacement {
    const { file, session, session: { printedEdits, gzip } } = this;
    if (printedEdits) return new printedEdits.PrintedEdit(file, () => this.rewound(), session);
    const replacement = session.host.files.replace(file.realPath!);
    if (!this.isCompressed) return replacement;
    const packer = new gzip!.GzipWriter(replacement);
    return {
      write: (bytes) => packer.write(bytes),
      commit(backup): void {
        packer.finish();
        replacement.commit(backup);
      },
      discard: () => replacement.discard(),
    };
  }

  private rewound(): ByteSource {
    this.stream.seek(0, "start");
    return this.unpacked();
  }

  private unpacked(): ByteSource {
    return this.isCompressed ? new this.session.gzip!.GzipReader(this.stream) : this.stream;
  }
}
