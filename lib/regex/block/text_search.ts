/** Finds the lines that match in a block of text, where a `BlockMatcher` cannot. */

import { countLines } from "../../text/records.ts";
import { TextFinder } from "../../text/text_finder.ts";
import type { Pattern, SubjectKind } from "../pattern.ts";

/** On a longer subject a bare RegExp may run out of stack, where a `Matcher` does not. */
const MAX_BLOCK_LENGTH = 1 << 18;
/** Below this share of the lines, it pays to look for a pattern's fixed text first. */
const RARE_SHARE = 0.25;

/** Some offset in the first matching line from `from` on, which starts a line; or -1. */
export type FindLine = (from: number) => number;

export function blockRegExp(
  pattern: Pattern,
  block: string,
  kind: SubjectKind,
  chomps: boolean,
): RegExp | undefined {
  if (block.length > MAX_BLOCK_LENGTH) return undefined;
  return pattern.acrossLines(kind, chomps ? "chomped" : "terminated");
}

export function lineStart(block: string, offset: number): number {
  return offset === 0 ? 0 : block.lastIndexOf("\n", offset - 1) + 1;
}

export class TextSearch {
  private finder: TextFinder | undefined = undefined;
  private isRare = false;

  constructor(private readonly pattern: Pattern, private readonly chomps: boolean) {}

  /** Every line of the block has its newline. Undefined if each must be tested alone. */
  inBlock(block: string, kind: SubjectKind): FindLine | undefined {
    const { pattern } = this;
    if (this.finder === undefined && pattern.requiredText !== "") {
      this.finder = new TextFinder(pattern.requiredText, block);
      this.isRare = this.finder.countIn(block) < countLines(block) * RARE_SHARE;
    }
    const regExp = this.isRare ? undefined : blockRegExp(pattern, block, kind, this.chomps);
    if (regExp !== undefined) return this.byRegExp(block, regExp);
    return this.finder && this.byFixedText(block, this.finder, kind);
  }

  private byRegExp(block: string, regExp: RegExp): FindLine {
    const isNeverEmpty = this.pattern.minLength > 0;
    return (from) => {
      regExp.lastIndex = from;
      if (!isNeverEmpty) return regExp.exec(block)?.index ?? -1;
      return regExp.test(block) ? regExp.lastIndex - 1 : -1;
    };
  }

  /** Tests only the lines that hold the finder's text. */
  private byFixedText(block: string, finder: TextFinder, kind: SubjectKind): FindLine {
    const matcher = this.pattern.matcher(kind);
    return (from) => {
      for (let at = finder.find(block, from); at >= 0;) {
        const newline = block.indexOf("\n", at);
        const line = block.slice(lineStart(block, at), this.chomps ? newline : newline + 1);
        if (matcher.test(line)) return at;
        at = finder.find(block, newline + 1);
      }
      return -1;
    };
  }
}

/** Gives the text for a match with these groups, of which 0 is the whole; or undefined if it cannot. */
export type Replacer = (groups: readonly (string | undefined)[]) => string | undefined;

/** `regExp` comes from `blockRegExp`. Without `isGlobal`, each line changes at most once. */
export function replaceInLines(
  block: string,
  regExp: RegExp,
  replacer: Replacer,
  isGlobal: boolean,
): string | undefined {
  let result = "";
  let copied = 0;
  regExp.lastIndex = 0;
  for (let found = regExp.exec(block); found !== null; found = regExp.exec(block)) {
    const end = regExp.lastIndex;
    const text = replacer(found);
    if (text === undefined) return undefined;
    result += block.slice(copied, found.index) + text;
    copied = end;
    if (!isGlobal) regExp.lastIndex = block.indexOf("\n", found.index) + 1;
    else if (end > found.index) regExp.lastIndex = end;
    else regExp.lastIndex = end + (block.codePointAt(end)! > 0xffff ? 2 : 1);
  }
  return result + block.slice(copied);
}
