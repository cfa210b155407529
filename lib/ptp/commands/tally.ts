/** `--count`: each distinct line with the number of times that it occurs. */

import { StringTable } from "../../perl/runtime/string_table.ts";
import { ByteBlock } from "../../text/byte_block.ts";
import { Batch, type Batches } from "../batch.ts";
import { Failure } from "../errors.ts";
import { type CommandCall, gathering, type Stage } from "../stage.ts";

/** Well under what one table holds. */
const MOST_DISTINCT_LINES = 30_000_000;
const LINES_PER_BATCH = 2048;

export function tally({ name, session }: CommandCall): Stage {
  const block = new ByteBlock();
  const stage = gathering((input) => {
    const counts = new StringTable<number>();
    for (const batch of input) {
      const text = session.optimize && batch.ascii ? batch.block : undefined;
      if (block.load(text)) countSpans(counts, text!, block);
      else for (const line of batch.lines()) increment(counts, counts.ensure(line));
      if (counts.size > MOST_DISTINCT_LINES) {
        throw new Failure(`${name} is limited to ${MOST_DISTINCT_LINES} distinct lines`);
      }
    }
    return byFrequency(counts);
  });
  return { ...stage, headerFor: (header) => `count\t${header}` };
}

function increment(counts: StringTable<number>, entry: number): void {
  counts.put(entry, (counts.itemAt(entry) ?? 0) + 1);
}

/** Builds a string only for a line that is new. */
function countSpans(counts: StringTable<number>, text: string, block: ByteBlock): void {
  const byteText = { text, bytes: block.bytes, view: block.view };
  for (let start = 0, next; start < text.length; start = next) {
    next = block.afterLine(start);
    increment(counts, counts.ensureSpan(byteText, start, next - 1));
  }
}

/** The table is in order of first appearance, which a stable sort keeps among ties. */
function* byFrequency(counts: StringTable<number>): Batches {
  const entries = counts.collect((entry) => entry);
  entries.sort((left, right) => counts.itemAt(right)! - counts.itemAt(left)!);
  const lineFor = (entry: number): string => `${counts.itemAt(entry)}\t${counts.keyAt(entry)}`;
  for (let start = 0; start < entries.length; start += LINES_PER_BATCH) {
    yield new Batch(entries.slice(start, start + LINES_PER_BATCH).map(lineFor));
  }
}
