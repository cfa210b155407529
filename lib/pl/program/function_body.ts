/**
 * pl defines the main program as the body of a function. Here it stands inside the loop, where a
 * call for each record would be slow, so the two things that could tell are rewritten.
 */

import { Analyzer } from "../../perl/analysis/analyzer.ts";
import { builtins } from "../../perl/library.ts";
import type { Block, Expression, Return } from "../../perl/syntax/ast.ts";
import type { Part } from "./assembled_source.ts";

/** Makes a bare `shift` or `pop` work on `@_`, and `return` end the round. Changes `tree`. */
export function asFunctionBody(tree: Block, main: Part): Block {
  let [subDepth, evalDepth] = [0, 0];
  const replacements = new Map<Expression, Expression>();
  new Analyzer(builtins, () => undefined).walk(tree, (node) => {
    if (node.kind === "subroutine") {
      subDepth++;
      return () => void subDepth--;
    }
    if (node.kind === "evalBlock") {
      evalDepth++;
      return () => void evalDepth--;
    }
    const { at } = node;
    if (subDepth > 0 || at < main.start || at >= main.end) return;
    if (node.kind === "return" && evalDepth === 0) replacements.set(node, endOfRound(node));
    if (node.kind === "builtin" && /^(?:shift|pop)$/.test(node.name) && node.args.length === 0) {
      const args = [{ kind: "variable", sigil: "@", binding: "main::_", at } as const];
      replacements.set(node, { ...node, args });
    }
  });
  for (const [node, replacement] of replacements) Object.assign(node, replacement);
  return tree;
}

function endOfRound({ value, at }: Return): Expression {
  const jump: Expression = { kind: "jump", name: "next", label: "LINE", at };
  return value === undefined ? jump : { kind: "list", items: [value, jump], at };
}
