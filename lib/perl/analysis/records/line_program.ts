/** A record loop's body seen as a row of steps, each of which drops or changes the line, and a print. */

import type * as Ast from "../../syntax/ast.ts";
import { unwrapped } from "../shapes.ts";
import type { RecordLoop } from "./loop.ts";
import { expressionOf, isPrintOfTopic, isTopic } from "./statements.ts";

/** Lines go on if they match; or with `inverse`, if they do not. */
export interface LineFilter {
  readonly match: Ast.MatchOperation;
  readonly inverse: boolean;
}

export interface LineStep {
  readonly site: Ast.Site;
  /** A filter, or any other statement. */
  readonly action: LineFilter | Ast.Expression;
}

export function lineProgramOf({ statements, printsEachLine }: RecordLoop): LineStep[] | undefined {
  const steps: LineStep[] = [];
  for (const [index, statement] of statements.entries()) {
    const node = expressionOf(statement);
    if (node === undefined) return undefined;
    const isPrinting = !printsEachLine && index === statements.length - 1;
    // Under `-p`, a line is printed even after `next`.
    const skipping = printsEachLine ? undefined : filtersOfNext(node);
    const actions = isPrinting ? filtersOfPrint(node) : skipping ?? [node];
    if (actions === undefined) return undefined;
    for (const action of actions) steps.push({ site: statement.site, action });
  }
  return printsEachLine || statements.length > 0 ? steps : undefined;
}

/** `print`, `print if TEST` and `print unless TEST` */
function filtersOfPrint(node: Ast.Expression): LineFilter[] | undefined {
  if (isPrintOfTopic(node)) return [];
  if (node.kind !== "logical" || node.operator === "//") return undefined;
  if (!isPrintOfTopic(unwrapped(node.right))) return undefined;
  return filtersOf(node.left, node.operator === "||");
}

/** `next if TEST` and `next unless TEST` */
function filtersOfNext(node: Ast.Expression): LineFilter[] | undefined {
  if (node.kind !== "logical" || node.operator === "//") return undefined;
  const { right } = node;
  if (right.kind !== "jump" || right.name !== "next" || right.label !== undefined) return undefined;
  return filtersOf(node.left, node.operator === "&&");
}

/** The filters that together pass the lines for which `test` is true; or with `inverse`, false. */
export function filtersOf(test: Ast.Expression, inverse: boolean): LineFilter[] | undefined {
  const node = unwrapped(test);
  if (node.kind === "unary" && node.operator === "!") return filtersOf(node.operand, !inverse);
  if (node.kind === "logical" && node.operator === (inverse ? "||" : "&&")) {
    const [first, second] = [filtersOf(node.left, inverse), filtersOf(node.right, inverse)];
    return first && second && [...first, ...second];
  }
  const isPlain = node.kind === "match" && !node.once && !node.pattern.flags.includes("g");
  return isPlain && isTopic(node.target) ? [{ match: node, inverse }] : undefined;
}
