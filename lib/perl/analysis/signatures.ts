/** Matches the arguments of a built-in to its declared parameters. */

import type { Builtin, Parameter, ParameterKind } from "../runtime/builtin.ts";
import type { BuiltinCall, Expression, Variable } from "../syntax/ast.ts";
import type { BuiltinSyntax } from "../syntax/environment.ts";

/** Built-ins that look at the shape of their arguments, so the generator handles each itself. */
const SPECIAL_FORMS: ReadonlyMap<string, BuiltinSyntax> = new Map([
  ["defined", { minArgs: 0, maxArgs: 1, takesHandle: false }],
  ["exists", { minArgs: 1, maxArgs: 1, takesHandle: false }],
  ["delete", { minArgs: 1, maxArgs: 1, takesHandle: false }],
  ["undef", { minArgs: 0, maxArgs: 1, takesHandle: false }],
  ["scalar", { minArgs: 1, maxArgs: 1, takesHandle: false }],
  ["wantarray", { minArgs: 0, maxArgs: 0, takesHandle: false }],
  ["split", { minArgs: 0, maxArgs: 3, takesHandle: false }],
  ["substr", { minArgs: 2, maxArgs: 4, takesHandle: false }],
  ["__SUB__", { minArgs: 0, maxArgs: 0, takesHandle: false, feature: "current_sub" }],
  ["break", { minArgs: 0, maxArgs: 0, takesHandle: false, feature: "switch" }],
  ["continue", { minArgs: 0, maxArgs: 0, takesHandle: false, feature: "switch" }],
]);

export type Builtins = ReadonlyMap<string, Builtin>;

export function topicAt(at: number): Variable {
  return { kind: "variable", sigil: "$", binding: "main::_", at };
}

function kindOf(parameter: Parameter): ParameterKind {
  return parameter.replace(/[?_]$/, "") as ParameterKind;
}

function takesRest(kind: ParameterKind): boolean {
  return kind === "list" || kind === "variables";
}

export function syntaxOf(builtins: Builtins, name: string): BuiltinSyntax | undefined {
  const special = SPECIAL_FORMS.get(name);
  const declared = builtins.get(name);
  if (special !== undefined || declared === undefined) return special;
  const parameters = declared.parameters.filter((parameter) => parameter !== "want");
  const kinds = parameters.map(kindOf);
  // `chomp` and `chop` take a list only in parentheses.
  const isUnary = kinds.length === 1 && kinds[0] === "variables";
  return {
    minArgs: kinds.filter((kind, index) => kind === parameters[index] && !takesRest(kind)).length,
    maxArgs: isUnary ? 1 : kinds.some(takesRest) ? Infinity : kinds.length,
    takesHandle: /handle/i.test(kinds[0] ?? ""),
    feature: declared.feature,
  };
}

export interface BoundArgument {
  readonly kind: ParameterKind;
  /** A `List` for the kinds that take the rest. Undefined if omitted. */
  readonly value: Expression | undefined;
}

/** `defaultArray` is the full name of what a bare `shift` works on. */
export function bindArguments(
  call: BuiltinCall,
  declared: Builtin,
  defaultArray: string,
): BoundArgument[] {
  const { at } = call;
  const remaining = [...call.args];
  return declared.parameters.map((parameter): BoundArgument => {
    const kind = kindOf(parameter);
    if (kind === "want") return { kind, value: undefined };
    if (remaining.length === 0 && parameter.endsWith("_")) {
      const array: Variable = { kind: "variable", sigil: "@", binding: defaultArray, at };
      return { kind, value: kind === "array" ? array : topicAt(at) };
    }
    if (!takesRest(kind)) return { kind, value: remaining.shift() };
    if (remaining.length === 0 && parameter.endsWith("?")) return { kind, value: undefined };
    return { kind, value: { kind: "list", items: remaining.splice(0), at } };
  });
}
