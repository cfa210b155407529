/**
 * The bridge to the Perl compiler: one interpreter for all the stages of a run, with ptp's variables
 * and functions in it. `code.ts` is one compiled argument, and `line_stage.ts` runs it for each line.
 */

import { withoutSystem } from "../../confined_host.ts";
import { HostError } from "../../host.ts";
import { fatalErrorText } from "../../perl/failure.ts";
import { showCaret } from "../../perl/caret.ts";
import { type CompileOptions, Interpreter, type Snippet } from "../../perl/interpreter.ts";
import { Box, MagicBox } from "../../perl/runtime/box.ts";
import { Exit } from "../../perl/runtime/errors.ts";
import { Glob } from "../../perl/runtime/glob.ts";
import type { Handle } from "../../perl/runtime/io/handle.ts";
import type { Runtime } from "../../perl/runtime/runtime.ts";
import { LIST, SCALAR, type Value, VOID } from "../../perl/runtime/value.ts";
import { CompileError } from "../../perl/syntax/environment.ts";
import { featureBundle } from "../../perl/syntax/features.ts";
import { DEFAULT_PRAGMAS, type Pragmas } from "../../perl/syntax/pragmas.ts";
import type { Batch } from "../batch.ts";
import { EarlyExit, Failure, UsageError } from "../errors.ts";
import type { Footprint } from "../footprint.ts";
import type { Session } from "../session.ts";
import type { Input, StageContext } from "../stage.ts";
import { Code, type Definitions } from "./code.ts";
import type { ColumnHash } from "./column_hash.ts";
import { Cursor, MarkerArray } from "./cursor.ts";
import { installFunctions } from "./functions.ts";
import { Preloader } from "./preloads.ts";

export interface CodeOptions extends Pick<CompileOptions, "form" | "patternFlags" | "rewrite"> {
  /** The name in Perl's messages, if not the option's. */
  readonly file?: string;
  readonly standIns?: Readonly<Record<string, string>>;
  readonly discardsValue?: boolean;
  readonly inList?: boolean;
}

const PRAGMAS: Pragmas = {
  ...DEFAULT_PRAGMAS,
  features: new Set([...DEFAULT_PRAGMAS.features, ...featureBundle("5.36")]),
};

const LINES_HANDLE = "INPUT";
const INPUT_NOTE = new RegExp(`, <${LINES_HANDLE}> (?:line|chunk) \\d+(?=\\.$)`);

export class PerlEnvironment {
  readonly runtime: Runtime;
  readonly pragmas = PRAGMAS;
  readonly cursor = new Cursor();
  /** Of each stage that runs code for every line. */
  readonly lineFootprints: (() => Footprint)[] = [];
  /** Two stages define the same sub, so what a call does depends on how far the run has got. */
  redefinesSubs = false;
  /** `%c`, under `--header`. */
  columnHash: ColumnHash | undefined = undefined;
  private readonly interpreter: Interpreter;
  private readonly preloader = new Preloader();
  private readonly snippets: Snippet[] = [];
  /** The first value of each variable of the preloaded modules. */
  private readonly moduleSettings = new Map<Box, Value>();
  /** `$.` belongs to the handle read last, so the lines need one. */
  readonly linesGlob = new Glob("main", LINES_HANDLE);
  private readonly linesHandle: Handle;
  private lastAbsolute = { path: "-", absolute: "-" };
  private isUsed = false;

  private constructor(readonly session: Session) {
    const host = session.settings.safe >= 2 ? withoutSystem(session.host) : session.host;
    this.interpreter = new Interpreter(host, { optimize: session.optimize, text: true });
    const runtime = this.runtime = this.interpreter.runtime;
    this.linesHandle = runtime.io.handleOf(this.linesGlob);
    runtime.io.selected = runtime.io.stderr;
    installFunctions(runtime);
    this.installVariables();
  }

  static async start(session: Session): Promise<PerlEnvironment> {
    await Interpreter.prepare(["sprintf"]);
    const environment = new PerlEnvironment(session);
    if (session.settings.header) {
      const { ColumnHash } = await import("./column_hash.ts");
      const glob = environment.runtime.symbols.glob("main::c");
      glob.hash = environment.columnHash = new ColumnHash(environment.cursor);
      glob.imported += "%";
    }
    return environment;
  }

  /** `name` is the option, for messages. Throws a `UsageError` with a caret. */
  async compile(name: string, source: string, options: CodeOptions = {}): Promise<Code> {
    for (const [character, standIn] of Object.entries(options.standIns ?? {})) {
      source = source.replaceAll(standIn, () => character);
    }
    const { form, patternFlags, rewrite, file = name } = options;
    const want = options.discardsValue ? VOID : options.inList ? LIST : SCALAR;
    try {
      await this.preload(source);
      const how: CompileOptions = { file, form, patternFlags, rewrite, want, pragmas: PRAGMAS };
      const subsBefore = this.namedSubs();
      const snippet = this.interpreter.compile(source, how);
      if (this.session.settings.safe >= 2 && snippet.effects.actions.has("system")) {
        throw new UsageError(`${name}: --safe 2 refuses code that uses files, processes or %ENV`);
      }
      this.snippets.push(snippet);
      this.session.headers?.noteUse(this.columnHash!.useIn(snippet));
      const recompile: Code["recompile"] = (rewrite, feed) => {
        const variant = this.interpreter.compile(source, {
          ...how,
          want: feed ? VOID : SCALAR,
          rewrite,
          feed,
        });
        return new Code(this, name, variant, new Map(), recompile);
      };
      return new Code(this, name, snippet, this.definedSince(subsBefore), recompile);
    } catch (error) {
      if (error instanceof CompileError) {
        throw new UsageError(`${name}: ${error.message}${showCaret(error.source, error.offset)}`);
      }
      throw new UsageError(
        `${name}: ${fatalErrorText(this.runtime, error) ?? this.errorText(error)}`,
      );
    }
  }

