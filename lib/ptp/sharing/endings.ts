/** How a worker says, in one number, what ended the lines that it read and those that it made. */

import type { LineEnd } from "../../text/records.ts";

/** Not a lone CR, since where that ends a line depends on how the file begins. */
const ENDINGS: readonly LineEnd[] = [undefined, "\n", "\r\n"];

export interface PartEndings {
  readonly read: LineEnd;
  readonly made: LineEnd;
}

/** Undefined unless each set has one kind of ending, or none. */
export function endingsTag(read: Set<unknown>, made: Set<unknown>): number | undefined {
  const [high, low] = [read, made].map(([first, ...others]) =>
    others.length > 0 ? -1 : ENDINGS.indexOf(first as LineEnd)
  );
  return high < 0 || low < 0 ? undefined : high * ENDINGS.length + low;
}

export function endingsOfTag(tag: number): PartEndings {
  return { read: ENDINGS[Math.floor(tag / ENDINGS.length)], made: ENDINGS[tag % ENDINGS.length] };
}
