/** Keeping the lines of a block that match; or with `inverse`, the others. */

import { type FindLine, lineStart, TextSearch } from "../../regex/block/text_search.ts";
import type { Pattern } from "../../regex/pattern.ts";
import { keptIndexes, keptLines, type Matches, SoughtText } from "../../text/kernels/matches.ts";
import { TextFinder } from "../../text/text_finder.ts";
import type { Batch } from "../batch.ts";
import { type BlockForm, ByteResults, cheapBytesOf } from "../block_form.ts";
import { subjectKind } from "../regexes.ts";

const ONCE_IN_EACH_LINE = { chomps: true, isGlobal: false };

export function patternFilter(pattern: Pattern, inverse: boolean): BlockForm {
  const search = new TextSearch(pattern, true);
  const results = new ByteResults();
  return (batch) => {
    const kind = subjectKind(batch);
    const matcher = pattern.blockMatcher(kind);
    const bytes = matcher && cheapBytesOf(batch);
    const matches = bytes && matcher.search(bytes, ONCE_IN_EACH_LINE);
    if (matches !== undefined) return matchedLines(batch, matches, inverse, results);
    const find = batch.block ? search.inBlock(batch.block, kind) : undefined;
    return find && foundLines(batch, find, inverse);
  };
}

export function textFilter(text: string, inverse: boolean): BlockForm {
  const sought = new SoughtText(text);
  const results = new ByteResults();
  let finder: TextFinder | undefined;
  return (batch) => {
    const bytes = batch.lent?.bytes;
    const matches = bytes && sought.search(bytes);
    if (matches !== undefined) return matchedLines(batch, matches, inverse, results);
    const { block } = batch;
    if (!block || text.includes("\n")) return undefined;
    const tuned = finder ??= new TextFinder(text, block);
    return foundLines(batch, (from) => tuned.find(block, from), inverse);
  };
}

function matchedLines(
  batch: Batch,
  matches: Matches,
  inverse: boolean,
  results: ByteResults,
): Batch {
  const indexes = batch.isBare ? undefined : keptIndexes(matches, inverse);
  const content = results.replacing(batch, keptLines(matches, inverse));
  const kept = indexes === undefined
    ? batch.withContent(content, batch.ascii)
    : batch.select(indexes, content, batch.ascii);
  kept.noteLength(inverse ? matches.lineCount - matches.matchCount : matches.matchCount);
  return kept;
}

function foundLines(batch: Batch, find: FindLine, inverse: boolean): Batch {
  const block = batch.block!;
  const spans: number[] = [];
  function keep(start: number, end: number): void {
    if (spans.length > 0 && spans[spans.length - 1] === start) spans[spans.length - 1] = end;
    else if (start < end) spans.push(start, end);
  }
  let from = 0;
  while (from < block.length) {
    const at = find(from);
    if (at < 0) break;
    const start = lineStart(block, at);
    const end = block.indexOf("\n", at) + 1;
    if (inverse) keep(from, start);
    else keep(start, end);
    from = end;
  }
  if (inverse) keep(from, block.length);
  return batch.selectSpans(spans);
}
