/** `keydiff` and `Keydiff`, which fill `%KEYDIFF` for the report at the end. */

import { PerlArray } from "../../perl/runtime/array.ts";
import { Box } from "../../perl/runtime/box.ts";
import { SCALAR_BUILTINS } from "../../perl/runtime/builtins/builtins.ts";
import { toInteger, toText } from "../../perl/runtime/convert.ts";
import { capture } from "../../perl/runtime/match_variables.ts";
import type { SubOptions } from "../../perl/runtime/native_module.ts";
import { toArray } from "../../perl/runtime/references.ts";
import type { Value } from "../../perl/runtime/value.ts";
import type { Session } from "../session.ts";

export function install(session: Session): void {
  session.define("keydiff", takingKeyFrom("$main::1"), (args) => {
    return store(session, args[0] ?? capture(session.runtime, 1), args);
  });
  session.define("Keydiff", takingKeyFrom("@main::F"), (args) => {
    return store(session, session.glob("F").array.get(toInteger(args[0])), args);
  });
}

function takingKeyFrom(variable: string): SubOptions {
  return {
    prototype: ";$$",
    effects: ["indirect", "fault"],
    reads: [variable, "$main::_", "$main::/", "$main::I", "%main::K"],
    writes: ["%main::K"],
  };
}

function store(session: Session, key: Value, args: readonly Value[]): Value {
  const { hash } = session.glob("K");
  const name = toText(key);
  const row = toArray(session.runtime, hash.get(name) ?? hash.set(name, new PerlArray()));
  const value = args.length > 1 ? args[1] : chompedTopic(session);
  return row.set(toInteger(session.argumentIndex.get()), value);
}

function chompedTopic(session: Session): Value {
  const copy = new Box(session.topic);
  SCALAR_BUILTINS.chomp.run(session.runtime, [copy]);
  return copy.get();
}
