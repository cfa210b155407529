/** `deno task build`: the whole program as `dist/ptp.js`. */

import { join } from "node:path";
import { DIST, runTask, writeFile } from "./command.ts";
import { denoScript } from "./products.ts";

await runTask(async () => {
  const path = join(DIST, "ptp.js");
  await writeFile(path, await denoScript(), 0o755);
  console.log(path);
});
