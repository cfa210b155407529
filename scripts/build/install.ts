/** `deno task install`: `ptp` and `pl`, from a build that outlives the checkout. */

import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { SPLIT_ENTRY } from "./bundle.ts";
import { run, runTask, writeFile } from "./command.ts";
import { DENO_V8_OPTION, manPage, writeSplitProgram } from "./products.ts";

const COMMANDS: Readonly<Record<string, readonly string[]>> = { ptp: [], pl: ["--as", "pl"] };

await runTask(async (scratch) => {
  const root = resolve(Deno.env.get("DENO_INSTALL_ROOT") || join(homedir(), ".deno"));
  const home = join(root, "share", "ptp");
  const script = join(home, SPLIT_ENTRY);
  await writeSplitProgram(home, "deno");
  await writeFile(join(root, "share", "man", "man1", "ptp.1"), await manPage());
  const install = [Deno.execPath(), "install", "--global", "--force", "--root", root];
  // Unless its imports are lazy, Deno reads every file that the program could come to need.
  const options = ["--allow-all", "--no-config", "--unstable-lazy-dynamic-imports", DENO_V8_OPTION];
  for (const [name, args] of Object.entries(COMMANDS)) {
    await run([...install, ...options, "--name", name, script, "--", ...args], { cwd: scratch });
  }
});
