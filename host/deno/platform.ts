/** The platform on Deno. It uses `Deno.*` alone, because a `node:` module costs up to 40 ms. */

import type { Environment } from "../../lib/host.ts";
import type { Platform } from "../platform.ts";
import { toCommand } from "./command.ts";
import { denoFiles } from "./files.ts";
import { standardInput, standardOutput } from "./open_file.ts";
import { isPermitted, permit } from "./permissions.ts";

/** What the program looks up unasked. Without the permission these count as not set. */
const SETTINGS = /^(PTP_|PL_|PERL|LC_|(LANG|TZ|TERM|COLUMNS|NO_COLOR|TMPDIR|TEMP)$)/;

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
  programPath: Deno.mainModule,
  standardFiles: [standardInput(), standardOutput(1, Deno.stdout), standardOutput(2, Deno.stderr)],
  files: denoFiles,
  environment,
  pid: Deno.pid,
  identity: () => ({
    pid: Deno.pid,
    parentPid: Deno.ppid,
    get uid() {
      permit("sys", "uid");
      return Deno.uid() ?? 0;
    },
    get gid() {
      permit("sys", "gid");
      return Deno.gid() ?? 0;
    },
  }),
  cpuTime() {
    const { user, system } = process.cpuUsage();
    return { user: user / 1e6, system: system / 1e6 };
  },
  permitRun: (program) => permit("run", program),
  run(launch) {
    const result = toCommand(launch).outputSync();
    const output = launch.ends[1] === "pipe" ? result.stdout : new Uint8Array();
    return { code: result.code, signal: result.signal, output };
  },
  kill(pid, signal) {
    if (pid !== Deno.pid) permit("run");
    Deno.kill(pid, signal as Deno.Signal);
  },
  exit: (status) => Deno.exit(status),
};
