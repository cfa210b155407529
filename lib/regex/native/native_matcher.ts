/** Runs a pattern on a RegExp, and turns to the backtracker for the few things that cannot tell. */

import { requiredTextOf } from "../analysis/required_text.ts";
import { leadingRun, prefersToConsume, startsWithAnchor } from "../analysis/shape.ts";
import { type CharSet, contains } from "../characters/char_set.ts";
import type { ExecOptions, Match, Matcher, Pattern, SubjectKind } from "../pattern.ts";
import { itemsOf, lookbehind, type Node, nodesIn, oneOf, sequence } from "../syntax/tree.ts";
import { agreementOn } from "./equivalence.ts";
import { translate, type Translation } from "./translate.ts";

/** The backtracker, built only if it is needed. */
export interface Fallback extends Matcher {
  /** The match that starts exactly at `start`, with any `\G` there too. */
  matchAt(subject: string, start: number): Match | undefined;
}

interface Plan {
  readonly pattern: Pattern;
  readonly kind: SubjectKind;
  /** Without its leading `\G` and its `\K`. */
  readonly tree: Node;
  readonly translation: Translation;
  readonly startsAtPosition: boolean;
  /** JavaScript's number for the group that holds what comes before `\K`. */
  readonly keepSlot: number | undefined;
  readonly groupsAreRight: boolean;
  readonly fallback: () => Fallback;
}

/** Undefined if no RegExp is sure to find the same matches. */
export function nativeMatcher(
  pattern: Pattern,
  parsed: Node,
  kind: SubjectKind,
  fallback: () => Fallback,
): Matcher | undefined {
  let items = itemsOf(parsed);
  const startsAtPosition = items[0]?.type === "anchor" && items[0].at === "position";
  if (startsAtPosition) items = items.slice(1);
  const keepAt = items.findIndex(({ type }) => type === "keep");
  const keepGroup = pattern.groupCount + 1;
  if (keepAt >= 0) {
    const body = sequence(items.slice(0, keepAt));
    items = [{ type: "group", index: keepGroup, body }, ...items.slice(keepAt + 1)];
  }
  const tree = sequence(items);
  const agreement = agreementOn(tree);
  const translation = agreement !== "none" && translate(tree, kind);
  if (!translation) return undefined;
  const keepSlot = translation.slots.at(keepGroup);
  const groupsAreRight = agreement === "full";
  const plan = { pattern, kind, tree, translation, startsAtPosition, keepSlot, groupsAreRight };
  return new NativeMatcher({ ...plan, fallback });
}

/** Whether a run of this set would usually reach the end of the line, as `.*` does. */
function spansLines(set: CharSet): boolean {
  return Array.from("a0 ").every((character) => contains(set, character.charCodeAt(0)));
}

/** Text to look for before matching, where V8 would only miss it after running loops everywhere. */
function prefilterOf(tree: Node): string | undefined {
  const loops = nodesIn(tree).some((node) => node.type === "repeat" && node.max === Infinity);
  if (!loops || startsWithAnchor(tree, "start")) return undefined;
  const { prefix, longest } = requiredTextOf(tree);
  return longest === prefix ? undefined : longest;
}

class NativeMatcher implements Matcher {
  readonly native: RegExp | undefined;
  private readonly search: RegExp;
  /** When set, `search` skips starts inside a run of it, so the first place is tried apart. */
  private readonly run: CharSet | undefined;
  private readonly prefilter: string | undefined;
  private sticky: RegExp | undefined;
  private withIndices: RegExp | undefined;
  private emptyIsLastResort: boolean | undefined;

  constructor(readonly plan: Plan) {
    const { tree, kind, translation, startsAtPosition, keepSlot, groupsAreRight } = plan;
    const run = startsAtPosition ? undefined : leadingRun(tree);
    const guarded = run && translate(sequence([lookbehind(oneOf(run.set), true), tree]), kind);
    this.run = guarded && run?.set;
    this.prefilter = startsAtPosition ? undefined : prefilterOf(tree);
    const { source, flags } = guarded ?? translation;
    this.search = new RegExp(source, flags + (startsAtPosition ? "y" : "g"));

    const isDropIn = groupsAreRight && !translation.hasExtraGroups && !startsAtPosition &&
      keepSlot === undefined;
    // Without the guard, `.*x` would take quadratic time to fail.
    const needsGuard = run?.needsMore && spansLines(run.set);
    this.native = isDropIn && !needsGuard ? this.regExp("g") : undefined;
  }