  /** Forgets what code did for the input before, unless the settings say to keep it. */
  startInput(input: Input): void {
    this.cursor.input = input;
    if (!this.isUsed) this.runtime.topic.scalar = new Box();
    else if (!this.session.settings.preservePerlEnv) this.reset();
    this.isUsed = true;
  }

  /** Sets the variables for one stage; with `batch`, for running through those lines. */
  enter(context: StageContext, batch?: Batch): void {
    this.cursor.input = context.input;
    this.cursor.lineCount = context.lineCount;
    this.cursor.columns = context.columns;
    this.cursor.enter(batch);
    this.linesHandle.lineNumber = 0;
  }

  moveTo(index: number, lineNumber: number): void {
    this.cursor.moveTo(index, lineNumber);
    this.cursor.line = this.runtime.topic.scalar;
    this.linesHandle.lineNumber = lineNumber;
    this.runtime.io.lastRead = this.linesGlob;
  }

  /** Sends out what code has printed, so that it keeps its place among ptp's own output. */
  flush(): void {
    this.runtime.io.flushAll();
  }

  /** Some code defined a sub or ran as it was compiled, which a worker must not repeat. */
  get hasDefinitions(): boolean {
    return this.snippets.some(({ effects }) => effects.actions.has("definition"));
  }

  variablesSetByLines(): Set<string> {
    return new Set(this.lineFootprints.flatMap((footprint) => footprint().writes ?? []));
  }

  /** The message for a Perl error. Whatever Perl's `eval` could not catch is thrown on. */
  describeError(thrown: unknown, place: string, name: string): string {
    const fatal = fatalErrorText(this.runtime, thrown);
    const text = (fatal ?? this.errorText(thrown)).trimEnd().replace(INPUT_NOTE, "");
    const message = `${place}: ${text.includes(` at ${name} line `) ? "" : `${name}: `}${text}`;
    if (fatal !== undefined) throw new Failure(message);
    return message;
  }

  /** Runs END blocks, and returns the exit status. */
  finish(status: number): number {
    return this.interpreter.finish(status);
  }

  private namedSubs(): Definitions {
    const globs = [...this.runtime.symbols.stashes.values()].flatMap((
      { globs },
    ) => [...globs.values()]);
    return new Map(globs.flatMap((glob) => glob.code?.isDefined ? [[glob, glob.code]] : []));
  }

  private definedSince(before: Definitions): Definitions {
    const defined = [...this.namedSubs()].filter(([glob, sub]) => before.get(glob) !== sub);
    this.redefinesSubs ||= defined.some(([glob]) => before.get(glob)?.isNative === false);
    return new Map(defined);
  }

  private errorText(thrown: unknown): string {
    if (thrown instanceof Exit) throw new EarlyExit(thrown.status);
    const text = this.interpreter.errorText(thrown);
    if (text === undefined) throw thrown;
    return text;
  }

  private async preload(source: string): Promise<void> {
    const { symbols } = this.runtime;
    const isTaken = (name: string): boolean => symbols.find(`main::${name}`)?.code !== undefined;
    const prelude = this.preloader.preludeFor(source, isTaken);
    await Interpreter.prepare([prelude, source]);
    if (prelude === "") return;
    this.interpreter.compile(prelude, { file: "ptp", want: VOID }).run();
    for (const module of this.preloader.loadedModules) {
      for (const { scalar } of symbols.stash(module).globs.values()) {
        if (!this.moduleSettings.has(scalar)) this.moduleSettings.set(scalar, scalar.get());
      }
    }
  }

  private reset(): void {
    this.interpreter.resetVariables();
    this.runtime.topic.scalar = new Box();
    for (const snippet of this.snippets) snippet.reset();
    for (const [box, value] of this.moduleSettings) if (box.get() !== value) box.set(value);
  }

  private installVariables(): void {
    const { cursor, runtime: { symbols } } = this;
    const define = (name: string, read: () => Value, write = (_: Value): void => {}): Glob => {
      const glob = symbols.glob(`main::${name}`);
      glob.scalar = new MagicBox(read, write);
      glob.imported += "$";
      return glob;
    };
    define("f", () => cursor.input?.path);
    define("F", () => cursor.input && this.absolutePath(cursor.input.path));
    define("I", () => cursor.input?.number);
    define("N", () => cursor.lineCount);
    define("n", () => cursor.number || undefined);
    const markers = define("m", () => cursor.marker(0), (value) => cursor.setMarker(0, value));
    markers.array = new MarkerArray(cursor);
    markers.imported += "@";
  }

  private absolutePath(path: string): string {
    if (path === "-") return path;
    try {
      if (path !== this.lastAbsolute.path) {
        this.lastAbsolute = { path, absolute: this.session.host.files.realPath(path) };
      }
      return this.lastAbsolute.absolute;
    } catch (error) {
      // A pipe such as /dev/fd/63 has no real path.
      if (error instanceof HostError) return path;
      throw error;
    }
  }
}
