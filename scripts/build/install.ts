/** `deno task install`: `ptp` and `pl`, from a copy of the script that outlives the checkout. */

import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { run, runTask, writeFile } from "./command.ts";
import { DENO_V8_OPTION, denoScript, manPage } from "./products.ts";

const COMMANDS: Readonly<Record<string, readonly string[]>> = { ptp: [], pl: ["--as", "pl"] };

await runTask(async (scratch) => {
  const root = resolve(Deno.env.get("DENO_INSTALL_ROOT") || join(homedir(), ".deno"));
  const script = join(root, "share", "ptp", "ptp.mjs");
  await writeFile(script, await denoScript());
  await writeFile(join(root, "share", "man", "man1", "ptp.1"), await manPage());
  const install = [Deno.execPath(), "install", "--global", "--force", "--root", root];
  const options = ["--allow-all", "--no-config", DENO_V8_OPTION];
  for (const [name, args] of Object.entries(COMMANDS)) {
    await run([...install, ...options, "--name", name, script, "--", ...args], { cwd: scratch });
  }
});
