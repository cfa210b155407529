/** The commands that split lines into fields, or join lines. */

import { isAscii } from "../../text/bytes.ts";
import { Batch, type Batches } from "../batch.ts";
import { type FieldFormat, fieldFormat } from "../field_format.ts";
import { checkField, fieldIndex, fieldItems } from "../field_list.ts";
import type { Session } from "../session.ts";
import {
  asRebuilt,
  type CommandCall,
  gathering,
  linewise,
  type Stage,
  type StageContext,
  streaming,
} from "../stage.ts";
import { blockCutter } from "./block_cutter.ts";

type Cutter = (batch: Batch) => Batch;

export async function cut(call: CommandCall): Promise<Stage> {
  const items = fieldItems(call.args[0]);
  for (const item of items) checkField(item, call);
  const format = await fieldFormat(call.modes);
  const cutters = new Map<string, Cutter>();
  function cutterFor(context: StageContext): Cutter {
    const indexes = items.map((item) => fieldIndex(item, context));
    const key = indexes.join();
    if (!cutters.has(key)) cutters.set(key, newCutter(indexes, format, call.session));
    return cutters.get(key)!;
  }
  const stage = streaming(function* (input, context): Batches {
    let cutter: Cutter | undefined;
    // An empty input has no header to look names up in.
    for (const batch of input) yield batch.isEmpty ? batch : (cutter ??= cutterFor(context))(batch);
  });
  return { ...stage, isLinewise: () => true };
}

/** `indexes` count from 0, or from the end. */
function newCutter(indexes: readonly number[], format: FieldFormat, session: Session): Cutter {
  const cutBlock = session.optimize ? blockCutter(indexes, format) : undefined;
  const staysAscii = isAscii(format.separator);

  function cutLine(line: string, ascii: boolean): string {
    const fields = format.splitWhole?.(line) ?? format.split(line, ascii);
    if (fields.every((field) => field === "")) return "";
    return indexes.map((index) => format.quote(fields.at(index) ?? "")).join(format.separator);
  }

  return (batch) => {
    const content = cutBlock?.(batch.inBlockForm()) ??
      batch.lines().map((line) => cutLine(line, batch.ascii));
    return asRebuilt(batch.withContent(content, batch.ascii && staysAscii), session);
  };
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
