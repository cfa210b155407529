/** What pl prints after every `END` block: `$R`, `@R`, `%R`, `%N`, and then the keydiff. */

import { sprintf } from "../../perl/runtime/builtins/sprintf.ts";
import { compareNumbers } from "../../perl/runtime/compare.ts";
import { nativeSub } from "../../perl/runtime/native_module.ts";
import { sortKeys } from "../functions/key_order.ts";
import { prettify } from "../functions/prettify.ts";
import type { Session } from "../session.ts";
import { type Highlighter, keydiffLines } from "./keydiff_report.ts";

export async function install(session: Session): Promise<void> {
  const highlighter = session.mayUseColor ? (await import("./highlight.ts")).highlight : undefined;
  // END blocks run last in, first out.
  session.interpreter.phases.END.push(nativeSub("pl::END", () => report(session, highlighter)));
}

function report(session: Session, highlighter: Highlighter | undefined): undefined {
  const { io } = session.runtime;
  // A program that exits during -i leaves its file selected.
  if (io.selected === session.glob("ARGVOUT")) io.selected = io.stdout;
  const keydiff = keydiffLines(session, session.usesColor ? highlighter : undefined);
  for (const lines of [resultLines(session), numberLines(session), keydiff]) {
    for (const line of lines) io.writeText(`${line}\n`);
  }
}

function* resultLines(session: Session): Generator<string> {
  const { scalar, array, hash } = session.glob("R");
  if (scalar.get() !== undefined) yield prettify(session, scalar.get());
  for (const value of array.values()) yield prettify(session, value);
  for (const key of sortKeys(session, hash.keys())) {
    yield `${key}:  ${prettify(session, hash.get(key))}`;
  }
}

function* numberLines(session: Session): Generator<string> {
  const { hash } = session.glob("N");
  const entries = sortKeys(session, hash.keys()).map((key) => ({ key, count: hash.get(key) ?? 0 }));
  entries.sort((left, right) => compareNumbers(left.count, right.count) ?? 0);
  for (const { key, count } of entries) yield sprintf(session.runtime, "%8d: %s", [count, key]);
}
