/** What a line becomes in a loop that is fed by its owner. */

import { isJoined } from "../../analysis/records/statements.ts";
import { unwrapped } from "../../analysis/shapes.ts";
import type { Expression } from "../../syntax/ast.ts";
import { condition, scalar } from "../expression.ts";
import { type Generator, type Js, sequence } from "../generator.ts";
import { mayWarn } from "../warnings.ts";
import { basicPieces } from "./print.ts";
import type { RecordScope } from "./spans.ts";

/** Hands a scalar to the `LineSink` of a `FedCursor`. */
export function lineResult(gen: Generator, wrapped: Expression): Js {
  const node = unwrapped(wrapped);
  if (node.kind === "conditional") {
    const test = condition(gen, node.condition);
    return `(${test} ? ${lineResult(gen, node.whenTrue)} : ${lineResult(gen, node.whenFalse)})`;
  }
  const { lines } = gen.records as RecordScope;
  const sink = `${lines}.sink`;
  const ending = `${sink}.endLine(${lines}.index)`;
  const isText = isJoined(node) && !gen.runtime.usesOverloading && !mayWarn(gen, gen.site);
  const pieces = isText ? basicPieces(gen, node, sink) : undefined;
  if (pieces !== undefined) return sequence(pieces, ending);

  const whole = (value: Js): Js => `${sink}.add(${lines}.index, ${value})`;
  const { js, span } = scalar(gen, node);
  if (span === undefined) return whole(js);
  const copy = sequence(`${sink}.span(${span.bounds.join(", ")})`, ending);
  return `(${span.select} ? ${copy} : ${whole(span.otherwise)})`;
}
