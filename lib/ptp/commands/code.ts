/** The commands that run Perl code. */

import { isTrue } from "../../perl/runtime/convert.ts";
import type { Value } from "../../perl/runtime/value.ts";
import { TextReader } from "../../text/text_reader.ts";
import { attempt, Failure, UsageError } from "../errors.ts";
import { namesCr } from "../options/parse.ts";
import type { Code } from "../perl/code.ts";
import { lineStage, type LineTask } from "../perl/line_stage.ts";
import type { CommandCall, Stage } from "../stage.ts";

async function perLine(
  { name, args: [source], modes, session }: CommandCall,
  describe: (code: Code) => Omit<LineTask, "name" | "codes">,
  discardsValue = false,
): Promise<Stage> {
  const perl = await session.loadPerl();
  const code = await perl.compile(name, source, { standIns: modes.standIns, discardsValue });
  return lineStage(perl, { name, codes: [code], goesOn: !modes.fatalErrors, ...describe(code) });
}

export function edit(call: CommandCall): Promise<Stage> {
  return perLine(call, (code) => ({
    step(_line, topic): Value {
      code.value();
      return topic.get();
    },
    recover: (_line, topic) => topic.get(),
  }), true);
}

export function replace(call: CommandCall): Promise<Stage> {
  return perLine(call, (code) => ({ rebuildsLines: true, step: () => code.value() }));
}

export function filter(call: CommandCall): Promise<Stage> {
  const { inverse } = call.modes;
  return perLine(call, (code) => ({
    step: (_line, topic) => isTrue(code.value()) !== inverse ? topic.get() : undefined,
    recover: (_line, topic) => topic.get(),
  }));
}

export function mark(call: CommandCall): Promise<Stage> {
  return perLine(call, (code) => ({
    setsMarkers: true,
    step(_line, topic, cursor): Value {
      cursor.setMarker(0, code.value());
      return topic.get() ?? "";
    },
  }));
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
  const source = attempt(`${name}: cannot read ${path}`, () => readText(path, call), UsageError);
  session.sideInputs.push(path);
  if (namesCr(source.replaceAll("\r\n", "\n"))) await session.showLineEnds();
  const perl = await session.loadPerl();
  const code = await perl.compile(name, source, { file: path, discardsValue: true });
  // App::PTP goes on after a file that dies, though its manual says otherwise. Here that takes asking.
  const goesOn = modes.fatalErrors === false;
  return once(code, goesOn ? (failure) => session.report(failure.message) : rethrow);
}

function readText(path: string, { session }: CommandCall): string {
  const stream = session.host.files.open(path, { read: true });
  try {
    const reader = new TextReader(stream);
    let text = "";
    for (let block = reader.read(); block !== undefined; block = reader.read()) text += block.text;
    return text;
  } finally {
    stream.close();
  }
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
