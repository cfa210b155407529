/** Reading variables, and finding the arrays, hashes and globs that expressions stand for. */

import { ARGUMENTS, isPlace, keyOf, sigilOf, unwrapped } from "../analysis/shapes.ts";
import { PerlArray } from "../runtime/array.ts";
import { Box } from "../runtime/box.ts";
import { GlobValue } from "../runtime/glob.ts";
import { PerlHash } from "../runtime/hash.ts";
import { capture, captureNumber } from "../runtime/match_variables.ts";
import { localGlob, toArray, toBox, toGlob, toHash } from "../runtime/references.ts";
import { localSlice } from "../runtime/slices.ts";
import type * as Ast from "../syntax/ast.ts";
import { list, scalar } from "./expression.ts";
import { type Generator, type Js, sequence } from "./generator.ts";
import { place } from "./places.ts";
import { fieldSpan, groupOfMatch, keyFinder, standIn } from "./records/spans.ts";
import { asInteger, asText, type Typed, typed } from "./typed.ts";
import { checked } from "./warnings.ts";

type Readable = Ast.Variable | Ast.Dereference | Ast.GlobLiteral | Ast.Element | Ast.LastIndex;

export function readVariable(gen: Generator, node: Readable): Typed {
  if (node.kind === "element") {
    const fields = standIn(gen, node.container);
    if (fields !== undefined) return fieldSpan(gen, fields, keyFor(gen, node));
    return typed(onElement(gen, node, container(gen, node.container, true), "get"));
  }
  if (node.kind === "lastIndex") {
    return typed(`(${container(gen, node.array, true)}.length - 1)`, "number");
  }
  if (node.kind === "glob" || node.sigil === "*") {
    return typed(gen.construct(GlobValue, globOf(gen, node)));
  }
  if (node.sigil !== "$") {
    return typed(
      `${container(gen, node, false)}.${node.sigil === "@" ? "length" : "size"}`,
      "number",
    );
  }
  if (node.kind === "dereference") {
    return typed(`${gen.call(toBox, "rt", scalar(gen, node.reference).js)}.get()`);
  }
  const { binding } = node;
  if (typeof binding !== "string") {
    return typed(gen.isBoxed(binding) ? `${gen.nameOf(binding)}.get()` : gen.nameOf(binding));
  }
  if (binding === "main::_" && gen.records?.topic !== undefined) return gen.records.topic;
  if (binding === "main::." && gen.records !== undefined) {
    return typed(`${gen.records.lines}.lineNumber`, "number");
  }
  const group = binding === "main::&" ? 0 : captureNumber(binding);
  if (group !== undefined && gen.groups !== undefined) return typed(`${gen.groups}[${group}]`);
  const js = group ? gen.call(capture, "rt", `${group}`) : `${gen.glob(binding)}.scalar.get()`;
  return group === undefined ? typed(js) : groupOfMatch(gen, group, js);
}

/** Calls a method of `owner`, the element's array or hash, with its key and then `rest`. */
export function onElement(
  gen: Generator,
  node: Ast.Element,
  owner: Js,
  method: "get" | "has" | "set" | "locate",
  ...rest: Js[]
): Js {
  const call = (receiver: Js, ...args: Js[]): Js =>
    `${receiver}.${method}(${[...args, ...rest].join(", ")})`;
  if (node.container.sigil === "@") return call(owner, keyFor(gen, node));
  const key = checked(gen, node.key, "defined", "hash element");
  if (key.span === undefined) return call(owner, asText(gen, key));
  const { select, bounds, otherwise } = key.span;
  const hash = gen.temporary();
  const bySpan = call(keyFinder(gen, node, key.span), hash, ...bounds);
  const byText = call(hash, asText(gen, typed(otherwise)));
  return sequence(`${hash} = ${owner}`, `${select} ? ${bySpan} : ${byText}`);
}

/** An element's index or key, coerced. */
export function keyFor(gen: Generator, { container, key }: Ast.Element): Js {
  if (container.sigil === "@") return asInteger(gen, checked(gen, key, "numeric", "array element"));
  return asText(gen, checked(gen, key, "defined", "hash element"));
}

