/** Substituting in all the lines of a block at once. */

import { blockRegExp, replaceInLines, type Replacer } from "../../regex/block/text_search.ts";
import type { Pattern, SubjectKind } from "../../regex/pattern.ts";
import { isAsciiBlock } from "../../text/byte_block.ts";
import { encodeUtf8, isAscii } from "../../text/bytes.ts";
import type { BlockEdit } from "../../text/kernels/kernels.ts";
import type { Batch, Content } from "../batch.ts";
import { type BlockForm, ByteResults, bytesOf, cheapBytesOf } from "../block_form.ts";
import { subjectKind } from "../regexes.ts";
import { constantText, fixedParts, type Template } from "../template.ts";

export function templateSubstitution(
  pattern: Pattern,
  template: Template,
  isGlobal: boolean,
): BlockForm {
  const texts = fixedParts(template);
  if (texts.some((text) => text.includes("\n"))) return () => undefined;
  const inBytes = template.map((part) => typeof part === "string" ? encodeUtf8(part) : part);
  const isEncodable = texts.every((text) => text.isWellFormed());
  const edits: Partial<Record<SubjectKind, BlockEdit>> = {};
  const results = new ByteResults();
  const constant = isGlobal ? constantText(template)?.replaceAll("$", "$$$$") : undefined;
  const addsAscii = texts.every(isAscii);

  function fill(groups: Parameters<Replacer>[0]): string {
    let text = "";
    for (const part of template) text += typeof part === "string" ? part : groups[part] ?? "";
    return text;
  }

  function byKernels(batch: Batch): Content | undefined {
    const kind = subjectKind(batch);
    const matcher = isEncodable ? pattern.blockMatcher(kind) : undefined;
    const bytes = matcher && cheapBytesOf(batch);
    if (matcher === undefined || bytes === undefined) return undefined;
    const edit = edits[kind] ??= matcher.substitution(inBytes, { chomps: true, isGlobal });
    const edited = edit(bytes);
    return edited && results.replacing(batch, edited);
  }

  function byRegExp(batch: Batch): string | undefined {
    const regExp = regExpFor(pattern, batch);
    if (regExp === undefined) return undefined;
    if (constant !== undefined) return batch.block!.replace(regExp, constant);
    return replaceInLines(batch.block!, regExp, fill, isGlobal);
  }

  return (batch) => {
    const block = byKernels(batch) ?? byRegExp(batch);
    return block === undefined ? undefined : batch.withContent(block, batch.ascii && addsAscii);
  };
}

export function computedSubstitution(
  pattern: Pattern,
  replacer: Replacer,
  isGlobal: boolean,
): BlockForm {
  const matcher = pattern.blockMatcher("bytes");

  const withinLine: Replacer = (groups) => {
    const text = replacer(groups);
    return text?.includes("\n") ? undefined : text;
  };

  function substituted(batch: Batch): string | undefined {
    const bytes = matcher && batch.ascii ? bytesOf(batch) : undefined;
    const found = bytes && matcher?.matches(bytes, { chomps: true, isGlobal });
    if (found) return replaceMatches(batch.block!, found.slice(), pattern.groupCount, withinLine);
    const regExp = regExpFor(pattern, batch);
    return regExp && replaceInLines(batch.block!, regExp, withinLine, isGlobal);
  }

  return (batch) => {
    const block = substituted(batch);
    return block === undefined ? undefined : batch.withContent(block, isAsciiBlock(block));
  };
}

function regExpFor(pattern: Pattern, batch: Batch): RegExp | undefined {
  const { block } = batch;
  return block === undefined ? undefined : blockRegExp(pattern, block, subjectKind(batch), true);
}

/** `found` is as `BlockMatcher.matches` gives it. */
function replaceMatches(
  block: string,
  found: Int32Array,
  groupCount: number,
  replacer: Replacer,
): string | undefined {
  const groups: (string | undefined)[] = [];
  let result = "";
  let copied = 0;
  for (let at = 1; at < found.length; at += 2 * groupCount + 3) {
    for (let group = 0; group <= groupCount; group++) {
      const start = found[at + 2 * group];
      groups[group] = start < 0 ? undefined : block.slice(start, found[at + 2 * group + 1]);
    }
    const text = replacer(groups);
    if (text === undefined) return undefined;
    result += block.slice(copied, found[at]) + text;
    copied = found[at + 1];
  }
  return result + block.slice(copied);
}
