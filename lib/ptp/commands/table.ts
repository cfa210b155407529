/** `--table`: fields aligned in columns. */

import stringWidth from "string-width";
import type { Batches } from "../batch.ts";
import { type FieldFormat, fieldFormat } from "../field_format.ts";
import { Spool } from "../spool.ts";
import { asRebuilt, type CommandCall, gathering, type Stage } from "../stage.ts";

const GAP = "  ";
const NUMBER = /^[-+−]?\p{Sc}?(?:\d+(?:,\d{3})*(?:[.,]\d*)?|\.\d+)(?:e[-+]?\d+)?%?$/iu;
const PRINTABLE_ASCII = /^[ -~]*$/;
const ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

export async function table({ modes, session }: CommandCall): Promise<Stage> {
  const format = await fieldFormat(modes);
  return gathering((input) => {
    const layout = new Layout();
    function* measured(): Batches {
      for (const batch of input) {
        for (const line of batch.lines()) layout.measure(cellsOf(line, format));
        yield batch;
      }
    }
    function* aligned(batches: Batches): Batches {
      for (const batch of batches) {
        const lines = batch.lines().map((line) => layout.align(cellsOf(line, format)));
        yield asRebuilt(batch.withContent(lines), session);
      }
    }
    return aligned(new Spool(measured(), session).forwards());
  });
}

/** A tab parts cells under any mode, since `--cut` and `--count` write one. */
function cellsOf(line: string, format: FieldFormat): string[] {
  const parts = format.splitWhole ? splitAtUnquotedTabs(line) : line.split("\t");
  const cells = parts.flatMap((part) => {
    const fields = format.split(part, false);
    return fields.length > 0 ? fields : [""];
  });
  return cells.map((cell) => cell.replace(/[\n\r\t]/g, (control) => ESCAPES[control]));
}

function splitAtUnquotedTabs(line: string): string[] {
  const parts = [""];
  for (const [piece] of line.matchAll(/"[^"]*"|[^"\t]+|["\t]/g)) {
    if (piece === "\t") parts.push("");
    else parts[parts.length - 1] += piece;
  }
  return parts;
}

function displayWidth(cell: string): number {
  return PRINTABLE_ASCII.test(cell) ? cell.length : stringWidth(cell);
}

class Layout {
  private readonly widths: number[] = [];
  /** For each column, whether all that it holds below the first row is numbers. */
  private readonly holdsNumbers: boolean[] = [];
  private rowsMeasured = 0;

  measure(cells: readonly string[]): void {
    const { widths, holdsNumbers } = this;
    const isFirst = this.rowsMeasured++ === 0;
    cells.forEach((cell, column) => {
      widths[column] = Math.max(widths[column] ?? 0, displayWidth(cell));
      if (isFirst || cell === "" || holdsNumbers[column] === false) return;
      holdsNumbers[column] = NUMBER.test(cell);
    });
  }

  /** The heading of a column of numbers goes to the right with them. */
  align(cells: readonly string[]): string {
    const last = cells.findLastIndex((cell) => cell !== "");
    return cells.slice(0, last + 1).map((cell, column) => {
      const padding = " ".repeat(this.widths[column] - displayWidth(cell));
      if (this.holdsNumbers[column] || NUMBER.test(cell)) return padding + cell;
      return column === last ? cell : cell + padding;
    }).join(GAP);
  }
}
