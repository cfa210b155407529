/**
 * The runtime: what generated code calls. `value.ts` has the scalars, `array.ts` and `hash.ts` the
 * containers, `builtins`, `io` and `system` the functions. This file holds one interpreter's state.
 */

import type { Host } from "../../host.ts";
import type { Match, Pattern } from "../../regex/pattern.ts";
import type { Site } from "../syntax/ast.ts";
import { DEFAULT_PRAGMAS, type Pragmas, warningSetting } from "../syntax/pragmas.ts";
import type { Box } from "./box.ts";
import type { SpecialVariables } from "./builtin.ts";
import { hasWide, looksEncoded, wideText } from "./characters.ts";
import { isTrue, toText } from "./convert.ts";
import { setUpByShape } from "./core/variables.ts";
import { die, PerlError } from "./errors.ts";
import type { Glob } from "./glob.ts";
import { Io } from "./io/io.ts";
import { LocalStack } from "./local.ts";
import { PerlSub } from "./sub.ts";
import { SymbolTable } from "./symbol_table.ts";
import { Referent, type Result, type Value, VOID, type Want } from "./value.ts";

/** One call of a sub, or one `eval`, as `caller` reports it. */
export interface Frame {
  readonly name: string;
  readonly want: Want;
  readonly site: Site;
  readonly match: Match | undefined;
  readonly outer: Frame | undefined;
}

/** The parts of the interpreter above the runtime that running code needs. */
export interface Loader {
  /** `require` of a path such as `List/Util.pm`. */
  require(path: string): Value;
  /** `do FILE`. */
  runFile(path: string, want: Want): Result;
  /** Compiles and runs source in the current package, with no lexicals in sight. Errors propagate. */
  evaluate(source: string, file: string, want: Want): Result;
}

export class Runtime {
  readonly symbols: SymbolTable;
  readonly locals = new LocalStack();
  /** `*_`, `*@` and `*SIG`. */
  readonly topic: Glob;
  readonly evalError: Glob;
  readonly signals: Glob;
  readonly io: Io;

  /** The statement that is running. */
  site: Site = { file: "-", line: 0, packageName: "main", pragmas: DEFAULT_PRAGMAS };
  frame: Frame | undefined = undefined;
  phase: "START" | "CHECK" | "INIT" | "RUN" | "END" | "DESTRUCT" = "START";
  /** The variable that an lvalue sub returned last, and the call that did so. */
  returnedPlace: { readonly box: Box; readonly frame: Frame } | undefined = undefined;
  /** The last successful match in scope, which `$1` and its kin read. */
  match: Match | undefined = undefined;
  /** The pragmas of the scope being compiled, which an `import` may replace. */
  compilingPragmas: Pragmas = DEFAULT_PRAGMAS;
  /** `-W` is true and `-X` is false. */
  forcedWarnings: boolean | undefined = undefined;
  /** Some string has been decoded, so characters from 0x80 to 0xFF may be text. */
  decodesText = false;
  /** Every string is text, as in ptp. */
  alwaysText = false;
  /** Some class may overload `.` or `+=`, so code compiled from now on checks for that. */
  usesOverloading = false;
  /** Set while an `alarm` or a signal is pending. Loops call it now and then; it may run a handler. */
  interrupt: (() => void) | undefined = undefined;
  /** Compiled run-time patterns, by flags and source. */
  readonly patterns = new Map<string, Pattern>();
  /** The objects whose `DESTROY` runs when the program ends. */
  readonly awaitingDestruction = new Set<Referent>();
  /** The `m?…?` operators that have matched since the last `reset`. */
  readonly usedOnceMatches = new Set<object>();
  private readonly runningHooks = new Set<string>();

  constructor(readonly host: Host, readonly loader: Loader, specials: readonly SpecialVariables[]) {
    this.symbols = new SymbolTable((glob) => {
      for (const table of specials) table[glob.fullName]?.(this, glob);
      setUpByShape(this, glob);
    });
    this.topic = this.symbols.glob("main::_");
    this.evalError = this.symbols.glob("main::@");
    this.signals = this.symbols.glob("main::SIG");
    this.io = new Io(this);
  }

  /** Whatever turns bytes into characters calls this first. */
  startDecoding(): void {
    this.decodesText = wideText.possible = true;
  }

  /** Strings carry no UTF-8 flag. This stands in for it, for a string that is not all ASCII. */
  isText(text: string): boolean {
    return this.alwaysText || hasWide(text) || (this.decodesText && !looksEncoded(text));
  }

  /** Whether case changes follow Unicode for a string that is not all ASCII. */
  usesUnicodeRules(text: string): boolean {
    return this.site.pragmas.features.has("unicode_strings") || this.isText(text);
  }

  /** Adds " at FILE line N." to a message that does not end in a newline. */
  locate(message: string, site: Site = this.site): string {
    if (message.endsWith("\n")) return message;
    const place = site.line > 0 ? ` at ${site.file} line ${site.line}` : "";
    return `${message}${place}${this.io.inputNote()}.\n`;
  }

  /** `byDefault` is for the warnings that Perl gives without being asked. */
  warns(category: string, byDefault = false, site: Site = this.site): boolean {
    return this.forcedWarnings ?? warningSetting(site.pragmas, category) ??
      (byDefault || isTrue(this.symbols.glob("main::^W").scalar.get()));
  }

  warnIf(category: string, message: string): void {
    if (!this.warns(category)) return;
    const { warnings } = this.site.pragmas;
    if (warnings.get(`FATAL ${category}`) ?? warnings.get("FATAL all")) die(message);
    this.warn(message);
  }

  warn(message: Value): void {
    const value = message instanceof Referent ? message : this.locate(toText(message));
    if (!this.runHook("__WARN__", value)) this.io.writeError(toText(value));
  }

  /** Gives an error its place and shows it to `$SIG{__DIE__}`, once. Returns what `$@` gets. */
  completeError(error: PerlError): Value {
    if (error.complete) return error.value;
    error.complete = true;
    if (!(error.value instanceof Referent)) error.value = this.locate(toText(error.value));
    try {
      this.runHook("__DIE__", error.value);
    } catch (replacement) {
      if (!(replacement instanceof PerlError)) throw replacement;
      const { value } = replacement;
      error.value = value instanceof Referent ? value : this.locate(toText(value));
    }
    return error.value;
  }

  /** The sub in `$SIG{name}`, given as a reference or by name. */
  signalHandler(name: string): PerlSub | undefined {
    const handler = this.signals.hash.get(name);
    if (handler === undefined || handler instanceof PerlSub) return handler;
    return this.symbols.find(this.symbols.qualify(toText(handler), "main"))?.code;
  }

  private runHook(name: string, value: Value): boolean {
    const handler = this.signalHandler(name);
    if (handler === undefined || this.runningHooks.has(name)) return false;
    this.runningHooks.add(name);
    try {
      handler.call([value], VOID);
    } finally {
      this.runningHooks.delete(name);
    }
    return true;
  }

  enter(name: string, want: Want): Frame {
    return this.frame = { name, want, site: this.site, match: this.match, outer: this.frame };
  }

  /** Not called when an error passes through: the `eval` that catches it leaves its own frame. */
  leave(frame: Frame, result: Result): Result {
    this.site = frame.site;
    this.match = frame.match;
    this.frame = frame.outer;
    return result;
  }
}
