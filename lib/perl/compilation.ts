import { Analyzer } from "./analysis/analyzer.ts";
import { Layout } from "./analysis/layout.ts";
import { mayRecurse } from "./analysis/recursion.ts";
import { syntaxOf } from "./analysis/signatures.ts";
import { effectsOf } from "./analysis/summary.ts";
import { type Cell, Cells } from "./codegen/cells.ts";
import type { EvalRequest, LineFeed, Surroundings } from "./codegen/generator.ts";
import { compileProgram, compileSub, type Program, type ProgramShape } from "./codegen/unit.ts";
import { builtins, modules } from "./library.ts";
import { toText } from "./runtime/convert.ts";
import { PerlError } from "./runtime/errors.ts";
import { callMethod } from "./runtime/methods.ts";
import type { Runtime } from "./runtime/runtime.ts";
import { PerlSub } from "./runtime/sub.ts";
import { asList, LIST, type Result, type Value, VOID } from "./runtime/value.ts";
import { requireVersion, versionParts } from "./runtime/version.ts";
import type { Block, Expression, Lexical, Sigil, Site, Subroutine } from "./syntax/ast.ts";
import {
  type BuiltinSyntax,
  CompileError,
  type KnownSub,
  type ParseEnvironment,
  type Phase,
  type UseDeclaration,
} from "./syntax/environment.ts";
import { featureBundle } from "./syntax/features.ts";
import type { Pragmas } from "./syntax/pragmas.ts";

/** What a compilation needs from its interpreter. */
export interface Owner {
  readonly runtime: Runtime;
  readonly optimize: boolean;
  readonly phases: Readonly<Record<Exclude<Phase, "BEGIN">, PerlSub[]>>;
  evaluateRequest(request: EvalRequest): Result;
}

/** Their subs can be called without any `use`. */
const IMPLICIT_PACKAGES = /^(builtin|charnames)::/;

/** One source text on its way to code: it answers the parser, and compiles the units in the text. */
export class Compilation implements ParseEnvironment, Surroundings {
  readonly runtime: Runtime;
  readonly optimize: boolean;
  readonly cells: Cells;
  /** It defined a sub or ran code while it was parsed. */
  hasDefinitions = false;
  private mayRecurse = false;
  /** Subs wait for the end of the parse, when more is known of what they call. */
  private readonly unfinished: (() => void)[] = [];

  constructor(
    private readonly owner: Owner,
    readonly source: string,
    inherited?: ReadonlyMap<Lexical, Cell>,
    readonly feed: LineFeed | undefined = undefined,
  ) {
    this.runtime = owner.runtime;
    this.optimize = owner.optimize;
    this.cells = new Cells(inherited);
  }

  evaluate(request: EvalRequest): Result {
    return this.owner.evaluateRequest(request);
  }

  analyzer(): Analyzer {
    const { symbols } = this.runtime;
    return new Analyzer(
      builtins,
      (name) => this.optimize ? symbols.find(name)?.code : undefined,
    );
  }

  /** Compiles the parsed text, with the subs in it. */
  finish(tree: Block, shape: ProgramShape): () => Program {
    for (const compile of this.unfinished.splice(0)) compile();
    if (this.mayRecurse || mayRecurse(tree, this.analyzer())) this.runtime.host.deepenStack?.();
    return compileProgram(tree, shape, this.analyzer(), this);
  }

  builtin(name: string): BuiltinSyntax | undefined {
    return syntaxOf(builtins, name);
  }

  subroutine(fullName: string): KnownSub | undefined {
    const [, implicit] = IMPLICIT_PACKAGES.exec(fullName) ?? [];
    if (implicit !== undefined) this.runtime.loader.require(`${implicit}.pm`);
    const glob = this.runtime.symbols.find(fullName);
    return glob?.code &&
      { prototype: glob.code.prototype, overridesBuiltin: glob.imported.includes("&") };
  }

  hasPackage(name: string): boolean {
    return (this.runtime.symbols.stashes.get(name)?.globs.size ?? 0) > 0;
  }

  isImported(sigil: Sigil, fullName: string): boolean {
    return this.runtime.symbols.find(fullName)?.imported.includes(sigil) === true;
  }

  declareSub(fullName: string, prototype: string | undefined): void {
    const glob = this.runtime.symbols.glob(fullName);
    (glob.code ??= new PerlSub(fullName)).prototype ??= prototype;
  }

  defineSub(definition: Subroutine): void {
    const glob = this.runtime.symbols.glob(definition.name as string);
    if (glob.code?.isDefined) {
      this.warn("redefine", `Subroutine ${glob.name} redefined`, definition.site);
    }
    // References that were taken before the definition must see it.
    const sub = glob.code?.isDefined === false ? glob.code : new PerlSub(glob.fullName);
    this.runtime.symbols.install(glob, this.subFor(definition, sub));
  }

