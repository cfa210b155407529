/** `$_` and the fields as spans of a record loop's block, and the operations that take a span. */

import type { RecordLoop } from "../../analysis/records/loop.ts";
import { isTopic } from "../../analysis/records/statements.ts";
import { constantText, keyOf, unwrapped, type VariableKey } from "../../analysis/shapes.ts";
import { Fields } from "../../runtime/records/fields.ts";
import { groupSpan } from "../../runtime/records/line_match.ts";
import { KeyFinder, KeyLookahead } from "../../runtime/records/key_finder.ts";
import { LineSearch } from "../../runtime/records/line_search.ts";
import type { PerlRegex } from "../../runtime/regex_value.ts";
import type * as Ast from "../../syntax/ast.ts";
import { scalar } from "../expression.ts";
import type { Generator, Js } from "../generator.ts";
import { constantRegex, fixedRegex } from "../regex.ts";
import { asInteger, type Span, type Typed, typed } from "../typed.ts";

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
  /** The name of each `NumberColumn`, by the code that makes it. */
  readonly columns: Map<Js, Js>;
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
      bounds: [`${lines}.start`, `${lines}.end`],
      otherwise: js,
      ahead: [],
    },
  };
}

/** `splitting` is code for `fields` that first splits the line, if that is still to be done. */
export function fieldSpan(gen: Generator, fields: Js, index: Js, splitting: Js = fields): Typed {
  const records = gen.records as RecordScope;
  const isFixed = /^\(?-?\d{1,5}\)?$/.test(index);
  function quickNumber(): Js {
    const key = `${fields}.column(${index})`;
    if (!records.columns.has(key)) records.columns.set(key, declare(gen, records, "column", key));
    // Splitting comes first, since on a new block it may replace the array.
    const row = gen.temporary();
    return `(${row} = ${splitting}.row, ${records.columns.get(key)}.numbers[${row}])`;
  }
  const span: Span = {
    select: `${splitting}.select(${index})`,
    bounds: [`${fields}.from`, `${fields}.to`],
    otherwise: `${fields}.selected()`,
    quickNumber: isFixed ? quickNumber : undefined,
    ahead: isFixed ? [`${fields}.twin()`, index] : undefined,
  };
  return { js: `${splitting}.get(${index})`, type: "any", span };
}

/** `$1` and its kin, whose value `js` reads. */
export function groupOfMatch(gen: Generator, index: number, js: Js): Typed {
  if (gen.records === undefined) return typed(js);
  const match = gen.temporary();
  const found = gen.call(groupSpan, gen.records.lines, `${index}`);
  const select = `(${match} = ${found}) !== undefined`;
  return {
    js,
    type: "any",
    span: { select, bounds: [`${match}.from`, `${match}.to`], otherwise: js },
  };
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

/** A new constant that lasts as long as the loop, which for a fed one is through all its runs. */
export function declare(gen: Generator, records: RecordScope, hint: string, value: Js): Js {
  if (gen.surroundings.feed !== undefined) return gen.persistent(value);
  const name = `${hint}${gen.nextId()}`;
  records.setup.push(`const ${name} = ${value};`);
  return name;
}

/** What a `split` of `$_` splits on, if that is white space or one character. */
export function separatorOf(
  gen: Generator,
  node: Ast.BuiltinCall,
): PerlRegex | "space" | undefined {
  if (node.args.length > 2 || !isTopic(node.args[1])) return undefined;
  const given = node.args[0] && unwrapped(node.args[0]);
  const source = given === undefined ? " " : constantText([given]);
  if (source === " ") return "space";
  const regex = given.kind === "match" && given.target === undefined
    ? fixedRegex(gen, given.pattern, node.at)
    : source && constantRegex(gen, source, "", node.at);
  return regex && /^[^\n\x80-\uffff]$/.test(regex.pattern.literal ?? "") ? regex : undefined;
}

/** New `Fields` for such a `split` of the line. */
export function fieldsFor(gen: Generator, wrapped: Ast.Expression): Js | undefined {
  const { records } = gen;
  const node = unwrapped(wrapped);
  if (!records?.topicIsLine || node.kind !== "builtin" || node.name !== "split") return undefined;
  const splitsOn = separatorOf(gen, node);
  if (splitsOn === undefined) return undefined;
  const separator = splitsOn === "space" ? "undefined" : gen.constant(splitsOn, "regex");
  const latin1Spaces = `${gen.site.pragmas.features.has("unicode_strings")}`;
  return declare(
    gen,
    records,
    "fields",
    gen.construct(Fields, records.lines, separator, latin1Spaces),
  );
}

/** A `LineSearch` for a pattern that is the same on every line. */
export function searchFor(gen: Generator, source: Ast.PatternSource): Js | undefined {
  const { records } = gen;
  const regex = records?.topicIsLine ? fixedRegex(gen, source, records.plan.loop.at) : undefined;
  if (records === undefined || regex === undefined || regex.pattern.source === "") return undefined;
  if (gen.analyzer.summary(records.plan.loop.body).mayReuseLastPattern) return undefined;
  return gen.once(
    source,
    () =>
      declare(
        gen,
        records,
        "search",
        gen.construct(LineSearch, records.lines, gen.constant(regex, "regex")),
      ),
  );
}

/** The same value for an operator that wants a number. */
export function asNumberSpan(gen: Generator, code: Typed): Typed {
  if (code.span === undefined || gen.runtime.usesOverloading) return code;
  const { select, bounds, otherwise, quickNumber } = code.span;
  const js = `(${select} ? ${gen.records?.lines}.numberAt(${bounds.join(", ")}) : ${otherwise})`;
  if (quickNumber === undefined) return typed(js);
  const number = gen.temporary();
  return typed(`((${number} = ${quickNumber()}) === ${number} ? ${number} : ${js})`);
}

/** A `KeyFinder` for an element whose key is this span. */
export function keyFinder(gen: Generator, { container }: Ast.Element, { ahead }: Span): Js {
  const records = gen.records as RecordScope;
  const finder = ahead !== undefined && container.kind === "variable"
    ? gen.construct(KeyLookahead, records.lines, ...ahead)
    : gen.construct(KeyFinder, records.lines);
  return declare(gen, records, "keys", finder);
}

/** `(split …)[2]` in scalar context. */
export function fieldOfSplit(gen: Generator, { list, keys }: Ast.ListSlice): Typed | undefined {
  const key = unwrapped(keys);
  const isConstant = (key.kind === "unary" ? key.operand : key).kind === "number";
  const fields = isConstant ? fieldsFor(gen, list) : undefined;
  if (fields === undefined) return undefined;
  const index = asInteger(gen, scalar(gen, key));
  return fieldSpan(gen, fields, index, `${fields}.split()`);
}
