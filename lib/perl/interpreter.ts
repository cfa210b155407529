/**
 * Perl 5, compiled to JavaScript. `syntax` turns source into a tree, `analysis` finds its scopes and
 * effects, `codegen` writes the code, and `runtime` and `modules` are what that code calls.
 * Enter here: `runMain` for a whole program, `compile` for a snippet that runs many times.
 */

import type { Host } from "../host.ts";
import { adviseThrough } from "../text/large_pages.ts";
import type { Analyzer } from "./analysis/analyzer.ts";
import { linesAreIndependent } from "./analysis/records/independence.ts";
import { effectsOf } from "./analysis/summary.ts";
import { showCaret } from "./caret.ts";
import type { EvalRequest, LineFeed } from "./codegen/generator.ts";
import type { Program } from "./codegen/unit.ts";
import { Compilation, type Owner } from "./compilation.ts";
import { fatalErrorText, perlErrorText } from "./failure.ts";
import { fetchFor } from "./library.ts";
import { requireFile, runFile } from "./module_loader.ts";
import { Box, MagicBox } from "./runtime/box.ts";
import { evalBlock } from "./runtime/control.ts";
import { toInteger } from "./runtime/convert.ts";
import { installUniversal } from "./runtime/core/universal.ts";
import { CORE_VARIABLES } from "./runtime/core/variables.ts";
import type { Effects } from "./runtime/effects.ts";
import { Exit, PerlError } from "./runtime/errors.ts";
import { IO_VARIABLES } from "./runtime/io/variables.ts";
import { MATCH_VARIABLES } from "./runtime/match_variables.ts";
import { Runtime } from "./runtime/runtime.ts";
import type { PerlSub } from "./runtime/sub.ts";
import { type Result, SCALAR, VOID, type Want } from "./runtime/value.ts";
import { VirtualArray } from "./runtime/virtual.ts";
import type { Block, Site } from "./syntax/ast.ts";
import { CompileError, type ParseOptions } from "./syntax/environment.ts";
import { parsePattern, parseProgram, parseString } from "./syntax/parse.ts";
import { DEFAULT_PRAGMAS, type Pragmas } from "./syntax/pragmas.ts";

export interface InterpreterOptions {
  readonly optimize: boolean;
  /** Every string is decoded text, and so is the source. */
  readonly text?: boolean;
}

export interface CompileOptions {
  /** The name in messages. */
  readonly file: string;
  /** The others are the inside of a double-quoted string, of an `s///` replacement and of a `qr//`. */
  readonly form?: "code" | "string" | "replacement" | "pattern";
  readonly patternFlags?: string;
  /** Scalar by default. */
  readonly want?: Want;
  readonly pragmas?: Pragmas;
  readonly isMainProgram?: boolean;
  readonly rewrite?: (tree: Block) => Block;
  readonly feed?: LineFeed;
}

export interface Snippet {
  /** Runs like the body of a sub. `$_` is `runtime.topic.scalar`. */
  run(): Result;
  /** Includes the named subs that it calls, as they are defined now. */
  readonly effects: Effects;
  readonly readsCaptures: boolean;
  /** It is a loop over `<>` whose input can be split at line ends and shared among threads. */
  readonly linesAreIndependent: boolean;
  readonly tree: Block;
  readonly analyzer: Analyzer;
  /** Starts its `state` variables, flip-flops and shared lexicals afresh. */
  reset(): void;
}

export interface MainProgram {
  readonly file: string;
  readonly checkOnly?: boolean;
  readonly pragmas?: Pragmas;
  /** Runs the compiled program, in place of its own `run`. */
  readonly runner?: (program: Snippet) => void;
  /** The part of the source that an error's caret may show. */
  readonly userCode?: { readonly start: number; readonly end: number };
}

const FAILURE = 255;
const SPECIAL_NAME = /^(?:ENV|INC|ARGV|SIG|_|[^A-Za-z_].*|.*::)$/s;

export class Interpreter implements Owner {
  readonly runtime: Runtime;
  readonly optimize: boolean;
  readonly phases: Owner["phases"] = { UNITCHECK: [], CHECK: [], INIT: [], END: [] };
  private evalCount = 0;

