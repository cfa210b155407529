/**
 * Among thousands of small files, the work for each file outweighs the work for its lines. So a small
 * file of plain UTF-8 is read in one go, and where no stage can tell, several are joined into one input.
 * Any other file, and any that cannot be read, is left to a `FileReader`.
 */

import { readStartOf } from "../../file_start.ts";
import { canReadTwice } from "../../found_input.ts";
import { HostError } from "../../host.ts";
import { LF } from "../../text/byte_block.ts";
import { decodeUtf8Bytes } from "../../text/bytes.ts";
import { BLOCK_SIZE } from "../../text/text_reader.ts";
import { Batch } from "../batch.ts";
import { readsPlainLines } from "../options/settings.ts";
import type { Session } from "../session.ts";
import type { Input } from "../stage.ts";
import type { InputFile } from "./input_files.ts";

/** The first bytes of gzip and of the byte-order marks. A NUL in either of two may mean UTF-16. */
const TELLING_BYTES: ReadonlySet<number> = new Set([0, 0x1f, 0xef, 0xfe, 0xff]);

/** One file, or several under the name of the last. */
export class ReadInput implements Input {
  readonly path: string;
  readonly label: string;
  readonly number: number;

  constructor(
    readonly file: InputFile,
    readonly size: number,
    readonly batches: readonly Batch[],
    private readonly endsLine: boolean,
  ) {
    ({ path: this.path, label: this.label, number: this.number } = file);
  }

  isTerminated(): boolean {
    return this.endsLine;
  }
}

export interface SmallFileRules {
  /** No stage can tell where one file ends and the next begins. */
  readonly joins: boolean;
  readonly tracesLines: boolean;
}

export class SmallFiles {
  private readonly buffer = new Uint8Array(2 * BLOCK_SIZE);

  constructor(private readonly session: Session, private readonly rules: SmallFileRules) {}

  static suit({ settings, inputEncoding, headers }: Session): boolean {
    return readsPlainLines(settings) && inputEncoding === undefined && headers === undefined &&
      !settings.inPlace && settings.debug === 0;
  }

  /** Each file in its turn: read, or as it was given. */
  *read(files: readonly InputFile[]): Generator<ReadInput | InputFile> {
    let joined: InputFile[] = [];
    let length = 0;
    for (const file of files) {
      const end = this.readAt(length, file);
      const joins = this.rules.joins && end !== undefined &&
        (end === length || this.buffer[end - 1] === LF);
      if (joins) {
        joined.push(file);
        length = end;
        if (length < BLOCK_SIZE) continue;
      }
      if (joined.length > 0) yield* this.decoded(joined, 0, length);
      if (end === undefined) yield file;
      else if (!joins) yield* this.decoded([file], length, end);
      joined = [];
      length = 0;
    }
    if (joined.length > 0) yield* this.decoded(joined, 0, length);
  }

  /** Returns where the file's bytes end in the buffer, if it is small and plain. */
  private readAt(start: number, file: InputFile): number | undefined {
    if (!canReadTwice(file) || (!file.isListed && file.status!.size > BLOCK_SIZE)) return undefined;
    const { buffer, session: { host } } = this;
    try {
      const end = start + readStartOf(host.files, file.path, buffer.subarray(start));
      const isTelling = end > start &&
        (TELLING_BYTES.has(buffer[start]) || (end > start + 1 && buffer[start + 1] === 0));
      return isTelling || end === buffer.length ? undefined : end;
    } catch (error) {
      if (error instanceof HostError) return undefined;
      throw error;
    }
  }

  /** Bytes that are not valid call for a warning that names their file. */
  private decoded(
    files: readonly InputFile[],
    start: number,
    end: number,
  ): readonly (ReadInput | InputFile)[] {
    const text = decodeUtf8Bytes(this.buffer.subarray(start, end));
    if (!text.isWellFormed()) return files;
    const isAscii = text.length === end - start;
    const splitter = this.session.newSplitter();
    const batches: Batch[] = [];
    for (const records of [splitter.push(text), splitter.finish()]) {
      if (records === undefined) continue;
      const origins = this.rules.tracesLines ? 1 + (batches[0]?.length ?? 0) : undefined;
      batches.push(new Batch(records.content, isAscii, { endings: records.endings, origins }));
    }
    return [new ReadInput(files[files.length - 1], end - start, batches, !splitter.midRecord)];
  }
}
