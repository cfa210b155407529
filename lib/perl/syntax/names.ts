import type { Callee, Lexical, Scope, Sigil, Variable } from "./ast.ts";
import type { Parser } from "./parser.ts";

const ALWAYS_IN_MAIN =
  /^(?:(?:ENV|INC|ARGV|ARGVOUT|SIG|STDIN|STDOUT|STDERR|_)$|[^A-Za-z_\x80-\uffff])/;
const MAIN_PREFIX = /^(?:(?:main)?::)+(?=.*::)/;

/** Kept outside any one parse, so that a string `eval` finds them too. */
export const lexicalPrototypes = new WeakMap<Lexical, string | undefined>();

/** A sub that is known while parsing. */
export interface NamedSub {
  readonly callee: Callee;
  readonly prototype: string | undefined;
  readonly overridesBuiltin: boolean;
}

type Declared = Omit<Scope, "outer">;

interface OuterScope {
  readonly visible: Scope | undefined;
  readonly blockStart: Scope | undefined;
  readonly pending: Declared[];
}

/** What each name means at the place that the parser has reached. */
export class Names {
  /** Barewords that have been used as handles, and so begin no indirect method call. */
  readonly handles = new Set(["STDIN", "STDOUT", "STDERR", "ARGV", "ARGVOUT", "DATA"]);
  readonly packages = new Set<string>();
  /** Each package name in use: the offset of its only mention, or undefined after a second. */
  private readonly mentions = new Map<string, number | undefined>();
  /** Declared by the current statement, and visible after it. */
  private pending: Declared[] = [];
  private blockStart: Scope | undefined;

  constructor(private readonly parser: Parser, public visible: Scope | undefined) {
    this.blockStart = visible;
  }

  enterScope(): OuterScope {
    const outer = { visible: this.visible, blockStart: this.blockStart, pending: this.pending };
    this.blockStart = this.visible;
    this.pending = [];
    return outer;
  }

  leaveScope(outer: OuterScope): void {
    this.visible = outer.visible;
    this.blockStart = outer.blockStart;
    this.pending = outer.pending;
  }

  declare(sigil: Sigil | "&", name: string, isState = false): Lexical {
    const lexical = { sigil, name, isState };
    this.warnIfMasking(sigil + name, isState ? "state" : "my");
    this.pending.push({ name: sigil + name, meaning: lexical });
    return lexical;
  }

  /** `our` takes effect at once, unless that would hide a name that the statement may still use. */
  declareOur(sigil: Sigil | "&", name: string): string {
    const declared = { name: sigil + name, meaning: this.qualify(name) };
    this.mentions.set(declared.meaning, undefined);
    if (this.lookUp(declared.name) !== undefined) this.pending.push(declared);
    else this.visible = { ...declared, outer: this.visible };
    return declared.meaning;
  }

  /** Makes the pending declarations visible. */
  introduce(): void {
    for (const { name, meaning } of this.pending) {
      this.visible = { name, meaning, outer: this.visible };
    }
    this.pending.length = 0;
  }

  lookUp(nameWithSigil: string): Lexical | string | undefined {
    let scope = this.visible;
    while (scope !== undefined && scope.name !== nameWithSigil) scope = scope.outer;
    return scope?.meaning;
  }

  qualify(name: string): string {
    if (!name.includes("::")) {
      return `${ALWAYS_IN_MAIN.test(name) ? "main" : this.parser.packageName}::${name}`;
    }
    const shortened = name.replace(MAIN_PREFIX, "");
    return shortened.startsWith("::") ? `main${shortened}` : shortened;
  }

  variable(sigil: Sigil, name: string, at: number): Variable {
    const binding = this.lookUp(sigil + name) ??
      this.packageVariable(
        sigil,
        this.parser.pragmas.variableSynonyms.get(sigil + name) ?? name,
        at,
      );
    return { kind: "variable", at, sigil, binding };
  }

  callee(name: string): Callee {
    const meaning = this.lookUp(`&${name}`) ?? this.qualify(name);
    if (typeof meaning === "string") return { by: "name", name: meaning };
    return { by: "lexical", variable: meaning };
  }

  knownSub(name: string): NamedSub | undefined {
    const callee = this.callee(name);
    if (callee.by === "lexical") {
      return { callee, prototype: lexicalPrototypes.get(callee.variable), overridesBuiltin: true };
    }
    const known = callee.by === "name" && this.parser.environment.subroutine(callee.name);
    if (!known) return undefined;
    return { callee, prototype: known.prototype, overridesBuiltin: known.overridesBuiltin };
  }

  isPackage(name: string): boolean {
    return this.packages.has(name) || this.parser.environment.hasPackage(name);
  }

  mention(fullName: string, at: number): void {
    this.mentions.set(fullName, this.mentions.has(fullName) ? undefined : at);
  }

  isMentioned(name: string): boolean {
    return this.mentions.has(this.qualify(name));
  }

  /** Whether the variable is declared, imported, special or already in use. */
  isKnown(sigil: Sigil, name: string): boolean {
    return this.lookUp(sigil + name) !== undefined || this.isMentioned(name) ||
      this.passesStrict(sigil, name, this.qualify(name));
  }

  /** Other packages are left out, since their own code may be the second mention. */
  warnOfSingleMentions(): void {
    const { parser } = this;
    for (const [fullName, at] of this.mentions) {
      if (at === undefined || !/^main::(?![abF]$)\w+$/.test(fullName)) continue;
      if (ALWAYS_IN_MAIN.test(fullName.slice("main::".length))) continue;
      const sigils: readonly Sigil[] = ["$", "@", "%"];
      if (sigils.some((sigil) => parser.environment.isImported(sigil, fullName))) continue;
      parser.warn("once", `Name "${fullName}" used only once: possible typo`, at);
    }
  }

  private packageVariable(sigil: Sigil, name: string, at: number): string {
    const { parser } = this;
    const fullName = this.qualify(name);
    if (sigil === "$" && (name === "*" || name === "#")) {
      parser.fail(`$${name} is no longer supported as of Perl 5.30`, at);
    }
    if (parser.pragmas.strictVars && !this.passesStrict(sigil, name, fullName)) {
      const hint = `did you forget to declare "my ${sigil}${name}"?`;
      parser.defer(`Global symbol "${sigil}${name}" requires explicit package name (${hint})`, at);
    }
    this.mention(fullName, at);
    return fullName;
  }

  private passesStrict(sigil: Sigil, name: string, fullName: string): boolean {
    return name.includes("::") || ALWAYS_IN_MAIN.test(name) ||
      (sigil === "$" && (name === "a" || name === "b")) ||
      this.parser.environment.isImported(sigil, fullName);
  }

  private warnIfMasking(name: string, declarator: string): void {
    let scope = this.visible;
    while (scope !== undefined && scope !== this.blockStart && scope.name !== name) {
      scope = scope.outer;
    }
    const inStatement = this.pending.some((declared) => declared.name === name);
    if (!inStatement && scope === this.blockStart) return;
    const what = name.startsWith("&") ? "subroutine" : "variable";
    const where = inStatement ? "statement" : "scope";
    const message = `"${declarator}" ${what} ${name} masks earlier declaration in same ${where}`;
    this.parser.warn("shadow", message);
  }
}
