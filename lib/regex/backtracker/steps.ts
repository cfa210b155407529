/** The tests that need no backtracking of their own: anchors, boundaries and references. */

import { foldOf } from "../characters/case_folding.ts";
import { type CharSet, NEWLINE } from "../characters/char_set.ts";
import type { Rules } from "../characters/named_classes.ts";
import type { Anchor, Backreference, Condition, Lookaround } from "../syntax/tree.ts";
import { after, CharTest } from "./char_test.ts";
import { groupRegister, type MatchState, type Step } from "./program.ts";

type Assertion = (state: MatchState, position: number) => boolean;

export function assertion(holds: Assertion): Step {
  return (state, position) => holds(state, position) ? position : -1;
}

const ANCHORS: Readonly<Record<Anchor, Assertion>> = {
  start: (_, position) => position === 0,
  end: ({ subject }, position) => position === subject.length,
  lineStart: ({ subject }, position) =>
    position === 0 || position < subject.length && subject.charCodeAt(position - 1) === NEWLINE,
  lineEnd: ({ subject }, position) =>
    position === subject.length || subject.charCodeAt(position) === NEWLINE,
  lastLineEnd: ({ subject }, position) =>
    position === subject.length ||
    position === subject.length - 1 && subject.charCodeAt(position) === NEWLINE,
  position: ({ anchorPosition }, position) => position === anchorPosition,
};

export function anchor(at: Anchor): Step {
  return assertion(ANCHORS[at]);
}

export function wordBoundary(word: CharSet, negated: boolean): Step {
  const letters = new CharTest(word);
  return assertion(({ subject }, position) =>
    (letters.isBefore(subject, position) === letters.isAt(subject, position)) === negated
  );
}

export function condition(test: Exclude<Condition, Lookaround>, groupCount: number): Step {
  switch (test.type) {
    case "matched": {
      const groups = test.groups.filter((group) => group <= groupCount);
      return assertion((state) => firstMatched(state, groups) !== undefined);
    }
    case "called":
      return assertion((state) => {
        const called = state.calledGroup();
        return called !== undefined && called === (test.groups[0] ?? called);
      });
    case "code":
      return assertion((state, position) => state.runCode(test.block, position));
    case "define":
      return () => -1;
  }
}

function firstMatched({ registers }: MatchState, groups: readonly number[]): number | undefined {
  return groups.find((group) => registers[groupRegister(group) + 1] >= 0);
}

export function backreference({ groups, caseless }: Backreference): Step {
  return (state, position) => {
    const group = firstMatched(state, groups);
    if (group === undefined) return -1;
    const { subject, registers } = state;
    const register = groupRegister(group);
    const text = subject.slice(registers[register], registers[register + 1]);
    if (subject.startsWith(text, position)) return position + text.length;
    return caseless ? afterCaseless(text, subject, position, caseless) : -1;
  };
}

function afterCaseless(text: string, subject: string, start: number, rules: Rules): number {
  const wanted = Array.from(text, (character) => foldOf(character.codePointAt(0)!, rules)).join("");
  let position = start;
  for (let done = 0; done < wanted.length; position = after(subject, position)) {
    if (position >= subject.length) return -1;
    const fold = foldOf(subject.codePointAt(position)!, rules);
    if (!wanted.startsWith(fold, done)) return -1;
    done += fold.length;
  }
  return position;
}
