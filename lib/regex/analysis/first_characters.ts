/** What a match can begin with, so that hopeless places and branches are passed over. */

import { type CharSet, EVERYTHING, range, union } from "../characters/char_set.ts";
import { has, type Node } from "../syntax/tree.ts";

/**
 * Undefined if the node may match without consuming, or begin with anything. Skipping an attempt
 * also skips its verbs, so a caller has to say if it means to look past them.
 */
export function firstCharacters(node: Node, ignoresVerbs = false): CharSet | undefined {
  const sets: CharSet[] = [];

  /** Returns whether what follows the node may come first as well. */
  function collect(node: Node): boolean {
    switch (node.type) {
      case "literal":
        sets.push(range(node.text.codePointAt(0)!));
        return false;
      case "set":
        sets.push(node.set);
        return false;
      case "sequence":
        return node.items.every(collect);
      case "alternation":
        return node.branches.map(collect).includes(true);
      case "group":
      case "atomic":
      case "scriptRun":
        return collect(node.body);
      case "repeat":
        return collect(node.body) || node.min === 0;
      case "anchor":
      case "wordBoundary":
      case "segmentBoundary":
      case "keep":
        return true;
      case "lookaround":
        if (!has(node, "verb", "code", "postponed", "call")) return true;
        break;
      case "verb":
        if (ignoresVerbs && node.verb !== "ACCEPT") return true;
    }
    sets.push(EVERYTHING);
    return false;
  }

  return collect(node) || sets.includes(EVERYTHING) ? undefined : union(sets);
}
