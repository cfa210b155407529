import { guardOf, onlyPrints, patternOf } from "../../analysis/records/guard.ts";
import { unwrapped } from "../../analysis/shapes.ts";
import type { Generator, Js } from "../generator.ts";
import { flipFlopCount } from "../operators.ts";
import { type RecordScope, searchFor } from "./spans.ts";

/**
 * A statement that passes over the lines which the body would ignore, or only print.
 * `output` is the loop's `ByteOutput`, if it can have one.
 */
export function lineSkipping(
  gen: Generator,
  { plan }: RecordScope,
  output: Js | undefined,
): Js | undefined {
  const guard = guardOf(plan.statements, gen.analyzer);
  const pattern = guard && patternOf(guard);
  if (!pattern || (plan.printsEachLine && output === undefined)) return undefined;
  const search = searchFor(gen, pattern);
  const toNextMatch = search && `${search}.skip(${plan.printsEachLine ? output : ""});`;
  if (guard.kind !== "range" || toNextMatch === undefined) return toNextMatch;

  const whileOff = `if (${flipFlopCount(gen, guard)} === 0) ${toNextMatch}`;
  const copies = output !== undefined && !plan.printsEachLine && onlyPrints(plan.statements, guard);
  const ending = unwrapped(guard.to);
  const endPattern = copies && ending.kind === "match" ? patternOf(ending) : undefined;
  const endSearch = endPattern && searchFor(gen, endPattern);
  // Nothing reads the flip-flop's count here, so the lines that are copied need not be added to it.
  return endSearch ? `${whileOff}\nelse ${endSearch}.skip(${output});` : whileOff;
}
