/** `--explain`: the plan of a run, in plain words. */

import { changed, changedHost } from "../../changed_host.ts";
import { readOnly } from "../../confined_host.ts";
import type { Host, Stream } from "../../host.ts";
import { FILES, type Footprint, isVariable, OUTPUT, overlaps, STATUS } from "../footprint.ts";
import { STANDARD_STREAM } from "../io/input_files.ts";
import type { CommandLine, StageSpec } from "../options/parse.ts";
import type { Settings } from "../options/settings.ts";
import { buildStages, type Pipeline } from "../pipeline.ts";
import { Run } from "../run.ts";
import { Session } from "../session.ts";
import { phraseFor } from "./phrases.ts";

export async function explanation(
  { settings, stages }: CommandLine,
  host: Host,
  optimize: boolean,
): Promise<string> {
  const session = await Session.start(inert(host), { ...settings, debug: 0 }, optimize);
  const { perInput, merged } = new Run(session, await buildStages(stages, session), []);
  const pipelines = merged ? [perInput, merged] : [perInput];
  const steps = pipelines.flatMap((pipeline) =>
    pipeline.stages.map(({ spec }, index) =>
      `${typed(spec)}\n   ${phraseFor(spec)}.\n   ${paceOf(pipeline, index, optimize)}.`
    )
  );
  const when = (merged ?? perInput).plan.outputWaits ? ", once the last stage has finished" : "";
  return [
    ...reading(settings),
    ...steps.map((step, index) => `${index + 1}. ${step}`),
    `${writing(settings)}${when}.\n`,
  ].join("\n");
}

/** Compiling Perl runs its `BEGIN` blocks, which must leave no trace. */
function inert(host: Host): Host {
  const idle = (stream: Stream): Stream => changed(stream, { read: () => 0, write: () => {} });
  const streams = { stdin: idle(host.stdin), stdout: idle(host.stdout), stderr: idle(host.stderr) };
  return readOnly(changedHost(host, streams), () => {});
}

function typed({ name, args }: StageSpec): string {
  const quoted = (arg: string): string =>
    /^[\w,.:/-]+$/.test(arg) ? arg : `'${arg.replaceAll("'", "'\\''")}'`;
  return [name, ...args.map(quoted)].join(" ");
}

function paceOf({ stages, plan }: Pipeline, index: number, optimize: boolean): string {
  const footprints = stages.map(({ stage }) => stage.footprint?.() ?? {});
  const { stage } = stages[index];
  const { waits, wanted, mayStopEarly } = plan.steps[index];
  if (waits) {
    const reason = reasonToWait(footprints[index], footprints.slice(0, index));
    return `Waits for the whole input, because ${optimize ? reason : "PTP_OPTIMIZE is 0"}`;
  }
  if (stage.pace === "once") return "Runs once for each input; the lines stream past it";
  if (stage.pace === "gathering") {
    const limit = wanted && `; only its ${wanted.end} ${wanted.count} lines are used`;
    return `Waits for the whole input${limit ?? ""}`;
  }
  const stops = mayStopEarly && stage.wants?.(undefined)?.end === "first";
  return stops ? "Streams, and stops reading when it has enough" : "Streams";
}

function reasonToWait(own: Footprint, earlier: readonly Footprint[]): string {
  if (own.needsAllLines) return "it may need the number of lines, or all their markers";
  const { reads = [], writes = [] } = own;
  const shared = [...reads, ...writes].filter(isVariable).find((name) =>
    earlier.some((other) =>
      overlaps([name], other.writes) || (writes.includes(name) && overlaps([name], other.reads))
    )
  );
  if (shared) return `it shares ${shared.replace("main::", "")} with an earlier stage`;
  const onlyEndsRun = writes.includes(STATUS) && !overlaps(writes, [OUTPUT, FILES]);
  return onlyEndsRun ? "it may end the run" : "its reading or writing must keep its turn";
}

function reading({ inputs, recursive, gitignore, inputFilter, header }: Settings): string[] {
  const names = (inputs.length > 0 ? inputs : [STANDARD_STREAM])
    .map((path) => path === STANDARD_STREAM ? "standard input" : path);
  return [
    `Read ${names.join(", ")}${recursive ? ", with the files under each directory" : ""}.`,
    ...recursive && gitignore ? ["Skip .git, ignored files and binary files."] : [],
    ...recursive && inputFilter ? [`Take only the paths for which ${inputFilter} is true.`] : [],
    ...header ? ["Take the first line as the names of the columns, and keep it on top."] : [],
  ];
}

function writing({ diff, inPlace, backupSuffix, output }: Settings): string {
  if (diff) return "Print what would change in each file, as a diff";
  const backup = backupSuffix === undefined ? "" : `, and keep the original as FILE${backupSuffix}`;
  if (inPlace) return `Write each result back to its file${backup}`;
  if (output === undefined) return "Print the result";
  return `${output.appends ? "Add" : "Write"} the result to ${output.path}`;
}
