/** Under `--csv`, lines that a quoted field spans become one line, ahead of the first stage. */

import { scanCsvLine } from "../../text/csv.ts";
import { SoughtText } from "../../text/kernels/matches.ts";
import { Batch, type Batches } from "../batch.ts";
import type { Regrouping } from "../pipeline.ts";
import type { CommandCall, Input, StageContext } from "../stage.ts";

/** Quotes that stay open for longer than this are taken for a mistake. */
const MAX_QUOTED_LENGTH = 16 * 1024 * 1024;

const QUOTE = new SoughtText('"');

const OTHER_DELIMITERS = [
  { character: ";", name: "semicolons", option: "--csv -F ';'" },
  { character: "\t", name: "tabs", option: "--tsv" },
  { character: "|", name: "bars", option: "--csv -F '|'" },
];

export function joinCsvRecords({ modes: { fields }, session }: CommandCall): Regrouping {
  const delimiter = fields.kind === "csv" ? fields.delimiter : ",";
  let current: RecordJoiner | undefined;
  function* run(input: Batches, { input: file }: StageContext): Batches {
    const { label } = file;
    const joiner = current = new RecordJoiner(delimiter, file, (line) =>
      session.warnOnce(
        `${label} line ${line} opens a quote that does not close; it is read as ordinary text`,
      ));
    let checksDelimiter = delimiter === ",";
    for (const batch of input) {
      if (checksDelimiter && !batch.isEmpty) {
        checksDelimiter = false;
        const other = likelyDelimiter(batch);
        const advice = other && `seems to be separated by ${other.name}; use ${other.option}`;
        if (advice) session.warnOnce(`${label} ${advice}`);
      }
      yield* joiner.push(batch);
    }
    yield* joiner.finish();
  }
  return { run, isMidRecord: () => current?.isMidRecord ?? false };
}

/** Judged by the first line that has any delimiter outside quotes. */
export function likelyDelimiter(batch: Batch): typeof OTHER_DELIMITERS[number] | undefined {
  const unquoted = batch.lines().slice(0, 20).map((line) => line.replace(/"[^"]*"/g, ""));
  const line = unquoted.find((text) => /[,;\t|]/.test(text)) ?? "";
  const count = (character: string): number => line.split(character).length - 1;
  return OTHER_DELIMITERS.find(({ character }) => count(character) >= Math.max(1, count(",")));
}

class RecordJoiner {
  /** The lines of a record whose quotes are still open. */
  private open: Batch[] = [];
  private openLength = 0;
  private linesDone = 0;

  constructor(
    private readonly delimiter: string,
    private readonly input: Input,
    private readonly onStrayQuote: (lineNumber: number) => void,
  ) {}

  get isMidRecord(): boolean {
    return this.open.length > 0;
  }

  *push(batch: Batch): Batches {
    if (this.open.length === 0 && batch.lacks(QUOTE)) {
      yield batch;
      this.linesDone += batch.length;
      return;
    }
    this.open.push(batch);
    this.openLength += batch.lines().reduce((total, line) => total + line.length + 1, 0);
    const mayClose = batch.lines().some((line) => line.includes('"'));
    if (this.open.length === 1 || mayClose || this.openLength > MAX_QUOTED_LENGTH) {
      yield this.join(false);
    }
  }

  *finish(): Batches {
    if (this.open.length > 0) yield this.join(true);
  }

  /** Makes records of the waiting lines, as far as that can be decided. */
  private join(isLast: boolean): Batch {
    const batch = Batch.concat(this.open);
    const lines = batch.lines();
    const lastIndexes: number[] = [];
    const records: string[] = [];
    let start = 0;
    while (start < lines.length) {
      let last = this.lastLineOfRecord(lines, start);
      if (last === "undecided" && !isLast) break;
      if (typeof last !== "number") {
        const linesBefore = this.linesDone + (this.input.skippedLines ?? 0) + start;
        this.onStrayQuote(batch.originAt(start) || linesBefore + 1);
        last = start;
      }
      let record = lines[start];
      for (; start < last; start++) record += (batch.endingAt(start) ?? "\n") + lines[start + 1];
      records.push(record);
      lastIndexes.push(start++);
    }
    this.linesDone += start;
    this.open = start < lines.length ? [batch.slice(start)] : [];
    this.openLength = lines.slice(start).reduce((total, line) => total + line.length + 1, 0);
    return batch.select(lastIndexes, records, batch.ascii);
  }

  private lastLineOfRecord(
    lines: readonly string[],
    start: number,
  ): number | "stray" | "undecided" {
    if (!lines[start].includes('"')) return start;
    for (let index = start, length = 0; index < lines.length; index++) {
      const state = scanCsvLine(lines[index], this.delimiter, index > start);
      if (state === "complete") return index;
      length += lines[index].length + 1;
      if (state === "broken" || length > MAX_QUOTED_LENGTH) return "stray";
    }
    return "undecided";
  }
}
