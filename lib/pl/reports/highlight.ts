/** The colours of the keydiff: green for what all values share, and red for the rest. */

import { diffArrays } from "diff";

const [GREEN, RED, RESET] = ["\x1b[32m", "\x1b[31m", "\x1b[m"];
/** An escape must not come between the bytes of a character in undecoded text. */
const CHARACTER = /[\xc2-\xf4][\x80-\xbf]+|./gsu;
/** Past this many edits the search takes long, and all that lies between the ends is red. */
const MAX_EDITS = 1000;

interface Run {
  readonly isShared: boolean;
  readonly characters: readonly string[];
}

export function highlight(texts: readonly string[]): string[] {
  if (texts.length === 0) return [];
  const values = texts.map((text): string[] => text.match(CHARACTER) ?? []);
  const common = values.reduce((shared, value) =>
    runsOf(value, shared).flatMap((run) => run.isShared ? run.characters : [])
  );
  return values.map((value) => paint(runsOf(value, common)));
}

/** Cuts `value` into the runs that belong to a longest common subsequence with `other`, or not. */
function runsOf(value: string[], other: string[]): Run[] {
  const shorter = Math.min(value.length, other.length);
  let [head, tail] = [0, 0];
  while (head < shorter && value[head] === other[head]) head++;
  while (head + tail < shorter && value.at(-1 - tail) === other.at(-1 - tail)) tail++;
  const middle = (list: string[]): string[] => list.slice(head, list.length - tail);

  const changes = diffArrays(middle(other), middle(value), { maxEditLength: MAX_EDITS });
  const between = changes?.filter((change) => !change.removed)
    .map((change) => ({ isShared: !change.added, characters: change.value }));
  return [
    { isShared: true, characters: value.slice(0, head) },
    ...between ?? [{ isShared: false, characters: middle(value) }],
    { isShared: true, characters: value.slice(value.length - tail) },
  ];
}

function paint(runs: readonly Run[]): string {
  let [text, current] = ["", RESET];
  for (const { isShared, characters } of runs.filter((run) => run.characters.length > 0)) {
    const color = isShared ? GREEN : RED;
    text += (color === current ? "" : color) + characters.join("");
    current = color;
  }
  return text + RESET;
}
