/** Where the result of the pipeline goes. */

import { type RecordFormat, RecordWriter } from "../../text/record_writer.ts";
import type { LineEnd } from "../../text/records.ts";
import { UTF8 } from "../../text/unicode.ts";
import type { Batch, Batches } from "../batch.ts";
import { hidesLineEnds, type Settings } from "../options/settings.ts";
import type { Session } from "../session.ts";
import type { Input } from "../stage.ts";
import type { FileReader } from "./file_reader.ts";
import { InPlaceEdit } from "./in_place.ts";
import { NamedWriter } from "./outputs.ts";

export interface Destination {
  /** Writes the result for one input. After `--merge` there is no `reader`. */
  write(result: Batches, input: Input, reader?: FileReader): void;
  /** The input may now be silent for long, so whatever is ready goes out. */
  catchUp(midRecord: boolean): void;
  /** During `write`: adds lines that another thread made, unless they must go through `result`. */
  writeBlock?(block: Uint8Array, endings: LineEnd): boolean;
  /** Adds what another thread wrote for some inputs. */
  writeFinished?(output: Uint8Array): void;
}

export function recordFormat(settings: Settings, lineEnd: LineEnd = undefined): RecordFormat {
  return {
    separator: settings.outputSeparator ?? lineEnd ?? "\n",
    // A break inside a quoted CSV field is data.
    convertsInnerBreaks: hidesLineEnds(settings) && !settings.readsCsv,
  };
}

export function openDestination(session: Session): Destination {
  const { settings, outputs } = session;
  if (settings.inPlace) return inPlace(session);
  const { output } = settings;
  const text = output === undefined
    ? outputs.stdout
    : outputs.openMain(output.path, output.appends, session.sideInputs);
  let current: RecordWriter | undefined;
  return {
    write(result, input): void {
      current = new RecordWriter(text, recordFormat(settings));
      writeAll(result, current, input, settings);
      current = undefined;
    },
    catchUp(midRecord): void {
      // If the input stops in mid-record, the output too must end without a separator.
      if (!midRecord || settings.fixFinalSeparator) current?.release();
      outputs.flush();
    },
    writeBlock: (block, endings) => current?.writeBlock(block, endings) ?? false,
    writeFinished: (output) => text.writeBytes(output),
  };
}

function inPlace(session: Session): Destination {
  const { settings, outputEncoding } = session;
  return {
    write(result, input, reader): void {
      const format = recordFormat(settings, reader!.lineEnd());
      const { hasMark, encoding: original } = reader!.text;
      const encoding = outputEncoding ?? (hasMark ? original : UTF8);
      const edit = new InPlaceEdit(reader!.file, reader!.isCompressed, session);
      try {
        const text = new NamedWriter(input.label, edit, encoding);
        if (encoding.needsMark || (hasMark && encoding === original)) text.write("\ufeff");
        writeAll(result, new RecordWriter(text, format), input, settings);
        text.flush();
        edit.commit();
      } finally {
        edit.close();
      }
    },
    catchUp(): void {},
  };
}

function writeAll(result: Batches, writer: RecordWriter, input: Input, settings: Settings): void {
  for (const batch of result) {
    writeBatch(settings.debug > 1 ? showingMarkers(batch) : batch, writer);
  }
  finishRecords(writer, input, settings);
}

function writeBatch(batch: Batch, writer: RecordWriter): void {
  const { lent, endings } = batch;
  const isWritten = lent?.bytes && typeof endings !== "object" &&
    writer.writeBlock(lent.bytes, endings);
  if (isWritten) lent.release();
  else writer.write(batch);
}

export function finishRecords(writer: RecordWriter, input: Input, settings: Settings): void {
  writer.finish(() => settings.fixFinalSeparator || input.isTerminated());
}

function showingMarkers(batch: Batch): Batch {
  const lines = batch.lines().map((line, index) => {
    const marker = batch.markerAt(index);
    return `[${typeof marker === "object" ? marker.toText() : marker ?? "undef"}] ${line}`;
  });
  return batch.withContent(lines);
}
