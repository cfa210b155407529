import type { Block, Expression, Scope, Sigil, Site, Subroutine } from "./ast.ts";
import type { Pragmas } from "./pragmas.ts";

/** How a built-in takes its arguments. */
export interface BuiltinSyntax {
  /** 0 takes none, 1 is a named unary operator, more is a list operator. */
  readonly maxArgs: number;
  readonly minArgs: number;
  /** Its first argument may be a bareword handle. */
  readonly takesHandle: boolean;
  /** The feature that must be on for the bare name to mean it. */
  readonly feature?: string;
}

export interface KnownSub {
  readonly prototype: string | undefined;
  /** Imported, and so in front of a built-in of the same name. */
  readonly overridesBuiltin: boolean;
}

export interface UseDeclaration {
  readonly enable: boolean;
  /** Undefined for `use VERSION`. */
  readonly module: string | undefined;
  /** As written. */
  readonly version: string | undefined;
  /** Undefined when there are none; an empty `List` for `()`. */
  readonly args: Expression | undefined;
  readonly site: Site;
  readonly at: number;
}

export type Phase = "BEGIN" | "UNITCHECK" | "CHECK" | "INIT" | "END";

/** Perl runs code while it parses. These are the parser's calls into the interpreter. */
export interface ParseEnvironment {
  /** Covers every built-in that becomes a `BuiltinCall`. */
  builtin(name: string): BuiltinSyntax | undefined;
  subroutine(fullName: string): KnownSub | undefined;
  hasPackage(name: string): boolean;
  /** Whether `strict vars` allows this package variable because it was imported. */
  isImported(sigil: Sigil, fullName: string): boolean;
  /** `sub name;` */
  declareSub(fullName: string, prototype: string | undefined): void;
  defineSub(definition: Subroutine): void;
  /** `body` has a `formline` call for each picture line, or for `~~` a loop on `formlineOnce`. */
  defineFormat(fullName: string, body: Block, site: Site): void;
  phaseBlock(phase: Phase, definition: Subroutine): void;
  /** Returns the pragmas in force after it. */
  use(declaration: UseDeclaration): Pragmas;
  /** The text after `__END__` or `__DATA__` starts at `offset` in the source. */
  dataSection(
    packageName: string,
    offset: number,
    marker: "__END__" | "__DATA__",
    isUtf8: boolean,
  ): void;
  /** A compile-time warning, which the environment prints if `category` is on. */
  warn(category: string, message: string, site: Site): void;
}

export interface ParseOptions {
  readonly file: string;
  readonly packageName: string;
  readonly pragmas: Pragmas;
  /** The names that a string `eval` inherits. */
  readonly scope?: Scope;
  /** The source is already decoded, so `use utf8` has nothing to do. */
  readonly decoded?: boolean;
  /** Not a module or an `eval`, so a name that is used only once draws a warning. */
  readonly isMainProgram?: boolean;
}

/** Source that does not compile. `message` is Perl's wording, ending in a newline. */
export class CompileError extends Error {
  constructor(message: string, readonly source: string, readonly offset: number) {
    super(message);
  }
}
