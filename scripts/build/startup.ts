/** `deno task startup`: how much longer the installed command takes than a bare `deno run`. */

import { join } from "node:path";
import { ROOT } from "./bundle.ts";
import { run, runTask, writeFile } from "./command.ts";

const WARM_UPS = 3;
const ROUNDS = 60;

interface Job {
  readonly name: string;
  readonly argv: readonly string[];
  readonly budget?: number;
}

function time([program, ...args]: readonly string[], cwd: string): number {
  const start = performance.now();
  const { success } = new Deno.Command(program, { args, cwd, stderr: "inherit" }).outputSync();
  if (!success) throw new Error(`${program} ${args.join(" ")} failed`);
  return performance.now() - start;
}

function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

await runTask(async (scratch) => {
  const install = [Deno.execPath(), "task", "--quiet", "install"];
  await run(install, { cwd: ROOT, env: { DENO_INSTALL_ROOT: scratch }, stderr: "null" });
  await writeFile(join(scratch, "empty.js"), "");
  await writeFile(join(scratch, "fruit.txt"), "apple\nberry\ncherry\n");
  const [ptp, pl] = ["ptp", "pl"].map((name) => join(scratch, "bin", name));
  const jobs: Job[] = [
    { name: "deno run empty.js", argv: ["deno", "run", "-A", "empty.js"] },
    { name: "ptp -g rr", argv: [ptp, "fruit.txt", "-g", "rr"], budget: 25 },
    { name: "ptp -g rr -n uc", argv: [ptp, "fruit.txt", "-g", "rr", "-n", "uc"], budget: 50 },
    { name: "pl -n 'echo uc'", argv: [pl, "-n", "echo uc", "fruit.txt"], budget: 50 },
  ];

  // The jobs take turns, so that a busy moment slows them all alike.
  const rounds = Array.from(
    { length: WARM_UPS + ROUNDS },
    () => jobs.map((job) => time(job.argv, scratch)),
  );
  const medians = jobs.map((_, index) =>
    median(rounds.slice(WARM_UPS).map((round) => round[index]))
  );
  jobs.forEach(({ name, budget }, index) => {
    const extra = medians[index] - medians[0];
    const ratio = (medians[index] / medians[0]).toFixed(2);
    const verdict = budget ? `+${extra.toFixed(0)} ms of ${budget} allowed, ${ratio}x` : "";
    console.log(`${name.padEnd(20)}${medians[index].toFixed(0).padStart(4)} ms  ${verdict}`);
  });
});
