/** Calls of declared built-ins, each argument in the form that its parameter asks for. */

import {
  flattened,
  isAggregate,
  isPlace,
  isSingle,
  sigilOf,
  unwrapped,
} from "../analysis/shapes.ts";
import { bindArguments, type BoundArgument, topicAt } from "../analysis/signatures.ts";
import { boxOf } from "../runtime/box.ts";
import type { Builtin, Returns } from "../runtime/builtin.ts";
import { Glob } from "../runtime/glob.ts";
import { toGlob } from "../runtime/references.ts";
import type { BuiltinCall, Expression, FileTest, Print } from "../syntax/ast.ts";
import { listOf, scalar, WANT_SCALAR } from "./expression.ts";
import { type Generator, type Js, quote } from "./generator.ts";
import { box, refuseChange, slots } from "./places.ts";
import { formatted } from "./formats.ts";
import { lineResult } from "./records/line_result.ts";
import { printPieces } from "./records/print.ts";
import { spanOperation } from "./records/span_operations.ts";
import { specialForm } from "./special_forms.ts";
import { asFloat, asInteger, asText, type Type, type Typed, typed } from "./typed.ts";
import { container, globOf, vivified } from "./variables.ts";
import { checked, checkedList } from "./warnings.ts";

const TYPES: Partial<Record<Returns, Type>> = {
  string: "string",
  number: "number",
  boolean: "boolean",
};

/** The built-ins that warn about an undefined item in their list, as the warning names them. */
const LIST_OPERATIONS: ReadonlyMap<string, string> = new Map([
  ["join", "join or string"],
  ["sprintf", "sprintf"],
  ["die", "die"],
  ["warn", "warn"],
]);

/** They take a number as any scalar, so that a 64-bit integer or an object stays what it is. */
const EXACT_NUMERIC = new Set(["int", "abs", "sqrt", "log", "exp", "sin", "cos", "atan2"]);

export function builtinCall(gen: Generator, node: BuiltinCall, want: Js): Typed {
  const plain = (): Typed => specialForm(gen, node, want) ?? declaredCall(gen, node, want);
  return spanOperation(gen, node, plain) ?? plain();
}

export function declaredCall(gen: Generator, node: BuiltinCall, want: Js): Typed {
  const declared = gen.analyzer.builtins.get(node.name) as Builtin;
  if (declared.effects?.includes("unknown")) gen.noteHiddenCode();
  const args = bindArguments(node, declared, gen.analyzer.defaultArray)
    .map((bound) => bound.kind === "want" ? want : argument(gen, bound, node.name));
  const run = gen.constant(declared, `builtin_${node.name}`);
  return typed(`${run}.run(${["rt", ...args].join(", ")})`, TYPES[declared.returns]);
}

function argument(gen: Generator, { kind, value }: BoundArgument, name: string): Js {
  if (value === undefined) return "undefined";
  const node = unwrapped(value);
  switch (kind) {
    case "string":
      return asText(gen, checked(gen, node, "defined", LIST_OPERATIONS.get(name) ?? name));
    case "float":
      return asFloat(gen, checked(gen, node, "numeric", name));
    case "integer":
      return asInteger(gen, checked(gen, node, "numeric", name));
    case "list": {
      const operation = LIST_OPERATIONS.get(name);
      return operation ? checkedList(gen, node, operation) : listOf(gen, flattened(node));
    }
    case "variable":
      return box(gen, node);
    case "variables":
      if (isPlace(node)) return `[${box(gen, node)}]`;
      return `${slots(gen, node)}.map(${gen.constant(boxOf)})`;
    case "array":
      if (sigilOf(node) !== "@") {
        gen.fail(`Experimental ${name} on scalar is now forbidden`, node.at);
      }
      return container(gen, node, true);
    case "container":
      if (!isAggregate(node)) gen.fail(`Experimental ${name} on scalar is now forbidden`, node.at);
      return container(gen, node, true);
    case "anyVariable":
      if (sigilOf(node) === "*" || node.kind === "bareword") return globOf(gen, node);
      if (!isAggregate(node) && !isPlace(node)) refuseChange(gen, node, name);
      return isAggregate(node) ? container(gen, node, true) : box(gen, node);
    case "handle":
    case "newHandle":
      return handle(gen, node, kind === "newHandle");
    case "handleOrScalar":
      return isNamedHandle(node) ? globOf(gen, node) : scalar(gen, node).js;
    default:
      if (EXACT_NUMERIC.has(name)) return checked(gen, node, "numeric", name).js;
      return node.kind === "bareword" && name === "tie" ? quote(node.name) : scalar(gen, node).js;
  }
}

function isNamedHandle(node: Expression): boolean {
  return node.kind === "bareword" || sigilOf(node) === "*";
}

/** An undefined handle is a closed one. With `stores`, the variable keeps that new glob. */
function handle(gen: Generator, node: Expression, stores: boolean): Js {
  if (isNamedHandle(node)) return globOf(gen, node);
  const created = gen.construct(Glob, quote(gen.site.packageName), quote(handleName(node)));
  return gen.call(
    toGlob,
    "rt",
    stores ? vivified(gen, node, created) : `${scalar(gen, node).js} ?? ${created}`,
  );
}

/** What messages call a handle in this variable: `<$fh> line 1`. */
function handleName(node: Expression): string {
  if (node.kind === "declaration" || node.kind === "local") {
    return handleName(unwrapped(node.target));
  }
  if (node.kind !== "variable") return "$fh";
  return `$${
    typeof node.binding === "string" ? node.binding.replace(/.*::/, "") : node.binding.name
  }`;
}

export function print(gen: Generator, node: Print): Typed {
  if (gen.surroundings.feed?.results.has(node)) return typed(lineResult(gen, node.args[0]));
  const items = node.args.length > 0 ? node.args.flatMap(flattened) : [topicAt(node.at)];
  const output = gen.records?.output;
  if (output !== undefined) return typed(printPieces(gen, node, items, output), "boolean");
  // A tied handle has a PRINTF of its own.
  const text =
    node.name === "printf" && node.handle === undefined && !gen.analyzer.builtins.has("tie")
      ? formatted(gen, items)
      : undefined;
  if (text !== undefined) return typed(`rt.io.writeText(${text.js})`, "boolean");
  const isOneText = items.length === 1 && isSingle(items[0], gen.analyzer.builtins);
  if (isOneText && node.handle === undefined && node.name !== "printf") {
    const value = asText(gen, checked(gen, items[0], "defined", node.name));
    return typed(`rt.io.${node.name}Text(${value})`, "boolean");
  }
  const target = node.handle === undefined ? "undefined" : globOf(gen, node.handle);
  const values = checkedList(gen, { kind: "list", items, at: node.at }, node.name);
  return typed(`rt.io.${node.name}(${target}, ${values})`, "boolean");
}

export function fileTest(gen: Generator, { test, operand, at }: FileTest): Typed {
  const apply = (subject: Expression | undefined): Typed => {
    const args: Expression[] = [{ kind: "string", value: test, at }, ...subject ? [subject] : []];
    return declaredCall(gen, { kind: "builtin", name: "-X", args, at }, WANT_SCALAR);
  };
  if (operand === undefined && test === "t") return apply({ kind: "bareword", name: "STDIN", at });
  if (operand?.kind !== "fileTest") return apply(operand);
  // Stacked tests all look at the file that the innermost one named.
  const again: FileTest = {
    kind: "fileTest",
    test,
    operand: { kind: "bareword", name: "_", at },
    at,
  };
  return scalar(gen, { kind: "logical", operator: "&&", left: operand, right: again, at });
}
