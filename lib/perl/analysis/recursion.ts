import { isPhaseBlock } from "./shapes.ts";
import type { Analyzer } from "./analyzer.ts";
import type { Node } from "./operands.ts";

/** Whether a sub in the tree calls one that is not yet defined, or calls through a reference. */
export function mayRecurse(root: Node, analyzer: Analyzer): boolean {
  let depth = 0;
  let found = false;
  analyzer.walk(root, (node) => {
    if (node.kind === "call") found ||= depth > 0 && analyzer.knownSub(node.callee) === undefined;
    if (node.kind !== "subroutine" || isPhaseBlock(node)) return undefined;
    depth++;
    return () => void depth--;
  });
  return found;
}
