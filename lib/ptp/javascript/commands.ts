/** The commands that run code, under `--js`. */

import type { Value } from "../../perl/runtime/value.ts";
import { type Batch, type Batches, UNMARKED } from "../batch.ts";
import { sortingBy } from "../commands/sorting.ts";
import { Failure, UsageError } from "../errors.ts";
import { combine } from "../footprint.ts";
import { readCodeFile } from "../io/code_file.ts";
import { asRebuilt, type CommandCall, type Stage, type StageContext, streaming } from "../stage.ts";
import { JavaScriptEnvironment, textOf } from "./environment.ts";
import type { Provided } from "./scope.ts";

interface LineCommand {
  /** What a line becomes, given the value of the code. Null and undefined drop it. */
  conclude(value: unknown, variables: Provided): unknown;
  readonly discardsValue?: boolean;
  readonly rebuildsLines?: boolean;
  readonly setsMarkers?: boolean;
}

export function edit(call: CommandCall): Stage {
  return perLine(call, { discardsValue: true, conclude: (_, variables) => variables.$_ });
}

export function replace(call: CommandCall): Stage {
  return perLine(call, { rebuildsLines: true, conclude: (value) => value });
}

export function filter(call: CommandCall): Stage {
  const { inverse } = call.modes;
  return perLine(call, {
    conclude: (value, variables) => Boolean(value) !== inverse ? variables.$_ : undefined,
  });
}

export function mark(call: CommandCall): Stage {
  return perLine(call, {
    setsMarkers: true,
    conclude(value, variables): unknown {
      variables.$m = value;
      return variables.$_ ?? "";
    },
  });
}

function perLine(call: CommandCall, command: LineCommand): Stage {
  const { name, args: [text], modes: { fatalErrors = false }, session } = call;
  const environment = JavaScriptEnvironment.of(session);
  const source = environment.add(call, text, "repeated");
  const body = command.discardsValue ? source.text : source.bodyWithValue;
  const footprint = (): ReturnType<typeof combine> =>
    combine(environment.footprint(source, fatalErrors), { setsMarkers: command.setsMarkers });

  return streaming((input, context) => {
    const scope = environment.start(source, context);
    const [code, { variables }, { setsMarkers }] = [scope.compile(body), scope, footprint()];
    let linesDone = 0;

    function runLine(line: string, batch: Batch, index: number): string | undefined {
      variables.$_ = environment.originalLine = line;
      variables.$n = ++linesDone;
      variables.$m = batch.markerAt(index);
      try {
        return textOf(command.conclude(code(), variables));
      } catch (thrown) {
        const number = batch.originAt(index) || linesDone + (context.input.skippedLines ?? 0);
        const message = describe(thrown, `${context.input.label} line ${number}`, name);
        if (fatalErrors) throw new Failure(message);
        session.report(message);
        return line;
      }
    }

    function* results(): Batches {
      for (const batch of input) {
        environment.enter(context);
        const kept: number[] = [];
        const lines: string[] = [];
        const markers: Value[] | undefined = setsMarkers ? [] : undefined;
        batch.lines().forEach((line, index) => {
          const result = runLine(line, batch, index);
          markers?.push(asMarker(variables.$m));
          if (result === undefined) return;
          kept.push(index);
          lines.push(result);
        });
        const result = (markers ? batch.withColumns({ markers }) : batch).select(kept, lines);
        yield command.rebuildsLines ? asRebuilt(result, session) : result;
      }
    }
    return results();
  }, footprint);
}

/** The other commands judge a marker by Perl's idea of truth. */
function asMarker(value: unknown): Value {
  if (!value) return UNMARKED;
  return typeof value === "string" || typeof value === "number" ? value : 1;
}

export function execute(call: CommandCall): Stage {
  return once(call, call.args[0]);
}

export async function load(call: CommandCall): Promise<Stage> {
  return once({ ...call, modes: { ...call.modes, standIns: {} } }, await readCodeFile(call));
}

function once(call: CommandCall, text: string): Stage {
  const environment = JavaScriptEnvironment.of(call.session);
  const source = environment.add(call, text, "once");
  return {
    pace: "once",
    footprint: () => environment.footprint(source, true),
    run(input, context): Batches {
      const scope = environment.start(source, context);
      environment.enter(context);
      fatally(call, context, () => scope.runAndExtend(source));
      return input;
    },
  };
}

export function customSort(call: CommandCall): Stage {
  const environment = JavaScriptEnvironment.of(call.session);
  const source = environment.add(call, call.args[0] ?? call.modes.comparator, "repeated");
  return sortingBy<string>(call, (context) => {
    const scope = environment.start(source, context);
    const code = scope.compile(source.bodyWithValue);
    return {
      keyOf: (line) => line,
      compare(left, right): number {
        scope.variables.$a = left;
        scope.variables.$b = right;
        const sign = code();
        if (typeof sign === "number" || typeof sign === "bigint") return Number(sign) || 0;
        throw new TypeError(`the comparator must give a number, not ${textOf(sign)}`);
      },
      during(action) {
        environment.enter(context);
        return fatally(call, context, action);
      },
    };
  }, () => environment.footprint(source, true));
}

export function useModule({ name }: CommandCall): never {
  throw new UsageError(
    `${name} loads a Perl module, so it cannot stand after --js; -l runs a file`,
  );
}

function fatally<Result>(call: CommandCall, context: StageContext, action: () => Result): Result {
  try {
    return action();
  } catch (thrown) {
    throw new Failure(describe(thrown, context.input.label, call.name));
  }
}

/** The message for an error in the code. One of ptp's own is thrown on. */
function describe(thrown: unknown, place: string, option: string): string {
  if (thrown instanceof Failure) throw thrown;
  return `${place}: ${option}: ${thrown instanceof Error ? thrown : textOf(thrown)}`;
}
