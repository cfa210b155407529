/** Sys::Hostname. */

import { bytesToString } from "../../../text/bytes.ts";
import { die } from "../../runtime/errors.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { readSystemFile } from "../../runtime/system/databases.ts";
import { moduleOf, plain } from "../function_table.ts";

function hostname(runtime: Runtime): string {
  const ask = (): string =>
    bytesToString(runtime.host.processes.run(["uname", "-n"], { stdout: "pipe" }).output);
  const name = readSystemFile(runtime, "/proc/sys/kernel/hostname") || runtime.io.attempt(ask);
  return name?.trim() || die("Cannot get host name of local machine");
}

export default moduleOf({ hostname: plain(hostname, { effects: ["system"] }) }, {
  version: "1.24",
  exports: ["hostname"],
});
