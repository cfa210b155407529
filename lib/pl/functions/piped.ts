/** `piped`, a loop over the lines of a command, as they come. */

import { Box } from "../../perl/runtime/box.ts";
import { caughtJump } from "../../perl/runtime/control.ts";
import { toText } from "../../perl/runtime/convert.ts";
import { die } from "../../perl/runtime/errors.ts";
import { Glob } from "../../perl/runtime/glob.ts";
import { open } from "../../perl/runtime/io/open.ts";
import type { SubOptions } from "../../perl/runtime/native_module.ts";
import { toSub } from "../../perl/runtime/references.ts";
import type { Runtime } from "../../perl/runtime/runtime.ts";
import type { PerlSub } from "../../perl/runtime/sub.ts";
import { type Value, VOID } from "../../perl/runtime/value.ts";
import type { Session } from "../session.ts";

const OPTIONS: SubOptions = {
  prototype: "&@",
  effects: ["system", "input", "output", "fault"],
  reads: ["$main::/"],
  writes: ["$main::?", "$main::!", "$main::."],
};

export function install(session: Session): void {
  session.define("piped", OPTIONS, ([block, ...command]) => {
    piped(session, toSub(session.runtime, block), command);
    return [];
  });
}

function piped(session: Session, block: PerlSub, command: Value[]): void {
  const { runtime } = session;
  const { io } = runtime;
  if (command.length === 0) die("piped: no command follows the block");
  const pipe = new Glob("pl", "PIPE");
  if (open(runtime, pipe, "-|", command) === undefined) {
    die(`piped: can't run ${toText(command[0])}: ${io.errorText}`);
  }
  const outerInput = io.lastRead;
  try {
    for (let line; (line = io.readLine(pipe)) !== undefined;) {
      if (!session.withTopic(new Box(line), () => runRound(runtime, block))) break;
    }
  } finally {
    io.close(io.handleOf(pipe));
    io.lastRead = outerInput;
  }
}

/** False after `last`. */
function runRound(runtime: Runtime, block: PerlSub): boolean {
  const { frame, match, site } = runtime;
  for (;;) {
    try {
      block.call([], VOID);
      return true;
    } catch (thrown) {
      const jump = caughtJump(runtime, frame, thrown, []);
      [runtime.match, runtime.site] = [match, site];
      if (jump !== "redo") return jump === "next";
    }
  }
}
