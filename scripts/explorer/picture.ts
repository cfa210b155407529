/** Runs the explorer in a pseudo-terminal, and draws its screen as `docs/explorer.svg`. */

import { join } from "node:path";
import type { IBufferCell, IBufferLine } from "@xterm/headless";
import { KEYS, PseudoTerminal, ROOT } from "./pseudo_terminal.ts";
import { sampleLog } from "./sample_log.ts";

const [COLUMNS, ROWS] = [100, 24];
const CELL = { width: 8.4, height: 19, baseline: 14 };
const MARGIN = 16;
const [BACKGROUND, FOREGROUND] = ["#16181d", "#d8dce3"];
const PALETTE = ["#16181d", "#f0777f", "#8fd07a", "#ecc66b", "#6cb0f0", "#cf8fe8", "#5cc8d4"];
const FONTS = "'DejaVu Sans Mono', Menlo, Consolas, monospace";

/** Neighbouring cells that look alike. */
interface Run {
  readonly column: number;
  readonly attributes: string;
  readonly background: string | undefined;
  text: string;
  width: number;
}

function looksOf(cell: IBufferCell): Pick<Run, "attributes" | "background"> {
  const ink = cell.isFgPalette() ? PALETTE[cell.getFgColor()] : FOREGROUND;
  const paper = cell.isBgPalette() ? PALETTE[cell.getBgColor()] : undefined;
  const attributes = [
    `fill="${cell.isInverse() ? paper ?? BACKGROUND : ink}"`,
    cell.isBold() && 'font-weight="bold"',
    cell.isDim() && 'opacity=".6"',
  ];
  return {
    attributes: attributes.filter(Boolean).join(" "),
    background: cell.isInverse() ? ink : paper,
  };
}

/** A run ends at each space and around each wide character, so that any font lines up. */
function runsOf(line: IBufferLine): Run[] {
  const runs: Run[] = [];
  for (let column = 0; column < COLUMNS; column++) {
    const cell = line.getCell(column)!;
    const run = { column, ...looksOf(cell), text: cell.getChars().trim(), width: cell.getWidth() };
    const last = runs.at(-1);
    const continues = last?.attributes === run.attributes && last.background === run.background &&
      [last, run].every(({ text, width }) => text.length === width);
    if (continues) {
      last.text += run.text;
      last.width += run.width;
    } else if (run.width > 0) runs.push(run);
  }
  return runs;
}

function shapesOf({ column, width, text, attributes, background }: Run, row: number): string {
  const [x, y] = [(MARGIN + column * CELL.width).toFixed(1), MARGIN + row * CELL.height];
  const length = (width * CELL.width).toFixed(1);
  const escaped = text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  const box =
    `<rect x="${x}" y="${y}" width="${length}" height="${CELL.height}" fill="${background}"/>`;
  const letters = `<text x="${x}" y="${y + CELL.baseline}" textLength="${length}" ${attributes}>`;
  return (background ? box : "") + (text === "" ? "" : `${letters}${escaped}</text>`);
}

function drawing({ emulator }: PseudoTerminal): string {
  const [width, height] = [COLUMNS * CELL.width + 2 * MARGIN, ROWS * CELL.height + 2 * MARGIN];
  const rows = Array.from(
    { length: ROWS },
    (_, row) =>
      runsOf(emulator.buffer.active.getLine(row)!).map((run) => shapesOf(run, row)).join(""),
  );
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" ` +
    `viewBox="0 0 ${width} ${height}" font-family="${FONTS}" font-size="14">`,
    "<title>ptp --tui, showing what one stage of a pipeline changed</title>",
    `<rect width="${width}" height="${height}" rx="8" fill="${BACKGROUND}"/>`,
    ...rows,
    "</svg>\n",
  ].join("\n");
}

const directory = await Deno.makeTempDir();
await Deno.writeTextFile(join(directory, "access.log"), sampleLog(2000));
const terminal = new PseudoTerminal("ptp --tui access.log", {
  directory,
  columns: COLUMNS,
  rows: ROWS,
});
try {
  await terminal.waitFor(/Input · /);
  await terminal.press(`-g ^404 -s '\\d+ \\[(.*)T.*]' 'x $1' --sort --tee missing.log`);
  await terminal.waitFor(/did not write to missing.log/);
  await terminal.press(KEYS.up + KEYS.up + KEYS.control("d"));
  await terminal.waitFor(/Changes by stage 2/);
  await Deno.writeTextFile(join(ROOT, "docs/explorer.svg"), drawing(terminal));
} finally {
  await terminal.close();
  await Deno.remove(directory, { recursive: true });
}
