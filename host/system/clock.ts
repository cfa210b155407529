import type { Clock } from "../../lib/host.ts";
import type { Platform } from "../platform.ts";

/** Blocks the thread. */
export function sleep(seconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Math.max(seconds, 0) * 1000);
}

export function systemClock(platform: Platform): Clock {
  return {
    now() {
      // Only `Date` follows changes to the system's clock, and only `performance` is fine enough.
      const precise = performance.timeOrigin + performance.now();
      const coarse = Date.now();
      return Math.round((Math.abs(precise - coarse) < 2 ? precise : coarse) * 1000) / 1e6;
    },
    sleep,
    cpuTime: () => platform.cpuTime(),
    timeZone: () =>
      platform.environment.get("TZ") || (Intl.DateTimeFormat().resolvedOptions().timeZone ?? "UTC"),
  };
}
