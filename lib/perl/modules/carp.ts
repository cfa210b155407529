/** Carp: errors and warnings that blame the caller. A backtrace does not show arguments. */

import { isTrue, joinValues, toText } from "../runtime/convert.ts";
import { PerlError } from "../runtime/errors.ts";
import { exportSymbols } from "../runtime/exporter.ts";
import type { Frame, Runtime } from "../runtime/runtime.ts";
import { Referent, type Value } from "../runtime/value.ts";
import { type ModuleFunction, moduleOf, plain } from "./function_table.ts";

type Describe = (runtime: Runtime, text: string) => string;

function framesOf(runtime: Runtime): Frame[] {
  const frames: Frame[] = [];
  for (let frame = runtime.frame; frame !== undefined; frame = frame.outer) frames.push(frame);
  return frames;
}

function withBacktrace(runtime: Runtime, text: string): string {
  const calls = framesOf(runtime).map(({ name, site }) =>
    `\t${name === "(eval)" ? "eval {...}" : `${name}()`} called at ${site.file} line ${site.line}\n`
  );
  return text + runtime.locate("") + calls.join("");
}

/** Blames the first caller that is neither the complaining class nor related to it. */
function blamingCaller(runtime: Runtime, text: string): string {
  const { symbols } = runtime;
  let called = runtime.site.packageName;
  if (isTrue(symbols.glob("Carp::Verbose").scalar.get())) return withBacktrace(runtime, text);
  for (const { site } of framesOf(runtime)) {
    const caller = site.packageName;
    if (!symbols.stash(caller).isa(called) && !symbols.stash(called).isa(caller)) {
      return `${text} at ${site.file} line ${site.line}.\n`;
    }
    called = caller;
  }
  return withBacktrace(runtime, text);
}

function message(runtime: Runtime, describe: Describe, parts: Value[]): Value {
  return parts[0] instanceof Referent ? parts[0] : describe(runtime, joinValues("", parts));
}

function dying(describe: Describe): ModuleFunction {
  return plain((runtime, parts) => {
    throw new PerlError(message(runtime, describe, parts), false);
  }, { effects: ["abort"] });
}

function warning(describe: Describe): ModuleFunction {
  return plain((runtime, parts) => {
    runtime.warn(message(runtime, describe, parts));
    return 1;
  }, { effects: ["output"] });
}

export default moduleOf({
  croak: dying(blamingCaller),
  confess: dying(withBacktrace),
  carp: warning(blamingCaller),
  cluck: warning(withBacktrace),
  shortmess: plain((runtime, parts) => message(runtime, blamingCaller, parts)),
  longmess: plain((runtime, parts) => message(runtime, withBacktrace, parts)),
}, {
  version: "1.52",
  exports: ["croak", "confess", "carp"],
  install(target, runtime): void {
    target.sub("import", ([, ...requests]) => {
      const names = requests.map(toText);
      if (names.includes("verbose")) target.glob("Verbose").scalar.set(1);
      exportSymbols(
        runtime,
        "Carp",
        runtime.site.packageName,
        names.filter((name) => name !== "verbose"),
      );
      return [];
    });
  },
});
