/** `echo` and `form`. Each file in this folder installs a function, or a pair of them. */

import { sprintf } from "../../perl/runtime/builtins/sprintf.ts";
import { toText } from "../../perl/runtime/convert.ts";
import type { SubOptions } from "../../perl/runtime/native_module.ts";
import { LIST, type Result, type Value, type Want } from "../../perl/runtime/value.ts";
import type { Session } from "../session.ts";
import { isPrintable, prettify, SORT_VARIABLES } from "./prettify.ts";

const SHOWS_VALUES: SubOptions = {
  effects: ["output", "indirect", "fault"],
  reads: ["$main::_", ...SORT_VARIABLES],
};

export function install(session: Session): void {
  const formats: SubOptions = { ...SHOWS_VALUES, prototype: "$@" };
  session.define("echo", SHOWS_VALUES, (args, want) => echo(session, args, "\n", want));
  session.define("Echo", SHOWS_VALUES, (args, want) => echo(session, args, "", want));
  session.define("form", formats, (args, want) => session.deliver(form(session, args), "\n", want));
  session.define("Form", formats, (args, want) => session.deliver(form(session, args), "", want));
}

function echo(session: Session, args: Value[], end: string, want: Want): Result {
  if (args.length === 0) args.push(session.topic);
  if (want === LIST) {
    const last = args.length - 1;
    return args.map((value, index) => prettify(session, value) + (index === last ? end : ""));
  }
  let text = prettify(session, args[0]);
  for (let index = 1; index < args.length; index++) text += ` ${prettify(session, args[index])}`;
  return session.deliver(text, end, want);
}

function form(session: Session, [format, ...values]: Value[]): string {
  if (values.length === 0) values.push(session.topic);
  // Numbers stay numbers, so that no digits are lost on the way to `%f`.
  const shown = values.map((value) => isPrintable(value) ? value : prettify(session, value));
  return sprintf(session.runtime, withDollarIndexes(toText(format)), shown);
}

/** `%1:d` is `%1$d`, without a `$` to escape. */
function withDollarIndexes(format: string): string {
  if (!format.includes(":")) return format;
  return format.replace(/%%|%\d+:/g, (found) => found.replace(":", "$"));
}