  test(subject: string): boolean {
    if (this.prefilter !== undefined && !subject.includes(this.prefilter)) return false;
    try {
      this.search.lastIndex = 0;
      return this.search.test(subject);
    } catch {
      return this.plan.fallback().test(subject);
    }
  }

  exec(subject: string, from: number, options?: ExecOptions): Match | undefined {
    const start = this.plan.startsAtPosition ? options?.position ?? from : from;
    if (start < from) return undefined;
    if (this.prefilter !== undefined && !subject.includes(this.prefilter, start)) return undefined;
    let found: RegExpExecArray | null;
    try {
      found = this.find(subject, start);
    } catch {
      // V8's backtracking stack is full.
      return this.plan.fallback().exec(subject, from, options);
    }
    if (found === null) return undefined;
    if (options?.notEmptyAtStart && found.index === from && found[0] === "") {
      return this.execAfterEmpty(subject, from, options);
    }
    return new NativeMatch(this, subject, found);
  }

  private find(subject: string, start: number): RegExpExecArray | null {
    if (this.run !== undefined && start > 0 && this.mayBeInRun(this.run, subject, start)) {
      this.sticky ??= this.regExp("y");
      this.sticky.lastIndex = start;
      const found = this.sticky.exec(subject);
      if (found) return found;
    }
    this.search.lastIndex = start;
    return this.search.exec(subject);
  }

  private mayBeInRun(run: CharSet, subject: string, start: number): boolean {
    const previous = subject.charCodeAt(start - 1);
    return run.type !== "ranges" || previous >= 0xd800 || contains(run, previous);
  }

  private execAfterEmpty(subject: string, from: number, options: ExecOptions): Match | undefined {
    this.emptyIsLastResort ??= prefersToConsume(this.plan.tree);
    if (!this.emptyIsLastResort) return this.plan.fallback().exec(subject, from, options);
    if (from >= subject.length || this.plan.startsAtPosition) return undefined;
    return this.exec(subject, from + (subject.codePointAt(from)! > 0xffff ? 2 : 1));
  }

  /** Matches again to learn where the groups are, which would slow every match if always done. */
  indicesAt(subject: string, start: number): RegExpIndicesArray {
    this.withIndices ??= this.regExp("dy");
    this.withIndices.lastIndex = start;
    return this.withIndices.exec(subject)!.indices!;
  }

  private regExp(flags: string): RegExp {
    return new RegExp(this.plan.translation.source, this.plan.translation.flags + flags);
  }
}

class NativeMatch implements Match {
  readonly start: number;
  readonly end: number;
  private indices: RegExpIndicesArray | undefined;
  private retraced: Match | undefined;

  constructor(
    private readonly matcher: NativeMatcher,
    readonly subject: string,
    private readonly found: RegExpExecArray,
  ) {
    const { keepSlot } = matcher.plan;
    this.start = keepSlot === undefined ? found.index : found.index + found[keepSlot].length;
    this.end = found.index + found[0].length;
  }

  get pattern(): Pattern {
    return this.matcher.plan.pattern;
  }

  get mark(): undefined {
    return undefined;
  }

  group(index: number): string | undefined {
    const { pattern, translation, keepSlot, groupsAreRight } = this.matcher.plan;
    if (index === 0) {
      return keepSlot === undefined ? this.found[0] : this.subject.slice(this.start, this.end);
    }
    if (index > pattern.groupCount) return undefined;
    return groupsAreRight ? this.found[translation.slots[index]] : this.retrace().group(index);
  }

  groupStart(index: number): number {
    return index === 0 ? this.start : this.span(index)?.[0] ?? -1;
  }

  groupEnd(index: number): number {
    return index === 0 ? this.end : this.span(index)?.[1] ?? -1;
  }

  lastClosedGroup(): number {
    return this.pattern.groupCount === 0 ? 0 : this.retrace().lastClosedGroup();
  }

  private span(index: number): readonly [number, number] | undefined {
    if (this.group(index) === undefined) return undefined;
    if (this.retraced) return [this.retraced.groupStart(index), this.retraced.groupEnd(index)];
    this.indices ??= this.matcher.indicesAt(this.subject, this.found.index);
    return this.indices[this.matcher.plan.translation.slots[index]];
  }

  private retrace(): Match {
    return this.retraced ??= this.matcher.plan.fallback().matchAt(this.subject, this.found.index)!;
  }
}
