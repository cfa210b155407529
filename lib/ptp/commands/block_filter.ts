/** Keeping the lines of a block that match; or with `inverse`, the others. */

import { type FindLine, lineStart, TextSearch } from "../../regex/block/text_search.ts";
import type { Pattern } from "../../regex/pattern.ts";
import { TextFinder } from "../../text/text_finder.ts";
import type { Batch } from "../batch.ts";
import { type BlockForm, editedAscii } from "../block_form.ts";
import { subjectKind } from "../regexes.ts";

export function patternFilter(pattern: Pattern, inverse: boolean): BlockForm {
  const edit = pattern.blockMatcher()?.filter(true, inverse);
  const search = new TextSearch(pattern, true);
  return (batch) => {
    const kept = batch.isBare ? editedAscii(batch, edit) : undefined;
    if (kept !== undefined) return batch.withContent(kept, true);
    const find = batch.block ? search.inBlock(batch.block, subjectKind(batch)) : undefined;
    return find && foundLines(batch, find, inverse);
  };
}

export function textFilter(text: string, inverse: boolean): BlockForm {
  let finder: TextFinder | undefined;
  return (batch) => {
    const { block } = batch;
    if (!block || text.includes("\n")) return undefined;
    const tuned = finder ??= new TextFinder(text, block);
    return foundLines(batch, (from) => tuned.find(block, from), inverse);
  };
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
