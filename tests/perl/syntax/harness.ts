/** Runs the parser against an environment that only records what it is handed. */

import assert from "node:assert/strict";
import type { Expression } from "../../../lib/perl/syntax/ast.ts";
import {
  type BuiltinSyntax,
  CompileError,
  type KnownSub,
  type ParseEnvironment,
  type ParseOptions,
  type UseDeclaration,
} from "../../../lib/perl/syntax/environment.ts";
import { parseProgram } from "../../../lib/perl/syntax/parse.ts";
import { DEFAULT_PRAGMAS, type Pragmas } from "../../../lib/perl/syntax/pragmas.ts";
import { TreePrinter } from "./print_tree.ts";

function builtins(names: string, syntax: Partial<BuiltinSyntax>): [string, BuiltinSyntax][] {
  const complete = { minArgs: 0, maxArgs: 1, takesHandle: false, ...syntax };
  return names.split(" ").map((name) => [name, complete]);
}

const BUILTINS = new Map([
  ...builtins("time wantarray", { maxArgs: 0 }),
  ...builtins("defined each glob keys lc length rand ref scalar shift undef", {}),
  ...builtins("chomp die exec join push reverse split system", { maxArgs: Infinity }),
  ...builtins("close eof readline", { takesHandle: true }),
  ...builtins("open", { minArgs: 1, maxArgs: Infinity, takesHandle: true }),
  ...builtins("substr", { minArgs: 2, maxArgs: 4 }),
  ...builtins("fc", { feature: "fc" }),
]);

function words(args: Expression | undefined): string[] {
  if (args?.kind === "list") return args.items.flatMap(words);
  return args?.kind === "string" ? [args.value] : [];
}

export const OPTIONS: ParseOptions = { file: "-e", packageName: "main", pragmas: DEFAULT_PRAGMAS };

export class RecordingEnvironment implements ParseEnvironment {
  readonly printer = new TreePrinter();
  readonly events: string[] = [];
  readonly warnings: string[] = [];
  private readonly subs = new Map<string, KnownSub>();

  builtin: ParseEnvironment["builtin"] = (name) => BUILTINS.get(name);
  subroutine: ParseEnvironment["subroutine"] = (name) => this.subs.get(name);
  hasPackage: ParseEnvironment["hasPackage"] = (name) => name === "Loaded";
  isImported: ParseEnvironment["isImported"] = (_, name) => name === "main::imported";

  declareSub: ParseEnvironment["declareSub"] = (name, prototype) => {
    this.subs.set(name, { prototype, overridesBuiltin: false });
  };

  defineSub: ParseEnvironment["defineSub"] = (definition) => {
    this.declareSub(definition.name ?? "", definition.prototype);
    this.events.push(this.printer.show(definition));
  };

  defineFormat: ParseEnvironment["defineFormat"] = (name, body) => {
    this.events.push(`format ${name} ${this.printer.show(body)}`);
  };

  phaseBlock: ParseEnvironment["phaseBlock"] = (phase, { body }) => {
    this.events.push(`${phase} ${this.printer.show(body)}`);
  };

  dataSection: ParseEnvironment["dataSection"] = (packageName, offset, marker) => {
    this.events.push(`${marker} of ${packageName} at ${offset}`);
  };

  warn: ParseEnvironment["warn"] = (category, message, { line }) => {
    this.warnings.push(`${category}, line ${line}: ${message}`);
  };

  use({ enable, module, version, args, site: { pragmas } }: UseDeclaration): Pragmas {
    switch (module) {
      case "strict":
        return { ...pragmas, strictVars: enable };
      case "utf8":
        return { ...pragmas, utf8: enable };
      case "re":
        return { ...pragmas, regexFlags: words(args)[0].slice(1) };
      case "feature":
        return {
          ...pragmas,
          features: new Set(enable ? [...pragmas.features, ...words(args)] : []),
        };
      case "English":
        return { ...pragmas, variableSynonyms: new Map([["$ARG", "_"], ["@ARG", "_"]]) };
      case "subs":
        this.subs.set(`main::${words(args)[0]}`, { prototype: undefined, overridesBuiltin: true });
        return pragmas;
    }
    const parts = [enable ? "use" : "no", module, version, args && this.printer.show(args)];
    this.events.push(parts.filter((part) => part !== undefined).join(" "));
    return pragmas;
  }
}

/** What the environment was handed, then the statements, with ` | ` between. */
export function treeOf(source: string, options: Partial<ParseOptions> = {}): string {
  const environment = new RecordingEnvironment();
  const program = parseProgram(source, { ...OPTIONS, ...options }, environment);
  const statements = environment.printer.statements(program);
  return [...environment.events, statements].filter((part) => part !== "").join(" | ");
}

export function errorOf(source: string): CompileError {
  try {
    treeOf(source);
  } catch (error) {
    if (error instanceof CompileError) return error;
    throw error;
  }
  assert.fail(`${source} compiled`);
}
