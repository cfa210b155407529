/** The FIELDS of `--cut` and `--sort-by`: numbers or, under `--header`, names. */

import { parseCsvRecord } from "../text/csv.ts";
import { Failure, UsageError } from "./errors.ts";
import type { CommandCall, StageContext } from "./stage.ts";

const FIELD_NUMBER = /^\s*[-+]?0*[1-9]\d*\s*$/;

/** A name that holds a comma is quoted as in CSV. */
export function fieldItems(list: string): string[] {
  return parseCsvRecord(list.replace(/(?<=[^,\s]),\s*$/, ""), ",");
}

export function checkField(item: string, { name, session }: CommandCall): void {
  if (FIELD_NUMBER.test(item) || (session.settings.header && item.trim() !== "")) return;
  const advice = /^\s*\p{L}/u.test(item) ? ". To use the names of columns, add --header" : "";
  throw new UsageError(
    `${name} takes field numbers from 1 up, or from -1 down, as in 1,3,-1; not '${item}'${advice}`,
  );
}

/** From 0, or negative from the end. A number past the last column may be a name, such as 2026. */
export function fieldIndex(item: string, { columns }: Pick<StageContext, "columns">): number {
  const name = item.trim();
  if (FIELD_NUMBER.test(item)) {
    const number = Number(item);
    const isName = columns?.names.includes(name) && number > columns.names.length;
    if (!isName) return number > 0 ? number - 1 : number;
  }
  if (columns === undefined) throw headerIsGone(name);
  return columns.indexOf(name);
}

export function headerIsGone(name: string): Failure {
  return new Failure(`there is no column '${name}', since an earlier command dropped the header`);
}