  private subFor(
    definition: Subroutine,
    sub = new PerlSub(definition.name ?? "main::__ANON__"),
  ): PerlSub {
    this.hasDefinitions = true;
    const analyzer = this.analyzer();
    const summary = analyzer.summary(definition);
    this.mayRecurse ||= mayRecurse(definition, analyzer);
    for (const variable of new Layout(definition, analyzer).free) this.cells.share(variable);
    let isCompiled = false;
    const compile = (): void => {
      if (!isCompiled) sub.call = compileSub(definition, this.analyzer(), this).call;
      isCompiled = true;
    };
    this.unfinished.push(compile);
    sub.call = (args, want) => {
      compile();
      return sub.call(args, want);
    };
    sub.isDefined = true;
    sub.prototype = definition.prototype;
    sub.aliasesArgs = summary.aliasesArgs;
    sub.effects = effectsOf(summary);
    return sub;
  }

  defineFormat(fullName: string, body: Block, site: Site): void {
    this.runtime.symbols.glob(fullName).format = this.subFor({
      kind: "subroutine",
      name: fullName,
      prototype: undefined,
      signature: undefined,
      attributes: [],
      body,
      site,
      at: body.at,
    });
  }

  phaseBlock(phase: Phase, definition: Subroutine): void {
    const sub = this.subFor({ ...definition, name: `${definition.site.packageName}::${phase}` });
    if (phase !== "BEGIN") this.owner.phases[phase].push(sub);
    else this.runNow(definition.site, undefined, () => sub.call([], VOID));
  }

  use(declaration: UseDeclaration): Pragmas {
    const { runtime } = this;
    const outer = runtime.compilingPragmas;
    runtime.compilingPragmas = declaration.site.pragmas;
    try {
      this.runNow(declaration.site, declaration.at, () => this.applyUse(declaration));
      return runtime.compilingPragmas;
    } finally {
      runtime.compilingPragmas = outer;
    }
  }

  private applyUse({ enable, module, version, args, site }: UseDeclaration): void {
    const { runtime } = this;
    if (module === undefined) {
      if (enable) runtime.compilingPragmas = pragmasOfVersion(version as string, site.pragmas);
      return;
    }
    this.hasDefinitions ||= !modules.has(module);
    const values = args === undefined ? [] : this.valuesOf(args, site);
    runtime.loader.require(`${module.replaceAll("::", "/")}.pm`);
    if (version !== undefined) callMethod(runtime, module, "VERSION", [version], VOID);
    if (args?.kind === "list" && args.items.length === 0) return;
    runtime.symbols.stash(module).findMethod(enable ? "import" : "unimport")?.call([
      module,
      ...values,
    ], VOID);
  }

  private valuesOf(expression: Expression, site: Site): Value[] {
    const { at } = expression;
    const tree: Block = {
      kind: "block",
      at,
      statements: [{ kind: "expression", expression, site, labels: [], at }],
    };
    return asList(
      compileProgram(tree, { site, want: LIST, hasArgs: false }, this.analyzer(), this)()(LIST),
    );
  }

  /** Runs code in the midst of the parse. If it dies, the compilation fails. */
  private runNow(site: Site, at: number | undefined, action: () => void): void {
    const { runtime } = this;
    const [outerSite, outerFrame] = [runtime.site, runtime.frame];
    runtime.site = site;
    try {
      action();
    } catch (thrown) {
      if (!(thrown instanceof PerlError)) throw thrown;
      const reason = toText(runtime.completeError(thrown));
      const failure = runtime.locate("BEGIN failed--compilation aborted", site);
      throw new CompileError(reason + failure, this.source, at ?? -1);
    } finally {
      [runtime.site, runtime.frame] = [outerSite, outerFrame];
    }
  }

  dataSection(
    packageName: string,
    offset: number,
    marker: "__END__" | "__DATA__",
    isUtf8: boolean,
  ): void {
    const glob = this.runtime.symbols.glob(`${marker === "__END__" ? "main" : packageName}::DATA`);
    if (marker === "__DATA__" || glob.io === undefined) {
      this.runtime.io.openData(glob, this.source, offset, isUtf8);
    }
  }

  warn(category: string, message: string, site: Site): void {
    if (this.runtime.warns(category, false, site)) {
      this.runtime.warn(this.runtime.locate(message, site));
    }
  }
}

/** `use v5.36` and its kin. */
function pragmasOfVersion(version: string, current: Pragmas): Pragmas {
  requireVersion(version);
  const minor = versionParts(version)[1] ?? 0;
  const strict = minor >= 11 && { strictVars: true, strictRefs: true, strictSubs: true };
  const warnings = minor >= 35 && { warnings: new Map([["all", true]]) };
  return { ...current, ...strict, ...warnings, features: featureBundle(`5.${minor}`) };
}
