/** Finds fixed text that every match contains, so that a plain search can rule subjects out. */

import { type Node, nodesIn } from "../syntax/tree.ts";

/** A counted repeat is spelled out up to this length; more would not make a search faster. */
const LONGEST_REPEAT = 256;

interface FixedText {
  /** Whether the node matches `prefix` and nothing else. */
  readonly isExact: boolean;
  readonly prefix: string;
  readonly suffix: string;
  readonly longest: string;
}

const UNKNOWN: FixedText = { isExact: false, prefix: "", suffix: "", longest: "" };

/** `prefix` starts every match, and `longest` is somewhere in it. Either may be empty. */
export function requiredTextOf(tree: Node): { readonly prefix: string; readonly longest: string } {
  const endsEarly = nodesIn(tree).some((node) => node.type === "verb" && node.verb === "ACCEPT");
  return endsEarly ? UNKNOWN : fixedText(tree);
}

function exactly(text: string): FixedText {
  return { isExact: true, prefix: text, suffix: text, longest: text };
}

function fixedText(node: Node): FixedText {
  switch (node.type) {
    case "literal":
      return exactly(node.text);
    case "sequence":
      return node.items.map(fixedText).reduce(followedBy, exactly(""));
    case "alternation":
      return node.branches.map(fixedText).reduce(either);
    case "group":
    case "atomic":
    case "scriptRun":
      return fixedText(node.body);
    case "repeat":
      return node.min === 0 ? UNKNOWN : repeated(fixedText(node.body), node.min, node.max);
    case "verb":
      // A search for text that spans a `(*COMMIT)` would pass over places that have to fail.
      return node.verb === "COMMIT" ? UNKNOWN : exactly("");
    case "set":
    case "conditional":
    case "backreference":
    case "call":
    case "postponed":
    case "grapheme":
      return UNKNOWN;
    default:
      return exactly("");
  }
}

function repeated(body: FixedText, min: number, max: number): FixedText {
  if (!body.isExact) return min > 1 ? followedBy(body, body) : body;
  const count = Math.min(min, Math.ceil(LONGEST_REPEAT / body.prefix.length));
  return { ...exactly(body.prefix.repeat(count)), isExact: count === max };
}

function followedBy(a: FixedText, b: FixedText): FixedText {
  return {
    isExact: a.isExact && b.isExact,
    prefix: a.isExact ? a.prefix + b.prefix : a.prefix,
    suffix: b.isExact ? a.suffix + b.suffix : b.suffix,
    longest: longestOf(a.longest, a.suffix + b.prefix, b.longest),
  };
}

function either(a: FixedText, b: FixedText): FixedText {
  const prefix = sharedStart(Array.from(a.prefix), Array.from(b.prefix)).join("");
  const suffix = sharedStart(Array.from(a.suffix).reverse(), Array.from(b.suffix).reverse())
    .reverse().join("");
  const within = (inner: string, outer: string): string => outer.includes(inner) ? inner : "";
  const longest = longestOf(
    prefix,
    suffix,
    within(a.longest, b.longest),
    within(b.longest, a.longest),
  );
  return { isExact: a.isExact && b.isExact && a.prefix === b.prefix, prefix, suffix, longest };
}

function sharedStart(a: readonly string[], b: readonly string[]): string[] {
  const differsAt = a.findIndex((character, index) => character !== b[index]);
  return a.slice(0, differsAt < 0 ? a.length : differsAt);
}

function longestOf(...texts: string[]): string {
  return texts.reduce((best, text) => text.length > best.length ? text : best);
}
