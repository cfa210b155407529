/** The commands that run Perl code. */

import { isTrue } from "../../perl/runtime/convert.ts";
import type { Value } from "../../perl/runtime/value.ts";
import { Failure, UsageError } from "../errors.ts";
import { readCodeFile } from "../io/code_file.ts";
import { type BlockForm, editForm, filterForm, valueForm } from "../perl/block_forms.ts";
import type { Code } from "../perl/code.ts";
import { type Conclude, lineStage, type LineTask } from "../perl/line_stage.ts";
import type { CommandCall, Stage } from "../stage.ts";

/** What one of these commands does with the code's value and with `$_`. */
interface LineCommand extends Pick<LineTask, "recover" | "setsMarkers" | "rebuildsLines"> {
  readonly conclude: Conclude;
  readonly discardsValue?: boolean;
  readonly blockForm?: (code: Code) => BlockForm | undefined;
}

async function perLine(call: CommandCall, command: LineCommand): Promise<Stage> {
  const { name, args: [source], modes, session } = call;
  const { conclude, discardsValue = false } = command;
  const perl = await session.loadPerl();
  const code = await perl.compile(name, source, { standIns: modes.standIns, discardsValue });
  return lineStage(perl, {
    ...command,
    name,
    codes: [code],
    goesOn: !modes.fatalErrors,
    step: (_line, topic, cursor) => conclude(code.value(), topic, cursor),
    blockForm: () => command.blockForm?.(code),
    inLoop: { conclude, usesValue: !discardsValue },
  });
}

export function edit(call: CommandCall): Promise<Stage> {
  return perLine(call, {
    discardsValue: true,
    conclude: (_value, topic) => topic.get(),
    recover: (_line, topic) => topic.get(),
    blockForm: editForm,
  });
}

export function replace(call: CommandCall): Promise<Stage> {
  return perLine(call, { rebuildsLines: true, conclude: (value) => value, blockForm: valueForm });
}

export function filter(call: CommandCall): Promise<Stage> {
  const { inverse } = call.modes;
  return perLine(call, {
    conclude: (value, topic) => isTrue(value) !== inverse ? topic.get() : undefined,
    recover: (_line, topic) => topic.get(),
    blockForm: (code) => filterForm(code, inverse),
  });
}

export function mark(call: CommandCall): Promise<Stage> {
  return perLine(call, {
    setsMarkers: true,
    conclude(value, topic, cursor): Value {
      cursor.setMarker(0, value);
      return topic.get() ?? "";
    },
  });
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
