/** `--count`: each distinct line with the number of times that it occurs. */

import { ByteBlock } from "../../text/byte_block.ts";
import { LineSet } from "../../text/line_set.ts";
import { BLOCK_SIZE } from "../../text/text_reader.ts";
import { Batch, type Batches } from "../batch.ts";
import { type CommandCall, gathering, type Stage } from "../stage.ts";

export function tally({ session }: CommandCall): Stage {
  const stage = gathering((input) => {
    const counter = new LineCounter();
    for (const batch of input) {
      const isAdded = session.optimize && counter.addBlock(batch.asBytesOrBlock());
      if (!isAdded) batch.lines().forEach((line) => counter.addLine(line));
      batch.lent?.release();
    }
    return counter.result();
  });
  return { ...stage, headerFor: (header) => `count\t${header}` };
}

/** An item is a distinct line's number, in order of first appearance. */
class LineCounter {
  private readonly lines = new LineSet(0);
  private counts = new Float64Array(0);
  /** A line that cannot be kept as bytes has a stand-in among `lines`. */
  private readonly oddItems = new Map<string, number>();
  private readonly block = new ByteBlock();

  addBlock(text: string | Uint8Array | undefined): boolean {
    if (!this.block.load(text)) return false;
    const { count, starts } = this.block.findLines();
    const items = this.lines.addAll(this.block, starts, count);
    const counts = this.roomyCounts();
    for (let line = 0; line < count; line++) counts[items[line]]++;
    return true;
  }

  addLine(line: string): void {
    if (!line.includes("\n") && this.addBlock(`${line}\n`)) return;
    const known = this.oddItems.get(line);
    if (known !== undefined) return void this.counts[known]++;
    // No real line starts with an LF and goes on.
    this.block.load(`\n${this.oddItems.size}`);
    const item = this.lines.addOne(this.block);
    this.roomyCounts()[item]++;
    this.oddItems.set(line, item);
  }

  *result(): Batches {
    const { lines, lines: { starts }, counts } = this;
    const oddLines = new Map(Array.from(this.oddItems, ([line, item]) => [item, line]));
    const [output, label] = [new ByteBlock(), new ByteBlock()];
    let labelled = 0;
    for (const item of this.byFrequency()) {
      const odd = oddLines.size > 0 ? oddLines.get(item) : undefined;
      if (output.length >= BLOCK_SIZE || odd !== undefined) yield taken(output);
      if (odd !== undefined) {
        yield new Batch([`${counts[item]}\t${odd}`]);
        continue;
      }
      if (counts[item] !== labelled) label.load(`${labelled = counts[item]}\t`);
      output.reserve(label.length + starts[item + 1] - starts[item]);
      output.add(label, 0, label.length);
      output.add(lines, starts[item], starts[item + 1]);
    }
    yield taken(output);
  }

  /** The counts, with a place for every item. */
  private roomyCounts(): Float64Array {
    if (this.lines.count > this.counts.length) {
      const larger = new Float64Array(2 * this.lines.count);
      larger.set(this.counts);
      this.counts = larger;
    }
    return this.counts;
  }

  /** There are few different counts, so the items are dealt out by count, and ties keep their order. */
  private byFrequency(): Uint32Array {
    const counts = this.counts.subarray(0, this.lines.count);
    const groups = new Map<number, { size: number; next: number }>();
    for (let item = 0; item < counts.length; item++) {
      const group = groups.get(counts[item]);
      if (group === undefined) groups.set(counts[item], { size: 1, next: 0 });
      else group.size++;
    }
    let start = 0;
    for (const [, group] of [...groups].sort(([left], [right]) => right - left)) {
      group.next = start;
      start += group.size;
    }
    const order = new Uint32Array(counts.length);
    for (let item = 0; item < counts.length; item++) order[groups.get(counts[item])!.next++] = item;
    return order;
  }
}

function taken(output: ByteBlock): Batch {
  const { length } = output;
  const text = output.takeText();
  return new Batch(text, text.length === length);
}
