/** What the generated loops call between files and between groups of arguments. */

import { PerlArray } from "../../perl/runtime/array.ts";
import { toInteger } from "../../perl/runtime/convert.ts";
import { checkListLength } from "../../perl/runtime/limits.ts";
import type { CommandLine } from "../options.ts";
import type { Session } from "../session.ts";

export function installLoopSupport(session: Session, { loop, settings }: CommandLine): void {
  if (loop === "records") supportRecordLoop(session, settings.resetsPerFile);
  if (loop === "arguments") supportArgumentLoop(session);
}

function supportRecordLoop(session: Session, resetsPerFile: boolean): void {
  const { io } = session.runtime;
  io.argv.afterArgument = () => {
    const index = session.argumentIndex;
    index.set(toInteger(index.get()) + 1);
    if (resetsPerFile) io.handleOf(io.argv.glob).lineNumber = 0;
  };

  let isFirst = true;
  // Leaves the current file, keeping `$.`, and opens the next one that has a record.
  const nextFile = (): boolean => {
    const input = io.handleOf(io.argv.glob);
    if (!isFirst) {
      if (!input.walksArguments) return false;
      io.close(input);
    }
    isFirst = false;
    return !io.argv.atEndOfAll();
  };
  const changed = ["$main::ARGV", "@main::ARGV", "$main::I", "$main::."];
  session.internals.sub("next_file", nextFile, {
    effects: ["input", "output", "system", "state"],
    reads: changed,
    writes: changed,
  });
}

function supportArgumentLoop(session: Session): void {
  let taken = 0;
  // The group's items are the arguments themselves, so `@ARGV` grows to fill the last one.
  session.internals.sub("next_arguments", ([size]) => {
    const { array } = session.runtime.io.argv.glob;
    if (taken >= array.length) return undefined;
    const length = toInteger(size);
    checkListLength(length);
    return new PerlArray(Array.from({ length }, () => array.box(taken++)));
  }, { effects: ["state", "indirect"], reads: ["@main::ARGV"], writes: ["@main::ARGV"] });
}
