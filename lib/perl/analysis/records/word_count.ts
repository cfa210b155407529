/** Finds the record loops that do nothing but count the words of each line in a hash. */

import type * as Ast from "../../syntax/ast.ts";
import { keyOf, unwrapped, type VariableKey } from "../shapes.ts";
import { topicAt } from "../signatures.ts";
import { splitAssignmentOf } from "./fields.ts";
import type { RecordLoop } from "./loop.ts";
import { argumentsOf, expressionOf, isTopic } from "./statements.ts";

export interface WordCount {
  readonly site: Ast.Site;
  readonly hash: Ast.Variable;
  readonly lowersCase: boolean;
  /** The `split`, or the `//g`, that gives the words. */
  readonly words: Ast.BuiltinCall | Ast.MatchOperation;
  /** The group of a match that is the word. Undefined where the words are the match's list. */
  readonly group: number | undefined;
}

/** `$hash{KEY}++` or `$hash{lc KEY}++`, where the key is a variable. */
interface Counting extends Pick<WordCount, "site" | "hash" | "lowersCase"> {
  readonly key: VariableKey;
}

const GROUPS = new Map<VariableKey, number>([["$main::&", 0], ["$main::1", 1]]);

export function wordCountOf({ statements, printsEachLine }: RecordLoop): WordCount | undefined {
  const filled = statements.length === 2 ? splitAssignmentOf(statements[0]) : undefined;
  const loop = statements[filled === undefined ? 0 : 1];
  if (printsEachLine || statements.length !== (filled === undefined ? 1 : 2)) return undefined;
  if ((loop.kind !== "foreach" && loop.kind !== "while") || loop.step) return undefined;
  const counting = countingOf(loop.body);
  if (counting === undefined) return undefined;

  if (loop.kind === "while") {
    const words = loop.form === "doWhile" || loop.initial ? undefined : globalMatch(loop.condition);
    const group = GROUPS.get(counting.key);
    return words && group !== undefined ? { ...counting, words, group } : undefined;
  }
  if (loop.variables.length > 1 || keyOf(loop.variables[0]) !== counting.key) return undefined;
  const list = unwrapped(loop.list);
  const isFilled = filled && list.kind === "variable" && keyOf(list) === keyOf(filled.array);
  const source = isFilled ? filled.split : list;
  const words = source.kind === "builtin" && source.name === "split" ? source : globalMatch(source);
  return words && { ...counting, words, group: undefined };
}

function globalMatch(wrapped: Ast.Expression | undefined): Ast.MatchOperation | undefined {
  const node = wrapped && unwrapped(wrapped);
  const isPlain = node?.kind === "match" && !node.once && isTopic(node.target);
  return isPlain && node.pattern.flags.includes("g") ? node : undefined;
}

function countingOf({ statements }: Ast.Block): Counting | undefined {
  const node = statements.length === 1 ? expressionOf(statements[0]) : undefined;
  if (node?.kind !== "increment" || node.operator !== "++") return undefined;
  const target = unwrapped(node.target);
  if (target.kind !== "element" || target.container.kind !== "variable") return undefined;
  const lowered = argumentsOf(unwrapped(target.key), "lc");
  const key = lowered === undefined ? unwrapped(target.key) : lowered[0] ?? topicAt(node.at);
  if (target.container.sigil !== "%" || key.kind !== "variable") return undefined;
  const { site } = statements[0];
  return { site, hash: target.container, lowersCase: lowered !== undefined, key: keyOf(key) };
}
