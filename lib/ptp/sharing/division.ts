/** What of a pipeline a worker can do. */

import { HIDDEN_STATE, isVariable, STATUS } from "../footprint.ts";
import { readsPlainLines } from "../options/settings.ts";
import type { Pipeline } from "../pipeline.ts";
import type { Session } from "../session.ts";

export interface Division {
  /** How many of the first stages can run on a part of a file. Zero if that gains nothing. */
  readonly partStages: number;
  /** Some message may name a line, so the main thread must know how many it has passed over. */
  readonly countsLines: boolean;
  /** A worker can take whole files all the way to the output. */
  readonly takesFiles: boolean;
  /** Some of those files may be compressed. */
  readonly needsGzip: boolean;
}

export function divide(pipeline: Pipeline, merges: boolean, session: Session): Division {
  const { settings, perl } = session;
  const mayShare = settings.debug === 0 && !perl?.hasDefinitions &&
    (settings.inputFilter === undefined || !pipeline.stages.some(({ stage }) => stage.footprint));
  const writesAsItIs = !merges && !settings.inPlace && settings.outputEncoding === undefined;
  return {
    partStages: mayShare && readsPlainLines(settings) ? linewiseStages(pipeline) : 0,
    countsLines: pipeline.stages.some(({ stage, regroup }) => regroup || stage.footprint),
    takesFiles: mayShare && writesAsItIs && filesAreIndependent(pipeline, session),
    needsGzip: session.gzip !== undefined,
  };
}

function linewiseStages({ stages, plan }: Pipeline): number {
  const end = stages.findIndex(({ stage, regroup }, index) =>
    !stage.isLinewise?.() || (index > 0 && (regroup || plan.steps[index].waits))
  );
  if (end < 0) return stages.length;
  // A worker's lines come back as bare text, and code may need more: their origins and values.
  return stages.slice(end).some(({ stage, regroup }) => stage.footprint || regroup) ? 0 : end;
}

/** Variables start afresh for each input. */
function filesAreIndependent({ stages }: Pipeline, { settings }: Session): boolean {
  const staysWithin = (name: string): boolean =>
    name === STATUS || (isVariable(name) && name !== HIDDEN_STATE && !isSpecial(name));
  return stages.every(({ spec, stage: { footprint } }) =>
    footprint === undefined ||
    (!spec.isJavaScript && !settings.preservePerlEnv &&
      (footprint().writes ?? []).every(staysWithin))
  );
}

/** Only the ordinary variables of `main` are emptied between inputs. */
function isSpecial(name: string): boolean {
  return !/^.main::(?!(?:ENV|INC|ARGV|SIG)$)[A-Za-z]\w*$/.test(name);
}
