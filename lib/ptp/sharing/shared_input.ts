/**
 * ptp on several threads (see `lib/parallel`). Workers take whole small files to the output, and
 * parts of large ones through the first stages, as far as `division.ts` allows. Here the main
 * thread passes over what `worker.ts` has done, and puts the result in its place.
 */

import type { Stream } from "../../host.ts";
import { PartReader } from "../../parallel/chunks.ts";
import type { Survey } from "../../parallel/survey.ts";
import { Team } from "../../parallel/team.ts";
import { decodeUtf8Bytes } from "../../text/bytes.ts";
import type { LineEnd } from "../../text/records.ts";
import { BLOCK_SIZE, type ByteSource } from "../../text/text_reader.ts";
import { Batch, type Batches } from "../batch.ts";
import type { Destination } from "../io/destination.ts";
import type { FileReader } from "../io/file_reader.ts";
import type { InputFile } from "../io/input_files.ts";
import type { Pipeline } from "../pipeline.ts";
import type { Session } from "../session.ts";
import { divide, type Division } from "./division.ts";
import { endingsOfTag } from "./endings.ts";

const LF = 10;

export class SharedInput {
  private readonly team: Team;
  private readonly division: Division;
  /** For each input, by its index, the first chunk that has some of it. */
  private readonly firstChunks: number[] = [];
  private source: PartsSource | undefined = undefined;

  constructor(
    args: readonly string[],
    survey: Survey,
    private readonly pipeline: Pipeline,
    private readonly merges: boolean,
    session: Session,
  ) {
    const details = this.division = divide(pipeline, merges, session);
    this.team = new Team({ name: "ptp", args, details }, survey, session.host.clock);
    this.team.chunks.forEach(({ firstFile }, index) => this.firstChunks[firstFile] ??= index);
  }

  /** The inputs that are left to the main thread, some at a time. Writes the output of the others. */
  *remaining(files: readonly InputFile[], destination: Destination): Generator<InputFile[]> {
    for (const [index, { firstFile, fileCount, isPart, start }] of this.team.chunks.entries()) {
      if (start > 0) continue;
      const outcome = this.division.takesFiles && !isPart ? this.team.take(index) : undefined;
      if (outcome === undefined) yield files.slice(firstFile, firstFile + fileCount);
      else destination.writeFinished!(outcome.output);
    }
  }

  /** How to read an input as it is opened. */
  sourceFor({ number }: InputFile, stream: Stream): ByteSource {
    const index = this.firstChunks[number - 1];
    const isShared = this.division.partStages > 0 && this.team.chunks[index]?.isPart;
    this.source = isShared ? new PartsSource(stream, this.team, index) : undefined;
    return this.source ?? stream;
  }

  /** The result of the pipeline for the input that was opened last. */
  run(reader: FileReader, destination: Destination): Batches {
    const { pipeline, source, division: { partStages } } = this;
    if (source === undefined) return pipeline.run(reader.batches(), reader);
    const isLast = partStages === pipeline.stages.length && !this.merges &&
      !pipeline.plan.outputWaits;
    const made: Batch[] = [];
    const accept = (block: Uint8Array, endings: LineEnd): void => {
      if (isLast && destination.writeBlock?.(block, endings)) return;
      for (const batch of decoded(block, endings)) made.push(batch);
    };
    const own = pipeline.runFirst(partStages, this.ownBatches(reader, source, accept), reader);
    return pipeline.runFrom(partStages, interleaved(own, made), reader);
  }

  dismiss(): void {
    this.team.dismiss();
  }

  /** When the next batch is asked for, the linewise stages have passed on all the earlier ones. */
  private *ownBatches(
    reader: FileReader,
    source: PartsSource,
    accept: (block: Uint8Array, endings: LineEnd) => void,
  ): Batches {
    const { regroup } = this.pipeline.stages[0];
    for (const batch of reader.batches()) {
      yield batch;
      while (source.isBetweenParts && reader.isAtPlainLineStart && !regroup?.isMidRecord()) {
        const outcome = this.team.take(source.nextChunk);
        if (outcome === undefined) break;
        const { read, made } = endingsOfTag(outcome.tag ?? 0);
        // The reader must know the last ending, for a final line that has none.
        if (read !== undefined && read !== batch.endings) break;
        source.nextChunk++;
        reader.skippedLines += outcome.lines;
        accept(outcome.output, made);
        yield new Batch("", true);
      }
    }
  }
}

/** `made` fills up between two of the main thread's own batches. */
function* interleaved(own: Batches, made: Batch[]): Batches {
  for (const batch of own) {
    yield* made.splice(0);
    yield batch;
  }
  yield* made.splice(0);
}

function* decoded(block: Uint8Array, endings: LineEnd): Batches {
  for (let start = 0; start < block.length;) {
    const end = block.indexOf(LF, Math.min(start + BLOCK_SIZE, block.length) - 1) + 1;
    // A decoder takes no shared memory, so this is a copy.
    const text = decodeUtf8Bytes(block.slice(start, end));
    yield new Batch(text, text.length === end - start, { endings });
    start = end;
  }
}

/** The parts of one file that are not passed over. No read goes beyond the end of a part. */
class PartsSource implements ByteSource {
  private readonly part: PartReader;
  private isOnLastPart = false;

  constructor(stream: Stream, private readonly team: Team, public nextChunk: number) {
    this.part = new PartReader(stream);
  }

  get isBetweenParts(): boolean {
    return this.part.isFinished && !this.isOnLastPart && !this.isNextLast;
  }

  read(buffer: Uint8Array): number {
    while (this.part.isFinished && !this.isOnLastPart) {
      this.isOnLastPart = this.isNextLast;
      this.part.select(this.team.chunks[this.nextChunk++]);
    }
    return this.part.read(buffer);
  }

  /** The last part is the main thread's, which has to see how the file ends. */
  private get isNextLast(): boolean {
    return this.team.chunks[this.nextChunk].end === Infinity;
  }
}
