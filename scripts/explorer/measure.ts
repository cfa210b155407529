/**
 * Prints the explorer's latency and memory, on a 1 GB file and on an endless pipe, as a Markdown
 * table. A time runs from the key to the frame that shows its result, in a pseudo-terminal.
 */

import { join } from "node:path";
import { KEYS, PseudoTerminal } from "./pseudo_terminal.ts";
import { sampleLog } from "./sample_log.ts";

const { backspace, control } = KEYS;
const FILE_BYTES = 1e9;
const ROUNDS = 20;
/** Between keys, as for a quick typist. */
const PAUSE_MS = 150;
/** For the spare worker to start. */
const REST_MS = 1500;

const SOURCES = [
  ["1 GB file, 80×24", "ptp --tui big.log", 80, 24],
  ["1 GB file, 160×50", "ptp --tui big.log", 160, 50],
  ["Endless pipe, 80×24", "while cat big.log; do :; done | ptp --tui", 80, 24],
] as const;

/** The `#` is the digit that each key changes; the first line of the result shows it. */
const EDITS: readonly (readonly [line: string, firstLine: string])[] = [
  ["-g ^40#", "40#"],
  ["-s '^(\\d+) (\\S+)' '$2=#'", "\\S+=#"],
  ["-n '# . lc'", "#\\d{3} "],
  ["-g GET -n '# . lc' --sort --cut 1", "#\\d{3} "],
];

const pause = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

async function timed(terminal: PseudoTerminal, keys: string, result: RegExp): Promise<number> {
  const start = performance.now();
  await terminal.press(keys);
  await terminal.waitFor(result);
  return performance.now() - start;
}

function summary(times: number[]): string {
  times.sort((left, right) => left - right);
  return `${times[times.length >> 1].toFixed(0)} ms (${times.at(-1)!.toFixed(0)})`;
}

async function editTimes(terminal: PseudoTerminal, line: string, first: string): Promise<number[]> {
  const result = (digit: string): RegExp => new RegExp(`^▸ *1 ${first.replace("#", digit)}`, "m");
  const toDigit = control("b").repeat(line.length - 1 - line.indexOf("#"));
  await timed(
    terminal,
    control("e") + control("u") + line.replace("#", "4") + toDigit,
    result("4"),
  );
  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    await pause(PAUSE_MS);
    const digit = round % 2 === 0 ? "3" : "4";
    times.push(await timed(terminal, backspace + digit, result(digit)));
  }
  return times;
}

async function cancelTimes(terminal: PseudoTerminal): Promise<number[]> {
  const times: number[] = [];
  for (let round = 0; round < 5; round++) {
    const loop = `${control("e")}${control("u")}-p 's/^/r${round}/; 1 while 1`;
    await timed(terminal, loop, /is still running/);
    await pause(REST_MS);
    times.push(await timed(terminal, `${backspace}0`, new RegExp(`^▸ *1 r${round}`, "m")));
  }
  return times;
}

/** The resident memory of a process and all below it. Shared pages count for each. */
async function megabytesUnder(root: number): Promise<number> {
  const { stdout } = await new Deno.Command("ps", { args: ["-Ao", "pid=,ppid=,rss="] }).output();
  const rows = new TextDecoder().decode(stdout).trim().split("\n");
  const processes = rows.map((row) => row.trim().split(/\s+/).map(Number));
  const kibibytes = (parent: number): number =>
    processes.filter(([, ppid]) => ppid === parent)
      .reduce((sum, [pid, , rss]) => sum + rss + kibibytes(pid), 0);
  return kibibytes(root) * 1024 / 1e6;
}

async function measure(terminal: PseudoTerminal, isFile: boolean): Promise<Map<string, string>> {
  const figures = new Map<string, string>();
  const start = await timed(terminal, "", /Sample: /);
  figures.set("From the shell to the first preview", `${start.toFixed(0)} ms`);
  let peak = 0;
  const watch = setInterval(async () => {
    const now = await megabytesUnder(terminal.pid);
    peak = Math.max(peak, now);
  }, 500);
  await pause(REST_MS);
  for (const [line, first] of EDITS) {
    figures.set(
      `A key in \`${line.replace("#", "4")}\``,
      summary(await editTimes(terminal, line, first)),
    );
  }
  figures.set("A key that ends an endless loop", summary(await cancelTimes(terminal)));
  figures.set("Peak memory, all processes", `${peak.toFixed(0)} MB`);
  if (isFile) {
    await timed(terminal, `${control("u")}-g ^404`, /^▸ *1 404/m);
    peak = 0;
    const seconds = await timed(terminal, control("r"), /· whole input/) / 1000;
    figures.set("Ctrl-R on `-g ^404`", `${seconds.toFixed(1)} s, ${peak.toFixed(0)} MB`);
  }
  clearInterval(watch);
  await timed(terminal, control("c"), /status 130/);
  return figures;
}

const directory = await Deno.makeTempDir();
try {
  const block = new TextEncoder().encode(sampleLog(100_000));
  for (let size = 0; size < FILE_BYTES; size += block.length) {
    await Deno.writeFile(join(directory, "big.log"), block, { append: true });
  }
  const columns: Map<string, string>[] = [];
  for (const [, command, width, rows] of SOURCES) {
    const terminal = new PseudoTerminal(command, { directory, columns: width, rows });
    columns.push(await measure(terminal, !command.includes("|")).finally(() => terminal.close()));
  }
  const printRow = (cells: readonly string[]): void => console.log(`| ${cells.join(" | ")} |`);
  printRow(["", ...SOURCES.map(([name]) => name)]);
  printRow(["---", ...SOURCES.map(() => "---")]);
  for (const name of columns[0].keys()) {
    printRow([name, ...columns.map((figures) => figures.get(name) ?? "")]);
  }
} finally {
  await Deno.remove(directory, { recursive: true });
}
