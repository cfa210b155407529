/** Gives an interpreter the state that the switches ask for. */

import type { Environment } from "../host.ts";
import { noteWide } from "../perl/runtime/characters.ts";
import type { Runtime } from "../perl/runtime/runtime.ts";
import type { Value } from "../perl/runtime/value.ts";
import { featureBundle } from "../perl/syntax/features.ts";
import { DEFAULT_PRAGMAS, type Pragmas } from "../perl/syntax/pragmas.ts";
import { encodeUtf8 } from "../text/bytes.ts";
import type { Settings } from "./settings.ts";
import { flagsInForce, UNICODE_FLAGS } from "./unicode_flags.ts";

/** The pragmas that the program starts under. */
export function startingPragmas(settings: Settings, environment: Environment): Pragmas {
  const unicode = flagsInForce(settings.unicode ?? 0, environment);
  return {
    ...DEFAULT_PRAGMAS,
    features: settings.allFeatures ? featureBundle("5.36") : DEFAULT_PRAGMAS.features,
    inputLayers: unicode & UNICODE_FLAGS.i ? ":utf8" : "",
    outputLayers: unicode & UNICODE_FLAGS.o ? ":utf8" : "",
  };
}

/** `programName` is `$0`, and `args` are what follows the program on the command line. */
export function setUpRuntime(
  runtime: Runtime,
  settings: Settings,
  programName: string,
  args: readonly string[],
): void {
  const { io, symbols } = runtime;
  const set = (name: string, value: Value): Value =>
    symbols.glob(`main::${name}`).scalar.set(value);
  set("0", programName);
  set("/", settings.inputSeparator && noteWide(settings.inputSeparator));
  set("\\", settings.outputSeparator);
  set("^I", settings.backupPattern && encodeUtf8(settings.backupPattern));
  set("^UNICODE", settings.unicode ?? 0);
  if (settings.warnings === "on" || settings.warnings === "always") set("^W", 1);
  if (settings.warnings === "always") runtime.forcedWarnings = true;
  if (settings.warnings === "never") runtime.forcedWarnings = false;
  symbols.glob("main::INC").array.unshift(settings.libraries.map(encodeUtf8));

  const unicode = flagsInForce(settings.unicode ?? 0, runtime.host.environment);
  if (unicode & UNICODE_FLAGS.I) io.stdin.io?.channel?.pushLayers(":utf8");
  if (unicode & UNICODE_FLAGS.O) io.stdout.io?.channel?.pushLayers(":utf8");
  if (unicode & UNICODE_FLAGS.E) io.stderr.io?.channel?.pushLayers(":utf8");

  const operands = settings.argumentsSetVariables ? takeVariables(args, set) : [...args];
  if (unicode & UNICODE_FLAGS.A) runtime.startDecoding();
  io.argv.glob.array.assign(unicode & UNICODE_FLAGS.A ? operands : operands.map(encodeUtf8));
}

/** `-s`. Returns the arguments that are left. */
function takeVariables(
  args: readonly string[],
  set: (name: string, value: Value) => void,
): string[] {
  const remaining = [...args];
  while (remaining.length > 0 && /^-./s.test(remaining[0])) {
    const [argument] = remaining.splice(0, 1);
    if (argument === "--") break;
    const [, name, value] = /^-(.[^=]*)(?:=(.*))?$/s.exec(encodeUtf8(argument)) ?? [];
    set(name, value ?? 1);
  }
  return remaining;
}
