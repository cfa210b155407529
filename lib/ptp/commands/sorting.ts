/** The commands that reorder all lines. Every sort is stable, and all of them clear the markers. */

import { parseNumber } from "../../perl/runtime/number_parse.ts";
import { PackedLines, sortedOrder } from "../../text/byte_sort.ts";
import type { LineEnd } from "../../text/records.ts";
import { UTF8 } from "../../text/unicode.ts";
import { Batch, type Batches } from "../batch.ts";
import type { Footprint } from "../footprint.ts";
import { type CommandCall, gathering, type Stage, type StageContext } from "../stage.ts";

const LINES_PER_BATCH = 2048;

/** Gives the indexes of the lines in their new order. */
export type Arrange = (
  lines: readonly string[],
  context: StageContext,
  all: Batch,
) => ArrayLike<number>;

export function reordering(arrange: Arrange, footprint?: () => Footprint): Stage {
  return gathering((input, context) => reorder(Array.from(input), arrange, context), footprint);
}

function reorder(batches: readonly Batch[], arrange: Arrange, context: StageContext): Batches {
  const all = Batch.concat(batches.map((batch) => batch.withColumns({ markers: undefined })));
  const lines = all.lines();
  return inOrder(all.withContent(lines, all.ascii), arrange(lines, context, all));
}

function* inOrder(all: Batch, order: ArrayLike<number>): Batches {
  for (let start = 0; start < order.length; start += LINES_PER_BATCH) {
    const length = Math.min(LINES_PER_BATCH, order.length - start);
    yield all.select(Array.from({ length }, (_, index) => order[start + index]));
  }
}

function orderBy<Key>(keys: readonly Key[], compare: (left: Key, right: Key) => number): number[] {
  return keys.map((_, index) => index).sort((left, right) => compare(keys[left], keys[right]));
}

export function sort(call: CommandCall): Stage | Promise<Stage> {
  const { comparator } = call.modes;
  return comparator === undefined ? codePointSort(call) : sortByCode(call, comparator);
}

export function customSort(call: CommandCall): Promise<Stage> {
  return sortByCode(call, call.args[0]);
}

async function sortByCode({ name, modes, session }: CommandCall, source: string): Promise<Stage> {
  const { lineValue } = await import("../perl/line_stage.ts");
  const code = await (await session.loadPerl()).compile(name, source, { standIns: modes.standIns });
  return reordering(
    (lines, context, all) => {
      const values = lines.map((line, index) => lineValue(line, all, index));
      return code.asComparator(context, (compare) => orderBy(values, compare));
    },
    () => code.footprint("once"),
  );
}

export function numericSort(): Stage {
  const keyOf = (line: string): number | bigint => parseNumber(line) || 0;
  return reordering((lines) =>
    orderBy(lines.map(keyOf), (left, right) => left < right ? -1 : left > right ? 1 : 0)
  );
}

export function localeSort(call: CommandCall): Stage {
  const { environment } = call.session.host;
  const locale = ["LC_ALL", "LC_COLLATE", "LANG"].map((name) => environment.get(name)).find(
    Boolean,
  );
  const language = /^[a-z]{2,3}(?:_[A-Z]{2})?(?![a-zA-Z])/.exec(locale ?? "")?.[0];
  if (language === undefined) return codePointSort(call);
  const { compare } = new Intl.Collator(language.replace("_", "-"));
  return reordering((lines) => orderBy(lines, compare));
}

export function shuffle({ session: { host } }: CommandCall): Stage {
  return reordering((lines) => {
    const order = lines.map((_, index) => index);
    for (let last = order.length - 1; last > 0; last--) {
      const chosen = Math.floor(host.random() * (last + 1));
      [order[last], order[chosen]] = [order[chosen], order[last]];
    }
    return order;
  });
}

function byCodePoint(lines: readonly string[]): Uint32Array {
  const packed = new PackedLines(0);
  for (let start = 0; start < lines.length; start += LINES_PER_BATCH) {
    packed.addLines(lines.slice(start, start + LINES_PER_BATCH));
  }
  return sortedOrder(packed);
}

/** As long as the lines carry nothing but their text, they are kept only as bytes. */
function codePointSort({ session }: CommandCall): Stage {
  if (!session.optimize) return reordering(byCodePoint);
  return gathering((input, context) => {
    const packed = new PackedLines(context.input.size ?? 0);
    const others: Batch[] = [];
    let endings: LineEnd;
    for (const batch of input) {
      if (packed.count === 0 && typeof batch.endings !== "object") endings = batch.endings;
      const block = others.length === 0 && batch.endings === endings ? bareBlock(batch) : undefined;
      if (block !== undefined) packed.addBlock(block);
      else if (!batch.isEmpty) others.push(batch);
    }
    if (others.length === 0) return unpack(packed, sortedOrder(packed), endings);
    const asRead = new Uint32Array(packed.count).map((_, index) => index);
    return reorder([...unpack(packed, asRead, endings), ...others], byCodePoint, context);
  });
}

/** The lines as a block that survives being turned into bytes and back, with nothing lost. */
function bareBlock(batch: Batch): string | undefined {
  if (!batch.withColumns({ markers: undefined }).isBare) return undefined;
  const block = batch.asBlock();
  return block?.isWellFormed() ? block : undefined;
}

function* unpack(packed: PackedLines, order: Uint32Array, endings: LineEnd): Batches {
  const decode = UTF8.newDecoder();
  for (const bytes of packed.blocks(order)) {
    const { text, ascii } = decode(bytes, true);
    yield new Batch(text, ascii, { endings });
  }
}
