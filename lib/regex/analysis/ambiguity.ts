/**
 * Finds loops that can match the same text in two ways, like `(\w+\s?)+`. V8 takes exponential
 * time to fail on those, where Perl and the backtracker remember what has already failed.
 *
 * Each character of the loop is a state, with an edge to each one that may come next. The loop is
 * ambiguous if two paths that read the same text can part and meet again.
 */

import { type CharSet, intersection, latin1Part, range } from "../characters/char_set.ts";
import { has, type Node, nodesIn, type Repeat } from "../syntax/tree.ts";
import { singleCharacter } from "./shape.ts";

/** A loop of so few rounds cannot do much harm. */
const FEW_ROUNDS = 8;
/** A larger loop is taken to be ambiguous, because looking would be slow. */
const MOST_STATES = 500;

interface State {
  readonly id: number;
  readonly set: CharSet;
  /** A state is listed once for each way of getting to it. */
  readonly next: State[];
}

interface Fragment {
  readonly first: readonly State[];
  readonly last: readonly State[];
  readonly canBeEmpty: boolean;
}

const EMPTY: Fragment = { first: [], last: [], canBeEmpty: true };

export function hasAmbiguousLoop(tree: Node): boolean {
  return nodesIn(tree).some((node) =>
    node.type === "repeat" && node.max > FEW_ROUNDS && has(node.body, "repeat", "alternation") &&
    isAmbiguous(node)
  );
}

function isAmbiguous(loop: Repeat): boolean {
  const graph = new Graph();
  const body = graph.add(loop.body);
  if (graph.hasTwoEmptyWays || graph.states.length > MOST_STATES) return true;
  connect(body, body);

  const seen = new Set<number>();
  const pairs = graph.states.map((state): [State, State] => [state, state]);
  for (const [a, b] of pairs) {
    for (const [i, afterA] of a.next.entries()) {
      for (const [j, afterB] of b.next.entries()) {
        if (a === b && i >= j) continue;
        if (afterA === afterB) return true;
        const key = afterA.id * MOST_STATES + afterB.id;
        if (seen.has(key)) continue;
        seen.add(key);
        if (overlap(afterA.set, afterB.set)) pairs.push([afterA, afterB]);
      }
    }
  }
  return false;
}

/** Properties are compared on Latin-1 alone, which is enough of a sample. */
function overlap(a: CharSet, b: CharSet): boolean {
  const shared = intersection(a, b);
  return (shared.type === "ranges" ? shared : latin1Part(shared)).bounds.length > 0;
}

function connect(from: Fragment, to: Fragment): void {
  for (const state of from.last) state.next.push(...to.first);
}

function followedBy(a: Fragment, b: Fragment): Fragment {
  connect(a, b);
  return {
    first: a.canBeEmpty ? [...a.first, ...b.first] : a.first,
    last: b.canBeEmpty ? [...a.last, ...b.last] : b.last,
    canBeEmpty: a.canBeEmpty && b.canBeEmpty,
  };
}

class Graph {
  readonly states: State[] = [];
  /** As in `(a?|b?)`. The edges do not show this kind of ambiguity. */
  hasTwoEmptyWays = false;

  add(node: Node): Fragment {
    if (this.states.length > MOST_STATES) return EMPTY;
    switch (node.type) {
      case "set":
        return this.state(node.set);
      case "literal":
        return Array.from(node.text, (character) => this.state(range(character.codePointAt(0)!)))
          .reduce(followedBy);
      case "sequence":
        return node.items.map((item) => this.add(item)).reduce(followedBy, EMPTY);
      case "alternation": {
        const branches = node.branches.map((branch) => this.add(branch));
        const emptyWays = branches.filter(({ canBeEmpty }) => canBeEmpty).length;
        // Anchors, as in `(^|$)`, are empty too, but seldom both hold.
        if (emptyWays > 1 && !has(node, "anchor", "lookaround")) this.hasTwoEmptyWays = true;
        return {
          first: branches.flatMap(({ first }) => first),
          last: branches.flatMap(({ last }) => last),
          canBeEmpty: emptyWays > 0,
        };
      }
      case "atomic":
        return this.atomic(node.body);
      case "group":
        return this.add(node.body);
      case "repeat":
        return this.repeat(node);
      default:
        return EMPTY;
    }
  }

  /** A possessive run is taken whole, so it counts as one step. */
  private atomic(body: Node): Fragment {
    if (body.type !== "repeat" || !singleCharacter(body.body)) return this.add(body);
    return { ...this.add(body.body), canBeEmpty: body.min === 0 };
  }

  private repeat({ body, min, max }: Repeat): Fragment {
    let whole = EMPTY;
    for (let round = 1; round < Math.min(min, FEW_ROUNDS); round++) {
      whole = followedBy(whole, this.add(body));
    }
    const last = this.add(body);
    if (max > min && max > 1) connect(last, last);
    return followedBy(whole, { ...last, canBeEmpty: last.canBeEmpty || min === 0 });
  }

  private state(set: CharSet): Fragment {
    const state: State = { id: this.states.length, set, next: [] };
    this.states.push(state);
    return { first: [state], last: [state], canBeEmpty: false };
  }
}
