/** Batches that have to wait: in memory while they are few, and then in a temporary file. */

import { HostError, HostRefusal, type Stream } from "../host.ts";
import { decodeUtf8Bytes } from "../text/bytes.ts";
import { BLOCK_SIZE } from "../text/text_reader.ts";
import { Batch, type Batches, type Columns } from "./batch.ts";
import { attempt } from "./errors.ts";
import type { Session } from "./session.ts";

const FAILURE = "cannot keep the lines in a temporary file (TMPDIR says where)";
/** What a line costs, besides its text, once it is a string in an array. */
const LINE_OVERHEAD = 48;
/** Several stages may hold lines at once, and a string can cost twice its length. */
const SPOOL_SHARE = 1 / 8;

const encoder = new TextEncoder();

/** Where a batch lies in a `SpillFile`. Perl's values cannot be written, so they stay here. */
export interface Spilled extends Pick<Columns, "markers" | "values"> {
  readonly offset: number;
  readonly length: number;
  readonly ascii: boolean;
  /** The columns of a block that is stored as it is. Any other batch is stored as JSON. */
  readonly blockColumns: Columns | undefined;
}

export class SpillFile {
  private end = 0;
  private buffer = new Uint8Array(4 * BLOCK_SIZE);

  private constructor(private readonly file: Stream) {}

  /** Undefined where writing is not allowed, so that the lines have to stay in memory. */
  static open({ host }: Session): SpillFile | undefined {
    try {
      return new SpillFile(attempt(FAILURE, () => host.files.openTemporary()));
    } catch (error) {
      if (error instanceof HostRefusal) return undefined;
      throw error;
    }
  }

  write(batch: Batch): Spilled {
    const { ascii, endings, origins, markers, values } = batch;
    const isUniform = typeof endings !== "object" && typeof origins !== "object";
    const block = isUniform ? batch.asBlock() : undefined;
    const isPlain = block?.isWellFormed() === true;
    const text = isPlain ? block : JSON.stringify([batch.content, endings, origins]);
    const buffer = this.bufferOf(3 * text.length);
    const { written: length } = encoder.encodeInto(text, buffer);
    const offset = this.end;
    attempt(FAILURE, () => {
      this.file.seek(offset, "start");
      this.file.write(buffer.subarray(0, length));
    });
    this.end += length;
    const blockColumns = isPlain ? { endings, origins } : undefined;
    return { offset, length, ascii, blockColumns, markers, values };
  }

  read({ offset, length, ascii, blockColumns, markers, values }: Spilled): Batch {
    const bytes = this.bufferOf(length).subarray(0, length);
    attempt(FAILURE, () => this.readAt(offset, bytes));
    const text = decodeUtf8Bytes(bytes);
    if (blockColumns) return new Batch(text, ascii, { ...blockColumns, markers, values });
    // JSON has null for undefined.
    const [content, endings, origins] = JSON.parse(text);
    return new Batch(content, ascii, {
      endings: Array.isArray(endings) ? endings.map((it) => it ?? undefined) : endings ?? undefined,
      origins: origins ?? undefined,
      markers,
      values,
    });
  }

  close(): void {
    this.file.close();
  }

  private readAt(offset: number, bytes: Uint8Array): void {
    this.file.seek(offset, "start");
    for (let done = 0; done < bytes.length;) {
      const count = this.file.read(bytes.subarray(done));
      if (count === 0) throw new HostError("EIO", "it has been cut short");
      done += count;
    }
  }

  private bufferOf(length: number): Uint8Array {
    if (length > this.buffer.length) this.buffer = new Uint8Array(length);
    return this.buffer;
  }
}

/** About how many bytes of memory the batch takes. */
export function memoryOf({ content }: Batch): number {
  if (typeof content === "string") return content.length;
  return content.reduce((total, line) => total + line.length + LINE_OVERHEAD, 0);
}

/** The same lines in a string of their own. A slice would keep its whole block alive. */
export function compacted(batch: Batch): Batch {
  const block = batch.asBlock();
  if (block === undefined) return batch;
  const isSmall = block.length < BLOCK_SIZE / 2;
  return batch.withContent(isSmall ? [block[0], block.slice(1)].join("") : block, batch.ascii);
}

/** All of some input, to be read once. */
export class Spool {
  lineCount = 0;
  private readonly entries: (Batch | Spilled)[] = [];
  private file: SpillFile | undefined = undefined;

  constructor(input: Batches, session: Session) {
    let room = session.memoryBudget * SPOOL_SHARE;
    try {
      for (const batch of input) {
        if (batch.isEmpty) continue;
        this.lineCount += batch.length;
        if (room < 0) this.file ??= SpillFile.open(session);
        const entry = this.file?.write(batch) ?? compacted(batch);
        if (entry instanceof Batch) room = room < 0 ? Infinity : room - memoryOf(entry);
        this.entries.push(entry);
      }
    } catch (error) {
      this.file?.close();
      throw error;
    }
  }

  forwards(): Batches {
    this.entries.reverse();
    return this.backwards();
  }

  /** The last batch first. Each is forgotten as it is given. */
  *backwards(): Batches {
    const { entries, file } = this;
    try {
      for (let entry = entries.pop(); entry !== undefined; entry = entries.pop()) {
        yield entry instanceof Batch ? entry : file!.read(entry);
      }
    } finally {
      file?.close();
    }
  }
}
