/**
 * Perl's regexes. `compilePattern` is the way in, and `pattern.ts` is what callers get.
 *
 * `syntax` parses a pattern to a tree, resolving modifiers with the help of `characters`.
 * `native` turns the tree into a JavaScript RegExp when `analysis` shows that it would behave the
 * same, which holds for nearly every pattern in daily use. `backtracker` runs all the others.
 * `block` runs the simple ones over many lines at once, as WebAssembly.
 */

import { requiredTextOf } from "./analysis/required_text.ts";
import { widthOf } from "./analysis/width.ts";
import { Backtracker } from "./backtracker/backtracker.ts";
import { BlockMatcher } from "./block/block_matcher.ts";
import { overUtf8 } from "./block/utf8.ts";
import { acrossLines } from "./native/across_lines.ts";
import { nativeMatcher } from "./native/native_matcher.ts";
import type { Matcher, Pattern, SubjectKind } from "./pattern.ts";
import { parse } from "./syntax/parse.ts";
import { has, itemsOf, type Node, nodesIn, sequence } from "./syntax/tree.ts";

export { NESTING_LIMIT } from "./syntax/reader.ts";

/**
 * Throws a `RegexSyntaxError` for a pattern that Perl would refuse. Letters in `flags` that belong
 * to an operator, such as `g` and `e`, are ignored.
 */
export function compilePattern(source: string, flags: string): Pattern {
  return new CompiledPattern(source, flags.replace(/[^imsxnpadlu]/g, ""));
}

/** The backtracker, even where a RegExp would do. */
export function backtrackerFor(pattern: Pattern, kind: SubjectKind): Backtracker {
  const compiled = pattern instanceof CompiledPattern
    ? pattern
    : new CompiledPattern(pattern.source, pattern.flags);
  const forInner = (inner: Pattern): Backtracker => backtrackerFor(inner, kind);
  return compiled.backtrackers[kind] ??= new Backtracker(compiled, compiled.tree(kind), forInner);
}

class CompiledPattern implements Pattern {
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, readonly number[]>;
  readonly codeBlocks: readonly string[];
  readonly usesPosition: boolean;
  readonly backtrackers: Partial<Record<SubjectKind, Backtracker>> = {};
  private readonly bytesTree: Node;
  private textTree: Node | undefined;
  private bytesMatcher: Matcher | undefined;
  private textMatcher: Matcher | undefined;
  private readonly blockMatchers = new Map<SubjectKind, BlockMatcher | undefined>();
  private summary: Summary | undefined;
  private readonly blockRegExps = new Map<string, RegExp | undefined>();

  constructor(readonly source: string, readonly flags: string) {
    const { tree, groupCount, groupNames, codeBlocks } = parse(source, flags, "bytes");
    this.bytesTree = tree;
    this.groupCount = groupCount;
    this.groupNames = groupNames;
    this.codeBlocks = codeBlocks;
    this.usesPosition = nodesIn(tree).some((node) =>
      node.type === "anchor" && node.at === "position"
    );
  }

  get minLength(): number {
    return this.summarised().minLength;
  }

  get literal(): string | undefined {
    return this.bytesTree.type === "literal" ? this.summarised().literal : undefined;
  }

  get requiredText(): string {
    return this.summarised().requiredText;
  }

  matcher(kind: SubjectKind): Matcher {
    if (kind === "bytes") return this.bytesMatcher ??= this.bestMatcher(kind);
    return this.textMatcher ??= this.bestMatcher(kind);
  }

  acrossLines(kind: SubjectKind, lines: "chomped" | "terminated"): RegExp | undefined {
    const key = `${kind} ${lines}`;
    if (!this.blockRegExps.has(key)) {
      this.blockRegExps.set(key, acrossLines(this.tree(kind), kind, lines));
    }
    return this.blockRegExps.get(key);
  }

  blockMatcher(kind: SubjectKind): BlockMatcher | undefined {
    if (!this.blockMatchers.has(kind)) {
      const tree = kind === "bytes" ? this.bytesTree : overUtf8(this.tree(kind));
      this.blockMatchers.set(kind, tree && BlockMatcher.for(tree, this.groupCount));
    }
    return this.blockMatchers.get(kind);
  }

  tree(kind: SubjectKind): Node {
    if (kind === "bytes") return this.bytesTree;
    return this.textTree ??= parse(this.source, this.flags, kind).tree;
  }

  private bestMatcher(kind: SubjectKind): Matcher {
    const fallback = (): Backtracker => backtrackerFor(this, kind);
    return nativeMatcher(this, this.tree(kind), kind, fallback) ?? fallback();
  }

  private summarised(): Summary {
    return this.summary ??= summarise(this.tree("bytes"), this.tree("text"));
  }
}

type Summary = Pick<Pattern, "minLength" | "literal" | "requiredText">;

/** What holds for both kinds of subject. */
function summarise(bytes: Node, text: Node): Summary {
  const [bytesLiteral, textLiteral] = [bytes, text].map((tree) =>
    tree.type === "literal" ? tree.text : undefined
  );
  const [inBytes, inText] = [bytes, text].map((tree) => requiredTextOf(tree).longest);
  return {
    minLength: Math.min(shortestMatch(bytes), shortestMatch(text)),
    literal: bytesLiteral === textLiteral ? textLiteral : undefined,
    requiredText: inBytes.includes(inText) ? inText : "",
  };
}

/** A match begins at its last `\K`, which a call can also reach. */
function shortestMatch(tree: Node): number {
  if (!has(tree, "keep")) return widthOf(tree).min;
  if (has(tree, "call", "verb")) return 0;
  const items = itemsOf(tree);
  return widthOf(sequence(items.slice(items.findLastIndex((item) => has(item, "keep")) + 1))).min;
}
