/**
 * The pl shell: reads Perl from standard input and runs it, one entry at a time. On a terminal,
 * `line_editor.ts` reads the lines, with the keys that `edited_line.ts` knows.
 */

import { fatalErrorText } from "../../perl/failure.ts";
import { toText } from "../../perl/runtime/convert.ts";
import { toSub } from "../../perl/runtime/references.ts";
import type { PerlSub } from "../../perl/runtime/sub.ts";
import { VOID } from "../../perl/runtime/value.ts";
import { encodeUtf8 } from "../../text/bytes.ts";
import { TrialParser } from "../program/trial_parse.ts";
import type { Session } from "../session.ts";

/** What reading a line gives when the user drops the entry. */
export const CANCELLED = Symbol("cancelled");
/** Returns the line as bytes and without its end, or undefined at the end of the input. */
export type ReadLine = (prompt: string) => string | undefined | typeof CANCELLED;

const PROMPT = "pl> ";
const CONTINUATION_PROMPT = "... ";

export async function install(session: Session): Promise<void> {
  const { stdin, stderr, terminal, environment } = session.runtime.host;
  let readLine: ReadLine = (prompt) => readPlainLine(session, prompt);
  if (terminal && stdin.isTerminal() && stderr.isTerminal() && environment.get("TERM") !== "dumb") {
    const { LineEditor } = await import("./line_editor.ts");
    const editor = new LineEditor(stdin, stderr, terminal);
    readLine = (prompt) => {
      const outcome = editor.read(prompt);
      if (outcome.kind === "cancel") return CANCELLED;
      return outcome.kind === "line" ? encodeUtf8(outcome.text) : undefined;
    };
  }
  session.internals.sub("shell", ([evaluator]) => {
    const evaluate = toSub(session.runtime, evaluator);
    for (let entry; (entry = readEntry(session, readLine)) !== undefined;) {
      runEntry(session, evaluate, entry);
    }
    return session.runtime.io.writeTo(session.runtime.io.stdout, "\n", "print");
  }, { effects: ["unknown"] });
}

/** Leaves `$.` and `$/` to the user's code. */
function readPlainLine({ runtime: { io } }: Session, prompt: string): string | undefined {
  io.writeError(prompt);
  return io.stdin.io?.reader?.until("\n")?.replace(/\r?\n$/, "");
}

/** An entry goes on after a line that ends in `\`, and from one that ends in `{` until it closes. */
function readEntry(session: Session, readLine: ReadLine): string | undefined {
  let [entry, isBlock] = ["", false];
  for (;;) {
    session.runtime.io.flushAll();
    const line = readLine(entry === "" ? PROMPT : CONTINUATION_PROMPT);
    if (line === undefined) return entry === "" ? undefined : entry;
    if (line === CANCELLED) return "";
    entry += `${line.replace(/\\$/, "")}\n`;
    isBlock ||= /\{\s*$/.test(line);
    if (!line.endsWith("\\") && !(isBlock && isUnfinished(session, entry))) return entry;
  }
}

function isUnfinished({ interpreter, runtime }: Session, entry: string): boolean {
  const pragmas = { ...runtime.site.pragmas, strictVars: false };
  const error = new TrialParser(interpreter, pragmas).errorIn(entry);
  if (error === undefined) return false;
  return error.offset >= entry.trimEnd().length || error.message.includes("before EOF");
}

/** Only `exit` gets through: even an error that `eval` cannot catch is just reported. */
function runEntry({ interpreter, runtime }: Session, evaluate: PerlSub, entry: string): void {
  const { frame, site, io, locals } = runtime;
  const { depth } = locals;
  let complaint: string | undefined;
  try {
    evaluate.call([`#line 1 "shell"\n${entry}`], VOID);
    complaint = toText(runtime.evalError.scalar.get());
  } catch (thrown) {
    complaint = interpreter.errorText(thrown) ?? fatalErrorText(runtime, thrown);
    if (complaint === undefined) throw thrown;
    locals.unwind(depth);
    [runtime.frame, runtime.site] = [frame, site];
  }
  if (complaint === "") return;
  io.flushAll();
  io.writeError(complaint.replace(/(?<!\n)$/, "\n"));
}
