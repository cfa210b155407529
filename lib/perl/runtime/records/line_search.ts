import type { BlockMatcher } from "../../../regex/block/block_matcher.ts";
import { TextSearch } from "../../../regex/block/text_search.ts";
import { copied } from "../../../text/kernels/kernels.ts";
import { match, testMatch } from "../matching.ts";
import type { PerlRegex } from "../regex_value.ts";
import type { ByteOutput } from "./byte_output.ts";
import { type LineCursor, NEWLINE } from "./line_cursor.ts";
import { LineMatch } from "./line_match.ts";

/** A pattern that is tried on fewer than one line in this many is not searched for in the others. */
const SPARSE = 16;

/** One pattern, searched for once across each block rather than once in each line. */
export class LineSearch {
  private readonly blockMatcher: BlockMatcher | undefined;
  private readonly textSearch: TextSearch;
  private readonly match: LineMatch;
  /** The block's matches, `matchSize` numbers for each, of which the first is the index of its line. */
  private found: Int32Array = new Int32Array();
  private foundEnd = 0;
  private readonly matchSize: number;
  /** The place in `found` of the first match that the loop has not passed. */
  private at = 0;
  private blockNumber = -1;
  private isSearched = false;
  /** How many lines of this block it has been asked about. */
  private askedCount = Infinity;

  constructor(private readonly lines: LineCursor, private readonly regex: PerlRegex) {
    this.blockMatcher = regex.pattern.blockMatcher("bytes");
    this.matchSize = this.blockMatcher?.matchSize ?? 1;
    this.textSearch = new TextSearch(regex.pattern, lines.chomps);
    this.match = new LineMatch(regex.pattern, lines);
  }

  /** Whether the current line matches, for code that reads no groups. */
  matches(): boolean {
    const { lines } = this;
    if (!this.hasSearched()) return testMatch(lines.runtime, this.regex, lines.line());
    return this.matchingLineFrom(lines.index) === lines.index;
  }

  /** The same for code that does. */
  captures(): boolean {
    const { lines, lines: { runtime } } = this;
    const isSearched = this.hasSearched();
    if (isSearched && this.matchingLineFrom(lines.index) !== lines.index) return false;
    if (!isSearched || !this.blockMatcher) return match(runtime, this.regex, lines.line());
    runtime.match = this.match.moveTo(this.found, this.at);
    return true;
  }

  /** Passes over the lines that cannot match, copying them to any `output`. A block's last line stays. */
  skip(output?: ByteOutput): void {
    const { lines } = this;
    const first = lines.index + 1;
    if (first >= lines.lineCount || !this.hasSearched()) return;
    const next = Math.min(this.matchingLineFrom(first), lines.lineCount - 1);
    if (next === first || (output !== undefined && !output.copiesLines())) return;
    output?.span(lines.startOf(first), lines.startOf(next));
    lines.skipTo(next);
    this.askedCount += next - first;
  }

  private matchingLineFrom(line: number): number {
    const { found, foundEnd, matchSize } = this;
    while (this.at < foundEnd && found[this.at] < line) this.at += matchSize;
    return this.at < foundEnd ? found[this.at] : this.lines.lineCount;
  }

  private hasSearched(): boolean {
    if (!this.lines.isSearchable) return false;
    if (this.blockNumber !== this.lines.blockNumber) this.enterBlock();
    this.askedCount++;
    return this.isSearched;
  }

  private enterBlock(): void {
    const { lines } = this;
    const found = this.askedCount * SPARSE >= lines.lineCount ? this.search() : undefined;
    this.blockNumber = lines.blockNumber;
    this.isSearched = found !== undefined;
    this.askedCount = this.at = 0;
    if (found === undefined) return;
    this.found = copied(found, this.found);
    this.foundEnd = found.length;
  }

  private search(): Int32Array | undefined {
    const { lines, lines: { block, chomps } } = this;
    if (this.blockMatcher) return this.blockMatcher.matches(block, { chomps, isGlobal: false });
    const find = block.at(-1) === NEWLINE
      ? this.textSearch.inBlock(lines.text, "bytes")
      : undefined;
    if (find === undefined) return undefined;
    const matching: number[] = [];
    for (let line = 0, at = find(0); at >= 0; at = find(lines.startOf(++line))) {
      while (lines.startOf(line + 1) <= at) line++;
      matching.push(line);
    }
    return new Int32Array(matching);
  }
}
