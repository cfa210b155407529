/**
 * By definition each stage finishes the whole input before the next begins. The plan lets stages
 * interleave, a batch at a time, wherever their footprints show that nobody can tell.
 */

import { conflicts, type Footprint, isVariable, overlaps, SOURCE } from "./footprint.ts";
import type { Stage, Wanted } from "./stage.ts";

export interface Step {
  /** Everything earlier finishes first, and its result is held. */
  readonly waits: boolean;
  readonly mayStopEarly: boolean;
  readonly hasMarkers: boolean;
  /** The only lines of the result that the later stages look at. */
  readonly wanted: Wanted | undefined;
}

export interface Plan {
  /** One for each stage. */
  readonly steps: readonly Step[];
  /** Nothing is written until the last stage has finished. */
  readonly outputWaits: boolean;
}

export interface PlanOptions {
  readonly optimize: boolean;
  /** Of whatever takes the result. */
  readonly output: Footprint;
  /** Variables live on after the input is done. */
  readonly keepsVariables: boolean;
}

export function plan(stages: readonly Stage[], options: PlanOptions): Plan {
  const footprints = stages.map((stage) => stage.footprint?.() ?? {});
  const variablesLiveOn = options.keepsVariables || footprints.some((one) => one.definesCode);
  const leavesNoTrace = (footprint: Footprint): boolean =>
    (footprint.writes ?? []).every((name) =>
      isVariable(name) && !variablesLiveOn &&
      footprints.every((other) => other === footprint || !overlaps([name], other.reads))
    );

  // The reader, and the stages that will not have finished when the next one starts.
  let unfinished: Footprint[] = [{ reads: [SOURCE] }];
  const mustWait = (footprint: Footprint): boolean =>
    !options.optimize || unfinished.some((earlier) => conflicts(earlier, footprint));

  const wantedOf = (index: number): Wanted | undefined =>
    options.optimize ? stages[index + 1]?.wants?.(wantedOf(index + 1)) : undefined;

  const steps = stages.map(({ pace }, index): Step => {
    const footprint = footprints[index];
    const waits = Boolean(footprint.needsAllLines) || mustWait(footprint);
    if (waits) unfinished = [];
    const mayStopEarly = unfinished.every(leavesNoTrace);
    if (pace === "gathering") unfinished = [];
    if (pace === "streaming") unfinished.push(footprint);
    const hasMarkers = footprints.slice(0, index).some((earlier) => earlier.setsMarkers);
    return { waits, mayStopEarly, hasMarkers, wanted: wantedOf(index) };
  });
  return { steps, outputWaits: mustWait(options.output) };
}
