/** The ptp command line on a Host in memory: what `mod.ts` exports. */

import manifest from "./deno.json" with { type: "json" };
import { isTrue } from "./lib/perl/runtime/convert.ts";
import { Batch } from "./lib/ptp/batch.ts";
import { main } from "./lib/ptp/main.ts";
import type { StageObserver } from "./lib/ptp/pipeline.ts";
import { MemoryHost } from "./host/memory.ts";

/** The lines of one input after one stage. */
export interface StageOutput {
  /** The arguments that made the stage, such as `["-g", "x"]`. */
  readonly command: readonly string[];
  /** The name of the file, `<STDIN>` or `<merged input>`. */
  readonly input: string;
  readonly lines: readonly string[];
  /** For each line, whether it is marked. */
  readonly marked: readonly boolean[];
}

/** What a run printed and left behind. */
export interface RunResult {
  /** The exit status: 0 for success. */
  readonly status: number;
  /** Standard output. */
  readonly output: string;
  /** Standard error. */
  readonly errors: string;
  /** Every file after the run, by path, with those that `-i`, `-o` and `--tee` wrote. */
  readonly files: Readonly<Record<string, string>>;
  /** One for each stage and input, in the order in which they finished. */
  readonly stages: readonly StageOutput[];
}

/**
 * Runs `ptp` with these arguments. `input` is its standard input, or else the only files that it
 * can see, by path. No real file is touched and no process is started. Mistakes come back in
 * `status` and `errors`, as on the command line.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { run } from "@ptp/ptp";
 *
 * const { output, stages } = await run(["-g", "rr", "-n", "uc"], "cherry\nfig\n");
 * assert.equal(output, "CHERRY\n");
 * assert.deepEqual(stages[0].lines, ["cherry"]);
 *
 * const { files } = await run(["-i", "list.txt", "--sort"], { "list.txt": "b\na\n" });
 * assert.equal(files["list.txt"], "a\nb\n");
 * ```
 */
export async function run(
  args: readonly string[],
  input: string | Readonly<Record<string, string>> = "",
): Promise<RunResult> {
  const host = new MemoryHost(typeof input === "string" ? { stdin: input } : { files: input });
  const stages: StageOutput[] = [];
  const observe: StageObserver = ({ words }, { label }, batches) => {
    const batch = Batch.concat(batches);
    stages.push({
      command: args.slice(words.start, words.end),
      input: label,
      lines: batch.lines(),
      marked: batch.indexes().map((index) => isTrue(batch.markerAt(index))),
    });
  };
  const status = await main(args, host, { version: manifest.version, optimize: true, observe });
  const files = Object.fromEntries(filesUnder("", host));
  return { status, output: host.output, errors: host.errors, files, stages };
}

function filesUnder(prefix: string, host: MemoryHost): [path: string, text: string][] {
  const names = host.files.list(`/${prefix}`).map(({ name }) => name);
  return names.sort().flatMap((name) => {
    const path = prefix + name;
    const { kind } = host.files.lstat(`/${path}`);
    if (kind === "directory") return filesUnder(`${path}/`, host);
    return kind === "file" ? [[path, host.fileText(`/${path}`)]] : [];
  });
}
