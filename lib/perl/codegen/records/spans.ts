/** `$_` and the fields as spans of a record loop's block, and the operations that take a span. */

import type { RecordLoop } from "../../analysis/records/loop.ts";
import { isTopic } from "../../analysis/records/statements.ts";
import { constantText, keyOf, unwrapped, type VariableKey } from "../../analysis/shapes.ts";
import { Fields } from "../../runtime/records/fields.ts";
import { Lookahead } from "../../runtime/records/lookahead.ts";
import { blockRegExp, LineSearch } from "../../runtime/records/line_search.ts";
import type * as Ast from "../../syntax/ast.ts";
import { scalar } from "../expression.ts";
import type { Generator, Js } from "../generator.ts";
import { constantRegex, fixedRegex } from "../regex.ts";
import { asInteger, type Span, type Typed, typed } from "../typed.ts";
import { mayWarn } from "../warnings.ts";

export interface RecordScope {
  readonly plan: RecordLoop;
  /** The names of the `LineCursor` and of any `ByteOutput`. */
  readonly lines: Js;
  output: Js | undefined;
  /** How to read `$_`; undefined where it is the variable. */
  topic: Typed | undefined;
  topicIsLine: boolean;
  /** The arrays that `Fields` stand in for. */
  readonly arrays: Map<VariableKey, Js>;
  /** Statements for before and after the loop. */
  readonly setup: Js[];
  readonly cleanup: Js[];
}

export function lineSpan(lines: Js): Typed {
  const js = `${lines}.line()`;
  return {
    js,
    type: "string",
    span: {
      select: `${lines}.isBlock`,
      bounds: `${lines}.start, ${lines}.end`,
      otherwise: js,
      ahead: [],
    },
  };
}

export function fieldSpan(fields: Js, index: Js): Typed {
  const position = /^\(?-?\d+\)?$/.exec(index)?.[0];
  const span = {
    select: `${fields}.select(${index})`,
    bounds: `${fields}.from, ${fields}.to`,
    otherwise: `${fields}.selected()`,
    ahead: position === undefined ? undefined : [`${fields}.twin()`, position],
  };
  return { js: `${fields}.get(${index})`, type: "any", span };
}

/** Writes code in which `$_` is `topic`, or else the variable. */
export function withTopic<T>(gen: Generator, topic: Typed | undefined, write: () => T): T {
  const { records } = gen;
  if (records === undefined) return write();
  const outer = { topic: records.topic, topicIsLine: records.topicIsLine };
  Object.assign(records, { topic, topicIsLine: false });
  const code = write();
  Object.assign(records, outer);
  return code;
}

/** The `Fields` that stand in for an array. */
export function standIn(gen: Generator, wrapped: Ast.Expression): Js | undefined {
  const node = unwrapped(wrapped);
  return node.kind === "variable" ? gen.records?.arrays.get(keyOf(node)) : undefined;
}

function declare(records: RecordScope, name: Js, value: Js): Js {
  records.setup.push(`const ${name} = ${value};`);
  return name;
}

/** New `Fields` for a `split` of the line on white space or on one character. */
export function fieldsFor(gen: Generator, wrapped: Ast.Expression): Js | undefined {
  const { records } = gen;
  const node = unwrapped(wrapped);
  if (!records?.topicIsLine || node.kind !== "builtin" || node.name !== "split") return undefined;
  if (node.args.length > 2 || !isTopic(node.args[1])) return undefined;
  const given = node.args[0] && unwrapped(node.args[0]);
  let separator = "undefined";
  const source = given === undefined ? " " : constantText([given]);
  if (source !== " ") {
    const isPattern = given.kind === "match" && given.target === undefined;
    const regex = isPattern
      ? fixedRegex(gen, given.pattern, node.at)
      : source && constantRegex(gen, source, "", node.at);
    if (!regex || !/^[\0-\x7f]$/.test(regex.pattern.literal ?? "")) return undefined;
    separator = gen.constant(regex, "regex");
  }
  const latin1Spaces = `${gen.site.pragmas.features.has("unicode_strings")}`;
  return declare(
    records,
    `fields${gen.nextId()}`,
    gen.construct(Fields, records.lines, separator, latin1Spaces),
  );
}

