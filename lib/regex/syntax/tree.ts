/**
 * A parsed pattern. Modifiers are gone by this point: case folding has become sets and
 * alternations, and each class, dot and anchor says exactly what it accepts.
 */

import { type CharSet, soleMember } from "../characters/char_set.ts";
import type { Rules } from "../characters/named_classes.ts";

export type Node =
  | { readonly type: "literal"; readonly text: string }
  | SetNode
  | { readonly type: "sequence"; readonly items: readonly Node[] }
  | { readonly type: "alternation"; readonly branches: readonly Node[] }
  | Group
  | Repeat
  | Lookaround
  | Conditional
  | { readonly type: "atomic" | "scriptRun"; readonly body: Node }
  | { readonly type: "anchor"; readonly at: Anchor }
  | { readonly type: "wordBoundary"; readonly negated: boolean; readonly word: CharSet }
  | { readonly type: "segmentBoundary"; readonly negated: boolean; readonly unit: SegmentUnit }
  | Backreference
  /** The first of `groups` is called; a name may stand for several. 0 is the whole pattern. */
  | { readonly type: "call"; readonly groups: readonly number[] }
  | Verb
  /** `(?{ })` and `(??{ })`. */
  | { readonly type: "code" | "postponed"; readonly block: number }
  /** `\K`, `\X` and `(*FAIL)`. */
  | { readonly type: "keep" | "grapheme" | "fail" };

export interface SetNode {
  readonly type: "set";
  readonly set: CharSet;
  /** Present while the parser may still join this character with its neighbours under `/i`. */
  readonly caseless?: { readonly fold: string; readonly rules: Rules };
}

export interface Group {
  readonly type: "group";
  readonly index: number;
  readonly body: Node;
}

export interface Repeat {
  readonly type: "repeat";
  readonly min: number;
  readonly max: number;
  readonly greedy: boolean;
  readonly body: Node;
}

export interface Lookaround {
  readonly type: "lookaround";
  readonly behind: boolean;
  readonly negated: boolean;
  readonly body: Node;
}

export interface Conditional {
  readonly type: "conditional";
  readonly condition: Condition;
  readonly yes: Node;
  readonly no: Node;
}

export type Condition =
  | Lookaround
  | { readonly type: "matched"; readonly groups: readonly number[] }
  /** With no groups, any call will do. */
  | { readonly type: "called"; readonly groups: readonly number[] }
  | { readonly type: "code"; readonly block: number }
  | { readonly type: "define" };

export interface Backreference {
  readonly type: "backreference";
  /** The first of these that has matched is used. */
  readonly groups: readonly number[];
  readonly caseless: Rules | undefined;
}

export interface Verb {
  readonly type: "verb";
  readonly verb: "ACCEPT" | "COMMIT" | "MARK" | "PRUNE" | "SKIP" | "THEN";
  readonly name: string | undefined;
}

/** `lastLineEnd` is `$` without `/m`, and `position` is `\G`. */
export type Anchor = "start" | "end" | "lineStart" | "lineEnd" | "lastLineEnd" | "position";

export type SegmentUnit = "grapheme" | "word" | "sentence";

export const EMPTY: Node = { type: "sequence", items: [] };
export const FAIL: Node = { type: "fail" };

/** One character out of a set. Surrogates stay sets, lest two of them join into a pair. */
export function oneOf(set: CharSet): Node {
  const only = soleMember(set);
  if (only === undefined || only >= 0xd800 && only <= 0xdfff) return { type: "set", set };
  return { type: "literal", text: String.fromCodePoint(only) };
}

/** Flattens nested sequences and joins neighbouring literals. */
export function sequence(nodes: readonly Node[]): Node {
  const items: Node[] = [];
  for (const node of nodes.flatMap(itemsOf)) {
    const previous = items.at(-1);
    if (node.type === "literal" && previous?.type === "literal") {
      items[items.length - 1] = { type: "literal", text: previous.text + node.text };
    } else items.push(node);
  }
  return items.length === 1 ? items[0] : { type: "sequence", items };
}

export function alternation(branches: readonly Node[]): Node {
  return branches.length === 1 ? branches[0] : { type: "alternation", branches };
}

export function lookahead(body: Node, negated = false): Node {
  return { type: "lookaround", behind: false, negated, body };
}

export function lookbehind(body: Node, negated = false): Node {
  return { type: "lookaround", behind: true, negated, body };
}

/** A node seen as a sequence. */
export function itemsOf(node: Node): readonly Node[] {
  return node.type === "sequence" ? node.items : [node];
}

export function childrenOf(node: Node): readonly Node[] {
  switch (node.type) {
    case "sequence":
      return node.items;
    case "alternation":
      return node.branches;
    case "conditional": {
      const { condition, yes, no } = node;
      const isNode = condition.type === "lookaround" || condition.type === "code";
      return isNode ? [condition, yes, no] : [yes, no];
    }
    default:
      return "body" in node ? [node.body] : [];
  }
}

/** A node and everything inside it, in the order of the source. */
export function nodesIn(node: Node, found: Node[] = []): Node[] {
  found.push(node);
  for (const child of childrenOf(node)) nodesIn(child, found);
  return found;
}

export function has(node: Node, ...types: Node["type"][]): boolean {
  return nodesIn(node).some(({ type }) => types.includes(type));
}

/** The node that a call of each group number runs. */
export function callTargets(tree: Node): ReadonlyMap<number, Node> {
  const targets = new Map<number, Node>([[0, tree]]);
  for (const node of nodesIn(tree)) {
    if (node.type === "group" && !targets.has(node.index)) targets.set(node.index, node);
  }
  return targets;
}
