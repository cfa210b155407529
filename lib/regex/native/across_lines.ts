/**
 * Rewrites a pattern meant for one line so that it finds the same matches in a block of lines.
 *
 * Anchors become tests for a newline, and newlines are taken out of every set, so that nothing can
 * see past its own line. That is all a chomped line needs. A terminated line may also have its
 * newline matched, though only as the very last character: see `withNewline`.
 */

import {
  leadingRun,
  prefersToConsume,
  singleCharacter,
  startsWithAnchor,
} from "../analysis/shape.ts";
import { canBeEmpty } from "../analysis/width.ts";
import {
  type CharSet,
  contains,
  intersection,
  isSubset,
  NEWLINE,
  NOT_NEWLINE,
} from "../characters/char_set.ts";
import type { SubjectKind } from "../pattern.ts";
import {
  alternation,
  childrenOf,
  EMPTY,
  FAIL,
  has,
  itemsOf,
  lookahead,
  lookbehind,
  type Node,
  nodesIn,
  oneOf,
  type Repeat,
  sequence,
} from "../syntax/tree.ts";
import { agreementOn } from "./equivalence.ts";
import { translate } from "./translate.ts";

const NEWLINE_NODE: Node = { type: "literal", text: "\n" };
const BLOCK_START: Node = { type: "anchor", at: "start" };
const BLOCK_END: Node = { type: "anchor", at: "end" };
const LINE_START: Node = { type: "anchor", at: "lineStart" };
const LINE_END: Node = { type: "anchor", at: "lineEnd" };
const AFTER_NEWLINE = lookbehind(NEWLINE_NODE);

/** Thrown from deep in the rewriting when no RegExp is known to be exact. */
class NotExact extends Error {}

export function acrossLines(
  tree: Node,
  kind: SubjectKind,
  lines: "chomped" | "terminated",
): RegExp | undefined {
  if (agreementOn(tree) !== "full" || !prefersToConsume(tree)) return undefined;
  const rewritten = lines === "chomped" ? withinLine(tree, false) : forTerminatedLines(tree);
  if (!rewritten) return undefined;
  const whole = sequence([
    startGuard(tree, lines === "terminated"),
    rewritten,
    canBeEmpty(tree) ? endGuard(tree) : EMPTY,
  ]);
  const translation = translate(whole, kind);
  if (!translation || translation.hasExtraGroups) return undefined;
  return new RegExp(translation.source, `${translation.flags}g`);
}

/** Refuses an empty match after the last line. `^` sees to that itself, unless there is no line. */
function endGuard(tree: Node): Node {
  const isAnchored = startsWithAnchor(tree, "start", "lineStart");
  const beforeIt = isAnchored ? BLOCK_START : lookbehind(oneOf(NOT_NEWLINE), true);
  return lookahead(sequence([BLOCK_END, beforeIt]), true);
}

/** Skips starts inside a leading run, if no match can begin there even just after another. */
function startGuard(tree: Node, isTerminated: boolean): Node {
  const run = leadingRun(tree);
  if (!run) return EMPTY;
  const set = withoutNewline(run.set);
  // A greedy `.*x` takes the last `x` of its line, and leaves none for a second match.
  const takesLast = run.greedy && run.needsMore && isSubset(NOT_NEWLINE, set);
  const isSafe = takesLast || run.min > 0 && endsOutside(tree, set);
  if (!isSafe) return EMPTY;
  const guard = lookbehind(oneOf(set), true);
  // The newline is outside the rewritten run, yet may be where the next match starts.
  const mayStartAtNewline = isTerminated && contains(run.set, NEWLINE);
  return mayStartAtNewline ? alternation([guard, lookahead(NEWLINE_NODE)]) : guard;
}

/** Whether a match never ends between two characters of the set. */
function endsOutside(node: Node, set: CharSet): boolean {
  switch (node.type) {
    case "sequence":
      return node.items.length > 0 && endsOutside(node.items.at(-1)!, set);
    case "group":
      return endsOutside(node.body, set);
    case "anchor":
      return true;
    case "literal":
      return !contains(set, Array.from(node.text).at(-1)!.codePointAt(0)!);
    case "repeat": {
      const taken = node.greedy && node.max === Infinity ? singleCharacter(node.body) : undefined;
      return taken !== undefined && isSubset(set, taken);
    }
    default:
      return false;
  }
}

function forTerminatedLines(tree: Node): Node | undefined {
  // An empty match after a line's newline could not be told from one that starts the next line.
  if (canBeEmpty(tree) && !startsWithAnchor(tree, "start", "lineStart")) return undefined;
  // Taking the newline out would change what these commit to, or compare with.
  const commits = nodesIn(tree).some((node) => node.type === "atomic" && mayTakeNewline(node)) ||
    has(tree, "backreference") && nodesIn(tree).some(looksAheadAtNewline);
  if (commits) return undefined;
  try {
    return withNewline(tree, EMPTY);
  } catch (error) {
    if (error instanceof NotExact) return undefined;
    throw error;
  }
}