/** A `LineSearch` for a pattern that is worth searching a block for. */
export function searchFor(gen: Generator, source: Ast.PatternSource): Js | undefined {
  const { records } = gen;
  const regex = records?.topicIsLine ? fixedRegex(gen, source, records.plan.loop.at) : undefined;
  if (records === undefined || regex === undefined || regex.pattern.source === "") return undefined;
  if (gen.analyzer.summary(records.plan.loop.body).mayReuseLastPattern) return undefined;
  const { pattern } = regex;
  if (blockRegExp(pattern, records.plan.chomps) === undefined && pattern.requiredText === "") {
    return undefined;
  }
  return gen.once(
    source,
    () =>
      declare(
        records,
        `search${gen.nextId()}`,
        gen.construct(LineSearch, records.lines, gen.constant(regex, "regex")),
      ),
  );
}

/** The same value for an operator that wants a number. */
export function asNumberSpan(gen: Generator, code: Typed): Typed {
  if (code.span === undefined || gen.runtime.usesOverloading) return code;
  const { select, bounds, otherwise } = code.span;
  return typed(`(${select} ? ${gen.records?.lines}.numberAt(${bounds}) : ${otherwise})`);
}

/** `length` and `lc` of a span, which seldom need its string. */
export function spanOperation(
  gen: Generator,
  node: Ast.BuiltinCall,
  plain: () => Typed,
): Typed | undefined {
  const { records } = gen;
  if (records === undefined || mayWarn(gen) || (node.name !== "length" && node.name !== "lc")) {
    return undefined;
  }
  const [operand] = node.args;
  const isSimple = isTopic(operand) ||
    (operand.kind === "element" && operand.key.kind === "number");
  const span = !isSimple
    ? undefined
    : operand === undefined
    ? records.topic?.span
    : scalar(gen, operand).span;
  if (span === undefined) return undefined;
  const code = plain();
  if (node.name === "length") {
    const [from, to] = span.bounds.split(", ");
    return typed(`(${span.select} ? ${to} - ${from} : ${code.js})`, code.type);
  }
  const select = `(${span.select} && ${records.lines}.isLowerCase(${span.bounds}))`;
  return { ...code, span: { ...span, select, otherwise: code.js } };
}

/** `owner`, the code for an element's hash, behind a `Lookahead` if its key is a span. */
export function withLookahead(gen: Generator, { container, key }: Ast.Element, owner: Js): Js {
  const { records } = gen;
  if (records === undefined || container.kind !== "variable" || container.sigil !== "%") {
    return owner;
  }
  const { kinds } = gen.analyzer.summary(key);
  const isPlain = [...kinds].every((kind) => PLAIN_KEY_KINDS.has(kind));
  const ahead = isPlain ? scalar(gen, key).span?.ahead : undefined;
  if (ahead === undefined) return owner;
  const lookahead = gen.construct(Lookahead, records.lines, ...ahead);
  return `${declare(records, `lookahead${gen.nextId()}`, lookahead)}.warm(${owner})`;
}

/** Code for a key made of these can be written twice. */
const PLAIN_KEY_KINDS = new Set(["variable", "element", "number", "unary", "builtin"]);

/** `(split …)[2]` in scalar context. */
export function fieldOfSplit(gen: Generator, { list, keys }: Ast.ListSlice): Typed | undefined {
  const key = unwrapped(keys);
  const isConstant = (key.kind === "unary" ? key.operand : key).kind === "number";
  const fields = isConstant ? fieldsFor(gen, list) : undefined;
  if (fields === undefined) return undefined;
  const index = asInteger(gen, scalar(gen, key));
  const span = fieldSpan(fields, index).span as Span;
  const select = `${fields}.split().select(${index})`;
  return { js: `${fields}.split().get(${index})`, type: "any", span: { ...span, select } };
}
