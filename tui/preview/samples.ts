/** Reads the start of each input. */

import type { Host, Stream } from "../../lib/host.ts";
import { Batch } from "../../lib/ptp/batch.ts";
import { InputFailure } from "../../lib/ptp/errors.ts";
import { loadGzipFor } from "../../lib/ptp/io/compression.ts";
import { FileReader } from "../../lib/ptp/io/file_reader.ts";
import { type InputFile, listInputs, STANDARD_STREAM } from "../../lib/ptp/io/input_files.ts";
import type { Settings } from "../../lib/ptp/options/settings.ts";
import { Session } from "../../lib/ptp/session.ts";
import type { Sample } from "../../lib/ptp/stepper.ts";
import { harmlessHost, readThrough, refuseIfUsedUp, replayedInput } from "./harmless_host.ts";
import { type HeldInput, SAMPLE } from "./protocol.ts";

/** Where reading stops even in mid-line, for a file that has no line ends. */
const MAX_BYTES = 4 * SAMPLE.characters;

export interface FileSample extends Sample {
  readonly isCut: boolean;
}

export interface Samples {
  readonly files: readonly FileSample[];
  readonly fileCount: number;
  readonly messages: string;
}

interface Room {
  readonly lines: number;
  readonly characters: number;
}

export async function readSamples(
  system: Host,
  settings: Settings,
  held: HeldInput,
  firstFile: number,
): Promise<Samples> {
  for (const path of settings.inputs) refuseIfUsedUp(system, path);
  let messages = "";
  let bytesLeft = MAX_BYTES;
  const limited = (stream: Stream): Stream =>
    readThrough(stream, (buffer) => {
      const count = bytesLeft > 0 ? stream.read(buffer) : 0;
      bytesLeft -= count;
      return count;
    });
  const host = harmlessHost(system, {
    stdin: replayedInput(system, { ...held, spoolPath: undefined }),
    onBlocked(): void {},
    onMessage: (text) => messages += text,
    watch: limited,
  });
  const session = await Session.start(host, settings, true);
  const inputs = await listInputs(session);
  const shown = inputs.slice(firstFile, firstFile + SAMPLE.files);
  await loadGzipFor(shown, session, true);
  const rooms = shareOut(shown);
  const files = shown.map((file, index) => {
    bytesLeft = MAX_BYTES / shown.length;
    const goesOn = file.path === STANDARD_STREAM && (!held.isComplete || held.spoolSize > 0);
    return readSample(file, session, rooms[index], () => goesOn || bytesLeft <= 0);
  });
  return { files, fileCount: inputs.length, messages };
}

/** Equal shares of the sample, except that small files leave the rest to large ones. */
function shareOut(files: readonly InputFile[]): Room[] {
  const sizeOf = ({ status }: InputFile): number =>
    status?.kind === "file" ? status.size : Infinity;
  const equalShare = SAMPLE.characters / files.length;
  const small = files.filter((file) => sizeOf(file) < equalShare);
  const left = SAMPLE.characters - small.reduce((sum, file) => sum + sizeOf(file), 0);
  return files.map((file) => {
    if (small.includes(file)) return { lines: SAMPLE.lines, characters: equalShare };
    const characters = left / (files.length - small.length);
    return { lines: Math.ceil(SAMPLE.lines * characters / SAMPLE.characters), characters };
  });
}

function readSample(
  file: InputFile,
  session: Session,
  room: Room,
  endsEarly: () => boolean,
): FileSample {
  const reader = new FileReader(file, session, { tracesLines: true });
  const batches: Batch[] = [];
  let isFull = false;
  try {
    let [lines, characters] = [0, 0];
    for (const batch of reader.batches()) {
      isFull = characters >= room.characters;
      if (isFull) break;
      batches.push(batch.slice(0, room.lines - lines));
      lines += batch.length;
      characters += batch.lines().reduce((sum, line) => sum + line.length + 1, 0);
      isFull = lines > room.lines;
      if (isFull) break;
    }
  } catch (error) {
    // A decoder may balk at input that was cut short.
    if (!(error instanceof InputFailure && endsEarly())) throw error;
    isFull = true;
  } finally {
    reader.close();
  }
  const isCut = isFull || endsEarly();
  const endsInMidLine = !isFull && !reader.isTerminated();
  let lines = Batch.concat(batches);
  if (isCut && endsInMidLine && lines.length > 1) lines = lines.slice(0, lines.length - 1);
  if (isCut && session.settings.readsCsv) lines = withoutOpenRecord(lines);
  const { path, label, number, size } = reader;
  const input = { path, label, number, size, isTerminated: () => isCut || !endsInMidLine };
  return { input, batches: [lines], isCut };
}

/** A CSV record may span lines, and half of one would be an error that the input does not have. */
function withoutOpenRecord(batch: Batch): Batch {
  let quotes = 0;
  let end = 0;
  batch.lines().forEach((line, index) => {
    for (let at = line.indexOf('"'); at >= 0; at = line.indexOf('"', at + 1)) quotes++;
    if (quotes % 2 === 0) end = index + 1;
  });
  // A quote that stays open for long is a stray one.
  return end < batch.length / 2 ? batch : batch.slice(0, end);
}
