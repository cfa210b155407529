/** How many characters a node can consume. */

import type { Node } from "../syntax/tree.ts";

export interface Width {
  readonly min: number;
  readonly max: number;
}

interface Measure extends Width {
  /** The fewest characters consumed on the way to an `(*ACCEPT)`. */
  readonly toAccept: number;
}

type CallTargets = () => ReadonlyMap<number, Node>;

const ZERO = measured(0, 0);
const UNKNOWN = measured(0, Infinity);

function measured(min: number, max: number, toAccept = Infinity): Measure {
  return { min, max, toAccept };
}

/** Without `callTargets`, a call may have any width. */
export function widthOf(node: Node, callTargets?: CallTargets): Width {
  const { min, max, toAccept } = new Ruler(callTargets).measure(node);
  return { min: Math.min(min, toAccept), max };
}

export function canBeEmpty(node: Node): boolean {
  return widthOf(node).min === 0;
}

/** Following calls recurses beyond the nesting of the tree, so it has a bound of its own. */
const DEEPEST_MEASURE = 2000;

class Ruler {
  private calls: Map<number, Measure> | undefined;
  private depth = 0;

  constructor(private readonly callTargets: CallTargets | undefined) {}

  measure(node: Node): Measure {
    if (this.depth > DEEPEST_MEASURE) return UNKNOWN;
    this.depth++;
    const measure = this.measureByType(node);
    this.depth--;
    return measure;
  }

  private measureByType(node: Node): Measure {
    switch (node.type) {
      case "literal": {
        const { length } = Array.from(node.text);
        return measured(length, length);
      }
      case "set":
        return measured(1, 1);
      case "sequence":
        return node.items.reduce((sum, item) => followedBy(sum, this.measure(item)), ZERO);
      case "alternation":
        return node.branches.map((branch) => this.measure(branch)).reduce(either);
      case "conditional":
        if (node.condition.type === "define") return ZERO;
        return either(this.measure(node.yes), this.measure(node.no));
      case "group":
      case "atomic":
      case "scriptRun":
        return this.measure(node.body);
      case "repeat": {
        const { min, max, toAccept } = this.measure(node.body);
        return measured(times(min, node.min), times(max, node.max), toAccept);
      }
      case "call":
        return this.measureCall(node.groups[0]);
      case "verb":
        return node.verb === "ACCEPT" ? measured(0, 0, 0) : ZERO;
      case "grapheme":
        return measured(1, Infinity);
      case "backreference":
      case "postponed":
        return UNKNOWN;
      default:
        return ZERO;
    }
  }

  private measureCall(group: number): Measure {
    const known = this.calls?.get(group);
    if (known || !this.callTargets) return known ?? UNKNOWN;
    // A call met while its own group is being measured is a true recursion.
    this.calls = (this.calls ?? new Map<number, Measure>()).set(group, UNKNOWN);
    const { min, max, toAccept } = this.measure(this.callTargets().get(group)!);
    const measure = measured(Math.min(min, toAccept), max);
    this.calls.set(group, measure);
    return measure;
  }
}

function times(a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : a * b;
}

function followedBy(a: Measure, b: Measure): Measure {
  return measured(a.min + b.min, a.max + b.max, Math.min(a.toAccept, a.min + b.toAccept));
}

function either(a: Measure, b: Measure): Measure {
  return measured(Math.min(a.min, b.min), Math.max(a.max, b.max), Math.min(a.toAccept, b.toAccept));
}
