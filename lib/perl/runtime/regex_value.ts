import { compilePattern } from "../../regex/compile.ts";
import {
  type EmbeddedCode,
  type Match,
  type Matcher,
  type Pattern,
  RegexSyntaxError,
} from "../../regex/pattern.ts";
import { Box } from "./box.ts";
import { hasNonAscii, wideText } from "./characters.ts";
import { isTrue, toText } from "./convert.ts";
import { die } from "./errors.ts";
import type { Runtime } from "./runtime.ts";
import { Referent, type Value } from "./value.ts";

const MAX_CACHED_PATTERNS = 10_000;

export type CodeBlock = () => Value;

/** A compiled pattern as Perl code sees it; once blessed, a `qr//`. */
export class PerlRegex extends Referent {
  private forBytes: Matcher | undefined = undefined;

  /** `blocks` has a function for each of the pattern's code blocks. */
  constructor(readonly pattern: Pattern, readonly blocks: readonly CodeBlock[] = []) {
    super();
  }

  get type(): string {
    return "REGEXP";
  }

  override plainText(): string {
    const { source, flags } = this.pattern;
    const letters = [..."aulmsixn"].map((letter) =>
      flags.replace(new RegExp(`[^${letter}]`, "g"), "")
    );
    // Under /x a trailing comment would swallow the closing parenthesis.
    const end = flags.includes("x") && /#[^\n]*$/.test(source) ? "\n" : "";
    return `(?^${letters.join("")}:${source}${end})`;
  }

  matcherFor(runtime: Runtime, subject: string): Matcher {
    if (wideText.possible && hasNonAscii(subject) && runtime.isText(subject)) {
      return this.pattern.matcher("text");
    }
    return this.forBytes ??= this.pattern.matcher("bytes");
  }

  embeddedCode(runtime: Runtime): EmbeddedCode | undefined {
    if (this.blocks.length === 0) return undefined;
    const evaluate = (block: number, soFar: Match): Value => {
      const [outerTopic, outerMatch] = [runtime.topic.scalar, runtime.match];
      runtime.topic.scalar = new Box(soFar.subject);
      runtime.topic.scalar.position = { offset: soFar.end, afterEmpty: false };
      runtime.match = soFar;
      try {
        return this.blocks[block]();
      } finally {
        runtime.topic.scalar = outerTopic;
        runtime.match = outerMatch;
      }
    };
    return {
      run: (block, soFar) =>
        isTrue(runtime.symbols.glob("main::^R").scalar.set(evaluate(block, soFar))),
      pattern: (block, soFar) => toRegex(runtime, evaluate(block, soFar)).pattern,
    };
  }
}

function cachedPattern(runtime: Runtime, source: string, flags: string): Pattern {
  const key = `${flags}/${source}`;
  let pattern = runtime.patterns.get(key);
  if (pattern !== undefined) return pattern;
  try {
    pattern = compilePattern(source, flags);
  } catch (error) {
    if (error instanceof RegexSyntaxError) die(error.message);
    throw error;
  }
  if (runtime.patterns.size >= MAX_CACHED_PATTERNS) runtime.patterns.clear();
  runtime.patterns.set(key, pattern);
  return pattern;
}

export function toRegex(runtime: Runtime, value: Value, flags = ""): PerlRegex {
  if (value instanceof PerlRegex) return value;
  return new PerlRegex(cachedPattern(runtime, toText(value), flags));
}

/** `qr//`: a new object each time. */
export function quoteRegex(runtime: Runtime, regex: PerlRegex): PerlRegex {
  const quoted = new PerlRegex(regex.pattern, regex.blocks);
  quoted.blessedInto = runtime.symbols.stash("Regexp");
  return quoted;
}

/** One place in the code whose pattern is put together at run time. */
export class PatternSite {
  private last: PerlRegex | undefined = undefined;

  /** With `once`, as under `/o`, the first pattern stays. */
  constructor(private readonly flags: string, private readonly once: boolean) {}

  /** `ownBlocks` are the code blocks written in the pattern itself. */
  build(runtime: Runtime, parts: readonly Value[], ownBlocks?: readonly CodeBlock[]): PerlRegex {
    if (this.once && this.last !== undefined) return this.last;
    if (parts.length === 1 && parts[0] instanceof PerlRegex) return parts[0];
    let source = "";
    for (const part of parts) source += toText(part);
    if (this.last?.pattern.source === source && this.last.blocks.length === 0) return this.last;
    const pattern = cachedPattern(runtime, source, this.flags);
    return this.last = new PerlRegex(pattern, gatherBlocks(runtime, pattern, parts, ownBlocks));
  }
}

function gatherBlocks(
  runtime: Runtime,
  pattern: Pattern,
  parts: readonly Value[],
  ownBlocks: readonly CodeBlock[] = [],
): CodeBlock[] {
  const own = [...ownBlocks];
  return pattern.codeBlocks.map((code) => {
    for (const part of parts) {
      const index = part instanceof PerlRegex ? part.pattern.codeBlocks.indexOf(code) : -1;
      if (index >= 0) return (part as PerlRegex).blocks[index];
    }
    const block = own.shift();
    if (block !== undefined) return block;
    if (!runtime.site.pragmas.features.has("re_eval")) {
      die(`Eval-group not allowed at runtime, use re 'eval' in regex m/${pattern.source}/`);
    }
    return () => runtime.loader.evaluate(code, "(eval)", 1) as Value;
  });
}