function looksAheadAtNewline(node: Node): boolean {
  return node.type === "lookaround" && !node.behind && mayTakeNewline(node.body);
}

function mayTakeNewline(node: Node): boolean {
  if (node.type === "literal") return node.text.includes("\n");
  if (node.type === "set") return contains(node.set, NEWLINE);
  if (node.type === "lookaround") return false;
  return childrenOf(node).some(mayTakeNewline);
}

/** The paths through a node that do not consume a newline. */
function withinLine(node: Node, isTerminated: boolean): Node {
  const rewrite = (child: Node): Node => withinLine(child, isTerminated);
  switch (node.type) {
    case "literal":
      return node.text.includes("\n") ? FAIL : node;
    case "set":
      return oneOf(withoutNewline(node.set));
    case "anchor":
      if (node.at === "start" || node.at === "lineStart") return LINE_START;
      return node.at === "end" && isTerminated ? BLOCK_END : LINE_END;
    case "sequence":
      return sequence(node.items.map(rewrite));
    case "alternation":
      return alternation(node.branches.map(rewrite));
    case "lookaround":
      if (isTerminated && !node.behind) return { ...node, body: withNewline(node.body, EMPTY) };
      return { ...node, body: rewrite(node.body) };
    default:
      return "body" in node ? { ...node, body: rewrite(node.body) } : node;
  }
}

function withoutNewline(set: CharSet): CharSet {
  return contains(set, NEWLINE) ? intersection(set, NOT_NEWLINE) : set;
}

/**
 * All paths through a node that ends the pattern. `ending` is the pattern's final `$` or `\z`,
 * already rewritten. Those hold once the newline is taken, so only the other paths test it.
 */
function withNewline(node: Node, ending: Node): Node {
  if (!mayTakeNewline(node)) return sequence([withinLine(node, true), ending]);
  switch (node.type) {
    case "literal":
      return node.text.indexOf("\n") === node.text.length - 1 ? node : FAIL;
    case "set":
      return alternation([sequence([withinLine(node, true), ending]), NEWLINE_NODE]);
    case "sequence":
      return sequenceWithNewline(itemsOf(node), ending);
    case "alternation":
      return alternation(node.branches.map((branch) => withNewline(branch, ending)));
    case "group":
      return { ...node, body: withNewline(node.body, ending) };
    case "repeat":
      return repeatWithNewline(node, ending);
    default:
      throw new NotExact();
  }
}

function sequenceWithNewline(items: readonly Node[], ending: Node): Node {
  const last = items.at(-1)!;
  const before = items.slice(0, -1);
  if (last.type === "anchor" && last.at !== "start" && last.at !== "lineStart") {
    return withNewline(sequence(before), sequence([withinLine(last, true), ending]));
  }
  // Whatever precedes an item that must consume cannot have taken the newline.
  const lastSolid = items.findLastIndex((item) => !canBeEmpty(item));
  if (!before.slice(Math.max(lastSolid, 0)).some(mayTakeNewline)) {
    return sequence([withinLine(sequence(before), true), withNewline(last, ending)]);
  }
  // Once something is consumed, a newline just behind can only be this line's own.
  if (lastSolid < 0) throw new NotExact();
  return sequence([
    withNewline(sequence(items.slice(0, lastSolid + 1)), EMPTY),
    ...items.slice(lastSolid + 1).map(emptyAfterNewline),
    ending === EMPTY ? EMPTY : alternation([ending, AFTER_NEWLINE]),
  ]);
}

/** For the `(.*)` of `\s+(.*)`, which must not go on into the next line. */
function emptyAfterNewline(node: Node): Node {
  if (node.type === "group") return { ...node, body: emptyAfterNewline(node.body) };
  if (node.type !== "repeat" || canBeEmpty(node.body)) throw new NotExact();
  const stillInLine = sequence([lookbehind(NEWLINE_NODE, true), withNewline(node, EMPTY)]);
  return alternation([stillInLine, AFTER_NEWLINE]);
}

function repeatWithNewline(repeat: Repeat, ending: Node): Node {
  const { body, min, max, greedy } = repeat;
  const inOrder = (longer: Node, shorter: Node): Node =>
    alternation(greedy ? [longer, shorter] : [shorter, longer]);
  if (min === 0 && max === 1) return inOrder(withNewline(body, ending), ending);
  if (!singleCharacter(body) || max !== Infinity) throw new NotExact();

  const inLine = withinLine(body, true);
  const run = sequence([{ ...repeat, body: inLine }, inOrder(NEWLINE_NODE, ending)]);
  if (min === 0) return run;
  // The newline may itself make up the least count.
  const justEnough: Node = { ...repeat, body: inLine, min: min - 1, max: min - 1 };
  return alternation([run, min === 1 ? NEWLINE_NODE : sequence([justEnough, NEWLINE_NODE])]);
}
