/** The commands that set markers, or act beside marked lines. */

import { isTrue, toText } from "../../perl/runtime/convert.ts";
import { Batch, type Batches, NEW_LINE } from "../batch.ts";
import { LineQueue } from "../line_queue.ts";
import { type CommandCall, eachBatch, type Stage, streaming } from "../stage.ts";
import { perlString } from "./perl_string.ts";

export function setAll(): Stage {
  const stage = eachBatch((batch) => batch.withColumns({ markers: batch.indexes().fill(1) }));
  return { ...stage, footprint: () => ({ setsMarkers: true }) };
}

export function clear(): Stage {
  return eachBatch((batch) => batch.withColumns({ markers: undefined }));
}

export const deleteMarked = (): Stage => deleting(0);
export const deleteBefore = (): Stage => deleting(-1);
export const deleteAfter = (): Stage => deleting(1);
export const deleteAtOffset = ({ args }: CommandCall): Stage => deleting(Number(args[0]));

export const insertBefore = (call: CommandCall): Promise<Stage> =>
  inserting(call, -1, call.args[0]);
export const insertAfter = (call: CommandCall): Promise<Stage> => inserting(call, 0, call.args[0]);
export const insertAtOffset = (call: CommandCall): Promise<Stage> =>
  inserting(call, Number(call.args[0]), call.args[1]);

/** Passes lines on, each with the position of the first, once `lag` more have been read. */
function* lagging(input: Batches, lag: number): Generator<[batch: Batch, position: number]> {
  const queue = new LineQueue();
  let position = 0;
  function* release(batches: Batch[]): Generator<[Batch, number]> {
    for (const batch of batches) {
      yield [batch, position];
      position += batch.length;
    }
  }
  for (const batch of input) {
    queue.push(batch);
    yield* release(queue.takeAllBut(Math.max(lag, 0)));
  }
  yield* release(queue.take(queue.length));
}

/** Passes lines on, and calls `visit` with the position of each marked one. */
function* visitingMarked(input: Batches, visit: (position: number) => void): Batches {
  let position = 0;
  for (const batch of input) {
    batch.markers?.forEach((marker, index) => isTrue(marker) && visit(position + index));
    position += batch.length;
    yield batch;
  }
}

/** Drops each line that lies `offset` lines after a marked one. */
function deleting(offset: number): Stage {
  return streaming(function* (input): Batches {
    const doomed = new Set<number>();
    const visited = visitingMarked(input, (position) => doomed.add(position + offset));
    for (const [batch, position] of lagging(visited, -offset)) {
      yield doomed.size === 0
        ? batch
        : batch.filter((_, index) => !doomed.delete(position + index));
    }
  });
}

/** A new line, which goes in front of the line at `position`. */
interface Insertion {
  readonly position: number;
  readonly text: string;
}

async function inserting(call: CommandCall, offset: number, source: string): Promise<Stage> {
  const text = await perlString(call, source);
  let pending: Insertion[] = [];
  const insert = (marked: number, text: string): void => {
    pending.push({ position: marked + offset + 1, text });
  };
  const finder = typeof text === "string"
    ? streaming((input) => visitingMarked(input, (position) => insert(position, text)))
    : (await import("../perl/line_stage.ts")).lineStage(text.environment, {
      name: call.name,
      codes: [text],
      step(line, _topic, cursor): string {
        if (isTrue(cursor.marker(0))) insert(cursor.number - 1, toText(text.value()));
        return line;
      },
    });

  return streaming(function* (input, context): Batches {
    pending = [];
    for (const [batch, position] of lagging(finder.run(input, context), -offset - 1)) {
      const later = pending.findIndex((one) => one.position > position + batch.length);
      const due = pending.splice(0, later < 0 ? pending.length : later);
      yield due.length === 0 ? batch : withInsertions(batch, position, due);
    }
    yield new Batch(pending.map(({ text }) => text));
  }, finder.footprint);
}

function withInsertions(batch: Batch, start: number, insertions: readonly Insertion[]): Batch {
  const lines = batch.lines();
  const indexes: number[] = [];
  const content: string[] = [];
  let next = 0;
  function copyUpTo(end: number): void {
    for (; next < end; next++) {
      indexes.push(next);
      content.push(lines[next]);
    }
  }
  for (const { position, text } of insertions) {
    copyUpTo(position - start);
    indexes.push(NEW_LINE);
    content.push(text);
  }
  copyUpTo(lines.length);
  return batch.select(indexes, content);
}
