/** Cwd. */

import { toText } from "../../runtime/convert.ts";
import { fromHost, toPath } from "../../runtime/io/host_text.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import type { Value } from "../../runtime/value.ts";
import { moduleOf, plain } from "../function_table.ts";
import { baseName, currentDirectory, directoryName, within } from "./paths.ts";

const MAX_LINKS = 40;

/** The last part of `path` need not exist. */
function resolve(runtime: Runtime, path: string, links = 0): string | undefined {
  const { io, host } = runtime;
  const real = (name: string): string =>
    fromHost(runtime, host.files.realPath(toPath(runtime, name)));
  const whole = io.attempt(() => real(path));
  if (whole !== undefined || links > MAX_LINKS) return whole;
  const directory = io.attempt(() => real(`${directoryName(path)}/.`));
  if (directory === undefined) return undefined;
  const link = io.quietly(() => fromHost(runtime, host.files.readLink(toPath(runtime, path))));
  if (link === undefined) return within(directory, baseName(path));
  return resolve(runtime, link.startsWith("/") ? link : within(directory, link), links + 1);
}

function chdir(runtime: Runtime, [path]: Value[]): number {
  const { io, symbols } = runtime;
  if (!io.succeeds(() => io.changeDirectory(toPath(runtime, toText(path))))) return 0;
  symbols.glob("main::ENV").hash.set("PWD", currentDirectory(runtime));
  return 1;
}

const options = { effects: ["system"] } as const;
const cwd = plain(currentDirectory, options);
const realpath = plain((runtime, [path]) => resolve(runtime, toText(path) || "."), options);

export default moduleOf({
  cwd,
  getcwd: cwd,
  fastcwd: cwd,
  fastgetcwd: cwd,
  realpath,
  abs_path: realpath,
  fast_abs_path: realpath,
  fast_realpath: realpath,
  chdir: plain(chdir, options),
}, { version: "3.84", exports: ["cwd", "getcwd", "fastcwd", "fastgetcwd"] });
