/**
 * Code generation: a tree becomes JavaScript source, which V8 compiles.
 * Enter at `unit.ts`. `expression.ts` picks the code for each context, `statements.ts` and
 * `loops.ts` build the control flow, and this file holds the state that they share.
 *
 * No text of the program reaches the source except through `JSON.stringify`. Objects and runtime
 * functions are passed in as constants, so generated code can name nothing else.
 */

import type { Analyzer } from "../analysis/analyzer.ts";
import type { Layout } from "../analysis/layout.ts";
import type { Glob } from "../runtime/glob.ts";
import type { FedCursor } from "../runtime/records/fed_cursor.ts";
import type { Runtime } from "../runtime/runtime.ts";
import type { Result, Want } from "../runtime/value.ts";
import type { Lexical, Print, Scope, Site } from "../syntax/ast.ts";
import { CompileError } from "../syntax/environment.ts";
import type { PerlArray } from "../runtime/array.ts";
import type { Cell, Cells } from "./cells.ts";
import type { RecordScope } from "./records/spans.ts";

/** JavaScript source for an expression or a statement. */
export type Js = string;

/** A string `eval`, with what it can see. */
export interface EvalRequest {
  readonly source: string;
  readonly scope: Scope | undefined;
  readonly variables: ReadonlyMap<Lexical, Cell>;
  /** `@_`, inside a sub. */
  readonly args: PerlArray | undefined;
  readonly want: Want;
}

/** What all the units of one source text share. */
export interface Surroundings {
  readonly runtime: Runtime;
  readonly source: string;
  readonly cells: Cells;
  readonly optimize: boolean;
  readonly feed: LineFeed | undefined;
  evaluate(request: EvalRequest): Result;
}

/** For a program that is one record loop, which its owner runs for each block of lines. */
export interface LineFeed {
  readonly lines: FedCursor;
  /** These hand their one scalar to the cursor, as what the line becomes. */
  readonly results: ReadonlySet<Print>;
}

/** Where the value of the last statement goes. */
export interface Sink {
  /** `1`, `2`, or an expression that gives the context at run time. */
  readonly want: Js;
  /** It is an lvalue sub's, so a variable is also handed over as itself. */
  readonly takesPlace?: boolean;
  deliver(result: Js): Js;
}

/** What `return` leaves: a sub, an `eval`, a sort block or a whole unit. */
export interface ReturnTarget {
  readonly sink: Sink;
  readonly scope: FunctionScope;
  readonly id: number;
  /** Some `return` had to throw, so the body needs a `catch`. */
  isThrownAt: boolean;
}

/** A loop, or a block that `goto` or `when` may leave. */
export interface JumpTarget {
  readonly kind: "loop" | "labels" | "given" | "when";
  readonly labels: readonly string[];
  readonly scope: FunctionScope;
  readonly id: number;
  /** It gives `$_` its value, so `when` goes on to its next round. */
  readonly topicalizes: boolean;
  isThrownAt: boolean;
  hasRedo: boolean;
}

/** One JavaScript function being written. */
export interface FunctionScope {
  readonly temporaries: string[];
}

/** One Perl sub being written, or the unit's own level. */
export interface SubScope {
  /** Declarations that last as long as the closure: `state` variables, flip-flops. */
  readonly statics: Js[];
  /** `@_` is the variable `args` rather than the global array. */
  readonly hasArgs: boolean;
  usesArgs: boolean;
  usesSelf: boolean;
}

export class Generator {
  readonly runtime: Runtime;
  readonly constants = new Map<unknown, string>();
  readonly jumpTargets: JumpTarget[] = [];
  scope: FunctionScope = { temporaries: [] };
  returnTarget: ReturnTarget | undefined = undefined;
  /** The block being written has a `local`, or a match, of its own. */
  block = { hasLocal: false, hasMatch: false };
  /** Set within a record loop. */
  records: RecordScope | undefined = undefined;
  /** The array that holds `$&`, `$1`…, where they do not come from `rt.match`. */
  groups: Js | undefined = undefined;
  private readonly shared = new Map<object, Js>();
  private readonly names = new Map<Lexical, string>();
  private counter = 0;

