/** `--global-unique`: the first of all equal lines. */

import { ByteBlock } from "../../text/byte_block.ts";
import { LineSet } from "../../text/line_set.ts";
import type { Batch, Batches } from "../batch.ts";
import { ByteResults } from "../block_form.ts";
import { type CommandCall, type Stage, streaming } from "../stage.ts";

/** V8's Set holds about 16 million. */
const MAX_SET_SIZE = 8_000_000;

export function globalUnique({ session }: CommandCall): Stage {
  return streaming(function* (input): Batches {
    const seen = new SeenLines();
    for (const batch of input) {
      if (session.optimize) yield seen.newLinesOf(batch);
      else yield batch.filter((line) => seen.isNewString(line));
    }
  });
}

class SeenLines {
  private readonly asBytes = new LineSet(0);
  /** The lines that a `ByteBlock` does not take. */
  private readonly asStrings = [new Set<string>()];
  private readonly input = new ByteBlock();
  private readonly output = new ByteBlock();
  private readonly results = new ByteResults();

  newLinesOf(batch: Batch): Batch {
    const { input, output } = this;
    if (!input.load(batch.asBytesOrBlock())) {
      return batch.filter((line) => this.isNew(line));
    }
    const { count, starts } = input.findLines();
    let next = this.asBytes.count;
    const items = this.asBytes.addAll(input, starts, count);
    // The new lines are those that got the next numbers.
    function isNew(line: number): boolean {
      if (items[line] !== next) return false;
      next++;
      return true;
    }
    if (!batch.isBare) return batch.filter((_, index) => isNew(index));
    output.length = 0;
    output.reserve(input.length);
    for (let line = 0; line < count; line++) {
      if (isNew(line)) output.add(input, starts[line], starts[line + 1]);
    }
    return batch.withContent(this.results.replacing(batch, output.content), batch.ascii);
  }

  isNewString(line: string): boolean {
    const sets = this.asStrings;
    if (sets.some((set) => set.has(line))) return false;
    if (sets[0].add(line).size === MAX_SET_SIZE) sets.unshift(new Set());
    return true;
  }

  private isNew(line: string): boolean {
    const { input, asBytes } = this;
    if (!input.load(line + "\n")) return this.isNewString(line);
    const known = asBytes.count;
    return asBytes.addOne(input) === known;
  }
}
