/** `--paste` and `--tee`, which read and write other files in mid-pipeline. */

import { RecordWriter } from "../../text/record_writer.ts";
import { Batch, type Batches } from "../batch.ts";
import { Failure, InputFailure } from "../errors.ts";
import { combine, FILES, type Footprint, OUTPUT, SOURCE } from "../footprint.ts";
import { finishRecords, recordFormat } from "../io/destination.ts";
import { FileReader } from "../io/file_reader.ts";
import { asInputFile, findFile, STANDARD_STREAM } from "../io/input_files.ts";
import { LineQueue } from "../line_queue.ts";
import type { Session } from "../session.ts";
import { asRebuilt, type CommandCall, type Stage, streaming } from "../stage.ts";
import { perlString } from "./perl_string.ts";

export function paste({ args: [path], modes: { fieldSeparator }, session }: CommandCall): Stage {
  const { inputs } = session.settings;
  const sharesStdin = path === STANDARD_STREAM && (inputs.length === 0 || inputs.includes(path));
  session.sideInputs.push(path);
  // What can be read only once is kept for the inputs that follow.
  let kept: Batch[] | undefined;
  function sideBatches(): Batches {
    if (findFile(path, session).status?.kind === "file" && path !== STANDARD_STREAM) {
      return readSideFile(path, session);
    }
    return kept ??= Array.from(readSideFile(path, session));
  }

  return streaming(function* (input): Batches {
    const side = (kept ?? sideBatches())[Symbol.iterator]();
    const queue = new LineQueue();
    try {
      for (const batch of input) {
        for (let next; queue.length < batch.length && !(next = side.next()).done;) {
          queue.push(next.value);
        }
        const others = queue.take(batch.length).flatMap((taken) => taken.lines());
        const lines = batch.lines().map((line, at) => line + fieldSeparator + (others[at] ?? ""));
        yield asRebuilt(batch.withContent(lines), session);
      }
      const alone = (batch: Batch): Batch =>
        new Batch(batch.lines().map((line) => fieldSeparator + line));
      yield* queue.take(queue.length).map(alone);
      for (let next = side.next(); !next.done; next = side.next()) yield alone(next.value);
    } finally {
      side.return?.();
    }
  }, () => ({ reads: [FILES], writes: sharesStdin ? [SOURCE] : [] }));
}

/** Unlike an input that cannot be read, a side file ends the run. */
function* readSideFile(path: string, session: Session): Batches {
  let reader: FileReader | undefined;
  try {
    reader = new FileReader(asInputFile(findFile(path, session)), session);
    yield* reader.batches();
  } catch (error) {
    throw error instanceof InputFailure ? new Failure(error.message) : error;
  } finally {
    reader?.close();
  }
}

export async function tee(call: CommandCall): Promise<Stage> {
  const { session } = call;
  const name = await perlString(call, call.args[0]);

  function footprint(): Footprint {
    if (typeof name !== "string") {
      return combine({ writes: [FILES, OUTPUT] }, name.footprint("once"));
    }
    if (name === STANDARD_STREAM) return { writes: [OUTPUT] };
    return { writes: name.startsWith("/dev/") ? [FILES, OUTPUT] : [FILES] };
  }

  return streaming(function* (input, context): Batches {
    const path = typeof name === "string" ? name : name.textOnce(context);
    const file = path === STANDARD_STREAM ? undefined : session.outputs.openSide(path);
    const text = file?.writer ?? session.outputs.stdout;
    const writer = new RecordWriter(text, recordFormat(session.settings));
    try {
      for (const batch of input) {
        writer.write(batch);
        if (context.input.size === undefined) text.flush();
        yield batch;
      }
      finishRecords(writer, context.input, session.settings);
    } finally {
      file?.close();
    }
  }, footprint);
}
