/** The commands that choose, count or label whole lines. */

import { Batch, type Batches, lineCount } from "../batch.ts";
import { UsageError } from "../errors.ts";
import { LineQueue } from "../line_queue.ts";
import { Spool } from "../spool.ts";
import {
  type CommandCall,
  eachBatch,
  gathering,
  linewise,
  type Stage,
  type StageContext,
  streaming,
  type Wanted,
} from "../stage.ts";
import { numberedBlock, reversedBlock, withoutRepeats } from "./block_lines.ts";

const NUMBER_GAP = "  ";

/** The inputs are joined before they get here. */
export function merge(): Stage {
  return eachBatch((batch) => batch.withColumns({ markers: undefined }));
}

/** Its row in the option table does the dropping. */
export function dropHeader({ name, session }: CommandCall): Stage {
  if (!session.settings.header) throw new UsageError(`${name} needs --header`);
  return linewise((batch) => batch);
}

export function head({ args }: CommandCall): Stage {
  const count = Number(args[0]);
  if (count < 0) return streaming((input) => dropLast(input, -count));
  const stage = streaming((input, context) => takeFirst(input, count, context));
  return { ...stage, wants: () => ({ end: "first", count }) };
}

export function tail({ args }: CommandCall): Stage {
  const count = Number(args[0]);
  if (count < 0) return streaming((input) => dropFirst(input, -count));
  return { ...gathering((input) => takeLast(input, count)), wants: () => ({ end: "last", count }) };
}

export function eat(): Stage {
  // It reads on even where it need not, so that whatever feeds a pipe can finish.
  return gathering((input) => takeLast(input, 0));
}

function* takeFirst(input: Batches, count: number, { mayStopEarly }: StageContext): Batches {
  for (const batch of input) {
    if (count > 0) yield batch.slice(0, count);
    count -= batch.length;
    if (count <= 0 && mayStopEarly) return;
  }
}

function* dropFirst(input: Batches, count: number): Batches {
  for (const batch of input) {
    if (count <= 0) yield batch;
    else {
      if (count < batch.length) yield batch.slice(count);
      count -= batch.length;
    }
  }
}

function takeLast(input: Batches, count: number): Batches {
  const queue = new LineQueue();
  for (const batch of input) {
    queue.push(batch);
    queue.dropWholeBatches(count);
  }
  queue.takeAllBut(count);
  return queue.take(count);
}

function* dropLast(input: Batches, count: number): Batches {
  const queue = new LineQueue();
  for (const batch of input) {
    queue.push(batch);
    yield* queue.takeAllBut(count);
  }
}

export function reverse({ session }: CommandCall): Stage {
  function* reversed(spool: Spool): Batches {
    for (const batch of spool.backwards()) {
      const block = session.optimize && batch.isBare && reversedBlock(batch.block);
      yield block ? batch.withContent(block, batch.ascii) : batch.select(batch.indexes().reverse());
    }
  }
  const stage = gathering((input, { wanted }) => {
    const needed = wanted?.end === "first" ? takeLast(input, wanted.count) : input;
    return reversed(new Spool(needed, session));
  });
  const wants = (wanted: Wanted | undefined): Wanted | undefined =>
    wanted && { end: wanted.end === "first" ? "last" : "first", count: wanted.count };
  return { ...stage, wants };
}

export function unique({ session }: CommandCall): Stage {
  return streaming((input, { hasMarkers }) =>
    hasMarkers ? lastOfRuns(input) : firstOfRuns(input, session.optimize)
  );
}

function* firstOfRuns(input: Batches, usesBlocks: boolean): Batches {
  let previous: string | undefined;
  for (const batch of input) {
    const block = usesBlocks && batch.isBare && batch.block;
    const kept = block ? withoutRepeats(block, previous) : undefined;
    if (block && kept !== undefined) {
      previous = lastLineOf(block);
      yield batch.withContent(kept, batch.ascii);
    } else {
      yield batch.filter((line) => {
        const isNew = line !== previous;
        previous = line;
        return isNew;
      });
    }
  }
}

function lastLineOf(block: string): string {
  const lines = block.slice(0, -1);
  return lines.slice(lines.lastIndexOf("\n") + 1);
}

/** The last line of a run is the one whose marker stays, so it has to wait for the next line. */
function* lastOfRuns(input: Batches): Batches {
  let waiting = new Batch([]);
  for (const batch of input) {
    if (batch.isEmpty) continue;
    const lines = batch.lines();
    yield waiting.filter((line) => line !== lines[0]);
    yield batch.filter((line, index) => index + 1 < lines.length && line !== lines[index + 1]);
    waiting = batch.slice(lines.length - 1);
  }
  yield waiting;
}

export function numberLines({ session }: CommandCall): Stage {
  const stage = streaming(function* (input, { lineCount }): Batches {
    const width = String(lineCount).length;
    const labelOf = (number: number): string => String(number).padStart(width) + NUMBER_GAP;
    let next = 1;
    for (const batch of input) {
      const block = session.optimize &&
        numberedBlock(batch.block, labelOf(next), NUMBER_GAP.length);
      const content = block || batch.lines().map((line, index) => labelOf(next + index) + line);
      next += batch.length;
      yield batch.withContent(content, batch.ascii);
    }
  }, () => ({ needsAllLines: true }));
  const headerFor: Stage["headerFor"] = (header, { lineCount }) =>
    " ".repeat(String(lineCount).length) + NUMBER_GAP + header;
  return { ...stage, headerFor };
}

export function count(): Stage {
  return gathering((input) => {
    let total = 0;
    for (const batch of input) {
      total += batch.length;
      batch.lent?.release();
    }
    return [new Batch([String(total)])];
  });
}

export function fileName(): Stage {
  return gathering((input, context) => {
    const hasLines = lineCount(takeFirst(input, 1, context)) > 0;
    return hasLines ? [new Batch([context.input.label])] : [];
  });
}

export function prefixFileName(): Stage {
  return streaming(function* (input, context): Batches {
    // The name waits for the first lines, in case the input turns out to be unreadable.
    let name = [new Batch([context.input.label])];
    for (const batch of input) {
      yield* [...name, batch];
      name = [];
    }
    yield* name;
  });
}
