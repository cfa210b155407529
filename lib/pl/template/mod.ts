/**
 * `template` and `Template`. `markup.ts` finds the tags, `generate.ts` writes the Perl for them,
 * and this file compiles that once and runs it with the values in `%TEMPLATE`.
 */

import type { Snippet } from "../../perl/interpreter.ts";
import { ScalarRef } from "../../perl/runtime/box.ts";
import { toText } from "../../perl/runtime/convert.ts";
import { die, PerlError } from "../../perl/runtime/errors.ts";
import { Glob } from "../../perl/runtime/glob.ts";
import { PerlHash } from "../../perl/runtime/hash.ts";
import { isHandle } from "../../perl/runtime/io/handle.ts";
import { openFile } from "../../perl/runtime/io/open.ts";
import { toGlob } from "../../perl/runtime/references.ts";
import type { Runtime } from "../../perl/runtime/runtime.ts";
import { asScalar, SCALAR, type Value, type Want } from "../../perl/runtime/value.ts";
import { CompileError } from "../../perl/syntax/environment.ts";
import { TrialParser } from "../program/trial_parse.ts";
import type { Session } from "../session.ts";
import { generateTemplate } from "./generate.ts";
import { hasMarkup } from "./markup.ts";

/** Where each line of a file is a template, the compiled ones must not pile up. */
const MAX_CACHED = 1000;
const RUNS_CODE = { effects: ["unknown"] } as const;

export function install(session: Session): void {
  const templates = new Templates(session);
  session.define("template", RUNS_CODE, (args, want) => templates.call(args, "\n", want));
  session.define("Template", RUNS_CODE, (args, want) => templates.call(args, "", want));
  session.internals.sub("nested_template", ([source]) => templates.nested(source), RUNS_CODE);
}

class Templates {
  private readonly compiled = new Map<string, Snippet>();
  /** What the running call adds to its template, and to those nested in it. */
  private end = "";

  constructor(private readonly session: Session) {}

  call([source, ...values]: Value[], end: string, want: Want): Value {
    const { session } = this;
    const { runtime } = session;
    const template = textOf(runtime, source ?? session.topic);
    if (session.dumpsTemplates) {
      return void runtime.io.writeTo(
        runtime.io.stdout,
        generateTemplate(template).listing,
        "print",
      );
    }
    const glob = session.glob("T");
    const [outerValues, outerEnd] = [glob.hash, this.end];
    if (values.length > 0) glob.hash = toValues(values);
    this.end = end;
    try {
      return session.deliver(this.fill(template), end, want);
    } finally {
      [glob.hash, this.end] = [outerValues, outerEnd];
    }
  }

  nested(source: Value): string {
    return this.fill(textOf(this.session.runtime, source)) + this.end;
  }

  private fill(template: string): string {
    if (!hasMarkup(template)) return template;
    const { runtime } = this.session;
    const snippet = this.compiled.get(template) ?? this.compile(template);
    const frame = runtime.enter("main::template", SCALAR);
    return toText(asScalar(runtime.leave(frame, snippet.run())));
  }

  private compile(template: string): Snippet {
    const { interpreter, pragmas } = this.session;
    const source = generateTemplate(template);
    try {
      const snippet = interpreter.compile(source.text, { file: "template", pragmas });
      if (this.compiled.size >= MAX_CACHED) this.compiled.clear();
      this.compiled.set(template, snippet);
      return snippet;
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      throw new PerlError(
        source.explain(error, new TrialParser(interpreter, pragmas)).message,
        false,
      );
    }
  }
}

function toValues(values: Value[]): PerlHash {
  if (values.length === 1 && values[0] instanceof PerlHash) return values[0];
  if (values.length % 2 === 0) return PerlHash.fromPairs(values);
  return die("template: the values must be a hash reference, or pairs of key and value");
}

/** A template is given as text, as a handle, or as a reference to the name of a file. */
function textOf(runtime: Runtime, source: Value): string {
  const { io } = runtime;
  if (isHandle(source)) {
    const glob = toGlob(runtime, source);
    const isReadable = glob.io?.reader ?? glob.io?.tiedTo ?? glob === io.argv.glob;
    if (isReadable === false) die(`template: the handle ${glob.name} is not open for reading`);
    return io.readLines(glob).map(toText).join("");
  }
  if (!(source instanceof ScalarRef)) return toText(source);
  const name = toText(source.box.get());
  const file = new Glob("pl", "TEMPLATE");
  if (!openFile(runtime, file, name, { read: true })) {
    die(`template: can't open ${name}: ${io.errorText}`);
  }
  const text = file.io?.reader?.rest() ?? "";
  if (!io.close(io.handleOf(file))) die(`template: can't read ${name}: ${io.errorText}`);
  return text;
}
