/** The commands that run Perl code. */

import type { Box } from "../../perl/runtime/box.ts";
import { isTrue } from "../../perl/runtime/convert.ts";
import type { Value } from "../../perl/runtime/value.ts";
import type { BlockForm } from "../block_form.ts";
import { Failure, UsageError } from "../errors.ts";
import { readCodeFile } from "../io/code_file.ts";
import { editForm, filterForm, valueForm } from "../perl/block_forms.ts";
import type { Code } from "../perl/code.ts";
import type { Cursor } from "../perl/cursor.ts";
import type { Outcome } from "../perl/line_loop.ts";
import { lineStage, type LineTask } from "../perl/line_stage.ts";
import type { CommandCall, Stage } from "../stage.ts";

/** What one of these commands does with the code's value and with `$_`. */
interface LineCommand extends Pick<LineTask, "recover" | "setsMarkers" | "rebuildsLines"> {
  readonly outcome: Outcome;
  readonly blockForm?: (code: Code) => BlockForm | undefined;
}

type Conclude = (value: Value, topic: Box, cursor: Cursor) => Value;

/** What a line becomes, given the value of the code. */
const CONCLUSIONS: Readonly<Record<Outcome, Conclude>> = {
  "value": (value) => value,
  "$_": (_value, topic) => topic.get(),
  "$_ if true": (value, topic) => isTrue(value) ? topic.get() : undefined,
  "$_ if false": (value, topic) => isTrue(value) ? undefined : topic.get(),
  "$_, marked"(value, topic, cursor): Value {
    cursor.setMarker(0, value);
    return topic.get() ?? "";
  },
};

async function perLine(call: CommandCall, command: LineCommand): Promise<Stage> {
  const { name, args: [source], modes, session } = call;
  const conclude = CONCLUSIONS[command.outcome];
  const discardsValue = command.outcome === "$_";
  const perl = await session.loadPerl();
  const code = await perl.compile(name, source, { standIns: modes.standIns, discardsValue });
  return lineStage(perl, {
    ...command,
    name,
    codes: [code],
    goesOn: !modes.fatalErrors,
    step: (_line, topic, cursor) => conclude(code.value(), topic, cursor),
    blockForm: () => command.blockForm?.(code),
  });
}

export function edit(call: CommandCall): Promise<Stage> {
  return perLine(call, {
    outcome: "$_",
    recover: (_line, topic) => topic.get(),
    blockForm: editForm,
  });
}

export function replace(call: CommandCall): Promise<Stage> {
  return perLine(call, { rebuildsLines: true, outcome: "value", blockForm: valueForm });
}

export function filter(call: CommandCall): Promise<Stage> {
  const { inverse } = call.modes;
  return perLine(call, {
    outcome: inverse ? "$_ if false" : "$_ if true",
    recover: (_line, topic) => topic.get(),
    blockForm: (code) => filterForm(code, inverse),
  });
}

export function mark(call: CommandCall): Promise<Stage> {
  return perLine(call, { setsMarkers: true, outcome: "$_, marked" });
}

function once(code: Code, onError: (failure: Failure) => void = rethrow): Stage {
  return {
    pace: "once",
    footprint: () => code.footprint("once"),
    run(input, context) {
      try {
        code.runOnce(context);
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        onError(error);
      }
      return input;
    },
  };
}

function rethrow(failure: Failure): never {
  throw failure;
}

export async function execute({ name, args, modes, session }: CommandCall): Promise<Stage> {
  const options = { standIns: modes.standIns, discardsValue: true };
  return once(await (await session.loadPerl()).compile(name, args[0], options));
}

export async function load(call: CommandCall): Promise<Stage> {
  const { name, args: [path], modes, session } = call;
  const source = await readCodeFile(call);
  const perl = await session.loadPerl();
  const code = await perl.compile(name, source, { file: path, discardsValue: true });
  // App::PTP goes on after a file that dies, though its manual says otherwise. Here that takes asking.
  const goesOn = modes.fatalErrors === false;
  return once(code, goesOn ? (failure) => session.report(failure.message) : rethrow);
}

export async function useModule({ name, args: [module], session }: CommandCall): Promise<Stage> {
  if (session.settings.safe > 0) throw new UsageError(`${name} cannot be used with --safe`);
  // As for perl, `Module=a,b` imports a and b.
  const use = module.replace(
    /^([\w:]+)=(.*)/s,
    (_, it, list) => `${it} qw(${list.replaceAll(",", " ")})`,
  );
  await (await session.loadPerl()).compile(name, `use ${use};`);
  return { pace: "once", run: (input) => input };
}
