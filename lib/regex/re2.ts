/**
 * Patterns in RE2's syntax, which match in linear time. The library behind them is large, so
 * import this file dynamically.
 */

import { RE2JS, RE2JSSyntaxException } from "re2js";
import {
  type ExecOptions,
  type Match,
  type Matcher,
  type Pattern,
  RegexSyntaxError,
} from "./pattern.ts";

type Found = ReturnType<RE2JS["matcher"]>;

/** Of the modifiers, RE2 has `i`, `m` and `s`. Those that would change the syntax are refused. */
export function compileRe2Pattern(source: string, flags: string): Pattern {
  const refused = /[xn]/.exec(flags);
  if (refused) {
    throw new RegexSyntaxError(
      `RE2 does not support the /${refused[0]} modifier`,
      source,
      0,
      false,
    );
  }
  const options = (flags.includes("i") ? RE2JS.CASE_INSENSITIVE : 0) |
    (flags.includes("m") ? RE2JS.MULTILINE : 0) |
    (flags.includes("s") ? RE2JS.DOTALL : 0);
  try {
    return new Re2Pattern(source, flags.replace(/[^ims]/g, ""), RE2JS.compile(source, options));
  } catch (error) {
    if (!(error instanceof RE2JSSyntaxException)) throw error;
    const culprit = error.getPattern() ?? "";
    const offset = source.includes(culprit) ? source.indexOf(culprit) + culprit.length : 0;
    throw new RegexSyntaxError(`RE2: ${error.getDescription()}`, source, offset, offset > 0);
  }
}

/** It offers no shortcut through a RegExp, which would lose the bound on time. */
class Re2Pattern implements Pattern, Matcher {
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, readonly number[]>;
  readonly codeBlocks: readonly string[] = [];
  readonly usesPosition = false;
  readonly minLength = 0;
  readonly literal = undefined;
  readonly requiredText = "";
  readonly native = undefined;

  constructor(readonly source: string, readonly flags: string, private readonly compiled: RE2JS) {
    this.groupCount = compiled.groupCount();
    const named = Object.entries(compiled.namedGroups());
    this.groupNames = new Map(named.map(([name, index]) => [name, [index]]));
  }

  matcher(): Matcher {
    return this;
  }

  acrossLines(): undefined {
    return undefined;
  }

  blockMatcher(): undefined {
    return undefined;
  }

  test(subject: string): boolean {
    return this.compiled.test(subject);
  }

  exec(subject: string, from: number, options?: ExecOptions): Match | undefined {
    const found = this.compiled.matcher(subject);
    if (from > subject.length || !found.find(from)) return undefined;
    if (options?.notEmptyAtStart && found.end() === from) {
      // RE2 has no second-best match at one place, so its own loops also move on a character.
      return this.exec(subject, from + ((subject.codePointAt(from) ?? 0) > 0xffff ? 2 : 1));
    }
    return new Re2Match(this, subject, found);
  }
}

class Re2Match implements Match {
  readonly start: number;
  readonly end: number;
  readonly mark = undefined;

  constructor(readonly pattern: Pattern, readonly subject: string, private readonly found: Found) {
    this.start = found.start();
    this.end = found.end();
  }

  group(index: number): string | undefined {
    return index > this.pattern.groupCount ? undefined : this.found.group(index) ?? undefined;
  }

  groupStart(index: number): number {
    return index > this.pattern.groupCount ? -1 : this.found.start(index);
  }

  groupEnd(index: number): number {
    return index > this.pattern.groupCount ? -1 : this.found.end(index);
  }

  /** RE2 does not record the order, so of the groups that end last the outermost is taken. */
  lastClosedGroup(): number {
    let last = 0;
    for (let index = 1; index <= this.pattern.groupCount; index++) {
      if (this.groupEnd(index) > (last === 0 ? -1 : this.groupEnd(last))) last = index;
    }
    return last;
  }
}
