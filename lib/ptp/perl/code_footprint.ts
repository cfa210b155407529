/** From the compiler's summary of some code to the planner's. */

import type { Effect, Effects } from "../../perl/runtime/effects.ts";
import {
  ANY_VARIABLE,
  FILES,
  type Footprint,
  HIDDEN_STATE,
  OUTPUT,
  SOURCE,
  STATUS,
} from "../footprint.ts";

/** How code is run, and whether an error in it ends the run. */
export type CodeUse = "once" | "per line" | "per line, going on after errors";

export const MARKER_ARRAY = "@main::m";
const MARKER = "$main::m";
const LINE_COUNT = "$main::N";

/** Code cannot change these, or sees its own: they carry nothing from one stage to another. */
const NOT_SHARED = /^(?:\$main::(?:[nNfFIm]|\d+|[&`'+]|\^N)|@main::[m_]|[@%]main::[-+])$/;
const SET_FOR_EACH_LINE = /^\$main::[_.]$/;

/** What each kind of action changes. */
const CHANGES: Readonly<Partial<Record<Effect, readonly string[]>>> = {
  input: [SOURCE, FILES],
  output: [OUTPUT, FILES],
  system: [OUTPUT, FILES, SOURCE],
  state: [HIDDEN_STATE],
  indirect: [ANY_VARIABLE],
  unknown: [OUTPUT, FILES, SOURCE, ANY_VARIABLE],
};

export function footprintOf({ reads, writes, actions }: Effects, use: CodeUse): Footprint {
  const isShared = (name: string): boolean =>
    !NOT_SHARED.test(name) && (use === "once" || !SET_FOR_EACH_LINE.test(name));
  const isUnknown = actions.has("unknown");
  const mayFail = isUnknown || actions.has("fault") || actions.has("abort");
  // `abort` may be an `exit`, which ends the run even where an error would not.
  const mayEndRun = isUnknown || actions.has("abort") ||
    (mayFail && use !== "per line, going on after errors");
  const changes = [...actions].flatMap((action) => CHANGES[action] ?? []);
  const touches = (name: string): boolean => isUnknown || reads.has(name) || writes.has(name);
  return {
    // Ending the run shows how far everything else had got.
    reads: [
      ...[...reads].filter(isShared),
      ...changes.filter((name) => name === ANY_VARIABLE || name === HIDDEN_STATE),
      ...mayEndRun ? [OUTPUT, FILES] : [],
    ],
    writes: [...[...writes].filter(isShared), ...changes, ...mayEndRun ? [STATUS] : []],
    needsAllLines: touches(LINE_COUNT) || touches(MARKER_ARRAY),
    setsMarkers: isUnknown || writes.has(MARKER) || writes.has(MARKER_ARRAY),
    mayFail,
    definesCode: isUnknown || actions.has("definition"),
  };
}