  constructor(host: Host, { optimize, text = false }: InterpreterOptions) {
    this.optimize = optimize;
    adviseThrough(host);
    const runInMain = (source: string, file: string, want: Want): Result =>
      this.runSource(source, { file, packageName: "main", pragmas: DEFAULT_PRAGMAS }, want);
    this.runtime = new Runtime(host, {
      require: (path) => requireFile(this.runtime, path, runInMain),
      runFile: (path, want) => runFile(this.runtime, path, want, runInMain),
      evaluate: (source, file, want) => this.runSource(source, this.inheritedOptions(file), want),
    }, [CORE_VARIABLES, MATCH_VARIABLES, IO_VARIABLES]);
    installUniversal(this.runtime);
    if (text) {
      this.runtime.alwaysText = true;
      this.runtime.startDecoding();
      this.runtime.io.startText();
    }
  }

  /** Fetches the built-ins and modules that these sources may need. Await it before compiling. */
  static prepare(sources: readonly string[]): Promise<void> {
    return fetchFor(sources.join("\n"));
  }

  /** Throws a `CompileError`. Runs `BEGIN` and `use`, and defines the named subs. */
  compile(source: string, options: CompileOptions): Snippet {
    const { file, want = SCALAR, pragmas = DEFAULT_PRAGMAS, isMainProgram } = options;
    const compilation = new Compilation(this, source, undefined, options.feed);
    const place = {
      file,
      packageName: "main",
      pragmas,
      isMainProgram,
      decoded: this.runtime.alwaysText,
    };
    const parsed = parseAs(options, place, compilation);
    const tree = options.rewrite?.(parsed) ?? parsed;
    const instantiate = compilation.finish(tree, { site: firstSite(place), want, hasArgs: false });
    let program = instantiate();
    return {
      tree,
      run: () => program(want),
      get effects(): Effects {
        const effects = effectsOf(compilation.analyzer().summary(tree));
        if (!compilation.hasDefinitions) return effects;
        return { ...effects, actions: new Set([...effects.actions, "definition"]) };
      },
      get readsCaptures(): boolean {
        const summary = compilation.analyzer().summary(tree);
        return summary.readsCaptures || summary.actions.has("unknown");
      },
      get linesAreIndependent(): boolean {
        return !compilation.hasDefinitions && linesAreIndependent(tree, compilation.analyzer());
      },
      get analyzer(): Analyzer {
        return compilation.analyzer();
      },
      reset(): void {
        compilation.cells.reset();
        program = instantiate();
      },
    };
  }

  /** Compiles and runs a whole program, reports any error, and returns the exit status. */
  runMain(source: string, main: MainProgram): number {
    try {
      const program = this.compile(source, { ...main, want: VOID, isMainProgram: true });
      runAll(this.phases.UNITCHECK.splice(0).reverse());
      this.runtime.phase = "CHECK";
      runAll(this.phases.CHECK.splice(0).reverse());
      if (main.checkOnly) {
        this.phases.END.length = 0;
        this.runtime.io.writeError(`${main.file} syntax OK\n`);
      } else {
        this.runtime.phase = "INIT";
        runAll(this.phases.INIT.splice(0));
        this.runtime.phase = "RUN";
        if (main.runner === undefined) program.run();
        else main.runner(program);
      }
    } catch (thrown) {
      if (!(thrown instanceof CompileError)) return this.finish(this.statusAfter(thrown));
      this.phases.END.length = 0;
      this.runtime.io.writeError(thrown.message + caretFor(thrown, source, main));
      return this.finish(FAILURE);
    }
    return this.finish(0);
  }

  /** For something that `Snippet.run` threw: its text, or undefined if it is no Perl error. */
  errorText(thrown: unknown): string | undefined {
    const text = perlErrorText(this.runtime, thrown);
    this.runtime.frame = undefined;
    return text;
  }

