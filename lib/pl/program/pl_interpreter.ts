import type { Host } from "../../host.ts";
import {
  type CompileOptions,
  Interpreter,
  type InterpreterOptions,
  type Snippet,
} from "../../perl/interpreter.ts";
import type { Block } from "../../perl/syntax/ast.ts";
import { CompileError } from "../../perl/syntax/environment.ts";
import { DEFAULT_PRAGMAS } from "../../perl/syntax/pragmas.ts";
import type { AssembledSource } from "./assembled_source.ts";
import { asFunctionBody } from "./function_body.ts";
import { MAIN_PROGRAM } from "./loops.ts";
import { TrialParser } from "./trial_parse.ts";

/** An interpreter that knows which parts the program was assembled from. */
export class PlInterpreter extends Interpreter {
  /** `imports` are the statements of `-M`, which may switch features on. */
  constructor(
    host: Host,
    options: InterpreterOptions,
    private readonly program: AssembledSource,
    private readonly imports: string,
  ) {
    super(host, options);
  }

  override compile(source: string, options: CompileOptions): Snippet {
    const { program } = this;
    const main = program.parts.find(({ name }) => name === MAIN_PROGRAM);
    if (source !== program.text || main === undefined) return super.compile(source, options);
    try {
      const rewrite = (tree: Block): Block => asFunctionBody(tree, main);
      return super.compile(source, { ...options, rewrite });
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      const parser = new TrialParser(this, options.pragmas ?? DEFAULT_PRAGMAS);
      parser.errorIn(this.imports);
      throw program.explain(error, parser);
    }
  }
}
