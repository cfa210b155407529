/** What a compiled Perl regex offers its callers, whichever engine runs it. */

import type { BlockMatcher } from "./block/block_matcher.ts";

/**
 * What the caller knows about a subject.
 * - `bytes`: no code unit is above 0xFF. Those above 0x7F are neither letters nor spaces, unless
 *   the pattern itself asks for Unicode rules. Right for ASCII text too, and the fastest.
 * - `text`: any string, under Unicode rules. A surrogate pair is one character.
 */
export type SubjectKind = "bytes" | "text";

export interface Pattern {
  readonly source: string;
  /** Perl's modifier letters, out of `imsxnpadlu`; `x` and `a` may be doubled. */
  readonly flags: string;
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, readonly number[]>;
  /** The Perl source of each `(?{ })` and `(??{ })`, in order. */
  readonly codeBlocks: readonly string[];
  /** Whether it has `\G`. */
  readonly usesPosition: boolean;
  /** No match spans fewer code units than this. */
  readonly minLength: number;
  /** The text it matches, when that is one fixed string and it has no groups. */
  readonly literal: string | undefined;
  /** The longest fixed string that every subject with a match contains. May be empty. */
  readonly requiredText: string;
  /** Compiled on first use, then cached. */
  matcher(kind: SubjectKind): Matcher;
  /**
   * A global RegExp that finds, in a block of whole lines, exactly the matches that this pattern
   * finds under `/g` in each line alone, with the same group numbers; or undefined if there is none.
   * - Every line of the block ends in `\n`, except that the last may lack it. An empty block has no
   *   lines, and nothing matches after a final `\n`.
   * - `lines` says whether a line alone would carry its newline. Only a `terminated` match can
   *   include that newline, as its last character. A match's index always lies in its own line,
   *   the place of the newline included.
   * - Search from the start of a line or the end of a match. After an empty match, go on one
   *   character further, as `replace` and `matchAll` do.
   * - The RegExp is shared, so set `lastIndex` before use. See also `Matcher.native`.
   */
  acrossLines(kind: SubjectKind, lines: "chomped" | "terminated"): RegExp | undefined;
  /** A quicker way through a block of bytes, or of text as UTF-8. Most simple patterns have the first. */
  blockMatcher(kind: SubjectKind): BlockMatcher | undefined;
}

export interface Matcher {
  /**
   * An equivalent RegExp with the `g` flag and the same group numbers, when there is one. On a
   * subject of many megabytes it may throw a RangeError, which `test` and `exec` never do.
   */
  readonly native: RegExp | undefined;
  test(subject: string): boolean;
  /** The first match that starts at or after `from`. Offsets are in code units. */
  exec(subject: string, from: number, options?: ExecOptions): Match | undefined;
}

export interface ExecOptions {
  /** Refuse an empty match at `from`, as Perl does after an empty match there. */
  readonly notEmptyAtStart?: boolean;
  /** Where `\G` matches. Defaults to `from`. */
  readonly position?: number;
  readonly code?: EmbeddedCode;
}

/**
 * Runs a pattern's code blocks. `soFar` holds the groups closed up to that point and ends at the
 * current position. `block` counts within `soFar.pattern`, which may be one that `(??{ })` gave.
 */
export interface EmbeddedCode {
  /** `(?{ })`: returns the truth of its value, for use as a condition. */
  run(block: number, soFar: Match): boolean;
  /** `(??{ })`: returns the pattern to match at that point. */
  pattern(block: number, soFar: Match): Pattern;
}

export interface Match {
  readonly pattern: Pattern;
  readonly subject: string;
  readonly start: number;
  readonly end: number;
  /** The name of the last `(*MARK:name)` on the matching path. */
  readonly mark: string | undefined;
  /** Group 0 is the whole match. Undefined for a group that took no part. */
  group(index: number): string | undefined;
  /** -1 for a group that took no part. */
  groupStart(index: number): number;
  groupEnd(index: number): number;
  /** The group that closed last, for `$^N`; 0 if none. */
  lastClosedGroup(): number;
}

/**
 * A pattern that Perl would refuse, or that is not supported. `offset` is where Perl puts its
 * `<-- HERE`; a few of its messages have no such mark.
 */
export class RegexSyntaxError extends Error {
  constructor(
    readonly reason: string,
    readonly source: string,
    readonly offset: number,
    isMarked = true,
  ) {
    const marked = `${source.slice(0, offset)} <-- HERE ${source.slice(offset)}`;
    super(
      isMarked
        ? `${reason} in regex; marked by <-- HERE in m/${marked}/`
        : `${reason} in regex m/${source}/`,
    );
  }
}

/** A match that cannot finish, such as an endless recursion. The message is fit for `die`. */
export class RegexRuntimeError extends Error {}
