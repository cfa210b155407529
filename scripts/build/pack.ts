/** `deno task pack`: an npm tarball in `dist/` that needs nothing but Node. */

import { join } from "node:path";
import manifest from "../../deno.json" with { type: "json" };
import { ROOT } from "./bundle.ts";
import { DIST, run, runTask, writeFile } from "./command.ts";
import { manPage, nodeScript, nodeShebang } from "./products.ts";

const PACKAGE = {
  name: manifest.name,
  version: manifest.version,
  description: "Runs perl, pl and App::PTP one-liners without perl",
  type: "module",
  bin: { ptp: "ptp.js", pl: "pl.js" },
  man: "ptp.1",
  engines: { node: ">=20" },
};

await runTask(async (scratch) => {
  await writeFile(join(scratch, "package.json"), JSON.stringify(PACKAGE, undefined, 2));
  await writeFile(join(scratch, "ptp.js"), await nodeScript(), 0o755);
  // On Windows npm starts the file itself and not a link, so the file needs the name.
  await writeFile(join(scratch, "pl.js"), `${nodeShebang()}\nimport "./ptp.js";\n`, 0o755);
  await writeFile(join(scratch, "ptp.1"), await manPage());
  await Deno.copyFile(join(ROOT, "README.md"), join(scratch, "README.md"));
  await Deno.mkdir(DIST, { recursive: true });
  const name = await run(["npm", "pack", "--silent", "--pack-destination", DIST], { cwd: scratch });
  console.log(join(DIST, name.trim()));
});
