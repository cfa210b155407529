/** Which line before a stage became which line after it. */

import { NO_ORIGIN } from "../../lib/ptp/batch.ts";
import type { Snapshot } from "../preview/protocol.ts";

export const NO_LINE = -1;

/** For each line of `after`, the index of its line in `before`, or `NO_LINE`. */
export function sourcesOf(before: Snapshot, after: Snapshot): number[] {
  const byOrigin = new Map<number, number[]>();
  // Lines that stages made have no origin, so only their text can pair them.
  const byText = new Map<string, number[]>();
  for (let index = before.lines.length - 1; index >= 0; index--) {
    const origin = before.origins[index];
    if (origin === NO_ORIGIN) addTo(byText, before.lines[index], index);
    else addTo(byOrigin, origin, index);
  }
  return Array.from(after.origins, (origin, index) => {
    const candidates = origin === NO_ORIGIN ? byText.get(after.lines[index]) : byOrigin.get(origin);
    return candidates?.pop() ?? NO_LINE;
  });
}

function addTo<Key>(groups: Map<Key, number[]>, key: Key, index: number): void {
  const group = groups.get(key);
  if (group === undefined) groups.set(key, [index]);
  else group.push(index);
}

/** Whether it has all of its lines, so that one that is not there is truly gone. */
export function isWhole({ lines, count }: Snapshot): boolean {
  return lines.length === count;
}
