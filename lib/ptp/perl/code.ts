import type { LineFeed } from "../../perl/codegen/generator.ts";
import type { Snippet } from "../../perl/interpreter.ts";
import { Box } from "../../perl/runtime/box.ts";
import { isTrue, toText } from "../../perl/runtime/convert.ts";
import type { Effects } from "../../perl/runtime/effects.ts";
import type { Glob } from "../../perl/runtime/glob.ts";
import type { PerlSub } from "../../perl/runtime/sub.ts";
import type { Result, Value } from "../../perl/runtime/value.ts";
import type { Block, Expression } from "../../perl/syntax/ast.ts";
import { Failure } from "../errors.ts";
import type { Footprint } from "../footprint.ts";
import type { StageContext } from "../stage.ts";
import { type CodeUse, footprintOf } from "./code_footprint.ts";
import type { PerlEnvironment } from "./environment.ts";

export type Definitions = ReadonlyMap<Glob, PerlSub>;

/** The compiled argument of one option. Outside `lineStage`, an error in it ends the run. */
export class Code {
  /** `name` is the option, for messages. */
  constructor(
    readonly environment: PerlEnvironment,
    readonly name: string,
    readonly snippet: Snippet,
    private readonly definitions: Definitions,
    /** Compiles the same source again. It must have no definitions, which would be made twice. */
    readonly recompile: (rewrite: (tree: Block) => Block, feed?: LineFeed) => Code,
  ) {}

  /** Code for the value of one expression in this code, which must use none of its lexicals. */
  compilePart(expression: Expression): Code {
    return this.recompile((tree) => ({
      ...tree,
      statements: [{ ...tree.statements[0], kind: "expression", expression }],
    }));
  }

  get effects(): Effects {
    const own = this.snippet.effects;
    const effects = this.environment.columnHash?.asViewOfLine(own) ?? own;
    if (!this.environment.redefinesSubs) return effects;
    return { ...effects, actions: new Set([...effects.actions, "unknown"]) };
  }

  /**
   * Its tree is all there is to it: it ran nothing as it was compiled, has the usual pragmas, and
   * does not reach `$_` by way of `%c`.
   */
  get isOptimizable(): boolean {
    const { environment, snippet: { tree: { statements } } } = this;
    return environment.session.optimize && !this.effects.actions.has("definition") &&
      !environment.columnHash?.isUsedBy(this.snippet.effects) &&
      statements.every(({ site }) => site.pragmas === environment.pragmas);
  }

  /** All stages are compiled at the start, but a sub has its meaning from when its stage runs. */
  restoreDefinitions(): void {
    const { redefinesSubs, runtime } = this.environment;
    if (redefinesSubs) this.definitions.forEach((sub, glob) => runtime.symbols.install(glob, sub));
  }

  footprint(use: CodeUse): Footprint {
    return footprintOf(this.effects, use);
  }

  /** Runs it with whatever variables are in place. Errors pass through as Perl threw them. */
  value(): Value {
    return this.snippet.run() as Value;
  }

  /** `topic` goes into `$_` if that has no value. */
  runOnce(context: StageContext, topic?: string): Result {
    const glob = this.environment.runtime.topic;
    const outer = glob.scalar;
    if (topic !== undefined && outer.get() === undefined) glob.scalar = new Box(topic);
    try {
      return this.outsideLines(context, () => this.snippet.run());
    } finally {
      glob.scalar = outer;
    }
  }

  textOnce(context: StageContext): string {
    return this.outsideLines(context, () => toText(this.value()));
  }

  /** Whether it is true of a path, which it finds in `$_`. */
  holdsFor(path: string): boolean {
    this.environment.runtime.topic.scalar = new Box(path);
    return this.fatally(path, () => isTrue(this.value()));
  }

  /** Runs `action` with the two boxes as `$a` and `$b`. */
  withPair<Outcome>(context: StageContext, pair: readonly Box[], action: () => Outcome): Outcome {
    const { symbols } = this.environment.runtime;
    const [a, b] = [symbols.glob("main::a"), symbols.glob("main::b")];
    const outer = [a.scalar, b.scalar];
    [a.scalar, b.scalar] = pair;
    try {
      return this.outsideLines(context, action);
    } finally {
      [a.scalar, b.scalar] = outer;
    }
  }

  private outsideLines<Outcome>(context: StageContext, action: () => Outcome): Outcome {
    this.environment.enter(context);
    this.restoreDefinitions();
    return this.fatally(context.input.label, action);
  }

  private fatally<Outcome>(place: string, action: () => Outcome): Outcome {
    const { environment } = this;
    environment.session.outputs.flush();
    try {
      return action();
    } catch (thrown) {
      throw new Failure(environment.describeError(thrown, place, this.name));
    } finally {
      environment.flush();
    }
  }
}
