/** Operands under `use warnings`. Where warnings are known to be off, no check is generated. */

import { flattened, isContainer, isSingle, unwrapped } from "../analysis/shapes.ts";
import {
  checkAllDefined,
  checkDefined,
  checkNumeric,
  checkPairs,
} from "../runtime/operand_warnings.ts";
import type { Expression, Site, Variable } from "../syntax/ast.ts";
import { warningSetting } from "../syntax/pragmas.ts";
import { list, listOf, scalar } from "./expression.ts";
import { type Generator, type Js, quote } from "./generator.ts";
import { type Typed, typed } from "./typed.ts";

export function mayWarn(gen: Generator, site: Site = gen.site): boolean {
  return ["uninitialized", "numeric"].some((category) =>
    gen.runtime.warns(category, false, site) ||
    (gen.switchesWarnings && warningSetting(site.pragmas, category) === undefined)
  );
}

function shortName({ binding }: Variable): string {
  return typeof binding === "string" ? binding.replace(/^main::/, "") : binding.name;
}

/** Code for the name by which a warning calls the operand, with a space before it. */
function nameFor(gen: Generator, node: Expression): Js {
  if (node.kind === "variable") return quote(` $${shortName(node)}`);
  if (node.kind !== "element" || node.container.kind !== "variable") return '""';
  if (!["number", "string", "variable"].includes(node.key.kind)) return '""';
  const [open, close] = node.container.sigil === "@" ? ["[", "]"] : ['{"', '"}'];
  return `${quote(` $${shortName(node.container)}${open}`)} + (${
    scalar(gen, node.key).js
  } ?? "") + ${quote(close)}`;
}

/** A scalar operand of `operation`, which is named as Perl's warnings name it. */
export function checked(
  gen: Generator,
  node: Expression,
  must: "defined" | "numeric",
  operation: string,
): Typed {
  return withCheck(gen, scalar(gen, node), node, must, operation);
}

/** The same where `code` has the value of `node` already. */
export function withCheck(
  gen: Generator,
  code: Typed,
  node: Expression,
  must: "defined" | "numeric",
  operation: string,
): Typed {
  const isSafe = code.type !== "any" && (must === "defined" || code.type !== "string");
  if (isSafe || !mayWarn(gen)) return code;
  const check = must === "defined" ? checkDefined : checkNumeric;
  return typed(
    gen.call(check, "rt", code.js, nameFor(gen, unwrapped(node)), quote(operation)),
    code.type,
  );
}

/** `values` are to become a hash's keys and values. */
export function checkedPairs(gen: Generator, values: Js, place: string): Js {
  return gen.runtime.warns("misc", false, gen.site)
    ? gen.call(checkPairs, "rt", values, quote(place))
    : values;
}

export function checkedList(gen: Generator, node: Expression, operation: string): Js {
  if (!mayWarn(gen)) return listOf(gen, flattened(node));
  const elements = flattened(node).map((item) => {
    if (isSingle(item, gen.analyzer.builtins)) return checked(gen, item, "defined", operation).js;
    const isNamedArray = isContainer(item) && item.kind === "variable" && item.sigil === "@";
    const name = isNamedArray ? `$${shortName(item)}` : "";
    return `...${gen.call(checkAllDefined, "rt", list(gen, item), quote(name), quote(operation))}`;
  });
  return `[${elements.join(", ")}]`;
}
