/** The files that the shipped forms are made of. */

import { join } from "node:path";
import { V8_FLAGS } from "../../host/v8_flags.ts";
import { bundle, ROOT } from "./bundle.ts";
import { run } from "./command.ts";

export const DENO_V8_OPTION = `--v8-flags=${V8_FLAGS.join(",")}`;

export async function denoScript(): Promise<string> {
  return `#!/usr/bin/env -S deno run -A ${DENO_V8_OPTION}\n${await bundle("cli.ts", "deno")}`;
}

export async function nodeScript(): Promise<string> {
  return `${nodeShebang()}\n${await bundle("cli.ts", "node")}`;
}

export function nodeShebang(): string {
  return `#!/usr/bin/env -S node ${V8_FLAGS.join(" ")}`;
}

export function manPage(): Promise<string> {
  return run([Deno.execPath(), "run", "--allow-read", join(ROOT, "cli.ts"), "--man"]);
}
