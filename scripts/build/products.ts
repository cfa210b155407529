/** The files that the shipped forms are made of. */

import { rm } from "node:fs/promises";
import { join } from "node:path";
import { V8_FLAGS } from "../../host/v8_flags.ts";
import { bundle, ROOT, type Runtime, splitBundle } from "./bundle.ts";
import { run, writeFile } from "./command.ts";

export const DENO_V8_OPTION = `--v8-flags=${V8_FLAGS.join(",")}`;

export async function denoScript(): Promise<string> {
  return `#!/usr/bin/env -S deno run -A ${DENO_V8_OPTION}\n${await bundle("cli.ts", "deno")}`;
}

/** Writes the split build into `directory`, in place of whatever was there. */
export async function writeSplitProgram(directory: string, runtime: Runtime): Promise<void> {
  const files = await splitBundle(runtime);
  await rm(directory, { recursive: true, force: true });
  for (const [name, code] of files) await writeFile(join(directory, name), code);
}

export function manPage(): Promise<string> {
  return run([Deno.execPath(), "run", "--allow-read", join(ROOT, "cli.ts"), "--man"]);
}
