/** How pl shows a value. */

import { dumpValues } from "../../perl/modules/data_dumper/dump.ts";
import { toText } from "../../perl/runtime/convert.ts";
import { overloadsOf } from "../../perl/runtime/overloads.ts";
import { Referent, type Value } from "../../perl/runtime/value.ts";
import type { Session } from "../session.ts";
import { sortKeys } from "./key_order.ts";

/** What showing a value depends on, for the effects of a function that does so. */
export const SORT_VARIABLES = ["$main::H", "$main::T"] as const;

/** A string or a regex, which may hold the word, or else the value `undef`. */
const DUMPED_UNDEF =
  /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|\bqr\/(?:\\.|[^/\\])*\/|(?<![\w:{])undef\b(?! =>)/gs;

export function italic(session: Session, text: string): string {
  return session.usesColor ? `\x1b[3m${text}\x1b[m` : text;
}

/** Whether it reads well as it is. */
export function isPrintable(value: Value): boolean {
  if (!(value instanceof Referent)) return value !== undefined;
  return overloadsOf(value)?.method('""') !== undefined;
}

export function prettify(session: Session, value: Value): string {
  if (typeof value === "string") return value;
  if (isPrintable(value)) return toText(value);
  if (value === undefined) return italic(session, "undef");
  const dump = dumpValues(session.runtime, [value], {
    terse: true,
    quotekeys: false,
    sortkeys: (hash) => sortKeys(session, hash.keys()),
  }).slice(0, -1);
  if (!session.usesColor) return dump;
  return dump.replace(DUMPED_UNDEF, (found) => found === "undef" ? italic(session, found) : found);
}
