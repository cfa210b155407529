/** The process, its errors and its children's exit statuses. */

import type { Identity } from "../../../host.ts";
import { bytesToString } from "../../../text/bytes.ts";
import { toInteger, toText } from "../../runtime/convert.ts";
import { die, Exit } from "../../runtime/errors.ts";
import { errorMessage } from "../../runtime/io/errno.ts";
import { fromHost } from "../../runtime/io/host_text.ts";
import { raise, sleep } from "../../runtime/io/signals.ts";
import { toGlob } from "../../runtime/references.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import type { Value } from "../../runtime/value.ts";
import { type FunctionTable, type ModuleFunction, plain } from "../function_table.ts";

const ASKS_SYSTEM = { effects: ["system"] } as const;
const SIGNAL_BITS = 0x7f;

function identity(field: keyof Identity): ModuleFunction {
  return plain((runtime) => runtime.host.processes.identity()[field], ASKS_SYSTEM);
}

function isTerminal(runtime: Runtime, [handle]: Value[]): boolean {
  const file = /^\d+$/.test(toText(handle))
    ? runtime.io.descriptors.get(toInteger(handle))
    : toGlob(runtime, handle).io?.channel?.file;
  return file?.stream.isTerminal() ?? false;
}

/** The Host knows only the system's name, so the rest comes from the program of the same name. */
function uname(runtime: Runtime): string[] {
  return ["-s", "-n", "-r", "-v", "-m"].map((option) => {
    const run = runtime.io.attempt(() =>
      runtime.host.processes.run(["uname", option], { stdout: "pipe" })
    );
    return bytesToString(run?.output ?? die("POSIX::uname needs the program uname")).trimEnd();
  });
}

export const SYSTEM: FunctionTable = {
  uname: plain(uname, ASKS_SYSTEM),
  _exit: plain((_, [status]) => {
    throw new Exit(toInteger(status), false);
  }, { effects: ["abort"] }),
  abort: plain((runtime) => raise(runtime, "ABRT"), { effects: ["unknown"] }),
  pause: plain((runtime) => void sleep(runtime, Infinity), { effects: ["unknown"] }),
  errno: plain((runtime) => runtime.io.errno, ASKS_SYSTEM),
  strerror: plain((_, [errno]) => errorMessage(toInteger(errno)) || "Success"),
  getcwd: plain((runtime) => fromHost(runtime, runtime.host.files.currentDirectory()), ASKS_SYSTEM),
  getenv: plain(
    (runtime, [name]) => runtime.symbols.glob("main::ENV").hash.get(toText(name)),
    ASKS_SYSTEM,
  ),
  getpid: identity("pid"),
  getuid: identity("uid"),
  geteuid: identity("uid"),
  getgid: identity("gid"),
  getegid: identity("gid"),
  isatty: plain(isTerminal, ASKS_SYSTEM),
};

function onStatus(read: (status: number) => number | boolean): ModuleFunction {
  return plain((_, [status]) => Number(read(toInteger(status))));
}

export const STATUS_TESTS: FunctionTable = {
  WIFEXITED: onStatus((status) => (status & SIGNAL_BITS) === 0),
  WEXITSTATUS: onStatus((status) => status >> 8 & 0xff),
  WIFSIGNALED: onStatus((status) => ![0, SIGNAL_BITS].includes(status & SIGNAL_BITS)),
  WTERMSIG: onStatus((status) => status & SIGNAL_BITS),
  WIFSTOPPED: onStatus((status) => (status & 0xff) === SIGNAL_BITS),
  WSTOPSIG: onStatus((status) => status >> 8 & 0xff),
};
