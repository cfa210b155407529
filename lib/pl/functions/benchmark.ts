/** `benchmark` and `Benchmark`, on the Benchmark module's `timethis`. */

import { Box } from "../../perl/runtime/box.ts";
import { toText } from "../../perl/runtime/convert.ts";
import { subIn, toSub } from "../../perl/runtime/references.ts";
import { PerlSub } from "../../perl/runtime/sub.ts";
import { type Value, VOID } from "../../perl/runtime/value.ts";
import type { Session } from "../session.ts";
import { prettify } from "./prettify.ts";

const SECONDS = 10;
const CALLS_PER_RUN = { benchmark: 1, Benchmark: 100 };

export function install(session: Session): void {
  for (const [name, calls] of Object.entries(CALLS_PER_RUN)) {
    session.define(name, { prototype: "&@", effects: ["unknown"] }, ([block, title, ...args]) => {
      const code = toSub(session.runtime, block);
      const label = toText(title ?? name);
      if (args.length === 0) time(session, label, code, calls, []);
      for (const argument of args) {
        const heading = `${label} ${prettify(session, argument)}`;
        session.withTopic(new Box(argument), () => time(session, heading, code, calls, [argument]));
      }
      return [];
    });
  }
}

function time(session: Session, label: string, code: PerlSub, calls: number, args: Value[]): void {
  const { runtime } = session;
  const run = new PerlSub("main::__ANON__", () => {
    for (let call = 0; call < calls; call++) code.call([...args], VOID);
    return undefined;
  });
  runtime.loader.require("Benchmark.pm");
  subIn(runtime, runtime.symbols.glob("Benchmark::timethis")).call([-SECONDS, run, label], VOID);
}
