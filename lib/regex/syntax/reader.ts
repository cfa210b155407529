/** The parser's place in the source, and what it has learnt so far. */

import type { Rules } from "../characters/named_classes.ts";
import { RegexSyntaxError } from "../pattern.ts";
import type { Node } from "./tree.ts";

/** How deep parentheses may nest. Every pass over the tree recurses that deep. */
export const NESTING_LIMIT = 400;

export interface Modifiers {
  readonly ignoreCase: boolean;
  readonly multiline: boolean;
  readonly dotAll: boolean;
  readonly noCapture: boolean;
  /** How many times `x` was given. */
  readonly extended: number;
  /** Undefined under `d`, where the subject decides. */
  readonly rules: Rules | undefined;
}

export const DEFAULT_MODIFIERS: Modifiers = {
  ignoreCase: false,
  multiline: false,
  dotAll: false,
  noCapture: false,
  extended: 0,
  rules: undefined,
};

/** Applies modifier letters, and ignores any others. */
export function withModifiers(base: Modifiers, on: string, off = ""): Modifiers {
  const switched = (letter: string, before: boolean): boolean =>
    !off.includes(letter) && (before || on.includes(letter));
  const count = (letter: string): number => on.split(letter).length - 1;
  let rules = base.rules;
  if (on.includes("a")) rules = count("a") > 1 ? "strictAscii" : "ascii";
  else if (on.includes("u") || on.includes("l")) rules = "unicode";
  else if (on.includes("d")) rules = undefined;
  return {
    ignoreCase: switched("i", base.ignoreCase),
    multiline: switched("m", base.multiline),
    dotAll: switched("s", base.dotAll),
    noCapture: switched("n", base.noCapture),
    extended: off.includes("x") ? 0 : count("x") || base.extended,
    rules,
  };
}

const SPACE_AND_COMMENTS = /(?:[\t-\r \x85\u200e\u200f\u2028\u2029]|#[^\n]*)+/y;
const NAME = /[A-Za-z_\xc0-\uffff][\w\xc0-\uffff]*/y;

export class Reader {
  offset = 0;
  groupCount = 0;
  depth = 0;
  lookaroundDepth = 0;
  /** Set by the constructs that turn `/d` into `/u` for the whole pattern. */
  asksForUnicode = false;
  readonly groupNames: Map<string, number[]> = new Map();
  readonly codeBlocks: string[] = [];
  /** Resolved at the end, since a reference may point forward. */
  readonly references: (() => void)[] = [];
  /** Checks that need the whole tree. */
  readonly finalChecks: ((tree: Node) => void)[] = [];

  constructor(
    readonly source: string,
    public modifiers: Modifiers,
    private readonly defaultRules: Rules,
  ) {}

  get rules(): Rules {
    return this.modifiers.rules ?? this.defaultRules;
  }

  get atEnd(): boolean {
    return this.offset >= this.source.length;
  }

  /** The empty string at the end. */
  peek(ahead = 0): string {
    return this.source.charAt(this.offset + ahead);
  }

  /** One whole character, or the empty string at the end. */
  next(): string {
    if (this.atEnd) return "";
    const character = String.fromCodePoint(this.source.codePointAt(this.offset)!);
    this.offset += character.length;
    return character;
  }

  accept(text: string): boolean {
    if (!this.source.startsWith(text, this.offset)) return false;
    this.offset += text.length;
    return true;
  }

  expect(text: string, reason: string): void {
    if (!this.accept(text)) this.fail(reason);
  }

  /** Tries a sticky RegExp here, without moving. */
  sees(sticky: RegExp): RegExpExecArray | null {
    sticky.lastIndex = this.offset;
    return sticky.exec(this.source);
  }

  /** Tries a sticky RegExp here, and moves past what it matches. */
  take(sticky: RegExp): RegExpExecArray | null {
    const found = this.sees(sticky);
    if (found) this.offset += found[0].length;
    return found;
  }

  /** The text up to `closer`, moving past both. */
  takeUntil(closer: string, reasonIfMissing: string): string {
    const end = this.source.indexOf(closer, this.offset);
    if (end < 0) this.fail(reasonIfMissing);
    const text = this.source.slice(this.offset, end);
    this.offset = end + closer.length;
    return text;
  }

  skipBlanks(): void {
    while (this.peek() === " " || this.peek() === "\t") this.offset++;
  }

  /** Skips `(?#…)`, and under `/x` also spaces and `#` comments. */
  skipIgnored(): void {
    do {
      if (this.modifiers.extended) this.take(SPACE_AND_COMMENTS);
    } while (this.skipComment());
  }

  private skipComment(): boolean {
    if (!this.accept("(?#")) return false;
    if (!this.source.includes(")", this.offset)) {
      this.failUnmarked("Sequence (?#... not terminated");
    }
    this.offset = this.source.indexOf(")", this.offset) + 1;
    return true;
  }

  /** Empty at the end of the source, so that the caller can say what is unterminated. */
  groupName(): string {
    const name = this.take(NAME)?.[0];
    if (name !== undefined || this.atEnd) return name ?? "";
    this.next();
    this.fail("Group name must start with a non-digit word character");
  }

  /** The groups of that name. The list is filled in when the whole pattern has been read. */
  groupsNamed(name: string): readonly number[] {
    const offset = this.offset;
    const groups: number[] = [];
    this.references.push(() => {
      const named = this.groupNames.get(name);
      if (!named) this.fail("Reference to nonexistent named group", offset);
      for (const index of named) groups.push(index);
    });
    return groups;
  }

  groupNumbered(index: number): readonly number[] {
    const offset = this.offset;
    this.references.push(() => {
      if (index < 1 || index > this.groupCount) this.fail("Reference to nonexistent group", offset);
    });
    return [index];
  }

  /** Reads something that is inside one more pair of parentheses, which scope modifiers. */
  nested<Result>(read: () => Result): Result {
    if (++this.depth > NESTING_LIMIT) {
      this.fail(`Too many nested open parens (the limit is ${NESTING_LIMIT})`);
    }
    const outer = this.modifiers;
    const result = read();
    this.modifiers = outer;
    this.depth--;
    return result;
  }

  fail(reason: string, offset: number = this.offset): never {
    throw new RegexSyntaxError(reason, this.source, offset);
  }

  failUnmarked(reason: string, offset: number = this.offset): never {
    throw new RegexSyntaxError(reason, this.source, offset, false);
  }
}
