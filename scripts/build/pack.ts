/** `deno task pack`: an npm tarball in `dist/` that needs nothing but Node. */

import { join } from "node:path";
import manifest from "../../deno.json" with { type: "json" };
import { V8_FLAGS } from "../../host/v8_flags.ts";
import { ROOT, SPLIT_ENTRY } from "./bundle.ts";
import { DIST, run, runTask, writeFile } from "./command.ts";
import { manPage, writeSplitProgram } from "./products.ts";

const PACKAGE = {
  name: manifest.name,
  version: manifest.version,
  description: "Runs perl, pl and App::PTP one-liners without perl",
  type: "module",
  bin: { ptp: "ptp.js", pl: "pl.js" },
  man: "ptp.1",
  engines: { node: ">=20" },
};

/** One for each command, since the program goes by the name of the file that started it. */
const LAUNCHER = `#!/usr/bin/env -S node ${V8_FLAGS.join(" ")}
import "./program/${SPLIT_ENTRY}";
`;

await runTask(async (scratch) => {
  await writeFile(join(scratch, "package.json"), JSON.stringify(PACKAGE, undefined, 2));
  await writeSplitProgram(join(scratch, "program"), "node");
  for (const name of Object.values(PACKAGE.bin)) {
    await writeFile(join(scratch, name), LAUNCHER, 0o755);
  }
  await writeFile(join(scratch, "ptp.1"), await manPage());
  await Deno.copyFile(join(ROOT, "README.md"), join(scratch, "README.md"));
  await Deno.mkdir(DIST, { recursive: true });
  const name = await run(["npm", "pack", "--silent", "--pack-destination", DIST], { cwd: scratch });
  console.log(join(DIST, name.trim()));
});
