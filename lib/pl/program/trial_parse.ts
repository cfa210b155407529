import { Compilation, type Owner } from "../../perl/compilation.ts";
import { CompileError, type UseDeclaration } from "../../perl/syntax/environment.ts";
import { parseProgram } from "../../perl/syntax/parse.ts";
import type { Pragmas } from "../../perl/syntax/pragmas.ts";

/** The pragmas that change what parses. */
const SYNTAX_PRAGMAS = new Set([undefined, "feature", "experimental", "utf8"]);

/** A parse that defines nothing and runs none of the user's code. */
class Trial extends Compilation {
  constructor(owner: Owner, source: string, public pragmas: Pragmas) {
    super(owner, source);
  }

  override use(declaration: UseDeclaration): Pragmas {
    if (!SYNTAX_PRAGMAS.has(declaration.module)) return declaration.site.pragmas;
    // The variables that other pieces declare are not in sight.
    return this.pragmas = { ...super.use(declaration), strictVars: false };
  }

  override declareSub(): void {}
  override defineSub(): void {}
  override defineFormat(): void {}
  override phaseBlock(): void {}
  override dataSection(): void {}
  override warn(): void {}
}

/** Checks the syntax of pieces of code, each under the features that those before it chose. */
export class TrialParser {
  constructor(private readonly owner: Owner, private pragmas: Pragmas) {}

  errorIn(source: string): CompileError | undefined {
    const trial = new Trial(this.owner, source, this.pragmas);
    try {
      parseProgram(source, { file: "pl", packageName: "main", pragmas: this.pragmas }, trial);
    } catch (error) {
      if (error instanceof CompileError) return error;
      throw error;
    }
    this.pragmas = trial.pragmas;
    return undefined;
  }
}