/** The `PerlArray` or `PerlHash`. With `vivify`, an undefined reference to it becomes a new one. */
export function container(gen: Generator, wrapped: Ast.Expression, vivify: boolean): Js {
  const node = unwrapped(wrapped);
  const isArray = sigilOf(node) === "@";
  if (!isArray && sigilOf(node) !== "%") gen.fail("Type of arg 1 must be hash or array", node.at);
  if (node.kind === "declaration") return container(gen, node.target, vivify);
  if (node.kind === "local") return localized(gen, node.target, true);
  if (node.kind === "dereference") {
    const created = gen.construct(isArray ? PerlArray : PerlHash);
    const reference = vivify
      ? vivified(gen, node.reference, created)
      : scalar(gen, node.reference).js;
    return gen.call(isArray ? toArray : toHash, "rt", reference);
  }
  const variable = node as Ast.Variable;
  const fields = standIn(gen, variable);
  if (fields !== undefined) return fields;
  if (typeof variable.binding !== "string") return gen.nameOf(variable.binding);
  if (keyOf(variable) === ARGUMENTS) return argumentArray(gen);
  return `${gen.glob(variable.binding)}.${isArray ? "array" : "hash"}`;
}

/** `@_` */
export function argumentArray(gen: Generator): Js {
  gen.sub.usesArgs = true;
  return gen.sub.hasArgs ? "args" : "rt.topic.array";
}

/** The expression's value; if that is undef and it is a variable, `created` is stored there first. */
export function vivified(gen: Generator, wrapped: Ast.Expression, created: Js): Js {
  const node = soleExpression(wrapped);
  if (!isPlace(node) || node.kind === "builtin") return scalar(gen, node).js;
  const { setup, get, set } = place(gen, node, true);
  return sequence(...setup, `(${get} ?? ${set(created)})`);
}

/** Looks through parentheses, and through the block in `@{ … }`. */
function soleExpression(wrapped: Ast.Expression): Ast.Expression {
  const node = unwrapped(wrapped);
  if (node.kind !== "do" || node.body.statements.length !== 1) return node;
  const [statement] = node.body.statements;
  const isPlain = statement.kind === "expression" &&
    ["variable", "element"].includes(statement.expression.kind);
  return isPlain ? statement.expression : node;
}

export function globOf(gen: Generator, wrapped: Ast.Expression): Js {
  const node = unwrapped(wrapped);
  if (node.kind === "glob") return gen.glob(node.name);
  if (node.kind === "local") return localized(gen, node.target, true);
  if (node.kind === "bareword") {
    return gen.glob(gen.runtime.symbols.qualify(node.name, gen.site.packageName));
  }
  const reference = node.kind === "dereference" && node.sigil === "*" ? node.reference : node;
  return gen.call(toGlob, "rt", scalar(gen, reference).js);
}

/** Applies `local`, and gives the new box, container or glob; for a slice, its boxes. */
export function localized(gen: Generator, wrapped: Ast.Expression, clear: boolean): Js {
  const node = unwrapped(wrapped);
  gen.block.hasLocal = true;
  if (node.kind === "declaration") return localized(gen, node.target, clear);
  if (node.kind === "element") {
    const method = node.container.sigil === "@" ? "item" : "entry";
    return `rt.locals.${method}(${container(gen, node.container, true)}, ${keyFor(gen, node)})`;
  }
  if (node.kind === "slice") {
    return gen.call(
      localSlice,
      "rt.locals",
      container(gen, node.container, true),
      list(gen, node.keys),
    );
  }
  if (sigilOf(node) === "*") return gen.call(localGlob, "rt", globOf(gen, node));
  if (node.kind !== "variable" && node.kind !== "dereference") {
    return gen.fail("Can't localize this expression", node.at);
  }
  if (node.kind === "variable" && typeof node.binding !== "string") {
    gen.fail(`Can't localize lexical variable ${node.sigil}${node.binding.name}`, node.at);
  }
  if (node.kind === "variable" && keyOf(node) === ARGUMENTS && gen.sub.hasArgs) {
    return argumentArray(gen);
  }
  const glob = node.kind === "variable"
    ? gen.glob(node.binding as string)
    : globOf(gen, node.reference);
  if (node.sigil === "$") return `rt.locals.scalar(${glob}, ${clear})`;
  return `rt.locals.${node.sigil === "@" ? "array" : "hash"}(${glob})`;
}

/** The statement that creates a lexical. */
export function declaration(gen: Generator, variable: Ast.Lexical): Js {
  const { cells } = gen.surroundings;
  let initial = "undefined";
  if (cells.has(variable)) {
    initial = `${gen.constant(cells, "cells")}.claim(${gen.constant(variable)})`;
  } else if (variable.sigil === "@") initial = gen.construct(PerlArray);
  else if (variable.sigil === "%") initial = gen.construct(PerlHash);
  else if (gen.isBoxed(variable)) initial = gen.construct(Box);
  return `let ${gen.nameOf(variable)} = ${initial};`;
}
