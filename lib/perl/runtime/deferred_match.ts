import type { Match, Matcher, Pattern } from "../../regex/pattern.ts";

/** A match known to succeed, which is run for its groups only if something asks for them. */
export class DeferredMatch implements Match {
  private found: Match | undefined = undefined;

  /** With `isLast` it stands for the last of the subject's matches, none of which is empty. */
  constructor(
    readonly pattern: Pattern,
    private readonly matcher: Matcher,
    readonly subject: string,
    private readonly isLast: boolean,
  ) {}

  private get actual(): Match {
    if (this.found !== undefined) return this.found;
    let next = this.matcher.exec(this.subject, 0);
    while (next !== undefined) {
      this.found = next;
      next = this.isLast ? this.matcher.exec(this.subject, next.end) : undefined;
    }
    return this.found as Match;
  }

  get start(): number {
    return this.actual.start;
  }

  get end(): number {
    return this.actual.end;
  }

  get mark(): string | undefined {
    return this.actual.mark;
  }

  group(index: number): string | undefined {
    return this.actual.group(index);
  }

  groupStart(index: number): number {
    return this.actual.groupStart(index);
  }

  groupEnd(index: number): number {
    return this.actual.groupEnd(index);
  }

  lastClosedGroup(): number {
    return this.actual.lastClosedGroup();
  }
}