  constructor(
    readonly surroundings: Surroundings,
    readonly analyzer: Analyzer,
    readonly layout: Layout,
    public site: Site,
    public sub: SubScope,
    /** Whether anything in the unit names `$1` or its kin. */
    readonly readsCaptures: boolean,
    /** Whether anything in the unit names `$^W`. */
    readonly switchesWarnings: boolean,
  ) {
    this.runtime = surroundings.runtime;
  }

  nextId(): number {
    return ++this.counter;
  }

  /** The name under which generated code sees `value`. */
  constant(value: unknown, hint = "k"): Js {
    let name = this.constants.get(value);
    if (name === undefined) {
      name = `${identifier(typeof value === "function" ? value.name : hint)}_${this.nextId()}`;
      this.constants.set(value, name);
    }
    return name;
  }

  call(helper: (...args: never[]) => unknown, ...args: Js[]): Js {
    return `${this.constant(helper)}(${args.join(", ")})`;
  }

  construct(type: new (...args: never[]) => unknown, ...args: Js[]): Js {
    return `new ${this.constant(type)}(${args.join(", ")})`;
  }

  globObject(fullName: string): Glob {
    return this.runtime.symbols.glob(fullName);
  }

  glob(fullName: string): Js {
    const glob = this.globObject(fullName);
    return this.constant(glob, `glob_${glob.name}`);
  }

  nameOf(variable: Lexical): Js {
    let name = this.names.get(variable);
    if (name === undefined) {
      this.names.set(variable, name = `my_${identifier(variable.name)}_${this.nextId()}`);
    }
    return name;
  }

  isBoxed(variable: Lexical): boolean {
    const { cells, optimize } = this.surroundings;
    return !optimize || cells.has(variable) || this.layout.needsBox(variable);
  }

  /** The same code for `key` however often it is asked for. */
  once(key: object, write: () => Js): Js {
    const code = this.shared.get(key) ?? write();
    this.shared.set(key, code);
    return code;
  }

  temporary(): Js {
    const name = `t${this.nextId()}`;
    this.scope.temporaries.push(name);
    return name;
  }

  /** A variable that keeps its value between calls of the enclosing sub. */
  persistent(initial: Js): Js {
    const name = `s${this.nextId()}`;
    this.sub.statics.push(`let ${name} = ${initial};`);
    return name;
  }

  /** An arrow function whose statements `body` writes. */
  arrow(parameters: Js, body: () => Js): Js {
    const outer = this.scope;
    const { temporaries } = this.scope = { temporaries: [] as string[] };
    const statements = body();
    this.scope = outer;
    const declarations = temporaries.length > 0 ? `let ${temporaries.join(", ")};\n` : "";
    return `((${parameters}) => {\n${declarations}${statements}\n})`;
  }

  /** Code that cannot be seen from here may leave any enclosing loop. */
  noteHiddenCode(): void {
    for (const target of this.jumpTargets) target.isThrownAt = true;
  }

  fail(message: string, at: number): never {
    const located = message.endsWith("\n")
      ? message
      : `${message} at ${this.site.file} line ${this.site.line}.\n`;
    throw new CompileError(located, this.surroundings.source, at);
  }
}

function identifier(text: string): string {
  return text.replace(/[^A-Za-z0-9_]/g, "") || "k";
}

export function quote(text: string | readonly string[] | undefined): Js {
  return JSON.stringify(text) ?? "undefined";
}

/** Evaluates each step in turn and gives the last. */
export function sequence(...steps: Js[]): Js {
  return steps.length === 1 ? steps[0] : `(${steps.join(", ")})`;
}
