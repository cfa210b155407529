/** The built-ins whose meaning depends on the shape of their arguments. */

import {
  constantText,
  deleted,
  isAggregate,
  isSingle,
  sigilOf,
  unwrapped,
} from "../analysis/shapes.ts";
import { topicAt } from "../analysis/signatures.ts";
import { replaceSubstring } from "../runtime/builtins/substr.ts";
import { clearGlob, existingSub } from "../runtime/references.ts";
import { PatternSite } from "../runtime/regex_value.ts";
import { deleteLocally, deleteSlice } from "../runtime/slices.ts";
import * as splitting from "../runtime/split.ts";
import { asScalar } from "../runtime/value.ts";
import type { BuiltinCall, Expression, SubName } from "../syntax/ast.ts";
import { declaredCall } from "./builtins.ts";
import { calleeValue } from "./calls.ts";
import { list, scalar, text, WANT_LIST, WANT_SCALAR } from "./expression.ts";
import { type Generator, type Js, sequence } from "./generator.ts";
import { box, place } from "./places.ts";
import { formatted } from "./formats.ts";
import { fieldsFor } from "./records/spans.ts";
import { constantRegex, effectiveFlags, regexFor } from "./regex.ts";
import { asInteger, asText, type Typed, typed } from "./typed.ts";
import { container, globOf, keyFor, onElement } from "./variables.ts";
import { checked } from "./warnings.ts";

/** Undefined for a call that its declaration alone describes. */
export function specialForm(gen: Generator, node: BuiltinCall, want: Js): Typed | undefined {
  const first = unwrapped(node.args[0] ?? topicAt(node.at));
  switch (node.name) {
    case "scalar":
      return scalar(gen, first);
    case "defined":
      return typed(defined(gen, first), "boolean");
    case "exists":
      return typed(exists(gen, first), "boolean");
    case "delete":
      return typed(remove(gen, first, want));
    case "undef":
      return typed(
        node.args.length === 0 ? "undefined" : sequence(undefine(gen, first), "undefined"),
      );
    case "wantarray":
      return typed(`(want === ${WANT_LIST} ? 1 : want === 1 ? 0 : undefined)`);
    case "__SUB__":
      gen.sub.usesSelf = true;
      return typed("self");
    case "split":
      return want === WANT_LIST
        ? typed(split(gen, node, 0))
        : typed(`${split(gen, node, 0)}.length`, "number");
    case "substr":
      return node.args.length === 4 ? typed(replaceSubstr(gen, node)) : undefined;
    case "eof":
      if (first.kind !== "list" || first.items.length > 0) return undefined;
      return declaredCall(gen, { ...node, name: "eof()", args: [] }, want);
    case "reverse":
      // Only in scalar context does it default to `$_`.
      return node.args.length === 0 && want === WANT_LIST ? typed("[]") : undefined;
    case "sprintf":
      return formatted(gen, node.args);
    case "readline":
      if (want !== WANT_SCALAR || first.kind !== "bareword") return undefined;
      return typed(`rt.io.readLine(${globOf(gen, first)})`);
    case "push":
      return pushOne(gen, node);
    case "break":
    case "continue":
      return gen.fail(`Can't "${node.name}" from within an expression`, node.at);
  }
}

function namedSub(gen: Generator, node: SubName): Js {
  return gen.call(existingSub, "rt", calleeValue(gen, node.callee, node.at));
}

function defined(gen: Generator, node: Expression): Js {
  if (node.kind === "subName") return `(${namedSub(gen, node)}?.isDefined === true)`;
  if (isAggregate(node)) {
    const what = sigilOf(node) === "@" ? "@array" : "%hash";
    gen.fail(`Can't use 'defined(${what})' (Maybe you should just omit the defined()?)`, node.at);
  }
  return `(${scalar(gen, node).js} !== undefined)`;
}

function exists(gen: Generator, node: Expression): Js {
  if (node.kind === "subName") return `(${namedSub(gen, node)} !== undefined)`;
  if (node.kind !== "element") {
    gen.fail("exists argument is not a HASH or ARRAY element or a subroutine", node.at);
  }
  return onElement(gen, node, container(gen, node.container, true), "has");
}

function remove(gen: Generator, argument: Expression, want: Js): Js {
  const node = deleted(argument);
  if (node.kind !== "element" && node.kind !== "slice") {
    gen.fail("delete argument is not a HASH or ARRAY element or slice", node.at);
  }
  const owner = container(gen, node.container, true);
  const isLocal = argument.kind === "local";
  if (node.kind === "element" && !isLocal) return `${owner}.delete(${keyFor(gen, node)})`;
  const keys = node.kind === "element" ? `[${keyFor(gen, node)}]` : list(gen, node.keys);
  gen.block.hasLocal ||= isLocal;
  const values = isLocal
    ? gen.call(deleteLocally, "rt.locals", owner, keys)
    : gen.call(deleteSlice, owner, keys, `${node.kind === "slice" && node.pairs}`);
  return want === WANT_LIST ? values : gen.call(asScalar, values);
}

function undefine(gen: Generator, node: Expression): Js {
  if (isAggregate(node)) return `${container(gen, node, true)}.assign([])`;
  if (sigilOf(node) === "*") return gen.call(clearGlob, "rt", globOf(gen, node));
  if (node.kind === "subName") return `${namedSub(gen, node)}?.undefine()`;
  const { setup, get, set } = place(gen, node, true);
  const variable = node.kind === "variable" ? node.binding : "";
  const release = typeof variable !== "string" && gen.layout.isOpened(variable);
  return sequence(...setup, ...release ? [`rt.io.release(${get}, false)`] : [], set("undefined"));
}

function replaceSubstr(gen: Generator, { args }: BuiltinCall): Js {
  const [offset, length] = [args[1], args[2]].map((node) => asInteger(gen, scalar(gen, node)));
  return gen.call(replaceSubstring, "rt", box(gen, args[0]), offset, length, text(gen, args[3]));
}

function pushOne(gen: Generator, { args }: BuiltinCall): Typed | undefined {
  const isOne = args.length === 2 && sigilOf(args[0]) === "@" &&
    isSingle(args[1], gen.analyzer.builtins);
  if (!isOne) return undefined;
  return typed(`${container(gen, args[0], true)}.push(${scalar(gen, args[1]).js})`, "number");
}

/** Code for a `Separator`. */
export function separator(gen: Generator, wrapped: Expression | undefined): Js {
  const node = wrapped && unwrapped(wrapped);
  if (node === undefined) return "undefined";
  if (node.kind === "match" && node.target === undefined) {
    return regexFor(gen, node.pattern, node.at);
  }
  const source = constantText([node]);
  if (source === " ") return "undefined";
  if (source !== undefined) return gen.constant(constantRegex(gen, source, "", node.at), "regex");
  const site = gen.constant(new PatternSite(effectiveFlags(gen, ""), false), "pattern");
  return gen.call(splitting.toSeparator, "rt", site, scalar(gen, node).js);
}

export function split(gen: Generator, node: BuiltinCall, defaultLimit: number): Js {
  const fields = defaultLimit === 0 ? fieldsFor(gen, node) : undefined;
  if (fields !== undefined) return `${fields}.split().values()`;
  const { args, at } = node;
  const pattern = separator(gen, args[0]);
  const subject = args[1] ?? topicAt(at);
  const input = asText(gen, checked(gen, subject, "defined", "split"));
  const limit = args[2] === undefined ? `${defaultLimit}` : asInteger(gen, scalar(gen, args[2]));
  return gen.call(splitting.split, "rt", pattern, input, limit);
}
