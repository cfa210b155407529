/** ptp's worker thread. It builds the main thread's pipeline, and runs it on the chunks it takes. */

import { bareStatus } from "../../file_status.ts";
import type { Stream } from "../../host.ts";
import { type Chunk, PartReader } from "../../parallel/chunks.ts";
import type { Report } from "../../parallel/exchange.ts";
import { type Helper, serveJobs } from "../../parallel/helper.ts";
import type { ByteSource } from "../../text/text_reader.ts";
import type { Serve } from "../../threads.ts";
import type { Batch, Batches } from "../batch.ts";
import { FileReader } from "../io/file_reader.ts";
import { asInputFile, type InputFile } from "../io/input_files.ts";
import { parseCommandLine } from "../options/parse.ts";
import { buildStages } from "../pipeline.ts";
import { Run } from "../run.ts";
import { Session } from "../session.ts";
import type { Division } from "./division.ts";
import { endingsTag } from "./endings.ts";

export const serve: Serve = serveJobs(async (helper: Helper<Division>) => {
  const { partStages, takesFiles, needsGzip } = helper.details;
  const { settings, stages } = parseCommandLine(helper.args, helper.host.environment);
  // All that it makes goes to the main thread, as UTF-8.
  const toMainThread = { output: undefined, outputEncoding: undefined };
  const session = await Session.start(helper.host, { ...settings, ...toMainThread }, true);
  if (takesFiles && needsGzip) session.gzip = await import("../../text/gzip.ts");
  const built = await buildStages(takesFiles ? stages : stages.slice(0, partStages), session);
  const worker = new ChunkWorker(helper, session, new Run(session, built, []));
  const suits = ({ isPart, start, end }: Chunk): boolean =>
    isPart ? partStages > 0 && start > 0 && end < Infinity : takesFiles;
  try {
    for (let chunk = helper.claim(suits); chunk !== undefined; chunk = helper.claim(suits)) {
      helper.finish(chunk.isPart ? worker.runPart(chunk) : worker.runFiles(chunk));
    }
  } finally {
    helper.finish();
  }
});

class ChunkWorker {
  constructor(
    private readonly helper: Helper<Division>,
    private readonly session: Session,
    private readonly run: Run,
  ) {}

  runFiles({ firstFile, fileCount }: Chunk): Report {
    this.run.process(
      Array.from({ length: fileCount }, (_, index) => this.input(firstFile + index)),
    );
    this.session.outputs.flush();
    return { lines: 0 };
  }

  runPart(chunk: Chunk): Report | undefined {
    const { helper, session } = this;
    const file = this.input(chunk.firstFile);
    function through(stream: Stream): ByteSource {
      helper.checkIdentity(file.path, stream);
      const part = new PartReader(stream);
      part.select(chunk);
      return part;
    }
    const reader = new FileReader(file, session, { through, lends: true });
    try {
      if (session.settings.header) reader.header = this.headerOf(file);
      session.perl?.startInput(reader);
      const report = this.runStages(reader);
      // In mid-file a mark of any kind is text, and only a file that has shrunk ends in mid-line.
      return reader.text.hasMark || reader.isCompressed || !reader.isTerminated()
        ? undefined
        : report;
    } finally {
      reader.close();
    }
  }

  private headerOf(file: InputFile): Batch | undefined {
    const reader = new FileReader(file, this.session);
    try {
      reader.takeHeader();
      return reader.header;
    } finally {
      reader.close();
    }
  }

  private runStages(reader: FileReader): Report | undefined {
    const { partStages, countsLines } = this.helper.details;
    const { stdout } = this.session.outputs;
    const [read, made] = [new Set<unknown>(), new Set<unknown>()];
    let lines = 0;
    function* noted(): Batches {
      for (const batch of reader.batches()) {
        read.add(batch.endings);
        yield batch;
        if (countsLines) lines += batch.length;
      }
    }
    for (const batch of this.run.perInput.runFirst(partStages, noted(), reader)) {
      if (batch.isEmpty) continue;
      made.add(batch.endings);
      const block = batch.asBytesOrBlock();
      if (typeof block === "object") stdout.writeBytes(block);
      else if (block?.isWellFormed()) stdout.write(block);
      else return undefined;
      batch.lent?.release();
    }
    stdout.flush();
    const tag = endingsTag(read, made);
    return tag === undefined ? undefined : { lines, tag };
  }

  private input(index: number): InputFile {
    const { path, size } = this.helper.files[index];
    return asInputFile({ path, status: { ...bareStatus("file"), size } }, index);
  }
}
