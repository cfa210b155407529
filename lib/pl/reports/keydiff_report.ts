import { PerlArray } from "../../perl/runtime/array.ts";
import { toInteger } from "../../perl/runtime/convert.ts";
import type { Value } from "../../perl/runtime/value.ts";
import { sortKeys } from "../functions/key_order.ts";
import { italic, prettify } from "../functions/prettify.ts";
import type { Session } from "../session.ts";

/** Colours each text by what it shares with all the others. */
export type Highlighter = (texts: readonly string[]) => string[];

/** For each key whose values differ or are missing somewhere: the key, then a line per argument. */
export function* keydiffLines(
  session: Session,
  highlighter: Highlighter | undefined,
): Generator<string> {
  const { hash } = session.glob("K");
  const argumentCount = hash.values().reduce(
    (most: number, row) => Math.max(most, valuesIn(row).length),
    toInteger(session.argumentIndex.get()),
  );
  for (const key of sortKeys(session, hash.keys())) {
    const values = valuesIn(hash.get(key));
    const present = values.filter((value) => value !== undefined);
    const texts = present.map((value) => prettify(session, value));
    if (texts.length === argumentCount && texts.every((text) => text === texts[0])) continue;

    yield highlighter === undefined ? key : `\x1b[1m${key}\x1b[m`;
    const shown = highlighter?.(texts) ?? texts;
    for (let index = 0, next = 0; index < argumentCount; index++) {
      yield `\t${values[index] === undefined ? italic(session, "n/a") : shown[next++]}`;
    }
  }
}

function valuesIn(row: Value): Value[] {
  return row instanceof PerlArray ? row.values() : [row];
}
