/** Which characters of a line a stage changed. */

import { diffArrays } from "diff";
import type { Mark, Style } from "../text/spans.ts";

/** Beyond these, all that lies between the common start and the common end counts as changed. */
const MAX_TOKENS = 1000;
const MAX_EDITS = 60;

/** Whole words are compared first, or chance letters would make a change look like confetti. */
const TOKEN = /[A-Za-z\d]+|\P{M}\p{M}*|\p{M}+/gu;

export interface LineChange {
  readonly removed: readonly Mark[];
  readonly added: readonly Mark[];
}

export function changedParts(before: string, after: string, addedStyle: Style): LineChange {
  const change = { removed: [] as Mark[], added: [] as Mark[] };
  let [oldAt, newAt] = [0, 0];
  for (const [oldText, newText] of pairedStretches(before, after)) {
    const [head, tail] = commonEnds(oldText, newText);
    const markIn = (text: string, at: number, style: Style): Mark[] =>
      head + tail < text.length ? [{ start: at + head, end: at + text.length - tail, style }] : [];
    change.removed.push(...markIn(oldText, oldAt, "removedPart"));
    change.added.push(...markIn(newText, newAt, addedStyle));
    oldAt += oldText.length;
    newAt += newText.length;
  }
  return change;
}

/** Both lines from start to end, as stretches that are equal or that replace one another. */
function pairedStretches(before: string, after: string): [string, string][] {
  const [oldTokens, newTokens] = [before, after].map((line) => line.match(TOKEN) ?? []);
  const isShort = Math.max(oldTokens.length, newTokens.length) <= MAX_TOKENS;
  const parts = isShort && diffArrays(oldTokens, newTokens, { maxEditLength: MAX_EDITS });
  if (!parts) return [[before, after]];
  const pairs: [string, string][] = [["", ""]];
  for (const { value, added, removed } of parts) {
    const text = value.join("");
    if (added || removed) pairs.at(-1)![added ? 1 : 0] += text;
    else pairs.push([text, text], ["", ""]);
  }
  return pairs;
}

/** The lengths of the common start and end, neither of which parts a character. */
function commonEnds(left: string, right: string): [head: number, tail: number] {
  const shortest = Math.min(left.length, right.length);
  const continues = (text: string, at: number): boolean =>
    /^[\udc00-\udfff\p{M}]/u.test(text[at] ?? "");
  let [head, tail] = [0, 0];
  while (head < shortest && left[head] === right[head]) head++;
  while (head > 0 && (continues(left, head) || continues(right, head))) head--;
  while (head + tail < shortest && left.at(-1 - tail) === right.at(-1 - tail)) tail++;
  while (tail > 0 && continues(left, left.length - tail)) tail--;
  return [head, tail];
}
