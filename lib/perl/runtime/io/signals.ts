/** Signals that the program sends itself: `alarm`, and `kill` of its own process. */

import { toText } from "../convert.ts";
import { Exit } from "../errors.ts";
import type { Runtime } from "../runtime.ts";
import { VOID } from "../value.ts";

/** By number, as Linux has them. */
// deno-fmt-ignore
export const SIGNAL_NAMES: readonly string[] = [
  "ZERO", "HUP", "INT", "QUIT", "ILL", "TRAP", "ABRT", "BUS", "FPE", "KILL", "USR1", "SEGV", "USR2",
  "PIPE", "ALRM", "TERM", "STKFLT", "CHLD", "CONT", "STOP", "TSTP", "TTIN", "TTOU", "URG", "XCPU",
  "XFSZ", "VTALRM", "PROF", "WINCH", "IO", "PWR", "SYS", "NUM32", "NUM33", "RTMIN",
  ...Array.from({ length: 29 }, (_, index) => `NUM${35 + index}`), "RTMAX",
];

export const SIGNAL_ALIASES: readonly string[] = ["IOT", "CLD", "POLL"];

const HARMLESS = new Set(["ZERO", "CHLD", "CONT", "URG", "WINCH"]);
/** A shell reports a process that a signal ended as this plus the signal's number. */
export const SIGNALLED_STATUS = 128;
const LONGEST_SLEEP = 86400;

const alarmTimes = new WeakMap<Runtime, number>();

/** Does what `%SIG` says for the signal. False if that is to ignore it. */
export function raise(runtime: Runtime, name: string): boolean {
  const canBeCaught = name !== "KILL";
  const handler = canBeCaught ? runtime.signalHandler(name) : undefined;
  if (handler !== undefined) {
    const site = runtime.site;
    handler.call([name], VOID);
    runtime.site = site;
    return true;
  }
  const disposition = canBeCaught ? toText(runtime.signals.hash.get(name)) : "";
  if (disposition === "IGNORE" || HARMLESS.has(name)) return false;
  throw new Exit(SIGNALLED_STATUS + SIGNAL_NAMES.indexOf(name), false);
}

/** Zero cancels. Returns the seconds that the previous alarm had left. */
export function setAlarm(runtime: Runtime, seconds: number): number {
  const now = runtime.host.clock.now();
  const left = Math.max((alarmTimes.get(runtime) ?? now) - now, 0);
  alarmTimes.delete(runtime);
  runtime.interrupt = undefined;
  if (seconds > 0) {
    alarmTimes.set(runtime, now + seconds);
    runtime.interrupt = () => {
      if (runtime.host.clock.now() >= now + seconds) ring(runtime);
    };
  }
  return left;
}

function ring(runtime: Runtime): boolean {
  setAlarm(runtime, 0);
  return raise(runtime, "ALRM");
}

/** False if an alarm's handler cut it short. */
export function sleep(runtime: Runtime, seconds: number): boolean {
  const { clock } = runtime.host;
  runtime.io.beforeWaiting();
  const untilAlarm = (alarmTimes.get(runtime) ?? Infinity) - clock.now();
  const rings = untilAlarm <= seconds && untilAlarm !== Infinity;
  for (let left = rings ? untilAlarm : seconds; left > 0; left -= LONGEST_SLEEP) {
    clock.sleep(Math.min(left, LONGEST_SLEEP));
  }
  if (!rings) return true;
  if (!ring(runtime)) return sleep(runtime, seconds - untilAlarm);
  runtime.io.setErrno("EINTR");
  return false;
}
