/**
 * Stable sorting in bounded memory. An `Order` says how lines compare. `memory_run.ts` sorts as many
 * as fit; if there are more, each such run goes to a temporary file and `merge.ts` joins them.
 * When only one end of the result is wanted, nothing else is kept.
 */

import { Batch, type Batches } from "../batch.ts";
import type { Session } from "../session.ts";
import { compacted, type Spilled, SpillFile, Spool } from "../spool.ts";
import type { StageContext, Wanted } from "../stage.ts";
import { MemoryRun } from "./memory_run.ts";
import { merged } from "./merge.ts";
import { type Order, using } from "./order.ts";

/** More wanted lines than this are not worth the search, and may not fit in memory. */
const MOST_WANTED = 100_000;
/** How many lines may wait, beyond twice the wanted ones, before they are sorted out. */
const SPARE_CANDIDATES = 1024;

/** Reads all of its input before it returns. The markers are cleared. */
export function sorted<Key>(
  input: Batches,
  order: Order<Key>,
  { wanted, input: { size = 0 } }: StageContext,
  session: Session,
): Batches {
  const lines = unmarked(input);
  if (wanted !== undefined && wanted.count <= MOST_WANTED) return oneEnd(lines, order, wanted);
  const run = new MemoryRun(order, Math.min(size, session.memoryBudget));
  const earlierRuns: Spilled[][] = [];
  let file: SpillFile | undefined;
  let budget = session.memoryBudget;
  try {
    for (const batch of lines) {
      if (run.cost > budget) {
        const spill = file ??= SpillFile.open(session);
        if (spill === undefined) budget = Infinity;
        else {
          earlierRuns.push(Array.from(run.sorted(), (part) => spill.write(part)));
          run.clear();
        }
      }
      run.add(batch);
    }
    if (file === undefined) return run.sorted();
    const result = mergedRuns(file, earlierRuns, run.sorted(), order);
    // Perl must be done comparing before a later stage can change what it sees.
    return order.during === undefined ? result : new Spool(result, session).forwards();
  } catch (error) {
    file?.close();
    throw error;
  }
}

function* unmarked(input: Batches): Batches {
  for (const batch of input) {
    yield batch.markers ? batch.withColumns({ markers: undefined }) : batch;
  }
}

function* mergedRuns<Key>(
  file: SpillFile,
  earlierRuns: readonly Spilled[][],
  lastRun: Batches,
  order: Order<Key>,
): Batches {
  function* readBack(run: readonly Spilled[]): Batches {
    for (const part of run) yield file.read(part);
  }
  try {
    yield* merged([...earlierRuns.map(readBack), lastRun], order);
  } finally {
    file.close();
  }
}

/** The first or last lines of the sorted input. A line that cannot beat those so far is dropped. */
function oneEnd<Key>(input: Batches, order: Order<Key>, { end, count }: Wanted): Batches {
  const run = new MemoryRun(order, 0);
  let candidates = 0;
  let worst: { readonly key: Key } | undefined;

  function best(): Batch {
    const all = Batch.concat(Array.from(run.sorted()));
    return end === "first" ? all.slice(0, count) : all.slice(Math.max(0, all.length - count));
  }

  /** Of equal lines the later one sorts last. */
  function contenders(batch: Batch, bound: Key): Batch {
    const wantsFirst = end === "first";
    return batch.filter((line, index) =>
      order.compare(bound, order.keyOf(line, batch, index)) > 0 === wantsFirst
    );
  }

  for (const batch of input) {
    const bound = worst;
    const added = bound ? using(order, () => contenders(batch, bound.key)) : batch;
    if (count === 0 || added.isEmpty) continue;
    run.add(added);
    candidates += added.length;
    if (candidates < 2 * count + SPARE_CANDIDATES) continue;
    const kept = compacted(best());
    const index = end === "first" ? count - 1 : 0;
    worst = { key: using(order, () => order.keyOf(kept.lines()[index], kept, index)) };
    run.clear();
    run.add(kept);
    candidates = count;
  }
  return [best()];
}
