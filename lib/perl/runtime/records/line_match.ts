import type { Match, Pattern } from "../../../regex/pattern.ts";
import type { LineCursor } from "./line_cursor.ts";

/**
 * The last match of one operator in a record loop, as spans of the block. One object serves for all
 * of its matches, since the next one always takes the last one's place.
 */
export class LineMatch implements Match {
  readonly mark = undefined;
  /** The span that `select` last found. */
  from = 0;
  to = 0;
  /** From `at` on, one match as `BlockMatcher.matches` gives it. */
  private found: Int32Array = new Int32Array();
  private at = 0;
  /** The line and where it started, once its block is gone. */
  private kept: { readonly subject: string; readonly offset: number } | undefined = {
    subject: "",
    offset: 0,
  };

  constructor(readonly pattern: Pattern, readonly lines: LineCursor) {
    lines.beforeLeavingBlock.push(() => this.keep());
  }

  moveTo(found: Int32Array, at: number): this {
    this.found = found;
    this.at = at;
    this.kept = undefined;
    return this;
  }

  /** Whether the group is a span of the current block, which `from` and `to` then give. */
  select(index: number): boolean {
    if (this.kept !== undefined || index > this.pattern.groupCount) return false;
    this.from = this.found[this.at + 2 * index + 1];
    this.to = this.found[this.at + 2 * index + 2];
    return this.from >= 0;
  }

  get subject(): string {
    const { lines } = this;
    return this.kept?.subject ?? lines.slice(this.offset, lines.endOf(this.found[this.at]));
  }

  get start(): number {
    return this.groupStart(0);
  }

  get end(): number {
    return this.groupEnd(0);
  }

  group(index: number): string | undefined {
    if (this.select(index)) return this.lines.slice(this.from, this.to);
    const start = this.groupStart(index);
    return start < 0 ? undefined : this.subject.slice(start, this.groupEnd(index));
  }

  groupStart(index: number): number {
    return this.bound(index, 1);
  }

  groupEnd(index: number): number {
    return this.bound(index, 2);
  }

  lastClosedGroup(): number {
    return this.pattern.matcher("bytes").exec(this.subject, this.start)?.lastClosedGroup() ?? 0;
  }

  private get offset(): number {
    return this.kept?.offset ?? this.lines.startOf(this.found[this.at]);
  }

  private bound(index: number, place: number): number {
    const inBlock = index > this.pattern.groupCount ? -1 : this.found[this.at + 2 * index + place];
    return inBlock < 0 ? -1 : inBlock - this.offset;
  }

  private keep(): void {
    if (this.kept !== undefined) return;
    this.kept = { subject: this.subject, offset: this.offset };
    this.found = this.found.slice(this.at, this.at + 2 * this.pattern.groupCount + 3);
    this.at = 0;
  }
}

/** The last match, if its group `index` is a span of this cursor's block. */
export function groupSpan(lines: LineCursor, index: number): LineMatch | undefined {
  const { match } = lines.runtime;
  const isSpan = match instanceof LineMatch && match.lines === lines && match.select(index);
  return isSpan ? match : undefined;
}
