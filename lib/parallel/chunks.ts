/** How the input is divided, and how one part of a file is read. */

import type { Stream } from "../host.ts";
import { type SharedFile, weightOf } from "./survey.ts";

const LF = 10;
const PROBE_SIZE = 4096;

/** Some whole files, or the lines of one file that start from `start` up to `end`. */
export interface Chunk {
  readonly firstFile: number;
  readonly fileCount: number;
  readonly isPart: boolean;
  readonly start: number;
  /** The last part of a file has no end, since the file may grow. */
  readonly end: number;
}

/** Large files are cut into parts, and small ones are put together. */
export function planChunks(files: readonly SharedFile[], chunkSize: number): Chunk[] {
  const chunks: Chunk[] = [];
  const isLarge = (index: number): boolean => files[index].size > 2 * chunkSize;
  for (let next = 0; next < files.length;) {
    const firstFile = next;
    if (isLarge(firstFile)) {
      const { size } = files[next++];
      for (let start = 0; start < size; start += chunkSize) {
        const end = start + chunkSize < size ? start + chunkSize : Infinity;
        chunks.push({ firstFile, fileCount: 1, isPart: true, start, end });
      }
    } else {
      for (let weight = 0; next < files.length && !isLarge(next) && weight < chunkSize; next++) {
        weight += weightOf(files[next]);
      }
      chunks.push({
        firstFile,
        fileCount: next - firstFile,
        isPart: false,
        start: 0,
        end: Infinity,
      });
    }
  }
  return chunks;
}

/** Reads the selected part of a file. Each thread finds the same line ends by itself. */
export class PartReader {
  /** The part has been read to its end, which is the end of a line or of the file. */
  isFinished = true;
  private position = 0;
  private end = 0;
  private readonly probe = new Uint8Array(PROBE_SIZE);

  constructor(private readonly file: Stream) {}

  select({ start, end }: Chunk): void {
    this.end = end;
    this.position = start === 0 ? 0 : this.lineStartFrom(start);
    this.isFinished = this.position >= end;
    this.file.seek(this.position, "start");
  }

  read(buffer: Uint8Array): number {
    if (this.isFinished) return 0;
    let count = this.file.read(buffer);
    const lastLineFrom = Math.max(0, this.end - 1 - this.position);
    const lineFeed = lastLineFrom < count
      ? buffer.subarray(0, count).indexOf(LF, lastLineFrom)
      : -1;
    if (lineFeed >= 0) count = lineFeed + 1;
    this.isFinished = lineFeed >= 0 || count === 0;
    this.position += count;
    return count;
  }

  /** Gives up at the end of the part, which a long line may cover. */
  private lineStartFrom(start: number): number {
    let position = this.file.seek(start - 1, "start");
    while (position < this.end) {
      const count = this.file.read(this.probe);
      const lineFeed = this.probe.subarray(0, count).indexOf(LF);
      if (lineFeed >= 0) return position + lineFeed + 1;
      if (count === 0) break;
      position += count;
    }
    return position;
  }
}