  /** Reports what ended the program, and returns the exit status. */
  statusAfter(thrown: unknown): number {
    const { runtime } = this;
    if (thrown instanceof Exit) {
      if (!thrown.runEndBlocks) this.phases.END.length = 0;
      return thrown.status;
    }
    const childStatus = toInteger(runtime.symbols.glob("main::?").scalar.get()) >> 8 & 255;
    const status = thrown instanceof PerlError
      ? runtime.io.errno || childStatus || FAILURE
      : FAILURE;
    const text = this.errorText(thrown) ?? fatalErrorText(runtime, thrown);
    if (text === undefined) {
      runtime.io.shutdown(false);
      throw thrown;
    }
    runtime.io.writeError(text);
    return status;
  }

  /** Runs the `END` blocks and destructors, closes the handles, and returns the exit status. */
  finish(status: number): number {
    const { runtime } = this;
    const exitStatus = runtime.symbols.glob("main::?").scalar;
    const attempt = (action: () => void): void => {
      try {
        action();
      } catch (thrown) {
        exitStatus.set(this.statusAfter(thrown));
      }
    };
    exitStatus.set(status);
    runtime.frame = undefined;
    runtime.phase = "END";
    while (this.phases.END.length > 0) attempt(() => this.phases.END.pop()?.call([], VOID));
    runtime.phase = "DESTRUCT";
    for (const object of runtime.awaitingDestruction) {
      attempt(() => object.blessedInto?.findMethod("DESTROY")?.call([object], VOID));
    }
    runtime.awaitingDestruction.clear();
    const final = toInteger(exitStatus.get()) & 255;
    return runtime.io.shutdown(final === 0) ? final : final || 1;
  }

  /** Empties the package variables in `main` that are neither special nor imported. */
  resetVariables(): void {
    for (const [name, glob] of this.runtime.symbols.stash("main").globs) {
      if (SPECIAL_NAME.test(name)) continue;
      const { imported, array, hash } = glob;
      if (!imported.includes("$") && !(glob.scalar instanceof MagicBox)) glob.scalar = new Box();
      if (!imported.includes("@") && !(array instanceof VirtualArray) && array.length > 0) {
        array.assign([]);
      }
      if (!imported.includes("%") && hash.isPlain) hash.clear();
    }
  }

  evaluateRequest({ source, scope, variables, args, want }: EvalRequest): Result {
    const options = { ...this.inheritedOptions(`(eval ${++this.evalCount})`), scope };
    return evalBlock(this.runtime, want, () => {
      const compilation = new Compilation(this, source, variables);
      return this.compileOrDie(compilation, options, want, args !== undefined)(want, args);
    });
  }

  private inheritedOptions(file: string): ParseOptions {
    const { site: { packageName, pragmas }, alwaysText } = this.runtime;
    return { file, packageName, pragmas, decoded: alwaysText || pragmas.utf8 };
  }

  private runSource(source: string, options: ParseOptions, want: Want): Result {
    return this.compileOrDie(new Compilation(this, source), options, want, false)(want);
  }

  /** For code that is compiled at run time, where a compile error is an ordinary `die`. */
  private compileOrDie(
    compilation: Compilation,
    options: ParseOptions,
    want: Want,
    hasArgs: boolean,
  ): Program {
    try {
      const tree = parseProgram(compilation.source, options, compilation);
      const program = compilation.finish(tree, { site: firstSite(options), want, hasArgs })();
      runAll(this.phases.UNITCHECK.splice(0).reverse());
      return program;
    } catch (thrown) {
      throw thrown instanceof CompileError ? new PerlError(thrown.message, false) : thrown;
    }
  }
}

function runAll(blocks: readonly PerlSub[]): void {
  for (const block of blocks) block.call([], VOID);
}

function firstSite({ file, packageName, pragmas }: ParseOptions): Site {
  return { file, line: 1, packageName, pragmas };
}

function parseAs(
  { form = "code", patternFlags = "" }: CompileOptions,
  place: ParseOptions,
  compilation: Compilation,
): Block {
  const { source } = compilation;
  if (form === "code") return parseProgram(source, place, compilation);
  if (form === "pattern") return parsePattern(source, patternFlags, place, compilation);
  return parseString(source, place, compilation, form === "replacement");
}

function caretFor(error: CompileError, source: string, { userCode }: MainProgram): string {
  const { start, end } = userCode ?? { start: 0, end: source.length };
  if (error.source !== source || error.offset < start) return "";
  return showCaret(source.slice(start, end), error.offset - start);
}
