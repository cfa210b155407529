/** Decides how far a JavaScript RegExp would agree with Perl on a tree. */

import { hasAmbiguousLoop } from "../analysis/ambiguity.ts";
import { groupUnsetWhenSkipped } from "../analysis/shape.ts";
import { canBeEmpty, widthOf } from "../analysis/width.ts";
import { isBelow } from "../characters/char_set.ts";
import {
  type Backreference,
  type Group,
  has,
  type Lookaround,
  type Node,
  nodesIn,
  type Repeat,
} from "../syntax/tree.ts";

/** `extent`: it finds the same matches, but may lose the text of a group inside a loop. */
export type Agreement = "full" | "extent" | "none";

export function agreementOn(tree: Node): Agreement {
  const checker = new Checker();
  checker.check(tree, []);
  return checker.agreement === "none" || hasAmbiguousLoop(tree) ? "none" : checker.agreement;
}

class Checker {
  agreement: Agreement = "full";
  private readonly seenGroups = new Set<number>();

  /** `matched` lists the groups that are certain to have matched, and grows along a path. */
  check(node: Node, matched: Group[]): void {
    switch (node.type) {
      case "literal":
      case "set":
      case "wordBoundary":
      case "fail":
        return;
      case "anchor":
        return this.require(node.at !== "position");
      case "sequence":
        for (const item of node.items) this.check(item, matched);
        return;
      case "alternation":
        for (const branch of node.branches) this.checkOptional(branch, matched);
        return;
      case "atomic":
        return this.check(node.body, matched);
      case "group":
        // A branch reset gives two groups one number.
        this.require(!this.seenGroups.has(node.index));
        this.seenGroups.add(node.index);
        this.check(node.body, matched);
        matched.push(node);
        return;
      case "repeat":
        return this.checkRepeat(node, matched);
      case "lookaround":
        return this.checkLookaround(node, matched);
      case "backreference":
        return this.checkBackreference(node, matched);
      default:
        this.agreement = "none";
    }
  }

  private require(isSame: boolean): void {
    if (!isSame) this.agreement = "none";
  }

  private checkOptional(node: Node, matched: Group[]): void {
    const { length } = matched;
    this.check(node, matched);
    matched.length = length;
  }

  private checkRepeat({ body, min, max }: Repeat, matched: Group[]): void {
    if (min === 0) this.checkOptional(body, matched);
    else this.check(body, matched);
    if (max <= 1) return;
    // Perl leaves a loop after an empty round; JavaScript backtracks for a round that is not.
    this.require(!canBeEmpty(body));
    if (this.agreement === "full" && !assignsAllGroups(body)) this.agreement = "extent";
  }

  private checkLookaround({ body, behind, negated }: Lookaround, matched: Group[]): void {
    if (negated) this.checkOptional(body, matched);
    else this.check(body, matched);
    if (!behind) return;
    // JavaScript matches backwards, which shows once there is more than one way to capture.
    this.require(!has(body, "atomic", "backreference"));
    this.require(!has(body, "group") || !has(body, "repeat", "alternation") || isRigid(body));
  }

  /** In JavaScript a reference to an unset group matches, and case is not Perl's beyond ASCII. */
  private checkBackreference({ groups, caseless }: Backreference, matched: Group[]): void {
    const group = matched.find(({ index }) => index === groups[0]);
    this.require(group !== undefined);
    if (group && caseless) this.require(caseless === "bytes" && nodesIn(group).every(isAscii));
  }
}

/** JavaScript clears a loop's groups on each round, which only shows if a round may skip one. */
function assignsAllGroups(node: Node): boolean {
  switch (node.type) {
    case "sequence":
      return node.items.every(assignsAllGroups);
    case "group":
    case "atomic":
      return assignsAllGroups(node.body);
    case "repeat":
      if (node.min > 0) return assignsAllGroups(node.body);
      return groupUnsetWhenSkipped(node) !== undefined || !has(node, "group");
    default:
      return !has(node, "group");
  }
}

/** Whether each group has one possible place, wherever matching starts from. */
function isRigid(body: Node): boolean {
  return nodesIn(body).every((node) => {
    if (node.type !== "repeat" && node.type !== "alternation") return true;
    const { min, max } = widthOf(node);
    return min === max && !has(node, "group");
  });
}

function isAscii(node: Node): boolean {
  if (node.type === "literal") return !/[^\0-\x7f]/.test(node.text);
  return node.type === "set" ? isBelow(node.set, 0x80) : node.type !== "backreference";
}
