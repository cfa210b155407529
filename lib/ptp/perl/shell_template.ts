/** The Perl string of `--shell`, evaluated part by part so that data can be told from command. */

import { toText } from "../../perl/runtime/convert.ts";
import { asList } from "../../perl/runtime/value.ts";
import type { Block, Expression } from "../../perl/syntax/ast.ts";
import { ANY_VARIABLE } from "../footprint.ts";
import type { CommandPiece } from "../shell_command.ts";
import type { CommandCall, StageContext } from "../stage.ts";
import type { Code } from "./code.ts";

export interface ShellTemplate {
  readonly code: Code;
  /** `line` is what `$_` holds, unless earlier code gave it a value. */
  pieces(context: StageContext, line: string | undefined): CommandPiece[];
}

const FROM_INPUT = ["$main::f", "$main::F", "$main::_"];

export async function compileShellTemplate(call: CommandCall): Promise<ShellTemplate> {
  const perl = await call.session.loadPerl();
  let parts: readonly Expression[] = [];
  function asListOfParts(tree: Block): Block {
    const statements = tree.statements.map((statement) => {
      if (statement.kind !== "expression") return statement;
      const { expression } = statement;
      parts = expression.kind === "interpolation" ? expression.parts : [expression];
      return { ...statement, expression: { kind: "list", at: 0, items: parts } as const };
    });
    return { ...tree, statements };
  }
  const code = await perl.compile(call.name, call.args[0], {
    form: "string",
    rewrite: asListOfParts,
    inList: true,
  });

  function pieces(context: StageContext, line: string | undefined): CommandPiece[] {
    const filledByLines = perl.variablesSetByLines();
    const holdsInput = (variable: string): boolean =>
      FROM_INPUT.includes(variable) || filledByLines.has(variable) ||
      filledByLines.has(ANY_VARIABLE);
    return asList(code.runOnce(context, line)).map((value, index) => ({
      text: toText(value),
      isData: isData(parts[index], holdsInput),
    }));
  }
  return { code, pieces };
}

/** Only literal text, and variables that hold nothing from the input, are part of the command. */
function isData(part: Expression, holdsInput: (variable: string) => boolean): boolean {
  const anyIsData = (parts: readonly Expression[]): boolean =>
    parts.some((one) => isData(one, holdsInput));
  switch (part.kind) {
    case "string":
    case "number":
      return false;
    case "variable":
      return typeof part.binding !== "string" || holdsInput(part.sigil + part.binding);
    case "element":
      return anyIsData([part.container, part.key]);
    case "interpolation":
      return anyIsData(part.parts);
    case "builtin":
      return anyIsData(part.args);
    default:
      return true;
  }
}
