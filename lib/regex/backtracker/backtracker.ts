/**
 * The engine for patterns that no RegExp can stand in for. `assembler.ts` turns the tree into a
 * program and `machine.ts` runs it from one place; this file picks the places worth trying.
 */

import { firstCharacters } from "../analysis/first_characters.ts";
import { requiredTextOf } from "../analysis/required_text.ts";
import { leadingRun, startsWithAnchor } from "../analysis/shape.ts";
import { widthOf } from "../analysis/width.ts";
import type { ExecOptions, Match, Matcher, Pattern } from "../pattern.ts";
import { has, type Node } from "../syntax/tree.ts";
import { assemble } from "./assembler.ts";
import { after, CharTest } from "./char_test.ts";
import { Machine, type Search } from "./machine.ts";
import type { Program } from "./program.ts";

export class Backtracker implements Matcher {
  readonly native: undefined = undefined;
  private readonly program: Program;
  private readonly anchoredAt: "start" | "position" | undefined;
  private readonly required: { readonly prefix: string; readonly longest: string };
  private readonly minLength: number;
  private readonly first: CharTest | undefined;
  private readonly run: CharTest | undefined;
  /** Taken while in use, because a code block may match this same pattern. */
  private spare: Machine | undefined;

  /** `backtrackerOf` gives the engine for a pattern that `(??{ })` returns. */
  constructor(
    pattern: Pattern,
    tree: Node,
    private readonly backtrackerOf: (pattern: Pattern) => Backtracker,
  ) {
    this.program = assemble(pattern, tree);
    this.anchoredAt = (["start", "position"] as const).find((at) => startsWithAnchor(tree, at));
    this.required = requiredTextOf(tree);
    this.minLength = widthOf(tree).min;
    const first = firstCharacters(tree, true);
    this.first = first && new CharTest(first);
    const run = has(tree, "scriptRun") ? undefined : leadingRun(tree);
    this.run = run && new CharTest(run.set);
  }

  test(subject: string): boolean {
    return this.exec(subject, 0) !== undefined;
  }

  exec(subject: string, from: number, options?: ExecOptions): Match | undefined {
    let first = from;
    let last = subject.length - this.minLength;
    if (this.anchoredAt) {
      first = this.anchoredAt === "start" ? 0 : options?.position ?? from;
      last = Math.min(first, last);
    }
    if (first < from || first > last) return undefined;
    // A lexer tries many `\G` patterns at each place, and must not search the whole rest each time.
    const { longest } = this.required;
    if (this.anchoredAt !== "position" && !subject.includes(longest, first)) return undefined;
    return this.matchBetween(this.searchOf(subject, from, options), first, last);
  }

  /** The match that starts exactly at `start`, with any `\G` there too. */
  matchAt(subject: string, start: number): Match | undefined {
    return this.matchBetween(this.searchOf(subject, start, undefined), start, start);
  }

  private readonly programOf = (pattern: Pattern): Program => this.backtrackerOf(pattern).program;

  private searchOf(subject: string, from: number, options: ExecOptions | undefined): Search {
    return {
      subject,
      from,
      anchorPosition: options?.position ?? from,
      leastEnd: options?.notEmptyAtStart ? from + 1 : from,
      code: options?.code,
      programOf: this.programOf,
    };
  }

  private matchBetween(search: Search, first: number, last: number): Match | undefined {
    const { subject } = search;
    const machine = this.spare ?? new Machine(this.program);
    this.spare = undefined;
    machine.begin(search);
    let match: Match | undefined;
    let start = first === last ? first : this.candidate(subject, first);
    while (start <= last) {
      const end = machine.attempt(start);
      if (end >= 0) {
        match = machine.matchEndingAt(end);
        break;
      }
      if (start === last) break;
      start = this.candidate(subject, Math.max(this.pastRun(subject, start), machine.restartAt));
    }
    this.spare = machine;
    return match;
  }

  /** The next place to try after a failure at `start`. */
  private pastRun(subject: string, start: number): number {
    let position = start;
    while (this.run?.isAt(subject, position)) position = after(subject, position);
    return after(subject, position);
  }

  /** The first place from `from` on where a match could begin, or one past the end. */
  private candidate(subject: string, from: number): number {
    const { first, required: { prefix } } = this;
    if (prefix.length > 0) {
      const found = subject.indexOf(prefix, from);
      return found < 0 ? subject.length + 1 : found;
    }
    let position = from;
    while (first && position <= subject.length && !first.isAt(subject, position)) {
      position = after(subject, position);
    }
    return position;
  }
}
