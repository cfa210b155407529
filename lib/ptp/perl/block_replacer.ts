/** The code of a replacement, run for a match in a block rather than in a line. */

import type { Node } from "../../perl/analysis/operands.ts";
import { toText } from "../../perl/runtime/convert.ts";
import type { Replacer } from "../../regex/block/text_search.ts";
import type { Match, Pattern } from "../../regex/pattern.ts";
import type { Code } from "./code.ts";

const GROUP = /^\$main::(?:\d+|&)$/;
const HIDDEN_KINDS = ["call", "subroutine", "jump", "return", "local"] as const;

/** Whether the node depends on `$1` and its like alone, so that it cannot tell a block from a line. */
export function readsOnlyGroups({ snippet: { analyzer } }: Code, node: Node): boolean {
  const { reads, writes, actions, kinds, hasMatch, builtins } = analyzer.summary(node);
  return actions.size === 0 && writes.size === 0 && !hasMatch && !builtins.has("pos") &&
    !HIDDEN_KINDS.some((kind) => kinds.has(kind)) &&
    [...reads].every((key) => typeof key === "string" && GROUP.test(key));
}

export function groupReplacer(code: Code, pattern: Pattern): Replacer {
  const { runtime } = code.environment;
  let current: Parameters<Replacer>[0];
  // `readsOnlyGroups` has shown that nothing else of a match is asked for.
  const match = { pattern, group: (index: number) => current[index] } as Match;
  return (found) => {
    current = found;
    runtime.match = match;
    try {
      return toText(code.value());
    } catch {
      // Going line by line meets the same error, and can say where.
      return undefined;
    } finally {
      runtime.match = undefined;
    }
  };
}
