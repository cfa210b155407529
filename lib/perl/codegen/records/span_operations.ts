/** The built-ins and comparisons that can work on a span, and so seldom need its string. */

import { constantText, unwrapped } from "../../analysis/shapes.ts";
import { topicAt } from "../../analysis/signatures.ts";
import { caseTable } from "../../runtime/builtins/letter_case.ts";
import type * as Ast from "../../syntax/ast.ts";
import { scalar } from "../expression.ts";
import { type Generator, type Js, quote } from "../generator.ts";
import { type Span, type Typed, typed } from "../typed.ts";
import { mayWarn } from "../warnings.ts";

/** What `lc` does to bytes here. */
export function lowerCaseTable({ site: { pragmas } }: Generator): Uint8Array {
  const followsUnicode = pragmas.features.has("unicode_strings") && !pragmas.bytes;
  return caseTable(followsUnicode ? "Latin-1 lower" : "lower");
}

/** The span of an operand whose code does nothing else, and so can be written twice. */
function spanOf(gen: Generator, wrapped: Ast.Expression): Span | undefined {
  const node = unwrapped(wrapped);
  const isSimple = node.kind === "variable" ||
    (node.kind === "element" && node.container.kind === "variable" && node.key.kind === "number");
  return isSimple && gen.records !== undefined && !mayWarn(gen)
    ? scalar(gen, node).span
    : undefined;
}

type SpanOperation = (gen: Generator, span: Span, plain: Typed, node: Ast.BuiltinCall) => Typed;

const OPERATIONS = new Map<string, SpanOperation>([
  ["length", length],
  ["lc", lowerCase],
  ["substr", substring],
]);

/** `plain` writes the call as it is for any other value. */
export function spanOperation(
  gen: Generator,
  node: Ast.BuiltinCall,
  plain: () => Typed,
): Typed | undefined {
  const operation = OPERATIONS.get(node.name);
  const span = operation && spanOf(gen, node.args[0] ?? topicAt(node.at));
  return span && operation(gen, span, plain(), node);
}

function length(_: Generator, { select, bounds: [from, to] }: Span, plain: Typed): Typed {
  return typed(`(${select} ? ${to} - ${from} : ${plain.js})`, plain.type);
}

function lowerCase(gen: Generator, span: Span, plain: Typed): Typed {
  const lines = gen.records?.lines;
  const table = gen.constant(lowerCaseTable(gen), "table");
  const select = `(${span.select} && ${lines}.hasLowerCase(${table}))`;
  const [from, to] = span.bounds.map((bound) => `${bound} + ${lines}.lowerCaseOffset`);
  return { ...plain, span: { select, bounds: [from, to], otherwise: plain.js, ahead: span.ahead } };
}

function substring(_: Generator, span: Span, plain: Typed, { args }: Ast.BuiltinCall): Typed {
  const [offset, count] = args.slice(1).map(smallCount);
  const isFixed = offset !== undefined && args.length === (count === undefined ? 2 : 3);
  if (!isFixed) return plain;
  const [from, to] = span.bounds;
  const start = `${from} + ${offset}`;
  const end = count === undefined ? to : `Math.min(${start} + ${count}, ${to})`;
  const select = `(${span.select} && ${start} <= ${to})`;
  return { ...plain, span: { select, bounds: [`(${start})`, end], otherwise: plain.js } };
}

function smallCount(wrapped: Ast.Expression): number | undefined {
  const node = unwrapped(wrapped);
  const value = node.kind === "number" ? Number(node.value) : -1;
  return (value & 0xffffff) === value ? value : undefined;
}

/** `eq` or `ne` between a span and fixed text. */
export function spanComparison(
  gen: Generator,
  { operator, left, right }: Ast.Binary,
  plain: () => Typed,
): Typed | undefined {
  const text = operator === "eq" || operator === "ne" ? constantText([right]) : undefined;
  const span = text === undefined ? undefined : spanOf(gen, left);
  if (span === undefined) return undefined;
  const test: Js = `${gen.records?.lines}.spanIs(${span.bounds.join(", ")}, ${quote(text)})`;
  return typed(
    `(${span.select} ? ${operator === "ne" ? "!" : ""}${test} : ${plain().js})`,
    "boolean",
  );
}
