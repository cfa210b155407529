/** Times one shell command, with its output going through a pipe. */

import { join } from "node:path";
import { run } from "../build/command.ts";

export interface Measurement {
  /** Wall time, start-up included: the best of the runs. */
  readonly seconds: number;
  /** The peak resident memory of its largest process. */
  readonly megabytes: number;
  readonly checksum: string;
}

export interface Bench {
  readonly directory: string;
  /** The shell words that start ptp. */
  readonly cli: string;
  readonly runs: number;
}

export async function measure(
  command: string,
  { directory, cli, runs }: Bench,
  environment: Readonly<Record<string, string>> = {},
): Promise<Measurement> {
  const memoryFile = join(directory, "memory");
  const script = `ptp() { ${cli} "$@"; }; pl() { ptp --as pl "$@"; }; ${command} | cksum`;
  const argv = ["time", "-f", "%M", "-o", memoryFile, "bash", "-o", "pipefail", "-c", script];
  const env = { LC_ALL: "C", ...environment };
  let [seconds, checksum] = [Infinity, ""];
  for (let round = 0; round < runs; round++) {
    const start = performance.now();
    checksum = await run(argv, { cwd: directory, env, stdin: "null" }).catch((cause) => {
      throw new Error(`${command}: ${cause.message}`);
    });
    seconds = Math.min(seconds, (performance.now() - start) / 1000);
  }
  return { seconds, checksum, megabytes: Number(await Deno.readTextFile(memoryFile)) / 1000 };
}
