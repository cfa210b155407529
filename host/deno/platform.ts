/** The platform on Deno. It uses `Deno.*` alone, because a `node:` module costs up to 40 ms. */

import type { Environment } from "../../lib/host.ts";
import type { Platform } from "../platform.ts";
import { withByteNames } from "./byte_names.ts";
import { readStart } from "./file_start.ts";
import { denoFiles } from "./files.ts";
import { preferLargePages } from "./libc.ts";
import { standardInput, standardOutput } from "./open_file.ts";
import { isPermitted, permit } from "./permissions.ts";
import { denoProcesses } from "./processes.ts";
import { startSweeper } from "./sweeper.ts";
import { denoThreads, onUncaught } from "./threads.ts";

/** What the program looks up unasked. Without the permission these count as not set. */
const SETTINGS = /^(PTP_|PL_|PLDUMP|PERL|LC_|(LANG|TZ|TERM|COLUMNS|NO_COLOR|TMPDIR|TEMP)$)/;

const environment: Environment = {
  get(name) {
    if (SETTINGS.test(name) && !isPermitted("env", name)) return undefined;
    permit("env", name);
    return Deno.env.get(name);
  },
  set(name, value) {
    permit("env", name);
    if (value === undefined) Deno.env.delete(name);
    else Deno.env.set(name, value);
  },
  all() {
    permit("env");
    return Deno.env.toObject();
  },
};

export const platform: Platform = {
  system: Deno.build.os === "windows" ? "win32" : Deno.build.os,
  args: Deno.args,
  get programPath() {
    return Deno.build.standalone ? process.argv0 : Deno.mainModule;
  },
  standardFiles: [standardInput(), standardOutput(1, Deno.stdout), standardOutput(2, Deno.stderr)],
  files: Deno.build.os === "linux" ? { ...withByteNames(denoFiles), readStart } : denoFiles,
  processes: denoProcesses,
  environment,
  terminal: { setRaw: (raw) => Deno.stdin.setRaw(raw), columns: () => Deno.consoleSize().columns },
  threads: denoThreads,
  cpuTime() {
    const { user, system } = process.cpuUsage();
    return { user: user / 1e6, system: system / 1e6 };
  },
  preferLargePages,
  startSweeper,
  onUncaught,
  exit: (status) => Deno.exit(status),
};
