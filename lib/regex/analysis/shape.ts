/** Small questions about a tree, which both engines ask. */

import { type CharSet, range } from "../characters/char_set.ts";
import { type Anchor, has, itemsOf, type Node, type Repeat } from "../syntax/tree.ts";
import { canBeEmpty, widthOf } from "./width.ts";

/** The set that a node stands for, if it is one character. */
export function singleCharacter(node: Node): CharSet | undefined {
  if (node.type === "set") return node.set;
  if (node.type !== "literal") return undefined;
  const codePoint = node.text.codePointAt(0)!;
  return String.fromCodePoint(codePoint) === node.text ? range(codePoint) : undefined;
}

/** Whether every path begins with one of these anchors. */
export function startsWithAnchor(node: Node, ...anchors: Anchor[]): boolean {
  switch (node.type) {
    case "anchor":
      return anchors.includes(node.at);
    case "sequence":
      return node.items.length > 0 && startsWithAnchor(node.items[0], ...anchors);
    case "alternation":
      return node.branches.every((branch) => startsWithAnchor(branch, ...anchors));
    case "group":
    case "atomic":
      return startsWithAnchor(node.body, ...anchors);
    default:
      return false;
  }
}

export interface LeadingRun {
  readonly set: CharSet;
  readonly min: number;
  readonly greedy: boolean;
  /** Whether what follows the run has to consume something. */
  readonly needsMore: boolean;
}

/**
 * The `\w+` of `\w+@`. If that fails at one place, it fails in the rest of that run of `\w` too,
 * and not trying there turns a quadratic search into a linear one.
 */
export function leadingRun(tree: Node): LeadingRun | undefined {
  if (has(tree, "backreference", "verb", "code", "postponed")) return undefined;
  const rest: Node[] = [];
  let first = tree;
  while (first.type === "group" || first.type === "sequence" && first.items.length > 0) {
    const items = itemsOf(first.type === "group" ? first.body : first);
    if (items.length === 0) return undefined;
    first = items[0];
    for (const item of items.slice(1)) rest.push(item);
  }
  if (first.type !== "repeat" || first.max !== Infinity || rest.length === 0) return undefined;
  const set = singleCharacter(first.body);
  return set && { set, min: first.min, greedy: first.greedy, needsMore: !rest.every(canBeEmpty) };
}

/** Whether an empty match is only found once every longer one at that place has failed. */
export function prefersToConsume(node: Node): boolean {
  switch (node.type) {
    case "sequence":
      return !canBeEmpty(node) || node.items.every(prefersToConsume);
    case "alternation": {
      const firstEmpty = node.branches.findIndex(canBeEmpty);
      return firstEmpty < 0 || prefersToConsume(node.branches[firstEmpty]) &&
          node.branches.slice(firstEmpty + 1).every((branch) => widthOf(branch).max === 0);
    }
    case "repeat":
      return (node.greedy || node.min > 0 && !canBeEmpty(node.body)) && prefersToConsume(node.body);
    case "group":
      return prefersToConsume(node.body);
    default:
      return true;
  }
}

/**
 * Perl keeps a group's text from an earlier round of an enclosing loop, but not when the group is
 * of fixed width, has no groups inside, and is itself repeated zero times. Returns such a group.
 */
export function groupUnsetWhenSkipped({ body, min }: Repeat): number | undefined {
  if (min > 0 || body.type !== "group") return undefined;
  if (has(body.body, "group", "code", "backreference", "conditional")) return undefined;
  const width = widthOf(body);
  return width.min > 0 && width.min === width.max ? body.index : undefined;
}
