/** The commands that split lines into fields, or join lines. */

import { isAscii } from "../../text/bytes.ts";
import { Batch, type Batches } from "../batch.ts";
import { UsageError } from "../errors.ts";
import { fieldFormat } from "../field_format.ts";
import { asRebuilt, type CommandCall, gathering, linewise, type Stage } from "../stage.ts";
import { BlockCutter } from "./block_cutter.ts";

/** Field numbers as indexes: from 0, or negative from the end. */
function fieldIndexes({ name, args: [list] }: CommandCall): number[] {
  return list.replace(/(?<=\d),\s*$/, "").split(",").map((item) => {
    if (!/^\s*[-+]?0*[1-9]\d*\s*$/.test(item)) {
      throw new UsageError(
        `${name} takes field numbers from 1 up, or from -1 down, as in 1,3,-1; not '${item}'`,
      );
    }
    return Number(item) > 0 ? Number(item) - 1 : Number(item);
  });
}

export async function cut(call: CommandCall): Promise<Stage> {
  const { session } = call;
  const indexes = fieldIndexes(call);
  const format = await fieldFormat(call.modes);
  const cutBlock = session.optimize ? BlockCutter.for(indexes, format) : undefined;
  const staysAscii = isAscii(format.separator);

  function cutLine(line: string, ascii: boolean): string {
    const fields = format.splitWhole?.(line) ?? format.split(line, ascii);
    if (fields.every((field) => field === "")) return "";
    return indexes.map((index) => format.quote(fields.at(index) ?? "")).join(format.separator);
  }

  return linewise((batch) => {
    const content = cutBlock?.(batch.inBlockForm()) ??
      batch.lines().map((line) => cutLine(line, batch.ascii));
    return asRebuilt(batch.withContent(content, batch.ascii && staysAscii), session);
  });
}

export function pivot({ modes }: CommandCall): Stage {
  return gathering((input) => {
    const parts: string[] = [];
    for (const batch of input) {
      if (!batch.isEmpty) parts.push(batch.lines().join(modes.fieldSeparator));
    }
    return [new Batch([parts.join(modes.fieldSeparator)])];
  });
}

export async function antiPivot({ modes, session }: CommandCall): Promise<Stage> {
  const format = await fieldFormat(modes);
  return linewise((batch) => {
    const indexes: number[] = [];
    const fields: string[] = [];
    batch.lines().forEach((line, index) => {
      for (const field of format.split(line, batch.ascii)) {
        indexes.push(index);
        fields.push(format.quote(field));
      }
    });
    const unmarked = asRebuilt(batch, session).withColumns({ markers: undefined });
    return unmarked.select(indexes, fields, batch.ascii);
  });
}

export async function transpose({ modes }: CommandCall): Promise<Stage> {
  const format = await fieldFormat(modes);
  return gathering((input): Batches => {
    const rows: string[][] = [];
    for (const batch of input) {
      for (const line of batch.lines()) rows.push(format.split(line, batch.ascii));
    }
    const length = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
    const column = (index: number): string =>
      rows.map((row) => format.quote(row[index] ?? "")).join(format.separator);
    return [new Batch(Array.from({ length }, (_, index) => column(index)))];
  });
}
