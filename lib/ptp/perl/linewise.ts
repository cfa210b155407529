/** Whether code that runs for each line depends on that line alone, and leaves only the new line. */

import { assignedFirst } from "../../perl/analysis/records/independence.ts";
import { TOPIC } from "../../perl/analysis/shapes.ts";
import type { Effect } from "../../perl/runtime/effects.ts";
import type { Code } from "./code.ts";

const HARMLESS = new Set<Effect>(["fault", "abort", "indirect"]);
/** What tells one line from another, or ties it to its neighbours. */
export const POSITION_VARIABLES = ["$main::n", "$main::N", "$main::.", "$main::m", "@main::m"];

export function isLinewise({ snippet: { tree, analyzer }, effects }: Code): boolean {
  const { actions, reads, writes } = effects;
  if (![...actions].every((action) => HARMLESS.has(action))) return false;
  if (POSITION_VARIABLES.some((name) => reads.has(name))) return false;
  const { kinds, writesIndirectly } = analyzer.summary(tree);
  if (kinds.has("dereference") && writesIndirectly) return false;
  const fresh = assignedFirst(tree.statements, analyzer);
  return [...writes].every((name) => name === TOPIC || fresh.has(name));
}
