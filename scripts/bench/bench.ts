/**
 * `deno task bench`: times the jobs of `jobs.ts` beside perl and the native tools, on the inputs of
 * `data.ts`, and prints a Markdown table. With `--growth`, times ptp alone at two sizes.
 */

import { cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { runTask } from "../build/command.ts";
import { writeInputs } from "./data.ts";
import { type Job, JOBS } from "./jobs.ts";
import { type Bench, measure, type Measurement } from "./measure.ts";

const GROWTH_FACTOR = 10;
const SOURCE_CLI = `'${Deno.execPath()}' run -A '${join(import.meta.dirname!, "../../cli.ts")}'`;

function ourCommand({ ours, perl }: Job): string {
  return ours ?? perl.replace(/^perl/, "ptp --as perl");
}

function printRow(cells: readonly string[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}

function printHeading(titles: readonly string[]): void {
  printRow(titles);
  printRow(titles.map((_, index) => index === 0 ? "---" : "---:"));
}

function figure(value: number | undefined): string {
  return value?.toFixed(value < 0.01 ? 3 : 2) ?? "";
}

function geometricMean(values: readonly (number | undefined)[]): number | undefined {
  const logarithms = values.filter((value) => value !== undefined).map(Math.log);
  if (logarithms.length === 0) return undefined;
  return Math.exp(logarithms.reduce((sum, value) => sum + value) / logarithms.length);
}

async function compare(jobs: readonly Job[], bench: Bench, megabytes: number): Promise<void> {
  writeInputs(bench.directory, jobs.map(ourCommand), megabytes);
  const ratioTitles = ["× perl", "× native", "× perl, one thread"];
  printHeading(["Job", "ptp s", "perl s", "native s", ...ratioTitles, "ptp MB", "perl MB"]);
  const counted: (number | undefined)[][] = [];
  for (const job of jobs) {
    const perl = await measure(job.perl, bench);
    const ours = await measure(ourCommand(job), bench, { PTP_JOBS: "" });
    const alone = await measure(ourCommand(job), bench, { PTP_JOBS: "1" });
    const native = job.native === undefined ? undefined : await measure(job.native, bench);
    if ([ours, alone, native ?? perl].some(({ checksum }) => checksum !== perl.checksum)) {
      throw new Error(`the commands of "${job.name}" do not all print the same`);
    }
    const ratios = [
      perl.seconds / ours.seconds,
      native && native.seconds / ours.seconds,
      perl.seconds / alone.seconds,
    ];
    if (!job.isFixedSize) counted.push(ratios);
    const figures = [ours.seconds, perl.seconds, native?.seconds, ...ratios].map(figure);
    printRow([job.name, ...figures, ours.megabytes.toFixed(), perl.megabytes.toFixed()]);
  }
  const means = ratioTitles.map((_, column) => geometricMean(counted.map((row) => row[column])));
  printRow([`**Geometric mean, ${megabytes} MB jobs**`, "", "", "", ...means.map(figure), "", ""]);
}

async function grow(jobs: readonly Job[], bench: Bench, megabytes: number): Promise<void> {
  const sizes = [megabytes, GROWTH_FACTOR * megabytes];
  const rounds: Measurement[][] = [];
  for (const size of sizes) {
    writeInputs(bench.directory, jobs.map(ourCommand), size);
    const round: Measurement[] = [];
    for (const job of jobs) round.push(await measure(ourCommand(job), bench));
    rounds.push(round);
  }
  const titles = (unit: string): string[] => sizes.map((size) => `${unit} at ${size} MB`);
  printHeading(["Job", ...titles("s"), "Ratio", ...titles("MB")]);
  for (const [index, { name }] of jobs.entries()) {
    const [small, large] = rounds.map((round) => round[index]);
    const figures = [small.seconds, large.seconds, large.seconds / small.seconds].map(figure);
    printRow([name, ...figures, small.megabytes.toFixed(), large.megabytes.toFixed()]);
  }
}

function positive(name: string, text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new Error(`--${name} takes a whole number above 0, not '${text}'`);
}

await runTask(async (directory) => {
  const { values } = parseArgs({
    args: Deno.args,
    options: {
      mb: { type: "string", default: "200" },
      runs: { type: "string", default: "3" },
      only: { type: "string", default: "" },
      cli: { type: "string", default: SOURCE_CLI },
      growth: { type: "boolean", default: false },
    },
  });
  const jobs = JOBS.filter((job) =>
    job.name.includes(values.only) && (job.grows || !values.growth)
  );
  if (jobs.length === 0) throw new Error(`no job has '${values.only}' in its name`);
  const bench = { directory, cli: values.cli, runs: positive("runs", values.runs) };
  const megabytes = positive("mb", values.mb);
  const machine = `${cpus()[0].model}, ${navigator.hardwareConcurrency} cores`;
  console.log(`${machine}, Deno ${Deno.version.deno}, best of ${bench.runs}.\n`);
  await (values.growth ? grow : compare)(jobs, bench, megabytes);
});
