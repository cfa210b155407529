/** The unified diff format, as `patch -p1` and `git apply` read it. All strings here are bytes. */

import { type Change, changesBetween } from "./changes.ts";

const CONTEXT_LINES = 3;
const COLORS = { file: 1, hunk: 36, " ": undefined, "-": 31, "+": 32 };

type Role = keyof typeof COLORS;

/** Gives the diff a line at a time. Each line of `before` and `after` has its LF, if it had one. */
export function* unifiedDiff(
  path: string,
  before: readonly string[],
  after: readonly string[],
  isColored: boolean,
): Generator<string> {
  function painted(role: Role, text: string): string {
    const color = isColored ? COLORS[role] : undefined;
    return color === undefined ? `${text}\n` : `\x1b[${color}m${text}\x1b[0m\n`;
  }
  function* listed(
    sign: Role,
    lines: readonly string[],
    start: number,
    end: number,
  ): Iterable<string> {
    for (const line of lines.slice(start, end)) {
      yield line.endsWith("\n")
        ? painted(sign, sign + line.slice(0, -1))
        : `${painted(sign, sign + line)}\\ No newline at end of file\n`;
    }
  }

  yield painted("file", `--- ${shownName(`a/${path}`)}`);
  yield painted("file", `+++ ${shownName(`b/${path}`)}`);
  for (const hunk of hunksOf(changesBetween(before, after))) {
    const [first, last] = [hunk[0], hunk[hunk.length - 1]];
    const lead = Math.min(CONTEXT_LINES, first.oldStart);
    const trail = Math.min(CONTEXT_LINES, before.length - last.oldEnd);
    const oldRange = range(first.oldStart - lead, last.oldEnd + trail);
    const newRange = range(first.newStart - lead, last.newEnd + trail);
    yield painted("hunk", `@@ -${oldRange} +${newRange} @@`);
    let done = first.oldStart - lead;
    for (const { oldStart, oldEnd, newStart, newEnd } of hunk) {
      yield* listed(" ", before, done, oldStart);
      yield* listed("-", before, oldStart, oldEnd);
      yield* listed("+", after, newStart, newEnd);
      done = oldEnd;
    }
    yield* listed(" ", before, done, done + trail);
  }
}

/** Changes whose context would touch go together. */
function hunksOf(changes: readonly Change[]): Change[][] {
  const hunks: Change[][] = [];
  changes.forEach((change, index) => {
    const isNear = index > 0 && change.oldStart - changes[index - 1].oldEnd <= 2 * CONTEXT_LINES;
    if (isNear) hunks[hunks.length - 1].push(change);
    else hunks.push([change]);
  });
  return hunks;
}

/** An empty range is named by the line before it. */
function range(start: number, end: number): string {
  const count = end - start;
  return count === 1 ? `${start + 1}` : `${count === 0 ? start : start + 1},${count}`;
}

/** A tab ends a name that has spaces in it. Anything odder is quoted as in C. */
function shownName(name: string): string {
  const octal = (byte: string): string => `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`;
  const escaped = name.replace(/["\\]/g, "\\$&").replace(/[\0-\x1f\x7f]/g, octal);
  if (escaped !== name || name.endsWith(" ")) return `"${escaped}"`;
  return name.includes(" ") ? `${name}\t` : name;
}
