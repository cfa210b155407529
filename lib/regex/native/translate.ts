/**
 * Tree → JavaScript RegExp. `equivalence.ts` says when that is right, this file writes the source,
 * `native_matcher.ts` runs it, and `across_lines.ts` adapts a tree to whole blocks of lines.
 *
 * JavaScript's `i`, `m` and `s` flags are never used: they differ from Perl's on `\r` and on case.
 */

import { singleCharacter } from "../analysis/shape.ts";
import { canBeEmpty } from "../analysis/width.ts";
import {
  byteClassSource,
  characterSource,
  type CharSet,
  classSource,
  isBelow,
  latin1Part,
} from "../characters/char_set.ts";
import type { SubjectKind } from "../pattern.ts";
import { type Anchor, has, itemsOf, type Node, type Repeat } from "../syntax/tree.ts";

export interface Translation {
  readonly source: string;
  readonly flags: "" | "v";
  /** JavaScript's number for each of Perl's groups. They differ once an atomic group is emulated. */
  readonly slots: readonly number[];
  readonly hasExtraGroups: boolean;
}

const ANCHORS: Readonly<Record<Exclude<Anchor, "position">, string>> = {
  start: "^",
  end: "$",
  lineStart: "(?:^|(?<=\\n)(?!$))",
  lineEnd: "(?![^\\n])",
  lastLineEnd: "(?=\\n?$)",
};

const ASCII_WORD = "[0-9A-Z\\x5fa-z]";

/** V8 compiles on first use, and only then finds that a long source is too much for it. */
const SURELY_COMPILES = 1000;

/** Undefined if V8 cannot take it. The tree must be one that `agreementOn` accepts. */
export function translate(tree: Node, kind: SubjectKind): Translation | undefined {
  const writer = new Writer(kind);
  let source = writer.write(tree);
  // An empty match must not split a surrogate pair. The `v` flag alone does not see to that: V8
  // still tries there, and every negative test holds.
  const maySplitPair = kind === "text" && canBeEmpty(tree);
  if (maySplitPair && has(tree, "lookaround", "wordBoundary", "anchor")) {
    source = `(?:${source})(?=[\\s\\S]|$)`;
  }
  const flags = writer.readsPairs || maySplitPair ? "v" : "";
  // Older versions of V8 lack `(?i:…)`.
  const isInDoubt = source.length > SURELY_COMPILES || source.includes("(?i:");
  if (isInDoubt && !compiles(source, flags)) return undefined;
  return { source, flags, slots: writer.slots, hasExtraGroups: writer.hasExtraGroups };
}

function compiles(source: string, flags: string): boolean {
  try {
    // Subjects of one and of two bytes a character are compiled for apart.
    const regExp = new RegExp(source, flags);
    regExp.test("");
    regExp.test("\u0100");
    return true;
  } catch {
    return false;
  }
}

class Writer {
  readonly slots: number[] = [0];
  hasExtraGroups = false;
  /** Whether the source needs the `v` flag, which is slower. */
  readsPairs = false;
  private slotCount = 0;

  constructor(private readonly kind: SubjectKind) {}

  write(node: Node): string {
    switch (node.type) {
      case "literal":
        return Array.from(node.text, (character) => this.character(character)).join("");
      case "set":
        return this.set(node.set);
      case "sequence":
        return node.items.map((_, index) => this.item(node.items, index)).join("");
      case "alternation":
        return node.branches.map((branch) => this.write(branch)).join("|");
      case "group":
        this.slots[node.index] = ++this.slotCount;
        return `(${this.write(node.body)})`;
      case "repeat":
        return this.repeat(node);
      case "atomic":
        return this.atomic(node.body);
      case "lookaround":
        return `(?${node.behind ? "<" : ""}${node.negated ? "!" : "="}${this.write(node.body)})`;
      case "wordBoundary":
        return this.wordBoundary(node.word, node.negated);
      case "backreference":
        return `(?${node.caseless ? "i" : ""}:\\${this.slots[node.groups[0]]})`;
      case "fail":
        return "(?!)";
      default:
        if (node.type === "anchor" && node.at !== "position") return ANCHORS[node.at];
        throw new TypeError(`A RegExp has no equivalent of the ${node.type} node`);
    }
  }

  private item(items: readonly Node[], index: number): string {
    const node = items[index];
    if (node.type === "alternation") return `(?:${this.write(node)})`;
    const next = items.at(index + 1);
    // Perl's `^` refuses the very end after a newline, which is moot if a character must follow.
    if (node.type === "anchor" && node.at === "lineStart" && next && !canBeEmpty(next)) {
      return "(?<![^\\n])";
    }
    return this.write(node);
  }

  private character(character: string): string {
    const codePoint = character.codePointAt(0)!;
    if (this.kind === "bytes" && codePoint > 0xff) return "[]";
    if (codePoint >= 0xd800) this.readsPairs = true;
    return characterSource(codePoint);
  }

  private set(set: CharSet): string {
    if (this.kind === "bytes") return byteClassSource(set);
    if (!isBelow(set, 0xd800)) this.readsPairs = true;
    return classSource(set);
  }

  private repeat({ body, min, max, greedy }: Repeat): string {
    const source = this.write(body);
    // JavaScript's `?` refuses an empty match, and so would leave the groups in it unset.
    if (min === 0 && max === 1 && canBeEmpty(body)) {
      return greedy ? `(?:${source}|)` : `(?:|${source})`;
    }
    const atom = singleCharacter(body) || body.type === "group" ? source : `(?:${source})`;
    return `${atom}{${min},${max === Infinity ? "" : max}}${greedy ? "" : "?"}`;
  }

  private atomic(body: Node): string {
    const [first, ...others] = itemsOf(body);
    if (first?.type === "repeat" && first.greedy && first.max === Infinity && !others.length) {
      const set = singleCharacter(first.body);
      if (set) return `${this.write(first)}(?!${this.set(set)})`;
    }
    // A lookahead is atomic already, and a reference then consumes what it saw.
    const slot = ++this.slotCount;
    this.hasExtraGroups = true;
    return `(?=(${this.write(body)}))(?:\\${slot})`;
  }

  private wordBoundary(word: CharSet, negated: boolean): string {
    const reachable = this.kind === "bytes" ? latin1Part(word) : word;
    if (classSource(reachable) === ASCII_WORD) return negated ? "\\B" : "\\b";
    const letter = this.set(reachable);
    const [afterLetter, afterOther] = negated ? ["=", "!"] : ["!", "="];
    return `(?:(?<=${letter})(?${afterLetter}${letter})|(?<!${letter})(?${afterOther}${letter}))`;
  }
}
