/** What the build tasks share: running other programs, and ending with one line on failure. */

import { join } from "node:path";
import { ROOT } from "./bundle.ts";

export const DIST: string = join(ROOT, "dist");

/** Runs a program and returns its standard output. Its errors show as they come. */
export async function run(
  argv: readonly string[],
  options: Deno.CommandOptions = {},
): Promise<string> {
  const [program, ...args] = argv;
  const command = new Deno.Command(program, { args, stderr: "inherit", ...options });
  const { success, code, stdout } = await command.output();
  if (!success) throw new Error(`${program} ${args[0] ?? ""} failed with status ${code}`);
  return new TextDecoder().decode(stdout);
}

/** Gives `task` a scratch directory outside the project, so that no configuration reaches it. */
export async function runTask(task: (scratch: string) => Promise<void>): Promise<void> {
  const scratch = await Deno.makeTempDir({ prefix: "ptp-build-" });
  try {
    await task(scratch);
  } catch (error) {
    console.error(`error: ${error instanceof Error ? error.message : error}`);
    Deno.exitCode = 1;
  } finally {
    await Deno.remove(scratch, { recursive: true });
  }
}

export async function writeFile(path: string, text: string, mode: number = 0o644): Promise<void> {
  await Deno.mkdir(join(path, ".."), { recursive: true });
  await Deno.writeTextFile(path, text, { mode });
}
