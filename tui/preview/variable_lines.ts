/** Perl's variables as lines of text, much as they would be written in code. */

import { toText } from "../../lib/perl/runtime/convert.ts";
import type { Saved, SavedVariables } from "../../lib/ptp/perl/saved_variables.ts";
import { grouped } from "../text/quantities.ts";

const MAX_ITEMS = 1000;
const MAX_INNER_ITEMS = 20;
const MAX_DEPTH = 3;
const MAX_TEXT_LENGTH = 2000;

export function variableLines({ values }: SavedVariables): string[] {
  const byName = [...values].sort(([left], [right]) => left.slice(1) < right.slice(1) ? -1 : 1);
  return byName.flatMap(([name, value]) => {
    if (name.startsWith("$")) return [`${name} = ${inline(value, 0)}`];
    const items = itemsOf(value, MAX_ITEMS, 0);
    return [`${name} = (`, ...items.map((item) => `  ${item},`), ")"];
  });
}

function itemsOf(value: Saved, limit: number, depth: number): string[] {
  const isHash = value instanceof Map;
  const keys: (string | number)[] = isHash
    ? [...value.keys()].sort()
    : [...(value as readonly Saved[]).keys()];
  const items = keys.slice(0, limit).map((key) =>
    isHash
      ? `${inline(key, depth)} => ${inline(value.get(key), depth + 1)}`
      : inline((value as readonly Saved[])[key as number], depth + 1)
  );
  return keys.length > limit ? [...items, `… ${grouped(keys.length - limit)} more`] : items;
}

function inline(value: Saved, depth: number): string {
  if (value === undefined) return "undef";
  if (typeof value === "string") {
    const shown = value.slice(0, MAX_TEXT_LENGTH).replace(/["\\]/g, "\\$&");
    return `"${shown}"${value.length > MAX_TEXT_LENGTH ? "…" : ""}`;
  }
  if (typeof value !== "object") return toText(value);
  if ("opaque" in value) return value.opaque;
  const items = depth < MAX_DEPTH ? itemsOf(value, MAX_INNER_ITEMS, depth).join(", ") : "…";
  return value instanceof Map ? `{${items}}` : `[${items}]`;
}
