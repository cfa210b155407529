/** Which lines differ between two versions of a file. */

import { diffArrays } from "diff";
import { StringTable } from "../../perl/runtime/string_table.ts";

/** Old lines that new ones replace. The ends are exclusive, and either side may be empty. */
export interface Change {
  readonly oldStart: number;
  readonly oldEnd: number;
  readonly newStart: number;
  readonly newEnd: number;
}

/** Called with the index on each side of a line that stays, in order. */
type OnMatch = (oldIndex: number, newIndex: number) => void;

/** The time to find the shortest diff grows with the square of its length. */
const MOST_EDITS_TO_MINIMISE = 1000;

export function changesBetween(before: readonly string[], after: readonly string[]): Change[] {
  const table = new StringTable<never>();
  const [oldIds, newIds] = [before, after].map((lines) => lines.map((line) => table.ensure(line)));
  // A line that only one side has is a change for certain, and most edits make only such lines.
  const oldShared = indexesOfShared(oldIds, newIds, table.end);
  const newShared = indexesOfShared(newIds, oldIds, table.end);

  const changes: Change[] = [];
  let [oldStart, newStart] = [0, 0];
  function changeUpTo(oldEnd: number, newEnd: number): void {
    if (oldEnd > oldStart || newEnd > newStart) {
      changes.push({ oldStart, oldEnd, newStart, newEnd });
    }
    oldStart = oldEnd + 1;
    newStart = newEnd + 1;
  }
  match(
    oldShared.map((index) => oldIds[index]),
    newShared.map((index) => newIds[index]),
    (oldIndex, newIndex) => changeUpTo(oldShared[oldIndex], newShared[newIndex]),
  );
  changeUpTo(before.length, after.length);
  return changes;
}

function indexesOfShared(
  ids: readonly number[],
  others: readonly number[],
  limit: number,
): number[] {
  const isShared = new Uint8Array(limit);
  for (const id of others) isShared[id] = 1;
  return ids.map((_, index) => index).filter((index) => isShared[ids[index]]);
}

function match(before: number[], after: number[], onMatch: OnMatch): void {
  const runs = diffArrays(before, after, { maxEditLength: MOST_EDITS_TO_MINIMISE });
  if (runs === undefined) return matchGreedily(before, after, onMatch);
  let [oldIndex, newIndex] = [0, 0];
  for (const { added, removed, count } of runs) {
    if (added) newIndex += count;
    else if (removed) oldIndex += count;
    else for (let left = count; left > 0; left--) onMatch(oldIndex++, newIndex++);
  }
}

/** At each difference, skips on the side where the other's line comes sooner. */
function matchGreedily(
  before: readonly number[],
  after: readonly number[],
  onMatch: OnMatch,
): void {
  const [findOld, findNew] = [forwardFinder(before), forwardFinder(after)];
  for (let oldIndex = 0, newIndex = 0; oldIndex < before.length && newIndex < after.length;) {
    const toRemove = findOld(after[newIndex], oldIndex) - oldIndex;
    const toAdd = findNew(before[oldIndex], newIndex) - newIndex;
    if (toRemove === 0) onMatch(oldIndex++, newIndex++);
    else if (toRemove === Infinity) newIndex++;
    else if (toAdd === Infinity || toRemove <= toAdd) oldIndex++;
    else newIndex++;
  }
}

/** Gives the next place of an id, or `Infinity`. `from` must never go back. */
function forwardFinder(ids: readonly number[]): (id: number, from: number) => number {
  const places: number[][] = [];
  for (let index = ids.length - 1; index >= 0; index--) (places[ids[index]] ??= []).push(index);
  return (id, from) => {
    const left = places[id];
    while (left.length > 0 && left[left.length - 1] < from) left.pop();
    return left.at(-1) ?? Infinity;
  };
}
